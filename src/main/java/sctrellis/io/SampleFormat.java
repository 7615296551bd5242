package sctrellis.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import sctrellis.BadInputException;

/** How samples lie in a file or a message. Each becomes interleaved I and Q floats. */
public enum SampleFormat {
  CF32("cf32_le", 2 * Float.BYTES, "fc32", "cfile") {
    @Override
    void convert(ByteBuffer bytes, float[] iq, int count) {
      bytes.asFloatBuffer().get(iq, 0, 2 * count);
    }
  },
  F32("rf32_le", Float.BYTES) {
    @Override
    void convert(ByteBuffer bytes, float[] iq, int count) {
      int start = bytes.position();
      for (int i = 0; i < count; i++) {
        iq[2 * i] = bytes.getFloat(start + i * Float.BYTES);
        iq[2 * i + 1] = 0;
      }
    }
  },
  CS16("ci16_le", 2 * Short.BYTES, "sc16") {
    @Override
    void convert(ByteBuffer bytes, float[] iq, int count) {
      int start = bytes.position();
      for (int i = 0; i < 2 * count; i++) {
        iq[i] = bytes.getShort(start + i * Short.BYTES) * 0x1p-15f;
      }
    }
  },
  CS8("ci8", 2, "complex16s") {
    @Override
    void convert(ByteBuffer bytes, float[] iq, int count) {
      lookUp(bytes, iq, count, 0);
    }
  },
  CU8("cu8", 2, "complex16u") {
    @Override
    void convert(ByteBuffer bytes, float[] iq, int count) {
      lookUp(bytes, iq, count, 0x80); // flipping the top bit subtracts 128
    }
  };

  private static final float[] SIGNED_BYTES = new float[256];

  static {
    for (int i = 0; i < SIGNED_BYTES.length; i++) {
      SIGNED_BYTES[i] = (byte) i / 128f;
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list
  private final List<String> otherNames;

  private final String sigmfName;
  private final int sampleBytes;

  SampleFormat(String sigmfName, int sampleBytes, String... otherNames) {
    this.otherNames = List.of(otherNames);
    this.sigmfName = sigmfName;
    this.sampleBytes = sampleBytes;
  }

  /** The format with this short name, SigMF name or usual file ending. */
  public static SampleFormat named(String name) {
    return find(name)
        .orElseThrow(
            () -> new BadInputException("unknown sample format '%s'; give %s", name, choices()));
  }

  /** The format with this name or ending, if there is one. */
  public static Optional<SampleFormat> find(String name) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> format.isCalled(lowerCase)).findFirst();
  }

  private boolean isCalled(String name) {
    return toString().equals(name) || sigmfName.equals(name) || otherNames.contains(name);
  }

  private static String choices() {
    return Arrays.stream(values()).map(String::valueOf).collect(Collectors.joining(" or "));
  }

  public String sigmfName() {
    return sigmfName;
  }

  public int sampleBytes() {
    return sampleBytes;
  }

  /** Reads {@code count} samples from a little-endian buffer, and advances it. */
  public void read(ByteBuffer bytes, float[] iq, int count) {
    convert(bytes, iq, count);
    bytes.position(bytes.position() + count * sampleBytes);
  }

  abstract void convert(ByteBuffer bytes, float[] iq, int count);

  private static void lookUp(ByteBuffer bytes, float[] iq, int count, int flip) {
    int start = bytes.position();
    for (int i = 0; i < 2 * count; i++) {
      iq[i] = SIGNED_BYTES[(bytes.get(start + i) ^ flip) & 0xff];
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
