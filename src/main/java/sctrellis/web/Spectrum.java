package sctrellis.web;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The spectrum of a short excerpt. The reading thread only copies; whoever asks does the sums. */
final class Spectrum {
  static final int BINS = 256;
  static final int SAMPLES = 128 * BINS;

  private static final double FLOOR = 1e-20;

  private final float[] filling = new float[2 * SAMPLES];
  private int filled;
  private volatile boolean isWanted = true;
  private volatile float[] excerpt = {};

  /** Has the next samples replace the excerpt. */
  void renew() {
    isWanted = true;
  }

  /** For the reading thread. */
  void offer(float[] iq, int count) {
    if (!isWanted) {
      return;
    }
    int floats = Math.min(2 * count, filling.length - filled);
    System.arraycopy(iq, 0, filling, filled, floats);
    filled += floats;
    if (filled == filling.length) {
      excerpt = filling.clone();
      filled = 0;
      isWanted = false;
    }
  }

  /**
   * The mean of Hann-windowed periodograms, from minus half the sample rate up. A tone of magnitude
   * 1 reads 0 dB. It is empty until the first excerpt is whole.
   */
  double[] decibels() {
    float[] iq = excerpt;
    if (iq.length == 0) {
      return new double[0];
    }
    double[] power = new double[BINS];
    double[][] block = new double[2][BINS];
    for (int start = 0; start < SAMPLES; start += BINS) {
      for (int i = 0; i < BINS; i++) {
        double weight = (1 - Math.cos(2 * Math.PI * i / BINS)) / BINS;
        block[0][i] = weight * finite(iq[2 * (start + i)]);
        block[1][i] = weight * finite(iq[2 * (start + i) + 1]);
      }
      FastFourierTransformer.transformInPlace(
          block, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int i = 0; i < BINS; i++) {
        power[(i + BINS / 2) % BINS] += block[0][i] * block[0][i] + block[1][i] * block[1][i];
      }
    }
    return Arrays.stream(power).map(sum -> 10 * Math.log10(sum * BINS / SAMPLES + FLOOR)).toArray();
  }

  private static float finite(float value) {
    return Float.isFinite(value) ? value : 0;
  }
}
