package sctrellis.gnuradio;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What a ZeroMQ sink with {@code pass_tags} puts before the items of each message.
 *
 * @param firstItem the index of the message's first item, counted from the flowgraph's start
 */
public record TagHeader(long firstItem, List<StreamTag> tags) {
  static final int MAX_TAGS = 1 << 16;

  private static final ByteBuffer MAGIC_AND_VERSION = ByteBuffer.wrap(new byte[] {-0x10, 0x5F, 1});

  /** Whether these bytes begin as a header does. One sample in 2^24 does so by chance. */
  public static boolean seemsToBegin(ByteBuffer bytes) {
    int length = MAGIC_AND_VERSION.remaining();
    return bytes.remaining() >= length
        && bytes.slice(bytes.position(), length).equals(MAGIC_AND_VERSION);
  }

  /** Leaves the buffer at the first item. With no length field, that takes parsing every tag. */
  static TagHeader read(ByteBuffer in) throws WireFormatException {
    if (!seemsToBegin(in)) {
      throw new WireFormatException("it has no tag header");
    }
    in.position(in.position() + MAGIC_AND_VERSION.remaining());
    PmtReader values = new PmtReader(in);
    long firstItem = littleEndianLong(in);
    long count = littleEndianLong(in);
    if (count < 0 || count > MAX_TAGS) {
      throw new WireFormatException("its header has more than " + MAX_TAGS + " tags");
    }
    List<StreamTag> tags = new ArrayList<>();
    while (tags.size() < count) {
      tags.add(new StreamTag(littleEndianLong(in), values.read(), values.read(), values.read()));
    }
    return new TagHeader(firstItem, List.copyOf(tags));
  }

  /** The header's own integers are little-endian, while the PMTs between them are big-endian. */
  private static long littleEndianLong(ByteBuffer bigEndian) throws WireFormatException {
    if (bigEndian.remaining() < Long.BYTES) {
      throw new WireFormatException("its tag header is cut off");
    }
    return Long.reverseBytes(bigEndian.getLong());
  }
}
