package sctrellis.service;

/** Looks at a few samples of each block for signs of a wrong sample type or too much gain. */
final class InputQuality {
  private static final int VALUES_PER_BLOCK = 64;
  private static final float FULL_SCALE = 0.99f; // 127 of 128 counts

  /** Each is a share of the values seen; all are 0 if none was. */
  record Shares(double zero, double clipped, double wild) {}

  private long seen;
  private long zero;
  private long atFullScale;
  private long pastFullScale;
  private long wild;

  synchronized void add(float[] iq, int count) {
    int values = Math.min(2 * count, VALUES_PER_BLOCK);
    for (int i = 0; i < values; i++) {
      float size = Math.abs(iq[i]);
      zero += size == 0 ? 1 : 0;
      atFullScale += size >= FULL_SCALE && size <= 1.01f ? 1 : 0;
      pastFullScale += size > 1.01f ? 1 : 0;
      wild += size < 0x1p60f ? 0 : 1;
    }
    seen += values;
  }

  /** What was seen since the last call. A stream that passes full scale has no such limit. */
  synchronized Shares takeShares() {
    double all = (double) Math.max(1, seen);
    Shares shares =
        new Shares(
            (double) zero / all,
            pastFullScale > 0 ? 0 : (double) atFullScale / all,
            (double) wild / all);
    seen = 0;
    zero = 0;
    atFullScale = 0;
    pastFullScale = 0;
    wild = 0;
    return shares;
  }
}
