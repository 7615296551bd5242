package sctrellis.lab.baseline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sctrellis.channel.Noise;
import sctrellis.channel.Observation;
import sctrellis.channel.Taps;
import sctrellis.polar.Bits;
import sctrellis.polar.Crc;
import sctrellis.polar.FrozenSet;
import sctrellis.polar.PolarCode;

/** Each part against a sum over all words. Bit i of a number stands for bit i of a word. */
class SumProductTest {
  private static final int N = 8;

  private final SplittableRandom random = new SplittableRandom(1);

  private double[] randomOdds() {
    return random.doubles(N, -3, 3).map(Math::exp).toArray();
  }

  private static double weight(int word, double[] odds) {
    return IntStream.range(0, N)
        .mapToDouble(i -> (word >> i & 1) == 0 ? odds[i] : 1)
        .reduce(1, (a, b) -> a * b);
  }

  private static double oddsOfBit(int bit, IntPredicate isAllowed, IntToDoubleFunction weight) {
    double[] sums = new double[2];
    IntStream.range(0, 1 << N)
        .filter(isAllowed)
        .forEach(word -> sums[word >> bit & 1] += weight.applyAsDouble(word));
    return sums[0] / sums[1];
  }

  private static void assertExtrinsic(double[] priors, double[] actual, IntToDoubleFunction fit) {
    for (int i = 0; i < N; i++) {
      double odds = oddsOfBit(i, word -> true, w -> weight(w, priors) * fit.applyAsDouble(w));
      assertEquals(Math.log(odds / priors[i]), Math.log(actual[i]), 1e-9, "bit " + i);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "dicode", "epr4", "0.6,0.5j,0.4-0.2j", "1,.5,.4,-.3,.2,.1"})
  void theEqualizerGivesExactExtrinsicOdds(String text) {
    Taps taps = Taps.parse(List.of(text.split(",")), 6);
    double variance = taps.energy() / 2;
    Observation observed = new Observation(N, taps);
    observed.send(new byte[] {1, 0, 0, 1, 1, 1, 0, 1});
    new Noise(random).add(observed, variance);
    double[] priors = randomOdds();
    double[] extrinsic = new double[N];
    Equalizer equalizer = new Equalizer(N, taps);
    equalizer.load(observed, variance);
    equalizer.equalize(priors, extrinsic);
    assertExtrinsic(
        priors,
        extrinsic,
        word -> {
          double distance = 0;
          int window = 0;
          for (int i = 0; i < N; i++) {
            window = window << 1 | (word >> i & 1);
            distance += taps.distance(window, observed.re()[i], observed.im()[i]);
          }
          return Math.exp(-distance / (2 * variance));
        });
  }

  /** u B F^n, from the definition: F^n has a 1 where the column's digits are among the row's. */
  private static int polarWord(int u) {
    int word = 0;
    for (int row = 0; row < N; row++) {
      for (int column = 0; column < N; column++) {
        word ^= (row & column) == column ? (u >> row & 1) << Bits.reverse(column, N) : 0;
      }
    }
    return word;
  }

  @Test
  void scTakesTheLikelierValueOfEachBitGivenThoseBefore() {
    PolarCode code = new PolarCode(FrozenSet.of(N, 0, 1, 4), Crc.NONE, false);
    PolarSc decoder = new PolarSc(code);
    for (int frame = 0; frame < 100; frame++) {
      double[] odds = randomOdds();
      byte[] expected = new byte[1];
      int decided = 0;
      for (int i = 0; i < code.messageBits(); i++) {
        int position = code.positionOf(i);
        int before = decided;
        IntPredicate agrees = u -> u % (1 << position) == before;
        int bit = oddsOfBit(position, agrees, u -> weight(polarWord(u), odds)) < 1 ? 1 : 0;
        Bits.set(expected, i, bit);
        decided |= bit << position;
      }
      byte[] actual = new byte[1];
      decoder.decode(odds, 1);
      decoder.read(actual);
      assertArrayEquals(expected, actual, "frame " + frame);
    }
  }

  /** Odds whose likeliest bits, one by one, make no word of even weight. */
  private static double[] unsettling() {
    return new double[] {2, 2.1, 0.5, 2.2, 1.9, 0.45, 0.52, 2.05};
  }

  @Test
  void polarBpIsExactOnASingleParityCheck() {
    PolarBp decoder = new PolarBp(new PolarCode(FrozenSet.of(N, 0), Crc.NONE, false));
    double[] odds = unsettling();
    decoder.reset();
    assertFalse(decoder.decode(odds, 3));
    assertExtrinsic(unsettling(), odds, word -> 1 - Integer.bitCount(word) % 2);
  }

  @Test
  void ldpcBpIsExactOnATreeAlsoAfterOtherOdds() {
    LdpcBp decoder = new LdpcBp(new LdpcCode(N, new int[][] {{0, 1, 2, 3}, {3, 4, 5, 6, 7}}));
    double[] odds = unsettling();
    decoder.reset();
    decoder.decode(randomOdds(), 2);
    assertFalse(decoder.decode(odds, 3));
    assertExtrinsic(
        unsettling(),
        odds,
        word -> ((Integer.bitCount(word & 0x0F) | Integer.bitCount(word & 0xF8)) & 1) ^ 1);
  }
}
