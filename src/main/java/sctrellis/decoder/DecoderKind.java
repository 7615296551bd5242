package sctrellis.decoder;

import java.util.Locale;
import sctrellis.polar.PolarCode;

/** The decoders a user can choose. */
public enum DecoderKind {
  FAST,
  PLAIN;

  /** A decoder for taps of the given memory. */
  public Decoder create(PolarCode code, int memory, int listSize) {
    return this == FAST
        ? new FastDecoder(code, memory, listSize)
        : new PlainDecoder(code, listSize);
  }

  /** About the memory that such a decoder needs. */
  public long bytes(int length, int memory, int listSize) {
    return this == FAST
        ? FastDecoder.bytes(length, memory, listSize)
        : PlainDecoder.bytes(length, memory, listSize);
  }

  /** Names the decoder and its kernel, for the log. */
  public String describe() {
    return this == FAST
        ? "fast decoder, " + VectorSupport.describe()
        : "plain decoder, double precision";
  }

  /** The name used in profiles. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
