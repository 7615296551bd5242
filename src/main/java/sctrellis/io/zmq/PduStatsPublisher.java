package sctrellis.io.zmq;

import java.nio.ByteBuffer;
import sctrellis.gnuradio.Pdu;
import sctrellis.io.StopSignal;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** Publishes statistics as the metadata of empty PDUs, which a flowgraph reads without protobuf. */
public final class PduStatsPublisher extends ZmqPublisher {
  /** Never waits for a subscriber, since each message repeats the totals. */
  public PduStatsPublisher(Endpoint endpoint, StopSignal stop) {
    super("publishing statistics PDUs", endpoint, false, stop);
  }

  @Override
  public void frame(Frame frame) {}

  @Override
  public void stats(Stats stats) {
    send(new Pdu(PmtFields.of(stats), ByteBuffer.allocate(0)).toBytes());
    tendConnection();
  }
}
