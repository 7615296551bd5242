package sctrellis.io;

import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** Publishes each message over ZeroMQ in two parts: the topic, then the protobuf. */
public final class ProtobufPublisher implements FrameOutput {
  private static final Logger LOG = LoggerFactory.getLogger(ProtobufPublisher.class);
  static final String FRAME_TOPIC = "frame";
  private static final String STATS_TOPIC = "stats";
  private static final int QUEUED_MESSAGES = 10_000; // for each subscriber
  private static final int MAX_SUBSCRIPTION_BYTES = 1024;
  private static final int LINGER_MILLIS = 400;
  private static final int LINGER_UNTIL_SENT = -1;
  private static final long FURTHER_TOPICS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final boolean lossless;
  private final StopSignal stop;
  private final ZmqConnection connection;
  private final ZMQ.Socket socket;
  private final RareWarning overrunWarning = new RareWarning();
  private long overruns;

  /** A lossless publisher waits for its first subscriber, and then for its slowest. */
  public ProtobufPublisher(Endpoint endpoint, boolean lossless, StopSignal stop) {
    this.lossless = lossless;
    this.stop = stop;
    connection = new ZmqConnection(SocketType.XPUB, endpoint, stop, ProtobufPublisher::configure);
    socket = connection.socket();
  }

  private static void configure(ZMQ.Socket socket) {
    socket.setSndHWM(QUEUED_MESSAGES);
    socket.setMaxMsgSize(MAX_SUBSCRIPTION_BYTES);
    socket.setXpubNoDrop(true); // so that a full queue is seen
    socket.setImmediate(false); // in JeroMQ's sense: keep no queue for a peer that has left
  }

  /** The address in use, with the port that was chosen if any would do. */
  public String address() {
    return connection.address();
  }

  @Override
  public void start() {
    if (lossless) {
      LOG.info("waiting for a subscriber on {}", address());
      awaitSubscriber();
    }
    LOG.info("publishing on {}", address());
  }

  private void awaitSubscriber() {
    while (!stop.isRequested() && socket.recv() == null) {
      connection.reconnectIfAbandoned();
    }
    long start = System.nanoTime();
    while (System.nanoTime() - start < FURTHER_TOPICS_NANOS) {
      socket.recv(); // each topic is a subscription of its own
    }
  }

  @Override
  public void frame(Frame frame) {
    send(FRAME_TOPIC, frame.toByteArray());
  }

  @Override
  public void stats(Stats stats) {
    send(STATS_TOPIC, stats.toByteArray());
    while (socket.recv(ZMQ.DONTWAIT) != null) {
      // News of subscriptions would pile up unread.
    }
    connection.reconnectIfAbandoned();
  }

  private void send(String topic, byte[] body) {
    boolean hasRoom = socket.send(topic, ZMQ.SNDMORE | ZMQ.DONTWAIT);
    while (!hasRoom && lossless && !stop.isRequested()) {
      hasRoom = socket.sendMore(topic);
    }
    if (hasRoom) {
      socket.send(body);
    } else {
      sendPastSlowSubscriber(topic, body);
    }
  }

  /** ZeroMQ now leaves that subscriber out until its queue has half drained. */
  private void sendPastSlowSubscriber(String topic, byte[] body) {
    overruns++;
    overrunWarning.log("a subscriber is {} messages behind, and misses some", QUEUED_MESSAGES);
    socket.setXpubNoDrop(false);
    socket.sendMore(topic);
    socket.send(body);
    socket.setXpubNoDrop(true);
  }

  @Override
  public long overruns() {
    return overruns;
  }

  @Override
  public void close() {
    socket.setLinger(lossless && !stop.isRequested() ? LINGER_UNTIL_SENT : LINGER_MILLIS);
    connection.close();
  }
}
