package sctrellis.lab.baseline;

import java.util.Arrays;
import java.util.SplittableRandom;
import sctrellis.channel.Taps;
import sctrellis.polar.Bits;
import sctrellis.polar.FrozenSet;

/**
 * Chooses a frozen set for a decoder behind the equalizer and the interleaver, by the mean doubt of
 * each position under SC that is told the earlier bits.
 */
final class GenieDesign {
  private static final long SEED = 2;
  private static final int SAMPLES = 1 << 25;
  private static final int LEAST_FRAMES = 1 << 13;
  private static final int MOST_FRAMES = 1 << 16;

  private GenieDesign() {}

  static FrozenSet frozenSet(int n, int k, Taps taps, double noiseVariance) {
    InterleavedChannel channel = new InterleavedChannel(n, taps);
    SplittableRandom random = new SplittableRandom(SEED);
    byte[] word = new byte[n];
    double[] odds = new double[n];
    double[] spare = new double[n];
    double[] reliability = new double[n];
    int frames = Math.max(LEAST_FRAMES, Math.min(MOST_FRAMES, SAMPLES / n));
    for (int frame = 0; frame < frames; frame++) {
      random.nextBytes(word);
      for (int i = 0; i < n; i++) {
        word[i] &= 1;
      }
      channel.send(word, noiseVariance, random, odds);
      // As odds of being right, they are those of the all-zero word, which needs no partial sums.
      for (int i = 0; i < n; i++) {
        spare[Bits.reverse(i, n)] = word[i] == 0 ? odds[i] : 1 / odds[i];
      }
      polarize(spare);
      Arrays.setAll(reliability, i -> reliability[i] - Odds.doubt(spare[i]));
    }
    return FrozenSet.leastReliable(reliability, k);
  }

  private static void polarize(double[] odds) {
    for (int half = odds.length / 2; half > 0; half /= 2) {
      for (int i = 0; i < odds.length; i = (i + half + 1) & ~half) {
        double a = odds[i];
        double b = odds[i + half];
        odds[i] = Odds.xor(a, b);
        odds[i + half] = Odds.bounded(a * b);
      }
    }
  }
}
