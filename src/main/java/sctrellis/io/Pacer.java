package sctrellis.io;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Holds a stream to a sample rate. */
public final class Pacer {
  // After a longer stall the lost time is given up, since catching up would be a flood.
  private static final long MAX_LAG_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(StopSignal.POLL_MILLIS);

  private final double nanosPerSample;
  private final StopSignal stop;
  private long start;
  private long samples;

  public Pacer(double sampleRate, StopSignal stop) {
    nanosPerSample = 1e9 / sampleRate;
    this.stop = stop;
  }

  /** Waits until the next {@code count} samples have had their time. */
  public void await(int count) {
    if (samples == 0 || nanosAhead() < -MAX_LAG_NANOS) {
      start = System.nanoTime();
      samples = 0;
    }
    samples += count;
    while (nanosAhead() > 0 && !stop.isRequested()) {
      LockSupport.parkNanos(Math.min(nanosAhead(), POLL_NANOS));
    }
  }

  private long nanosAhead() {
    return (long) (samples * nanosPerSample) - (System.nanoTime() - start);
  }
}
