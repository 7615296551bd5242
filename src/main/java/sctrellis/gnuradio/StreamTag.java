package sctrellis.gnuradio;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/** A label on one item of a stream; {@code index} counts items from the flowgraph's start. */
public record StreamTag(long index, Pmt key, Pmt value, Pmt sourceId) {
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final double MAX_HERTZ = 1e12;
  private static final long MAX_SECONDS = Long.MAX_VALUE / NANOS_PER_SECOND - 1;

  /** The key, or the empty string if the key is no symbol. */
  public String name() {
    return key instanceof Pmt.Symbol symbol ? symbol.name() : "";
  }

  /** The radio's clock in nanoseconds, if this is a well-formed {@code rx_time} tag. */
  public OptionalLong rxTimeNanos() {
    if (name().equals("rx_time") && value instanceof Pmt.Tuple time && time.items().size() == 2) {
      double seconds = numberOf(time.items().get(0));
      double fraction = numberOf(time.items().get(1));
      if (seconds >= 0 && seconds <= MAX_SECONDS && fraction >= 0 && fraction <= 1) {
        return OptionalLong.of(
            ((long) seconds) * NANOS_PER_SECOND + Math.round(fraction * NANOS_PER_SECOND));
      }
    }
    return OptionalLong.empty();
  }

  /** Samples a second, if this is a well-formed {@code rx_rate} tag. */
  public OptionalDouble rxRate() {
    double rate = name().equals("rx_rate") ? numberOf(value) : Double.NaN;
    return rate > 0 && Double.isFinite(rate) ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }

  /** The centre frequency in hertz, if this is a well-formed {@code rx_freq} tag. */
  public OptionalDouble rxFreq() {
    double hertz = name().equals("rx_freq") ? numberOf(value) : Double.NaN;
    return Math.abs(hertz) <= MAX_HERTZ ? OptionalDouble.of(hertz) : OptionalDouble.empty();
  }

  /** Senders differ in the type that they give a number. NaN if this is none. */
  static double numberOf(Pmt number) {
    if (number instanceof Pmt.Int signed) {
      return (double) signed.value();
    }
    if (number instanceof Pmt.UnsignedInt unsigned && unsigned.bits() >= 0) {
      return (double) unsigned.bits();
    }
    return number instanceof Pmt.Real real ? real.value() : Double.NaN;
  }
}
