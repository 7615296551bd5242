package sctrellis.service;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import sctrellis.channel.SampleConsumer;
import sctrellis.io.Endpoint;
import sctrellis.io.FrameSubscriber;
import sctrellis.io.ProtobufPublisher;
import sctrellis.io.SampleFormat;
import sctrellis.io.StopSignal;
import sctrellis.io.ZmqInput;
import sctrellis.io.ZmqSampleSink;
import sctrellis.io.ZmqSource;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** A sender, the service and a subscriber in one process, joined by loopback sockets. */
public final class LoopbackLink {
  private static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0, true);
  private static final int PATIENCE_SECONDS = 10;

  private LoopbackLink() {}

  /**
   * Lets {@code sender} send a few frames, passes on those that come back, and gives the totals.
   */
  public static Stats carry(
      Service service,
      Consumer<SampleConsumer> sender,
      int frames,
      Consumer<Frame> receiver,
      StopSignal stop) {
    ZmqInput input =
        new ZmqInput(ZmqInput.Pattern.PULL, ANY_PORT, "", ZmqInput.Tags.NO, SampleFormat.CF32, 1);
    try (ZmqSource source = new ZmqSource(input, stop);
        ProtobufPublisher publisher = new ProtobufPublisher(ANY_PORT, true, stop);
        ZmqSampleSink sink =
            new ZmqSampleSink(
                ZmqSampleSink.Pattern.PUSH,
                Endpoint.parse(source.address(), false),
                SampleFormat.CF32,
                OptionalDouble.empty(),
                stop);
        FrameSubscriber subscriber =
            new FrameSubscriber(Endpoint.parse(publisher.address(), false), stop)) {
      CompletableFuture<Void> exchange =
          CompletableFuture.runAsync(
              () -> {
                try {
                  sender.accept(sink);
                  sink.flush();
                  for (int i = 0; i < frames; i++) {
                    subscriber.next().ifPresent(receiver);
                  }
                } finally {
                  stop.request();
                }
              },
              work -> stop.startThread("loopback", work));
      // A frame that is never detected would be awaited for ever.
      CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(stop::request);
      try {
        return service.run(source, List.of(publisher), stop);
      } finally {
        stop.request();
        exchange.join();
      }
    }
  }
}
