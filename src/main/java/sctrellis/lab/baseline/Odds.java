package sctrellis.lab.baseline;

/**
 * Sum-product arithmetic on odds, P(0) / P(1). It equals that on LLRs without needing a logarithm:
 * where LLRs add, odds multiply.
 */
final class Odds {
  /** A certain 0, at an LLR of 138. A product of five such values is still finite. */
  static final double SURE = 1e60;

  private Odds() {}

  /** The odds of the sum of two independent bits. */
  static double xor(double a, double b) {
    return (1 + a * b) / (a + b);
  }

  static double bounded(double odds) {
    return within(odds, 1 / SURE, SURE);
  }

  /** Math.min and Math.max are slower, for the sake of NaN and -0. */
  static double within(double odds, double least, double most) {
    if (odds > most) {
      return most;
    }
    return odds < least ? least : odds;
  }

  static byte bit(double odds) {
    return (byte) (Double.doubleToRawLongBits(odds - 1) >>> 63); // a branch would be unpredictable
  }

  /** The chance that {@link #bit} is wrong, 1 / (1 + e^|LLR|). */
  static double doubt(double odds) {
    return Math.min(odds, 1) / (1 + odds);
  }
}
