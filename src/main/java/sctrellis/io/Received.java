package sctrellis.io;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message as it came off the socket.
 *
 * @param fits false if it passed the limits, so that parts are missing
 * @param connection one object for all the messages of one connection
 * @param readAt the {@link System#nanoTime} at which it was taken
 */
record Received(List<ByteBuffer> parts, boolean fits, @Nullable Object connection, long readAt) {
  private static final int PART_OVERHEAD_BYTES = 256;

  /** About what it takes on the heap, so that tiny messages fill a queue too. */
  long heapBytes() {
    return bytesFrom(0) + (parts.size() + 1L) * PART_OVERHEAD_BYTES;
  }

  /** Its size without a key. */
  long bodyBytes() {
    return bytesFrom(parts.size() > 1 && StreamUnpacker.looksLikeKey(parts.get(0)) ? 1 : 0);
  }

  private long bytesFrom(int first) {
    long bytes = 0;
    for (int i = first; i < parts.size(); i++) {
      bytes += parts.get(i).remaining();
    }
    return bytes;
  }
}
