package sctrellis.cli;

import sctrellis.BadInputException;
import sctrellis.link.Quantity;

/** Reads the numbers of options as people type them, and refuses those out of range. */
final class Numbers {
  private static final int MAX_DB = 100;

  private Numbers() {}

  static double within(String option, String text, double least, double most) {
    double value = Quantity.parse(text).orElse(Double.NaN);
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          "%s is '%.40s'; give a number from %s to %s",
          option, text, Quantity.format(least), Quantity.format(most));
    }
    return value;
  }

  static double decibels(String option, String text) {
    return within(option, text.replaceFirst("(?i)db\\s*$", ""), -MAX_DB, MAX_DB);
  }

  static long count(String option, String text, long most) {
    return whole(option, text, 1, most);
  }

  static long whole(String option, String text, long least, long most) {
    double value = Quantity.parse(text).orElse(Double.NaN);
    if (!(value >= (double) least && value <= (double) most && value == Math.rint(value))) {
      throw new BadInputException(
          "%s is '%.40s'; give a whole number from %d to %d", option, text, least, most);
    }
    return (long) value;
  }
}
