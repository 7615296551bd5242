package sctrellis.io.zmq;

import java.nio.ByteBuffer;
import sctrellis.gnuradio.Pdu;
import sctrellis.io.StopSignal;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** Publishes each good payload as a one-part GNU Radio PDU, with the frame's other fields. */
public final class PduPublisher extends ZmqPublisher {
  /** A lossless publisher waits for its first subscriber, and then for its slowest. */
  public PduPublisher(Endpoint endpoint, boolean lossless, StopSignal stop) {
    super("publishing PDUs", endpoint, lossless, stop);
  }

  @Override
  public void frame(Frame frame) {
    if (frame.getCrcOk()) {
      ByteBuffer payload = frame.getPayload().asReadOnlyByteBuffer();
      send(new Pdu(PmtFields.of(frame), payload).toBytes());
    }
  }

  @Override
  public void stats(Stats stats) {
    tendConnection();
  }
}
