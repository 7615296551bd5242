package sctrellis.lab.baseline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sctrellis.channel.Taps;
import sctrellis.polar.Bits;
import sctrellis.polar.FrozenSet;

class CodesTest {
  @ParameterizedTest
  @CsvSource({"32,16", "256,128", "1024,488", "1024,900", "64,1"})
  void ldpcCodesHaveColumnWeightThreeAndNoCycleOfFour(int n, int k) {
    int[][] checks = EdgeGrowth.checks(n, k);
    int[] weights = new int[n];
    Set<List<Integer>> pairs = new HashSet<>();
    for (int[] bits : checks) {
      for (int i = 0; i < bits.length; i++) {
        weights[bits[i]]++;
        for (int j = 0; j < i; j++) {
          assertTrue(pairs.add(List.of(bits[j], bits[i])), "two checks share two bits");
        }
      }
    }
    assertEquals(n - k, checks.length);
    assertTrue(Arrays.stream(weights).allMatch(weight -> weight == 3));
    assertEncodes(new LdpcCode(n, checks), k);
  }

  @Test
  void dependentChecksStillEncode() {
    assertEncodes(new LdpcCode(8, new int[][] {{0, 1, 2}, {2, 3, 4}, {0, 1, 3, 4}, {4, 6, 7}}), 4);
  }

  private static void assertEncodes(LdpcCode code, int k) {
    assertEquals(k, code.messageBits());
    SplittableRandom random = new SplittableRandom(k);
    byte[] message = new byte[Bits.bytesFor(k)];
    byte[] word = new byte[code.length()];
    for (int frame = 0; frame < 10; frame++) {
      random.nextBytes(message);
      code.encode(message, word);
      for (int[] bits : code.checks()) {
        assertEquals(0, Arrays.stream(bits).map(bit -> word[bit]).sum() % 2);
      }
      for (int i = 0; i < k; i++) {
        assertEquals(Bits.get(message, i), word[code.placeOf(i)]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"8,1", "256,8", "1024,16", "16384,64"})
  void theInterleaverPartsNeighbours(int n, int spread) {
    int[] order = Interleaver.order(n);
    assertArrayEquals(IntStream.range(0, n).toArray(), Arrays.stream(order).sorted().toArray());
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - spread); j < i; j++) {
        assertTrue(Math.abs(order[i] - order[j]) > spread);
      }
    }
  }

  @Test
  void withoutInterferenceTheDesignIsWithinOnePositionOfTheSetOf5g() {
    FrozenSet designed = GenieDesign.frozenSet(64, 32, Taps.real(1), 0.6);
    int[] unfrozen =
        Arrays.stream(FrozenSet.nr(64, 32).indices()).filter(i -> !designed.isFrozen(i)).toArray();
    assertTrue(unfrozen.length <= 1, Arrays.toString(unfrozen));
  }
}
