package sctrellis.channel;

import java.util.SplittableRandom;

/** Seeded white Gaussian noise: n_i in the paper's equation (9). */
public final class Noise {
  private final SplittableRandom random;

  public Noise(SplittableRandom random) {
    this.random = random;
  }

  /** Adds noise of the given variance to each of the first {@code count} values. */
  public void add(float[] values, int count, double variance) {
    double deviation = Math.sqrt(variance);
    for (int i = 0; i < count; i++) {
      values[i] += (float) (deviation * random.nextGaussian());
    }
  }

  /** Adds noise to the samples of a word, in the dimensions that a decoder reads. */
  public void add(Observation observed, double variance) {
    int count = observed.length() + observed.countAfter();
    add(observed.re(), count, variance);
    if (!observed.taps().isReal()) {
      add(observed.im(), count, variance);
    }
  }

  /** The variance per real dimension at one sample a symbol; rate is payload bits per symbol. */
  public static double variance(double symbolEnergy, double rate, double ebn0Db) {
    return symbolEnergy / (2 * rate * Math.pow(10, ebn0Db / 10));
  }
}
