package sctrellis.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for what another thread or process does. The limit only ends a test that would hang. */
public final class Await {
  private static final long LIMIT_NANOS =
      TimeUnit.SECONDS.toNanos(Long.getLong("await.seconds", 60));

  private Await() {}

  public static void until(BooleanSupplier condition, Supplier<String> subject) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertTrue(System.nanoTime() - start < LIMIT_NANOS, () -> "gave up on " + subject.get());
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }
}
