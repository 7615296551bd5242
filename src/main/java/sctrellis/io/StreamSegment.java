package sctrellis.io;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is known of a stream from one sample on, until the next gap, restart or tag of the radio.
 *
 * @param index of that sample, counting those received and those known to be lost
 * @param senderIndex the sender's own count of it
 * @param restarts whether a break of unknown length comes before it
 * @param centreHz the frequency to which the radio is tuned
 */
public record StreamSegment(
    long index,
    long senderIndex,
    boolean restarts,
    OptionalDouble sampleRate,
    OptionalDouble centreHz,
    Optional<Instant> time) {

  /** The whole of a stream that we make ourselves. */
  public static StreamSegment whole(OptionalDouble sampleRate) {
    return new StreamSegment(0, 0, false, sampleRate, OptionalDouble.empty(), Optional.empty());
  }

  /** The same stream, as if it began at another of its samples. */
  public StreamSegment from(long first) {
    long skipped = first - index;
    double seconds = (double) skipped / sampleRate.orElse(Double.POSITIVE_INFINITY);
    return new StreamSegment(
        first,
        senderIndex + skipped,
        true,
        sampleRate,
        centreHz,
        time.filter(start -> sampleRate.isPresent())
            .map(start -> start.plusNanos(Math.round(seconds * 1e9))));
  }
}
