package sctrellis.service;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sctrellis.channel.SampleConsumer;
import sctrellis.io.FrameOutput;
import sctrellis.io.SampleFormat;
import sctrellis.io.StopSignal;
import sctrellis.io.zmq.Endpoint;
import sctrellis.io.zmq.FrameSubscriber;
import sctrellis.io.zmq.ProtobufPublisher;
import sctrellis.io.zmq.ZmqInput;
import sctrellis.io.zmq.ZmqSampleSink;
import sctrellis.io.zmq.ZmqSource;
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
    try (ZmqSource source = source(stop);
        ProtobufPublisher publisher = new ProtobufPublisher(ANY_PORT, true, stop);
        ZmqSampleSink sink = sinkInto(source, OptionalDouble.empty(), stop);
        FrameSubscriber subscriber =
            new FrameSubscriber(Endpoint.parse(publisher.address(), false), stop)) {
      Runnable exchange =
          () -> {
            sender.accept(sink);
            sink.flush();
            for (int i = 0; i < frames; i++) {
              subscriber.next().ifPresent(receiver);
            }
          };
      // A frame that is never detected would be awaited for ever.
      CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(stop::request);
      return serveBeside(exchange, () -> service.run(source, List.of(publisher), stop), stop);
    }
  }

  /** Serves what {@code sender} sends, held to the sample rate. It must return at a stop. */
  public static Stats carryUntilStopped(
      Service service,
      Consumer<SampleConsumer> sender,
      double sampleRate,
      List<FrameOutput> outputs,
      StopSignal stop) {
    try (ZmqSource source = source(stop);
        ZmqSampleSink sink = sinkInto(source, OptionalDouble.of(sampleRate), stop)) {
      return serveBeside(() -> sender.accept(sink), () -> service.run(source, outputs, stop), stop);
    }
  }

  /** Whichever of the two ends first stops the other. */
  private static Stats serveBeside(Runnable peer, Supplier<Stats> service, StopSignal stop) {
    CompletableFuture<Void> beside =
        CompletableFuture.runAsync(peer, work -> stop.startThread("loopback", work))
            .whenComplete((nothing, failure) -> stop.request());
    try {
      return service.get();
    } finally {
      stop.request();
      beside.join();
    }
  }

  private static ZmqSource source(StopSignal stop) {
    return new ZmqSource(
        new ZmqInput(ZmqInput.Pattern.PULL, ANY_PORT, "", ZmqInput.Tags.NO, SampleFormat.CF32, 1),
        stop);
  }

  private static ZmqSampleSink sinkInto(ZmqSource source, OptionalDouble rate, StopSignal stop) {
    Endpoint endpoint = Endpoint.parse(source.address(), false);
    return new ZmqSampleSink(ZmqSampleSink.Pattern.PUSH, endpoint, SampleFormat.CF32, rate, stop);
  }
}
