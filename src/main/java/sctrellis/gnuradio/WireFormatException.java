package sctrellis.gnuradio;

/** Bytes from a peer are not what GNU Radio sends, or pass one of our limits. */
public final class WireFormatException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Has no stack trace, since a faulty peer can cause one of these for every message. */
  public WireFormatException(String reason) {
    super(reason, null, false, false);
  }
}
