package sctrellis.io;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Asks every thread of one run to finish. Threads poll it, since JeroMQ cannot be interrupted. */
public final class StopSignal {
  /** The longest that a thread waits before it looks for a stop. */
  public static final int POLL_MILLIS = 20;

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean requested;

  public void request() {
    requested = true;
  }

  /** Requests a stop because of a fault. The first fault is kept. */
  public void fail(Throwable cause) {
    failure.compareAndSet(null, cause);
    request();
  }

  public boolean isRequested() {
    return requested;
  }

  /** Throws on this thread what another died of, if one did. */
  public void throwIfFailed() {
    Throwable cause = failure.get();
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause != null) {
      throw cause instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(cause);
    }
  }

  /** Starts a daemon thread whose death stops the run, so that none dies unnoticed. */
  public Thread startThread(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, cause) -> fail(cause));
    thread.start();
    return thread;
  }
}
