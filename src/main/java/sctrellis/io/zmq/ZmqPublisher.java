package sctrellis.io.zmq;

import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import sctrellis.io.FrameOutput;
import sctrellis.io.RareWarning;
import sctrellis.io.StopSignal;

/** An output on a PUB socket that sees, and counts, when a subscriber falls behind. */
public abstract class ZmqPublisher implements FrameOutput {
  private static final Logger LOG = LoggerFactory.getLogger(ZmqPublisher.class);
  private static final byte SUBSCRIBE = 1;
  private static final int QUEUED_MESSAGES = 10_000; // for each subscriber
  private static final int MAX_SUBSCRIPTION_BYTES = 1024;
  private static final int LINGER_MILLIS = 400;
  private static final int LINGER_UNTIL_SENT = -1;
  private static final long FURTHER_TOPICS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final String activity;
  private final boolean lossless;
  private final StopSignal stop;
  private final ZmqConnection connection;
  private final ZMQ.Socket socket;
  private final RareWarning overrunWarning = new RareWarning();
  private long overruns;
  private boolean hadSubscriber;

  ZmqPublisher(String activity, Endpoint endpoint, boolean lossless, StopSignal stop) {
    this.activity = activity;
    this.lossless = lossless;
    this.stop = stop;
    connection = new ZmqConnection(SocketType.XPUB, endpoint, stop, ZmqPublisher::configure);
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
    LOG.info("{} on {}", activity, address());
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

  /** Call this now and then, since news of subscriptions would pile up unread. */
  final void tendConnection() {
    for (byte[] news = socket.recv(ZMQ.DONTWAIT); news != null; news = socket.recv(ZMQ.DONTWAIT)) {
      if (!hadSubscriber && news.length == 1 && news[0] == SUBSCRIBE) {
        hadSubscriber = true;
        LOG.info("a subscriber takes everything on {}", address());
      }
    }
    connection.reconnectIfAbandoned();
  }

  /** Sends one message. Only its first part can find the queue full. */
  final void send(byte[]... parts) {
    boolean hasRoom = socket.send(parts[0], more(parts, 0) | ZMQ.DONTWAIT);
    while (!hasRoom && lossless && !stop.isRequested()) {
      hasRoom = socket.send(parts[0], more(parts, 0));
    }
    if (hasRoom) {
      sendFrom(1, parts);
    } else {
      sendPastSlowSubscriber(parts);
    }
  }

  private void sendFrom(int first, byte[][] parts) {
    for (int i = first; i < parts.length; i++) {
      socket.send(parts[i], more(parts, i));
    }
  }

  private static int more(byte[][] parts, int index) {
    return index + 1 < parts.length ? ZMQ.SNDMORE : 0;
  }

  /** ZeroMQ now leaves that subscriber out until its queue has half drained. */
  private void sendPastSlowSubscriber(byte[][] parts) {
    overruns++;
    overrunWarning.log("a subscriber is {} messages behind, and misses some", QUEUED_MESSAGES);
    socket.setXpubNoDrop(false);
    sendFrom(0, parts);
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
