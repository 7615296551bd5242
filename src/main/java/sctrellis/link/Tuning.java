package sctrellis.link;

import java.util.OptionalDouble;

/**
 * Where the signal lies in a stream.
 *
 * @param sampleRate in hertz, if the user gave it; it wins over a rate that the stream states
 * @param shiftHz how far the signal is above the stream's centre
 */
public record Tuning(OptionalDouble sampleRate, double shiftHz) {
  /** A centred signal at the profile's samples a symbol. */
  public static final Tuning CENTRED = new Tuning(OptionalDouble.empty(), 0);
}
