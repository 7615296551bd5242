package sctrellis.channel;

import java.util.Arrays;

/** The exact forward-backward pass over the channel's trellis, with no knowledge of the code. */
public final class Bcjr {
  /** Keeps every branch possible, so that no sample can rule out every path. */
  private static final double LEAST_LIKELIHOOD = 1e-100;

  private static final double LEAST_NOISE_SHARE = 1e-4;
  private static final double WILD_FACTOR = 100;
  private static final int NOISE_ROUNDS = 8;

  private final Observation observed;
  private final int states;
  private final double[][] distances;
  private final double[][] posteriors;

  public Bcjr(Observation observed) {
    this.observed = observed;
    Taps taps = observed.taps();
    states = taps.states();
    distances = new double[observed.length()][2 * states];
    posteriors = new double[observed.length()][2 * states];
    for (int i = 0; i < distances.length; i++) {
      for (int window = 0; window < 2 * states; window++) {
        distances[i][window] = taps.distance(window, observed.re()[i], observed.im()[i]);
      }
    }
  }

  /** The likelihood of a squared distance, up to a factor. */
  public static double likelihood(double distance, double noiseVariance) {
    double value = Math.exp(-distance / (2 * noiseVariance + Double.MIN_NORMAL));
    return value > LEAST_LIKELIHOOD ? value : LEAST_LIKELIHOOD;
  }

  /** Whether a squared distance is no number, or more than signal and noise could ever cause. */
  public static boolean isWild(double distance, Taps taps, double noiseVariance) {
    return !(distance <= WILD_FACTOR * (taps.energy() + noiseVariance));
  }

  /** The noise variance per real dimension, by expectation maximization. */
  public double estimateNoise() {
    Taps taps = observed.taps();
    double variance = taps.energy() / 8;
    double roughVariance = medianDistance(); // which a few wild samples cannot move
    for (int round = 0; round < NOISE_ROUNDS; round++) {
      run(variance);
      double sum = 0;
      int count = 0;
      for (int i = 0; i < distances.length; i++) {
        double expected = 0;
        for (int window = 0; window < 2 * states; window++) {
          expected += posteriors[i][window] * distances[i][window];
        }
        if (Double.isFinite(expected) && !isWild(expected, taps, roughVariance)) {
          sum += expected;
          count += taps.dimensions();
        }
      }
      double previous = variance;
      variance = Math.max(sum / Math.max(count, 1), LEAST_NOISE_SHARE * taps.energy());
      if (Math.abs(variance - previous) < 0.02 * previous) {
        break;
      }
    }
    return variance;
  }

  private double medianDistance() {
    double[] sorted = Arrays.stream(distances).mapToDouble(row -> row[0]).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /** Leaves the posterior probability of each window at each sample. */
  private void run(double noiseVariance) {
    int n = distances.length;
    double[][] forward = new double[n + 1][states];
    Arrays.setAll(forward[0], state -> observed.mayStartIn(state) ? 1 : 0);
    for (int i = 0; i < n; i++) {
      for (int window = 0; window < 2 * states; window++) {
        posteriors[i][window] = likelihood(distances[i][window], noiseVariance);
        forward[i + 1][window % states] += forward[i][window / 2] * posteriors[i][window];
      }
      normalize(forward[i + 1]);
    }
    double[] backward = new double[states];
    Arrays.setAll(backward, state -> likelihood(observed.endDistance(state), noiseVariance));
    for (int i = n - 1; i >= 0; i--) {
      double[] earlier = new double[states];
      for (int window = 0; window < 2 * states; window++) {
        double onward = posteriors[i][window] * backward[window % states];
        earlier[window / 2] += onward;
        posteriors[i][window] = forward[i][window / 2] * onward;
      }
      normalize(posteriors[i]);
      normalize(earlier);
      backward = earlier;
    }
  }

  private static void normalize(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = sum > 0 ? values[i] / sum : 1.0 / values.length;
    }
  }
}
