package sctrellis.api;

/** What a decoder made of one frame. It is immutable. */
public final class DecodedFrame {
  private final byte[] payload;
  private final boolean crcOk;
  private final double snrDb;
  private final long sampleIndex;

  DecodedFrame(byte[] payload, boolean crcOk, double snrDb, long sampleIndex) {
    this.payload = payload;
    this.crcOk = crcOk;
    this.snrDb = snrDb;
    this.sampleIndex = sampleIndex;
  }

  /**
   * Gives the payload, or the best guess when the CRC fails.
   *
   * @return a new array of {@link Link#payloadBits()} bits, packed
   */
  public byte[] payload() {
    return payload.clone();
  }

  /**
   * Says whether the CRC holds.
   *
   * @return true also when the profile has no CRC
   */
  public boolean crcOk() {
    return crcOk;
  }

  /**
   * Gives the signal-to-noise ratio measured in this frame.
   *
   * @return Es/N0 in dB
   */
  public double snrDb() {
    return snrDb;
  }

  /**
   * Says where the frame starts, to within the channel's spread.
   *
   * @return the sample at the centre of its first symbol, counting all those pushed from 0
   */
  public long sampleIndex() {
    return sampleIndex;
  }
}
