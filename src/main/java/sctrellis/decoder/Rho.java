package sctrellis.decoder;

import sctrellis.channel.Bcjr;
import sctrellis.channel.Observation;
import sctrellis.channel.Taps;

/**
 * The paper's rho for one stretch of samples: their likelihood for each value b of the stretch's
 * intermediate bit, each state before it and each state after it, up to a common factor.
 *
 * <p>Sections are those of R. Wang, R. Liu and Y. Hou, arXiv:1404.3001.
 */
final class Rho {
  /** What a likelihood is raised to at the least, so that no product of two underflows. */
  private static final double LEAST = 1e-150;

  private final int states;
  private final double[][][] of; // [b][state before][state after]

  private Rho(int states) {
    this.states = states;
    of = new double[2][states][states];
  }

  /** Section III-A: P(r_i | s_i, x_i, s_i+1), which is 0 unless the bit leads between the two. */
  static Rho ofSample(Observation observed, int i, int scramblerBit, double noiseVariance) {
    Taps taps = observed.taps();
    Rho rho = new Rho(taps.states());
    double[] distances = new double[2 * rho.states];
    double nearest = Double.POSITIVE_INFINITY;
    for (int window = 0; window < distances.length; window++) {
      distances[window] = taps.distance(window, observed.re()[i], observed.im()[i]);
      nearest = Math.min(nearest, distances[window]);
    }
    for (int window = 0; window < distances.length; window++) {
      int before = window / 2;
      int after = window % rho.states;
      double likelihood = Bcjr.likelihood(distances[window] - nearest, noiseVariance);
      if (i == observed.length() - 1) {
        likelihood *= Bcjr.likelihood(observed.endDistance(after), noiseVariance);
      }
      if (i > 0 || observed.mayStartIn(before)) {
        rho.of[(window & 1) ^ scramblerBit][before][after] = likelihood;
      }
    }
    return rho.normalized();
  }

  /** Section III-B, the formula for j2 &lt; 2^(m-1): the later half of u is summed over. */
  static Rho first(Rho left, Rho right) {
    Rho rho = new Rho(left.states);
    for (int b = 0; b < 2; b++) {
      addProduct(left.of[0], right.of[b], rho.of[b]);
      addProduct(left.of[1], right.of[1 - b], rho.of[b]);
    }
    return rho.normalized();
  }

  /** Section III-B, the other formula: {@code v} is the bit decided by the first half of u. */
  static Rho second(Rho left, Rho right, int v) {
    Rho rho = new Rho(left.states);
    for (int b = 0; b < 2; b++) {
      addProduct(left.of[v ^ b], right.of[b], rho.of[b]);
    }
    return rho.normalized();
  }

  /** For a stretch that is the whole word: P(u_i = b | r, earlier bits), ending section III-B. */
  double probability(int b) {
    return sum(of[b]) / (sum(of[0]) + sum(of[1]));
  }

  /** The sum over the middle state is a matrix product. */
  private static void addProduct(double[][] left, double[][] right, double[][] out) {
    for (int before = 0; before < out.length; before++) {
      for (int middle = 0; middle < out.length; middle++) {
        double factor = left[before][middle];
        for (int after = 0; factor != 0 && after < out.length; after++) {
          out[before][after] += factor * right[middle][after];
        }
      }
    }
  }

  private Rho normalized() {
    double scale = 1 / (sum(of[0]) + sum(of[1]));
    for (double[][] matrix : of) {
      for (double[] row : matrix) {
        for (int after = 0; after < states; after++) {
          row[after] = row[after] == 0 ? 0 : Math.max(row[after] * scale, LEAST);
        }
      }
    }
    return this;
  }

  private static double sum(double[][] matrix) {
    double sum = 0;
    for (double[] row : matrix) {
      for (double value : row) {
        sum += value;
      }
    }
    return sum;
  }
}
