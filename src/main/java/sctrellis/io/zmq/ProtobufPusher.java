package sctrellis.io.zmq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import sctrellis.io.FrameOutput;
import sctrellis.io.StopSignal;
import sctrellis.io.zmq.SendLedger.Kind;
import sctrellis.v1.Frame;
import sctrellis.v1.LinkState;
import sctrellis.v1.Stats;

/** Sends what a {@link ProtobufPublisher} does on a PUSH socket, which waits for its consumer. */
public final class ProtobufPusher implements FrameOutput {
  /** Few, since what waits here when the consumer leaves is lost. */
  private static final int QUEUED_MESSAGES = 64;

  private static final long DRAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long DRAIN_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final int LINGER_MILLIS = 300;
  private static final int LINGER_UNTIL_SENT = -1;

  private final boolean lossless;
  private final StopSignal stop;
  private final ZmqConnection connection;
  private final ZMQ.Socket socket;
  private final SendLedger ledger = new SendLedger();
  private boolean isBlocked;

  /** A lossless one also waits for its consumer to take the last statistics. */
  public ProtobufPusher(Endpoint endpoint, boolean lossless, StopSignal stop) {
    this.lossless = lossless;
    this.stop = stop;
    connection =
        new ZmqConnection(
            SocketType.PUSH,
            endpoint,
            stop,
            options -> {
              options.setSndHWM(QUEUED_MESSAGES);
              options.setImmediate(false); // in JeroMQ's sense: no queue without a peer
            });
    socket = connection.socket();
  }

  @Override
  public void start() {
    LoggerFactory.getLogger(ProtobufPusher.class).info("pushing on {}", connection.address());
  }

  @Override
  public boolean hasRoom() {
    connection.reconnectIfAbandoned();
    return connection.isGreeted() && (socket.getEvents() & ZMQ.Poller.POLLOUT) != 0;
  }

  @Override
  public void frame(Frame frame) {
    Kind kind = frame.getCrcOk() ? Kind.GOOD_FRAME : Kind.FAILED_FRAME;
    send(ProtobufPublisher.FRAME_TOPIC, frame.toByteArray(), kind, lossless);
  }

  /** Statistics that find no room are left out, since the next ones hold the same totals. */
  @Override
  public void stats(Stats stats) {
    boolean isLast = stats.getLinkState() == LinkState.LINK_STATE_ENDED;
    send(ProtobufPublisher.STATS_TOPIC, stats.toByteArray(), Kind.OTHER, lossless && isLast);
  }

  private void send(String topic, byte[] body, Kind kind, boolean waits) {
    byte[] first = topic.getBytes(UTF_8);
    boolean sent = connection.isGreeted() && socket.send(first, ZMQ.SNDMORE | ZMQ.DONTWAIT);
    while (!sent && waits && !stop.isRequested()) {
      if (connection.isGreeted()) {
        sent = socket.send(first, ZMQ.SNDMORE);
      } else {
        LockSupport.parkNanos(DRAIN_POLL_NANOS);
      }
    }
    if (sent) {
      socket.sendMsg(ledger.enter(body, kind), 0);
    } else {
      ledger.refused(kind);
    }
  }

  @Override
  public Unsent finishFrames() {
    long start = System.nanoTime();
    while (!ledger.isDrained()
        && connection.hasPeer()
        && (isPatient() || System.nanoTime() - start < DRAIN_NANOS)) {
      LockSupport.parkNanos(DRAIN_POLL_NANOS);
    }
    isBlocked = !ledger.isDrained() && connection.hasPeer();
    return ledger.unsent(isBlocked);
  }

  private boolean isPatient() {
    return lossless && !stop.isRequested();
  }

  @Override
  public void close() {
    socket.setLinger(isBlocked ? 0 : isPatient() ? LINGER_UNTIL_SENT : LINGER_MILLIS);
    connection.close();
  }
}
