package sctrellis.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessageQueueTest {
  private static Received message(long readAt) {
    return new Received(List.of(UTF_8.encode("key"), ByteBuffer.allocate(8000)), true, null, readAt);
  }

  @Test
  void theOldestGoAndTheNextMessageReportsTheirBodies() throws InterruptedException {
    MessageQueue queue = new MessageQueue(2 * message(0).heapBytes());
    for (int i = 0; i < 5; i++) {
      queue.add(message(i));
    }
    assertTrue(queue.isNearlyFull());
    MessageQueue.Taken first = queue.poll(0);
    assertEquals(3, first.message().readAt());
    assertEquals(3 * 8000, first.droppedBytes());
    assertFalse(queue.isNearlyFull());
    assertEquals(0, queue.poll(0).droppedBytes());
    assertNull(queue.poll(0));
  }
}
