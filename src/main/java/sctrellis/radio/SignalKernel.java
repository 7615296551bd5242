package sctrellis.radio;

import sctrellis.decoder.VectorSupport;

/** The loops over samples. A result never depends on where in a call its sample lies. */
interface SignalKernel {
  /** Sums run in this many lanes, so that every machine rounds them alike. */
  int LANES = 8;

  /** A place in an array that lies on a 32-byte boundary, if the JVM aligns objects so. */
  int ALIGNED = 4;

  /** The least width for {@link #bestSums}; a loop of constant length costs less. */
  int LEAST_WIDTH = 4;

  static SignalKernel create() {
    return VectorSupport.isUsable() ? VectorSignalKernel.create() : new ScalarSignalKernel();
  }

  /** Adds to out[to + i] the sum over j below {@code terms} of weights[j] * in[from + i + j]. */
  void addFiltered(
      float[] in, int from, float[] weights, int terms, float[] out, int to, int count);

  float dot(float[] a, int aAt, float[] b, int bAt, int count);

  /** Replaces each value by (value + offset) * factor. */
  void adjust(float[] values, int at, int count, float offset, float factor);

  /** Turns sample i by {@code phase + i * step} cycles, for a count rounded up to whole lanes. */
  void rotate(float[] re, float[] im, int at, int count, double phase, double step);

  /**
   * Writes to power[bin * count + i] the power of a correlation that starts at sample from + i. The
   * count is whole lanes.
   */
  void correlate(float[] re, float[] im, int from, int count, CarrierBins bins, float[] power);

  /**
   * Writes, for each of {@code count} lags, the largest sum of {@code width} powers in one bin.
   *
   * @param power as {@link #correlate} left it for {@code count + LANES} lags
   */
  void bestSums(float[] power, int bins, int width, float[] out, int to, int count);
}
