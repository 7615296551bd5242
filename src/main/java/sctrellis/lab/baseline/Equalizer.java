package sctrellis.lab.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import sctrellis.channel.Observation;
import sctrellis.channel.Taps;

/**
 * BCJR with priors, from an all +1 start to an unknown end. It works on scaled probabilities, which
 * equals log-MAP.
 */
final class Equalizer {
  // These keep every state possible, whatever the samples and the decoder say.
  private static final double LEAST_LOG_LIKELIHOOD = -70;
  private static final double MOST_PRIOR = 1e20;

  private final int length;
  private final int states;
  private final double[] outputsRe; // by window
  private final double[] outputsIm;
  private final int[] firstAlike; // the first window with the same output: EPR4 has 5 among 16
  private final int[] distinct;
  private final double[] likelihoods; // [sample][window]
  private final double[] forward; // [sample][state after it], without that sample's own prior
  private final double[] current;
  private final double[] weighted;

  Equalizer(int length, Taps taps) {
    this.length = length;
    states = Math.max(2, taps.states()); // so that a state always holds the newest bit
    outputsRe = IntStream.range(0, 2 * states).mapToDouble(taps::outputRe).toArray();
    outputsIm = IntStream.range(0, 2 * states).mapToDouble(taps::outputIm).toArray();
    firstAlike = IntStream.range(0, 2 * states).map(this::firstAlike).toArray();
    distinct = Arrays.stream(firstAlike).distinct().toArray();
    likelihoods = new double[length * 2 * states];
    forward = new double[length * states];
    current = new double[states];
    weighted = new double[2 * states];
  }

  private int firstAlike(int window) {
    int first = 0;
    while (outputsRe[first] != outputsRe[window] || outputsIm[first] != outputsIm[window]) {
      first++;
    }
    return first;
  }

  /** Takes the samples for the passes that follow. */
  void load(Observation observed, double noiseVariance) {
    double scale = 1 / (2 * noiseVariance);
    for (int i = 0; i < length; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (int window : distinct) {
        double inPhase = observed.re()[i] - outputsRe[window];
        double quadrature = observed.im()[i] - outputsIm[window];
        weighted[window] = inPhase * inPhase + quadrature * quadrature;
        least = Math.min(least, weighted[window]);
      }
      for (int window : distinct) {
        double logLikelihood = (least - weighted[window]) * scale;
        weighted[window] = Math.exp(Math.max(logLikelihood, LEAST_LOG_LIKELIHOOD));
      }
      for (int window = 0; window < 2 * states; window++) {
        likelihoods[2 * states * i + window] = weighted[firstAlike[window]];
      }
    }
  }

  /** Gives each bit's odds from the samples and the prior odds of all other bits. */
  void equalize(double[] priors, double[] extrinsic) {
    sweepForward(priors);
    sweepBack(priors, extrinsic);
  }

  private void sweepForward(double[] priors) {
    int half = states / 2;
    Arrays.fill(current, 0);
    current[0] = 1;
    for (int i = 0; i < length; i++) {
      int at = states * i;
      double prior = Odds.within(priors[i], 1 / MOST_PRIOR, MOST_PRIOR);
      double sum = 0;
      for (int from = 0; from < half; from++) {
        int low = 2 * (at + from); // the windows that leave this state
        int high = low + states; // and its twin, which differs in the oldest bit
        double a = current[from];
        double b = current[from + half];
        double zero = a * likelihoods[low] + b * likelihoods[high];
        double one = a * likelihoods[low + 1] + b * likelihoods[high + 1];
        forward[at + 2 * from] = zero;
        forward[at + 2 * from + 1] = one;
        sum += zero * prior + one;
      }
      double scale = 1 / sum;
      for (int state = 0; state < states; state += 2) {
        current[state] = forward[at + state] * (prior * scale);
        current[state + 1] = forward[at + state + 1] * scale;
      }
    }
  }

  private void sweepBack(double[] priors, double[] extrinsic) {
    int half = states / 2;
    double[] later = current;
    double[] earlier = weighted;
    Arrays.fill(later, 1);
    double scale = 1;
    for (int i = length - 1; i >= 0; i--) {
      int at = states * i;
      double prior = Odds.within(priors[i], 1 / MOST_PRIOR, MOST_PRIOR);
      double zeros = Double.MIN_NORMAL;
      double ones = Double.MIN_NORMAL;
      double sum = 0;
      for (int from = 0; from < half; from++) {
        int low = 2 * (at + from);
        int high = low + states;
        zeros += forward[at + 2 * from] * later[2 * from];
        ones += forward[at + 2 * from + 1] * later[2 * from + 1];
        double zero = later[2 * from] * (prior * scale);
        double one = later[2 * from + 1] * scale;
        double a = zero * likelihoods[low] + one * likelihoods[low + 1];
        double b = zero * likelihoods[high] + one * likelihoods[high + 1];
        earlier[from] = a;
        earlier[from + half] = b;
        sum += a + b;
      }
      extrinsic[i] = Odds.bounded(zeros / ones);
      scale = 1 / sum;
      double[] spare = later;
      later = earlier;
      earlier = spare;
    }
  }
}
