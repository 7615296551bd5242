package sctrellis.service;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import sctrellis.io.StopSignal;

/** Publishes the statistics each second, on a thread of its own, until it is closed. */
final class StatsTimer implements AutoCloseable {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Reporter reporter;
  private final AtomicLong reports = new AtomicLong();
  private volatile boolean closed;

  StatsTimer(Reporter reporter) {
    this.reporter = reporter;
  }

  void start(StopSignal stop) {
    stop.startThread("statistics", this::tick);
  }

  /** How often every output has taken the statistics. */
  long reports() {
    return reports.get();
  }

  boolean isClosed() {
    return closed;
  }

  private synchronized void tick() {
    long due = System.nanoTime() + PERIOD_NANOS;
    try {
      while (!closed) {
        long early = due - System.nanoTime();
        if (early > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, early);
        } else {
          reporter.stats();
          reports.incrementAndGet();
          long missedPeriods = (System.nanoTime() - due) / PERIOD_NANOS; // an output blocked
          due += (missedPeriods + 1) * PERIOD_NANOS;
        }
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Once this returns, the thread has left the outputs for good. */
  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
