package sctrellis.link;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rates and frequencies as people type them: 2400000, 2.4e6, 2.4M, 2400k, 2.4 MHz. */
public final class Quantity {
  // A lone "m" could be milli, so it is mega only before a unit.
  private static final Pattern FORM =
      Pattern.compile(
          "([+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?)\\h?"
              + "([kKMgG]|m(?=.))?(?i:hz|sps|s/s|bd|baud)?");

  private Quantity() {}

  /** The value, or nothing if the text is not a quantity. */
  public static OptionalDouble parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    String prefix = parts.group(2);
    int thousands = prefix == null ? 0 : 1 + "kmg".indexOf(Character.toLowerCase(prefix.charAt(0)));
    return OptionalDouble.of(
        new BigDecimal(parts.group(1)).scaleByPowerOfTen(3 * thousands).doubleValue());
  }

  /** A finite value in plain digits, with no trailing zeros. */
  public static String format(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }
}
