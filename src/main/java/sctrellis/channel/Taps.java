package sctrellis.channel;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sctrellis.BadInputException;

/**
 * An immutable channel y[i] = sum of taps[j] * x[i - j], where bit 0 is the symbol +1. This is the
 * paper's equation (9) without its noise; "epr4" is its (20).
 *
 * <p>A <em>window</em> is the D + 1 bits that one output depends on, with the newest in the lowest
 * place. It is also a branch of the trellis: from state {@code window >> 1} to state {@code window
 * & (states - 1)}.
 */
public final class Taps {
  /** The longest memory that can be decoded; each further tap costs eight times the work. */
  public static final int MAX_MEMORY = 5;

  private static final double MAX_MAGNITUDE = 1e9;
  private static final Map<String, Taps> NAMED =
      new TreeMap<>(
          Map.of(
              "none", real(1),
              "dicode", real(1, -1),
              "pr4", real(1, 0, -1),
              "epr4", real(1, 1, -1, -1),
              "e2pr4", real(1, 2, 0, -2, -1),
              "proakis-b", real(0.407, 0.815, 0.407)));
  private static final String NUMBER = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d++)?";
  private static final Pattern COMPLEX =
      Pattern.compile("([+-]?" + NUMBER + "(?=[+-]|$))?(?:([+-]?)(" + NUMBER + ")?[ji])?");

  private final double[] re;
  private final double[] im;
  private final boolean isReal;

  public Taps(double[] re, double[] im) {
    this.re = re.clone();
    this.im = Arrays.copyOf(im, re.length);
    boolean anyImaginary = false;
    for (double part : this.im) {
      anyImaginary |= part != 0;
    }
    isReal = !anyImaginary;
  }

  public static Taps real(double... taps) {
    return new Taps(taps, new double[taps.length]);
  }

  /** Reads one name, such as "epr4", or a number for each tap, such as "0.5" and "0.4-0.2j". */
  public static Taps parse(List<String> words, int mostTaps) {
    if (words.isEmpty() || words.size() > mostTaps) {
      throw new BadInputException("there are %d taps; give 1 to %d", words.size(), mostTaps);
    }
    Taps named = NAMED.get(words.get(0).strip().toLowerCase(Locale.ROOT));
    if (named != null && words.size() == 1) {
      return named;
    }
    double[] re = new double[words.size()];
    double[] im = new double[words.size()];
    for (int j = 0; j < re.length; j++) {
      String word =
          words.get(j).toLowerCase(Locale.ROOT).replaceAll("[()]", "").replace('\u2212', '-');
      word = word.strip().replaceAll("\\h*+([+-])\\h*+", "$1");
      Matcher parts = COMPLEX.matcher(word);
      if (word.isEmpty() || !parts.matches()) {
        throw new BadInputException(
            "'%.40s' is not a tap; give numbers such as 0.5, -0.3j or 0.4-0.2j, or one of %s",
            words.get(j), String.join(", ", NAMED.keySet()));
      }
      re[j] = parts.group(1) == null ? 0 : Double.parseDouble(parts.group(1));
      if (parts.group(2) != null) {
        im[j] = Double.parseDouble(parts.group(2) + (parts.group(3) == null ? 1 : parts.group(3)));
      }
    }
    Taps taps = new Taps(re, im);
    double magnitude = Math.sqrt(taps.energy());
    if (!(magnitude >= 1 / MAX_MAGNITUDE && magnitude <= MAX_MAGNITUDE)) {
      throw new BadInputException(
          "the taps have magnitude %.3g; scale them to between %.0e and %.0e",
          magnitude, 1 / MAX_MAGNITUDE, MAX_MAGNITUDE);
    }
    return taps;
  }

  /** D, one less than the number of taps. */
  public int memory() {
    return re.length - 1;
  }

  public int states() {
    return 1 << memory();
  }

  public double re(int delay) {
    return re[delay];
  }

  public double im(int delay) {
    return im[delay];
  }

  /** With real taps the quadrature samples hold only noise, and decoders leave them out. */
  public boolean isReal() {
    return isReal;
  }

  /** The mean received energy of a symbol. */
  public double energy() {
    double sum = 0;
    for (int j = 0; j < re.length; j++) {
      sum += re[j] * re[j] + im[j] * im[j];
    }
    return sum;
  }

  public double outputRe(int window) {
    return output(re, window);
  }

  public double outputIm(int window) {
    return output(im, window);
  }

  /** The squared distance of a sample from a window's output, over the dimensions that count. */
  public double distance(int window, double sampleRe, double sampleIm) {
    double inPhase = sampleRe - outputRe(window);
    double quadrature = isReal ? 0 : sampleIm - outputIm(window);
    return inPhase * inPhase + quadrature * quadrature;
  }

  /** How many real dimensions {@link #distance} sums. */
  public int dimensions() {
    return isReal ? 1 : 2;
  }

  private static double output(double[] taps, int window) {
    double sum = 0;
    for (int j = 0; j < taps.length; j++) {
      sum += (1 - 2 * (window >> j & 1)) * taps[j];
    }
    return sum;
  }
}
