package sctrellis.io;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import sctrellis.BadInputException;

/** How samples lie in a file or a message. Each becomes interleaved I and Q floats. */
public enum SampleFormat {
  CF32("cf32_le", 2 * Float.BYTES) {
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
  };

  private final String sigmfName;
  private final int sampleBytes;

  SampleFormat(String sigmfName, int sampleBytes) {
    this.sigmfName = sigmfName;
    this.sampleBytes = sampleBytes;
  }

  /** The format with this short name or SigMF name. */
  public static SampleFormat named(String name) {
    return find(name)
        .orElseThrow(
            () -> new BadInputException("unknown sample format '%s'; give %s", name, choices()));
  }

  /** The format that a file's ending names. */
  static SampleFormat ofFile(Path file) {
    String name = file.toString();
    return find(name.substring(name.lastIndexOf('.') + 1))
        .orElseThrow(
            () ->
                new BadInputException(
                    "the name %s does not tell its sample format; give --format %s",
                    file, choices()));
  }

  private static Optional<SampleFormat> find(String name) {
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(name) || format.sigmfName.equals(name))
        .findFirst();
  }

  private static String choices() {
    return Arrays.stream(values()).map(String::valueOf).collect(Collectors.joining(" or "));
  }

  int sampleBytes() {
    return sampleBytes;
  }

  /** Reads {@code count} samples from a little-endian buffer, and advances it. */
  void read(ByteBuffer bytes, float[] iq, int count) {
    convert(bytes, iq, count);
    bytes.position(bytes.position() + count * sampleBytes);
  }

  abstract void convert(ByteBuffer bytes, float[] iq, int count);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
