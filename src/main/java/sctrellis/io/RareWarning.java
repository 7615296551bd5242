package sctrellis.io;

import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a fault that can recur with every message, at most once in ten seconds. */
public final class RareWarning {
  private static final Logger LOG = LoggerFactory.getLogger(RareWarning.class);
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(10);

  private long quietUntil = System.nanoTime();

  /** Takes a format and values as SLF4J does. For one thread at a time. */
  public void log(String format, Object... values) {
    long now = System.nanoTime();
    if (now - quietUntil >= 0) {
      quietUntil = now + QUIET_NANOS;
      LOG.warn(format, values);
    }
  }
}
