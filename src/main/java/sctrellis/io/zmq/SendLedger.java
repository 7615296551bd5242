package sctrellis.io.zmq;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import sctrellis.io.FrameOutput;
import zmq.Config;
import zmq.Msg;

/**
 * Knows which frames never left a socket's queue. ZeroMQ does not say, but its I/O thread asks a
 * message for its bytes only when it is about to write them.
 */
final class SendLedger {
  /** The I/O thread takes this much at once, and may then find no room to write it. */
  private static final int BATCH_BYTES = Config.OUT_BATCH_SIZE.getValue();

  enum Kind {
    GOOD_FRAME,
    FAILED_FRAME,
    OTHER
  }

  private final class Entry extends Msg {
    final Kind kind;
    boolean isTaken;

    Entry(byte[] body, Kind kind) {
      super(body);
      this.kind = kind;
    }

    @Override
    public ByteBuffer buf() {
      taken(this);
      return super.buf();
    }
  }

  private final Map<Kind, Long> untaken = new EnumMap<>(Kind.class);
  private final Queue<Entry> lastBatch = new ArrayDeque<>();
  private long lastBatchBytes;
  private @Nullable Entry newest;

  /** The message to send for this body. It counts as unsent until the I/O thread takes it. */
  synchronized Msg enter(byte[] body, Kind kind) {
    untaken.merge(kind, 1L, Long::sum);
    newest = new Entry(body, kind);
    return newest;
  }

  /** Counts a message for which the queue had no room. */
  synchronized void refused(Kind kind) {
    untaken.merge(kind, 1L, Long::sum);
  }

  private synchronized void taken(Entry entry) {
    if (!entry.isTaken) {
      entry.isTaken = true;
      untaken.merge(entry.kind, -1L, Long::sum);
      while (!lastBatch.isEmpty() && lastBatchBytes - lastBatch.element().size() >= BATCH_BYTES) {
        lastBatchBytes -= lastBatch.remove().size();
      }
      lastBatch.add(entry);
      lastBatchBytes += entry.size();
    }
  }

  synchronized boolean isDrained() {
    return newest == null || newest.isTaken;
  }

  /** If writing {@code isBlocked}, this includes the frames that may be stuck in the last batch. */
  synchronized FrameOutput.Unsent unsent(boolean isBlocked) {
    Map<Kind, Long> counts = new EnumMap<>(untaken);
    if (isBlocked) {
      lastBatch.forEach(entry -> counts.merge(entry.kind, 1L, Long::sum));
    }
    return new FrameOutput.Unsent(
        counts.getOrDefault(Kind.GOOD_FRAME, 0L), counts.getOrDefault(Kind.FAILED_FRAME, 0L));
  }
}
