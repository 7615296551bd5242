package sctrellis.lab;

import java.io.Serializable;

/** The counts over the first {@code frames} frames of one point. */
public record Tally(double ebn0Db, long frames, long frameErrors, long bitErrors)
    implements Serializable {

  public static Tally empty(double ebn0Db) {
    return new Tally(ebn0Db, 0, 0, 0);
  }

  /** Adds the batch that comes next, up to the very frame whose error reaches the limit. */
  public Tally plus(Batch.Outcome outcome, Limits limits) {
    if (outcome.batch().firstFrame() != frames) {
      throw new IllegalArgumentException(outcome.batch() + " does not follow " + this);
    }
    long wrongFrames = frameErrors;
    long wrongBits = bitErrors;
    for (Batch.Failure failure : outcome.failures()) {
      wrongFrames++;
      wrongBits += failure.bitErrors();
      if (wrongFrames >= limits.frameErrors()) {
        return new Tally(ebn0Db, failure.frame() + 1, wrongFrames, wrongBits);
      }
    }
    return new Tally(ebn0Db, outcome.batch().endFrame(), wrongFrames, wrongBits);
  }

  public double fer() {
    return (double) frameErrors / frames;
  }

  public double ber(int payloadBits) {
    return (double) bitErrors / frames / payloadBits;
  }

  public Interval ferInterval() {
    return Interval.ofProportion(frameErrors, frames);
  }
}
