package sctrellis.radio;

import static sctrellis.radio.Echoes.EARLIEST;

/**
 * Fits {@link Echoes} to a frame by least squares, with a prior for each delay that is read off the
 * frame's own correlation. Delays that hold only noise are left out, and so add none.
 */
final class EchoEstimator {
  private static final double NOISE_ALLOWANCE = 2;
  private static final double PRIOR = 1;

  /** Copies of the pulse half a symbol apart are nearly dependent, which this keeps in hand. */
  private static final double LEAST_NOISE = 1e-3;

  private final int phases;
  private final double[] correlationRe;
  private final double[] correlationIm;
  private final double[] overlap; // of two echoes, by their distance
  private final double[][] normal;

  EchoEstimator(FrameFormat format, Echoes echoes) {
    phases = format.phases();
    int delays = echoes.delays.length;
    correlationRe = new double[delays];
    correlationIm = new double[delays];
    overlap = new double[delays];
    normal = new double[delays][delays];
  }

  /** The noise is the power of one complex sample. */
  void fit(Planes signal, SoftSymbols symbols, double noise, Echoes echoes) {
    for (int i = 0; i < overlap.length; i++) {
      correlationRe[i] = symbols.correlation(signal.re[i % phases], EARLIEST + i / phases);
      correlationIm[i] = symbols.correlation(signal.im[i % phases], EARLIEST + i / phases);
    }
    fillOverlap(symbols.autocorrelation, echoes);
    choose(symbols.autocorrelation[0], Math.max(noise, LEAST_NOISE), echoes);
    factor(echoes);
    solve(echoes.re, echoes.count);
    solve(echoes.im, echoes.count);
  }

  private void fillOverlap(double[] autocorrelation, Echoes echoes) {
    for (int distance = 0; distance < overlap.length; distance++) {
      double sum = 0;
      for (int lag = 1 - autocorrelation.length; lag < autocorrelation.length; lag++) {
        sum += autocorrelation[Math.abs(lag)] * echoes.pulse(distance - lag * phases);
      }
      overlap[distance] = sum;
    }
  }

  /** Lists the delays worth fitting, with the right sides and the diagonal of their equations. */
  private void choose(double symbolCount, double noise, Echoes echoes) {
    double strongest = 0;
    for (int i = 0; i < overlap.length; i++) {
      strongest = Math.max(strongest, power(i));
    }
    double floor = Math.min(NOISE_ALLOWANCE * noise * symbolCount, strongest / 2);
    echoes.count = 0;
    for (int i = 0; i < overlap.length; i++) {
      double excess = power(i) - floor;
      if (excess > 0 || (echoes.count == 0 && i == overlap.length - 1)) {
        int echo = echoes.count++;
        echoes.delays[echo] = EARLIEST * phases + i;
        echoes.re[echo] = correlationRe[i];
        echoes.im[echo] = correlationIm[i];
        double prior = PRIOR * Math.max(excess, 1e-30) / (symbolCount * symbolCount * phases);
        normal[echo][echo] = overlap[0] * (1 + 1e-5) + noise / prior;
      }
    }
  }

  /** Smoothed, since two echoes can cancel at a delay that both need. */
  private double power(int i) {
    return phases == 1 ? norm(i) : (norm(i - 1) + 2 * norm(i) + norm(i + 1)) / 4;
  }

  private double norm(int i) {
    boolean inside = i >= 0 && i < overlap.length;
    return inside ? correlationRe[i] * correlationRe[i] + correlationIm[i] * correlationIm[i] : 0;
  }

  /** Cholesky's factor, in place: the library's would allocate for every frame. */
  private void factor(Echoes echoes) {
    for (int a = 0; a < echoes.count; a++) {
      double[] row = normal[a];
      for (int b = 0; b <= a; b++) {
        double sum = a == b ? row[a] : overlap[echoes.delays[a] - echoes.delays[b]];
        for (int j = 0; j < b; j++) {
          sum -= row[j] * normal[b][j];
        }
        row[b] = a == b ? Math.sqrt(Math.max(sum, 1e-5 * overlap[0])) : sum / normal[b][b];
      }
    }
  }

  private void solve(double[] values, int count) {
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        values[a] -= normal[a][b] * values[b];
      }
      values[a] /= normal[a][a];
    }
    for (int a = count - 1; a >= 0; a--) {
      for (int b = a + 1; b < count; b++) {
        values[a] -= normal[b][a] * values[b];
      }
      values[a] /= normal[a][a];
    }
  }
}
