package sctrellis.service;

import java.lang.management.ManagementFactory;
import java.time.Duration;

/**
 * Tells when the JIT compiler has done its work on what this thread runs: the rest of the process
 * is then idle. Steady speed would not show it, since slow code is steady too.
 */
public final class CompilerWatch {
  private static final double IDLE_SHARE = 0.1;

  private long lastAt = System.nanoTime();
  private long lastOthers = otherThreadsNanos();

  /** Whether all other threads have been about idle since the last call. */
  public boolean wasIdle() {
    long now = System.nanoTime();
    long others = otherThreadsNanos();
    boolean idle = (double) (others - lastOthers) < IDLE_SHARE * (double) (now - lastAt);
    lastAt = now;
    lastOthers = others;
    return idle;
  }

  private static long otherThreadsNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos()
        - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
