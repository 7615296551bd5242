package sctrellis.gnuradio;

import java.nio.ByteBuffer;

/** GNU Radio's packet: a dictionary, and a vector of bytes. */
public record Pdu(Pmt metadata, ByteBuffer payload) {
  /** Reads one part of a ZeroMQ message. The payload is a view of it. */
  public static Pdu read(ByteBuffer message) throws WireFormatException {
    if (!(new PmtReader(message).read() instanceof Pmt.Pair pair
        && pair.cdr() instanceof Pmt.UniformVector vector)) {
      throw new WireFormatException("it is no pair of metadata and a vector");
    }
    if (vector.type().bytes != 1) {
      throw new WireFormatException("its vector holds " + vector.type() + " instead of bytes");
    }
    if (message.hasRemaining()) {
      throw new WireFormatException("further bytes follow the PDU");
    }
    return new Pdu(pair.car(), vector.elements());
  }

  public byte[] toBytes() {
    return PmtWriter.bytes(
        new Pmt.Pair(metadata, new Pmt.UniformVector(Pmt.ElementType.U8, payload)));
  }
}
