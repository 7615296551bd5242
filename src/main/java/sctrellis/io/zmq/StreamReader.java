package sctrellis.io.zmq;

import static sctrellis.io.SampleListener.MAX_GAP_SAMPLES;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sctrellis.gnuradio.StreamMessage;
import sctrellis.gnuradio.StreamTag;
import sctrellis.gnuradio.TagHeader;
import sctrellis.gnuradio.WireFormatException;
import sctrellis.io.RareWarning;
import sctrellis.io.SampleListener;
import sctrellis.io.SampleSource;
import sctrellis.v1.TimeSource;

/** Turns the messages of a GNU Radio sink into samples, with the tags and gaps between them. */
final class StreamReader {
  private static final long MAX_SAMPLE_INDEX = 1L << 62;
  private static final long UNKNOWN = -1;

  private final ZmqInput input;
  private final SampleListener listener;
  private final float[] iq = new float[2 * SampleSource.BLOCK_SAMPLES];
  private final RareWarning dropWarning = new RareWarning();
  private final RareWarning gapWarning = new RareWarning();
  private StreamUnpacker unpacker;
  private boolean connectionIsNew = true;
  private boolean hasDelivered;
  private boolean droppedUnreadable; // since the last message that was delivered
  private long droppedBytes; // since the last message that was delivered
  private long expectedIndex = UNKNOWN; // the sender's index of the next sample

  StreamReader(ZmqInput input, SampleListener listener) {
    this.input = input;
    this.listener = listener;
    unpacker = new StreamUnpacker(input);
  }

  /** The messages from now on come over another connection. */
  void newConnection() {
    unpacker = new StreamUnpacker(input);
    connectionIsNew = true;
  }

  void read(List<ByteBuffer> parts) {
    try {
      Optional<StreamMessage> message = unpacker.unpack(parts);
      if (message.isPresent()) {
        deliver(message.get());
      }
    } catch (WireFormatException e) {
      drop(e.getMessage() + "; check --format, --vlen, --tags and --key against the sink");
    }
  }

  /** Messages with bodies of this size found no room, and are missing before the next. */
  void overflowed(long bytes) {
    droppedBytes += bytes;
  }

  /** The run has stopped with bodies of this size unread. */
  void end(long unreadBytes) {
    long samples = (droppedBytes + unreadBytes) / input.format().sampleBytes();
    if (samples > 0) {
      listener.lost(samples);
    }
  }

  void drop(String reason) {
    listener.messageDropped();
    droppedUnreadable = true;
    dropWarning.log("dropped a message: {}", reason);
  }

  private void deliver(StreamMessage message) throws WireFormatException {
    TagHeader header = message.header();
    long firstItem = header == null ? 0 : header.firstItem();
    int vectorLength = input.vectorLength();
    if (firstItem < 0 || firstItem > MAX_SAMPLE_INDEX / vectorLength) {
      throw new WireFormatException("its header counts past 2^62 samples");
    }
    long index = firstItem * vectorLength;
    reportGap(header == null ? UNKNOWN : index);

    List<StreamTag> tags = header == null ? List.of() : inOrder(header);
    int nextTag = 0;
    for (ByteBuffer part : message.items()) {
      long end = index + part.remaining() / input.format().sampleBytes();
      for (; nextTag < tags.size() && tags.get(nextTag).index() < end / vectorLength; nextTag++) {
        long tagged = tags.get(nextTag).index() * vectorLength;
        push(part, tagged - index);
        index = tagged;
        report(tags.get(nextTag));
      }
      push(part, end - index);
      index = end;
    }
    expectedIndex = header == null ? UNKNOWN : index;
  }

  /** Tags outside the message are left out, as GNU Radio's own sources do. */
  private static List<StreamTag> inOrder(TagHeader header) {
    return header.tags().stream()
        .filter(tag -> tag.index() >= header.firstItem())
        .sorted(Comparator.comparingLong(StreamTag::index))
        .toList();
  }

  private void reportGap(long index) {
    long dropped = droppedBytes / input.format().sampleBytes();
    long gap = index - expectedIndex;
    if (index == UNKNOWN) {
      if (connectionIsNew) {
        listener.restarted(0);
      }
      reportLoss(dropped);
      if ((connectionIsNew && hasDelivered) || droppedUnreadable) {
        listener.lostPlace();
      }
    } else if (connectionIsNew || expectedIndex == UNKNOWN || gap < 0 || gap > MAX_GAP_SAMPLES) {
      // Had the sender begun again from 0, even more than the jump would be missing.
      boolean jumped = expectedIndex != UNKNOWN && gap <= MAX_GAP_SAMPLES;
      reportLoss(Math.max(dropped, jumped ? gap : 0));
      listener.restarted(index);
    } else {
      reportLoss(gap);
    }
    droppedBytes = 0;
    connectionIsNew = false;
    droppedUnreadable = false;
    hasDelivered = true;
  }

  private void reportLoss(long samples) {
    if (samples > 0) {
      listener.lost(samples);
      if (droppedBytes > 0) {
        listener.shed(Math.min(samples, droppedBytes / input.format().sampleBytes()));
      } else {
        gapWarning.log(
            "{} samples were lost on the way here; a PUSH sink would lose none", samples);
      }
    }
  }

  private void report(StreamTag tag) {
    tag.rxTimeNanos().ifPresent(nanos -> listener.time(TimeSource.TIME_SOURCE_RX_TIME, nanos));
    tag.rxRate().ifPresent(listener::sampleRate);
    tag.rxFreq().ifPresent(listener::centre);
    listener.tag(tag.name());
  }

  private void push(ByteBuffer part, long samples) {
    for (long left = samples; left > 0; left -= SampleSource.BLOCK_SAMPLES) {
      int count = (int) Math.min(left, SampleSource.BLOCK_SAMPLES);
      input.format().read(part, iq, count);
      listener.samples(iq, count);
    }
  }
}
