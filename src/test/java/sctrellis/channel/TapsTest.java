package sctrellis.channel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sctrellis.BadInputException;

class TapsTest {
  @ParameterizedTest
  @CsvSource({
    "0.5, 0.5, 0",
    "-0.3j, 0, -0.3",
    "0.4-0.2j, 0.4, -0.2",
    "(1 + 2i), 1, 2",
    "j, 0, 1",
    "1e-3j, 0, 0.001",
    "1E+2-j, 100, -1",
    ".5, 0.5, 0",
    "\u22121, -1, 0"
  })
  void readsATap(String text, double re, double im) {
    Taps taps = Taps.parse(List.of(text), 6);
    assertArrayEquals(new double[] {re, im}, new double[] {taps.re(0), taps.im(0)});
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "nan", "1e999", "1+", "1 2", "1-1", "2j+1", "epr5"})
  void refusesWhatIsNoChannel(String text) {
    assertThrows(BadInputException.class, () -> Taps.parse(List.of(text), 6));
  }

  @Property(tries = 200, seed = "1")
  void readsBackAnyPrintedTap(
      @ForAll @DoubleRange(min = -1e8, max = 1e8) double re,
      @ForAll @DoubleRange(min = -1e8, max = 1e8) double im) {
    Taps taps = Taps.parse(List.of("1", re + (im < 0 ? "" : "+") + im + "j"), 6);
    assertArrayEquals(new double[] {re, im}, new double[] {taps.re(1), taps.im(1)});
  }

  @Property(tries = 1000, seed = "2")
  void anyTextGivesAUsableChannelOrARefusal(
      @ForAll @Chars({'0', '7', '.', 'e', 'j', '+', '-', ' ', '('}) @StringLength(max = 7)
          String text) {
    try {
      double energy = Taps.parse(List.of(text), 6).energy();
      assertTrue(energy > 0 && Double.isFinite(energy));
    } catch (BadInputException e) {
      assertTrue(e.getMessage().contains("; "), e.getMessage());
    }
  }
}
