package sctrellis.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.zeromq.SocketType;

/** Sends cf32 samples as GNU Radio's PUSH sink does without {@code pass_tags}. */
public final class ZmqSampleSink implements AutoCloseable {
  private final StopSignal stop;
  private final ZmqConnection connection;

  public ZmqSampleSink(Endpoint endpoint, StopSignal stop) {
    this.stop = stop;
    connection = new ZmqConnection(SocketType.PUSH, endpoint, stop, socket -> {});
  }

  /** Sends interleaved I and Q as one message, waiting for a peer that has room. */
  public void send(float[] iq) {
    ByteBuffer bytes = ByteBuffer.allocate(iq.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(iq);
    boolean sent = false;
    while (!sent && !stop.isRequested()) {
      sent = connection.socket().send(bytes.array());
    }
  }

  /** Discards what has not left yet. */
  @Override
  public void close() {
    connection.close();
  }
}
