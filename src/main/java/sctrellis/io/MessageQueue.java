package sctrellis.io;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds messages between two threads, up to a size in bytes. Past it the oldest go, so that a
 * message always follows a loss and can report it.
 */
final class MessageQueue {
  /** A message, and the size of the bodies that were dropped just before it. */
  record Taken(Received message, long droppedBytes) {}

  private final long capacityBytes;
  private final Queue<Received> messages = new ArrayDeque<>();
  private long heldBytes;
  private long droppedBytes;

  MessageQueue(long capacityBytes) {
    this.capacityBytes = capacityBytes;
  }

  /** Never waits. */
  synchronized void add(Received message) {
    heldBytes += message.heapBytes();
    while (heldBytes > capacityBytes && !messages.isEmpty()) {
      droppedBytes += removeOldest().bodyBytes();
    }
    messages.add(message);
    notifyAll();
  }

  /** The oldest message, or null if none comes in time. */
  @SuppressWarnings("WaitNotInLoop") // the loop is the caller's
  synchronized @Nullable Taken poll(int millis) throws InterruptedException {
    if (messages.isEmpty()) {
      TimeUnit.MILLISECONDS.timedWait(this, millis);
    }
    if (messages.isEmpty()) {
      return null;
    }
    Taken taken = new Taken(removeOldest(), droppedBytes);
    droppedBytes = 0;
    return taken;
  }

  synchronized boolean isNearlyFull() {
    return heldBytes > capacityBytes / 8 * 7;
  }

  private Received removeOldest() {
    Received oldest = messages.remove();
    heldBytes -= oldest.heapBytes();
    return oldest;
  }
}
