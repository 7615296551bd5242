package sctrellis.polar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sctrellis.BadInputException;
import sctrellis.testing.External;

class PolarCodeTest {
  @Test
  void encodesAsGnuRadioDoesAtEveryLength(@TempDir Path folder) throws IOException {
    External.requireGnuRadio();
    var random = new SplittableRandom(1);
    List<String> jobs = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (int n = FrozenSet.MIN_LENGTH; n <= FrozenSet.MAX_LENGTH; n *= 2) {
      for (int k : new int[] {n / 2, n - 3}) {
        var frozen = FrozenSet.leastReliable(random.doubles(n).toArray(), k);
        byte[] payload = new byte[Bits.bytesFor(k)];
        random.nextBytes(payload);
        byte[] word = new PolarCode(frozen, Crc.NONE, false).encode(payload);
        String message = join(IntStream.range(0, k).map(i -> Bits.get(payload, i)), "");
        jobs.add(n + " " + message + " " + join(Arrays.stream(frozen.indices()), " "));
        words.add(join(IntStream.range(0, n).map(i -> word[i]), ""));
      }
    }
    String file = Files.write(folder.resolve("jobs.txt"), jobs).toString();
    String theirs = External.run(External.PYTHON, "src/test/python/gnuradio_encode.py", file);
    assertIterableEquals(theirs.lines().toList(), words);
  }

  @Test
  void zeroPayloadShowsTheScramblerSequence() {
    byte[] word = new PolarCode(FrozenSet.nr(32, 8), Crc.NONE, true).encode(new byte[1]);
    assertEquals(
        "101100111000101" + "11010100100111", join(IntStream.range(0, 29).map(i -> word[i]), ""));
  }

  @Test
  void refusesAPayloadOfAnotherSize() {
    var code = new PolarCode(FrozenSet.nr(32, 8), Crc.NONE, false);
    assertThrows(BadInputException.class, () -> code.encode(new byte[2]));
  }

  private static String join(IntStream values, String between) {
    return values.mapToObj(Integer::toString).collect(Collectors.joining(between));
  }
}
