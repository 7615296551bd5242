package sctrellis.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats that samples are written in, all little-endian. For integers, 1 is full scale. */
public enum SampleEncoding {
  CF32(8, "cf32_le", "fc32", "cfile"),
  F32(4, "rf32_le"),
  CS16(4, "ci16_le", "sc16"),
  CS8(2, "ci8", "sc8"),
  CU8(2);

  final int sampleBytes;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> otherNames;

  SampleEncoding(int sampleBytes, String... otherNames) {
    this.sampleBytes = sampleBytes;
    this.otherNames = List.of(otherNames);
  }

  /** The encoding with this name, SigMF type or file ending. */
  public static Optional<SampleEncoding> find(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(each -> each.name().equalsIgnoreCase(name) || each.otherNames.contains(lower))
        .findFirst();
  }

  /** Appends one sample, and says whether it had to be clipped. */
  boolean put(float re, float im, ByteBuffer bytes) {
    switch (this) {
      case CF32 -> bytes.putFloat(re).putFloat(im);
      case F32 -> bytes.putFloat(re);
      case CS16 ->
          bytes.putShort((short) scale(re, 32767, 0)).putShort((short) scale(im, 32767, 0));
      case CS8 -> bytes.put((byte) scale(re, 127, 0)).put((byte) scale(im, 127, 0));
      case CU8 -> bytes.put((byte) scale(re, 127.5f, 127.5f)).put((byte) scale(im, 127.5f, 127.5f));
    }
    return this != CF32 && this != F32 && (Math.abs(re) > 1 || Math.abs(im) > 1);
  }

  private static int scale(float value, float fullScale, float zero) {
    return Math.round(zero + fullScale * Math.max(-1, Math.min(1, value)));
  }
}
