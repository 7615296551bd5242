package sctrellis.io;

import java.nio.ByteBuffer;

/** Writes samples as {@link SampleFormat} reads them. For integers, 1 is full scale. */
final class SampleEncoder {
  private SampleEncoder() {}

  /** Appends one sample, and says whether it had to be clipped. */
  static boolean put(SampleFormat format, float re, float im, ByteBuffer bytes) {
    switch (format) {
      case CF32 -> bytes.putFloat(re).putFloat(im);
      case F32 -> bytes.putFloat(re);
      case CS16 -> bytes.putShort((short) scale(re, 32768)).putShort((short) scale(im, 32768));
      case CS8 -> bytes.put((byte) scale(re, 128)).put((byte) scale(im, 128));
      case CU8 -> bytes.put((byte) (128 + scale(re, 128))).put((byte) (128 + scale(im, 128)));
    }
    boolean isFloat = format == SampleFormat.CF32 || format == SampleFormat.F32;
    return !isFloat && (Math.abs(re) > 1 || Math.abs(im) > 1);
  }

  private static int scale(float value, int fullScale) {
    return Math.max(-fullScale, Math.min(fullScale - 1, Math.round(value * fullScale)));
  }
}
