package sctrellis.polar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sctrellis.BadInputException;
import sctrellis.testing.External;

class FrozenSetTest {
  @ParameterizedTest
  @CsvSource({"8, 4", "64, 63", "256, 100", "1024, 512", "1024, 1024"})
  void nrFollowsThePublishedOrder(int n, int k) throws IOException {
    int[] expected =
        Files.readAllLines(External.shared("peers/nr_sequence.txt")).stream()
            .flatMap(Pattern.compile("\\s+")::splitAsStream)
            .mapToInt(Integer::parseInt)
            .filter(index -> index < n)
            .limit((long) n - k)
            .sorted()
            .toArray();
    assertArrayEquals(expected, FrozenSet.nr(n, k).indices());
  }

  @Test
  void polarizationWeightFollowsThePublishedOrder() {
    int[] order = {0, 1, 2, 4, 8, 3, 5, 6, 9, 10, 12, 7, 11, 13, 14, 15}; // arXiv:1704.05709
    for (int k = 1; k <= 16; k++) {
      int[] expected = Arrays.stream(order, 0, 16 - k).sorted().toArray();
      assertArrayEquals(expected, FrozenSet.polarizationWeight(16, k).indices());
    }
  }

  @ParameterizedTest
  @CsvSource({"16, 8", "256, 200", "1024, 512"})
  void noticesIndicesCountedFromOne(int n, int k) {
    FrozenSet sound = FrozenSet.nr(n, k);
    assertFalse(sound.seemsCountedFromOne());
    int[] shifted = Arrays.stream(sound.indices()).map(index -> index + 1).toArray();
    assertTrue(FrozenSet.of(n, shifted).seemsCountedFromOne());
  }

  @Test
  void namesTheLineOfAWordThatIsNoIndex() {
    var error = assertThrows(BadInputException.class, () -> FrozenSet.parse("0 1\n2 -3"));
    assertTrue(error.getMessage().startsWith("line 2: '-3'"), error.getMessage());
  }

  @Property(tries = 200, seed = "1")
  void readsIndicesHoweverTheyAreSpaced(
      @ForAll @Size(max = 40) List<@IntRange(max = 16383) Integer> indices, @ForAll long seed) {
    String[] gaps = {" ", "\t", "\n", "\r\n", ", ", ";", "\u00A0", " # 7 is a remark\n", "\n\n"};
    var random = new SplittableRandom(seed);
    var text = new StringBuilder();
    indices.forEach(index -> text.append(index).append(gaps[random.nextInt(gaps.length)]));
    assertEquals(indices, Arrays.stream(FrozenSet.parse(text.toString())).boxed().toList());
  }

  @Property(tries = 500, seed = "2")
  void anyTextGivesASetOfItsSizeOrARefusal(
      @ForAll @Chars({'0', '1', '9', ' ', '\n', '#', '-', '.', ',', 'e'}) @StringLength(max = 14)
          String text) {
    try {
      int[] indices = FrozenSet.parse(text);
      assertArrayEquals(
          Arrays.stream(indices).sorted().toArray(), FrozenSet.of(128, indices).indices());
    } catch (BadInputException e) {
      assertTrue(e.getMessage().contains("; "), e.getMessage());
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "32768, 0", "24, 0", "8, 8", "8, 1 1", "8, 0 1 2 3 4 5 6 7", "8, 9999999999"})
  void aSetPastALimitIsRefused(int n, String text) {
    assertThrows(BadInputException.class, () -> FrozenSet.of(n, FrozenSet.parse(text)));
  }
}
