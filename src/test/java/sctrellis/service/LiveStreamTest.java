package sctrellis.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;
import sctrellis.gnuradio.Pmt;
import sctrellis.gnuradio.StreamTag;
import sctrellis.gnuradio.WireWriter;
import sctrellis.io.Endpoint;
import sctrellis.io.SampleFormat;
import sctrellis.io.StopSignal;
import sctrellis.io.ZmqInput;
import sctrellis.io.ZmqInput.Pattern;
import sctrellis.io.ZmqSource;
import sctrellis.link.Profile;
import sctrellis.testing.Await;
import sctrellis.testing.Greeting;
import sctrellis.testing.Loopback;
import sctrellis.testing.Sent;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;
import sctrellis.v1.TimeSource;

/**
 * The service on loopback sockets, with a sender that does what flowgraphs do only now and then.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveStreamTest {
  private static final Profile PROFILE = Profile.load("paper-epr4", List.of());
  private static final int FRAME = PROFILE.frameSymbols();
  private static final Sent SENT = Sent.frames(PROFILE, 4);

  private final ZContext context = new ZContext();
  private final StopSignal stop = new StopSignal();
  private final Collected output = new Collected();
  private final String address;
  private CompletableFuture<Stats> totals;
  private Greeting greeting; // of the latest sink

  LiveStreamTest() throws IOException {
    address = Loopback.freeEndpoint();
  }

  @AfterEach
  void close() {
    stop.request();
    context.close();
  }

  @Test
  void aFramesTimeFollowsTheLatestRxTime() {
    ZMQ.Socket sink = serve(Pattern.PULL, "", SocketType.PUSH);
    sink.send(tagged(0, FRAME));
    sink.send(
        tagged(
            FRAME,
            4 * FRAME,
            rxTime(FRAME + 32, 1_700_000_000),
            tag(FRAME, "rx_rate", new Pmt.Real(1e6)),
            rxTime(3 * FRAME, 5)));
    finish(0, 1, 2, 3);
    assertEquals(TimeSource.TIME_SOURCE_HOST, output.frames.get(1).getTimeSource());
    assertEquals(TimeSource.TIME_SOURCE_RX_TIME, output.frames.get(2).getTimeSource());
    assertEquals(1_700_000_000_251_000_000L, output.frames.get(2).getTimeNs());
    assertEquals(5_250_000_000L, output.frames.get(3).getTimeNs());
  }

  @Test
  void aJumpOfTheIndexIsCountedAndCostsOnlyTheFrameThatItCuts() {
    ZMQ.Socket sink = serve(Pattern.PULL, "", SocketType.PUSH);
    sink.send(tagged(0, FRAME + 100));
    sink.send(tagged(FRAME + 300, 4 * FRAME));
    assertEquals(200, finish(0, 2, 3).getSamplesLost());
    assertEquals(
        List.of(0L, 2L * FRAME, 3L * FRAME),
        output.frames.stream().map(Frame::getSampleIndex).toList());
  }

  @Test
  void aMessageOfBrokenItemsIsCountedAndAnEmptyOneIsHarmless() {
    ZMQ.Socket sink = serve(Pattern.PULL, "", SocketType.PUSH);
    sink.send(plain(0, 7));
    sink.send(new byte[13]);
    sink.send(new byte[0]);
    sink.sendMore(plain(7, 50));
    sink.send(plain(50, 2 * FRAME));
    assertEquals(1, finish(0, 1).getMessagesDropped());
  }

  @Test
  void theWarmUpIsNeitherPublishedNorCounted() throws InterruptedException {
    ZMQ.Socket sink = serve(Pattern.SUB, "", SocketType.XPUB);
    sink.recv();
    Thread.sleep(500);
    sink.send(plain(0, FRAME));
    Stats stats = finish(0);
    assertEquals(FRAME, stats.getSamplesReceived());
    assertEquals(1, stats.getFramesDetected());
  }

  @Test
  void aLongerKeyIsAnotherStream() {
    ZMQ.Socket sink = serve(Pattern.SUB, "rx0", SocketType.XPUB);
    assertEquals("\1rx0", sink.recvStr());
    sink.sendMore("rx01");
    sink.send(plain(2 * FRAME, 3 * FRAME));
    sink.sendMore("rx0");
    sink.send(plain(0, FRAME));
    assertEquals(FRAME, finish(0).getSamplesReceived());
  }

  @Test
  void aRestartedRepSinkIsAskedAgainAndMayNowPassTags() {
    ZMQ.Socket sink = serve(Pattern.REQ, "", SocketType.REP);
    sink.recv();
    sink.send(plain(0, FRAME + 100));
    sink.recv(); // and never answered
    sink = replace(sink, SocketType.REP);
    sink.recv();
    sink.send(tagged(0, 2 * FRAME));
    assertEquals(0, finish(0, 0, 1).getSamplesLost());
  }

  @Test
  void theRightSinkIsFoundAfterOneOfTheWrongType() throws InterruptedException {
    ZMQ.Socket sink = serve(Pattern.PULL, "", SocketType.PUB);
    Thread.sleep(400);
    replace(sink, SocketType.PUSH).send(plain(0, FRAME));
    assertEquals(FRAME, finish(0).getSamplesReceived());
  }

  private ZMQ.Socket serve(Pattern pattern, String key, SocketType sinkType) {
    ZMQ.Socket sink = bind(sinkType);
    ZmqInput input =
        new ZmqInput(
            pattern, Endpoint.parse(address, false), key, ZmqInput.Tags.AUTO, SampleFormat.CF32, 1);
    totals =
        CompletableFuture.supplyAsync(
            () -> {
              try (ZmqSource source = new ZmqSource(input, stop)) {
                return new Service(PROFILE, 3, OptionalDouble.empty())
                    .run(source, List.of(output), stop);
              }
            },
            work -> stop.startThread("service", work));
    return greeted(sink);
  }

  private ZMQ.Socket replace(ZMQ.Socket sink, SocketType type) {
    sink.close();
    return greeted(bind(type));
  }

  private ZMQ.Socket greeted(ZMQ.Socket sink) {
    if (sink.getSocketType() == SocketType.PUSH) {
      greeting.await();
    }
    return sink;
  }

  /** A closed socket frees its port a moment later. */
  private ZMQ.Socket bind(SocketType type) {
    ZMQ.Socket socket = context.createSocket(type);
    socket.setHandshakeIvl(1000);
    greeting = new Greeting(socket);
    Await.until(
        () -> {
          try {
            return socket.bind(address);
          } catch (ZMQException stillInUse) {
            return false;
          }
        },
        () -> address);
    return socket;
  }

  /** Waits for just these frames of those sent, and gives the totals. */
  private Stats finish(int... frames) {
    Await.until(() -> output.frames.size() >= frames.length, output.frames::toString);
    stop.request();
    Stats stats = totals.join();
    assertEquals(IntStream.of(frames).mapToObj(SENT.payloads()::get).toList(), output.payloads());
    return stats;
  }

  private static byte[] plain(int from, int to) {
    return new WireWriter().floats(samples(from, to)).bytes();
  }

  private static byte[] tagged(int from, int to, StreamTag... tags) {
    return new WireWriter().header(from, List.of(tags)).floats(samples(from, to)).bytes();
  }

  private static float[] samples(int from, int to) {
    return Arrays.copyOfRange(SENT.iq(), 2 * from, 2 * to);
  }

  private static StreamTag rxTime(int index, long seconds) {
    return tag(
        index, "rx_time", new Pmt.Tuple(List.of(new Pmt.UnsignedInt(seconds), new Pmt.Real(0.25))));
  }

  private static StreamTag tag(int index, String name, Pmt value) {
    return new StreamTag(index, new Pmt.Symbol(name), value, new Pmt.Bool(false));
  }
}
