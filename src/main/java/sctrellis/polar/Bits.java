package sctrellis.polar;

/** Bits packed in bytes, most significant first, and the bit reversal of indices. */
public final class Bits {
  private Bits() {}

  public static int bytesFor(int bitCount) {
    return (bitCount + 7) >>> 3;
  }

  public static int get(byte[] packed, int index) {
    return packed[index >>> 3] >>> (~index & 7) & 1;
  }

  public static void set(byte[] packed, int index, int bit) {
    int shift = ~index & 7;
    packed[index >>> 3] = (byte) ((packed[index >>> 3] & ~(1 << shift)) | bit << shift);
  }

  /** Counts the places among the first {@code bitCount} where the two differ. */
  public static int distance(byte[] a, byte[] b, int bitCount) {
    int whole = bitCount >>> 3;
    int count = 0;
    for (int i = 0; i < whole; i++) {
      count += Integer.bitCount((a[i] ^ b[i]) & 0xFF);
    }
    for (int i = 8 * whole; i < bitCount; i++) {
      count += get(a, i) ^ get(b, i);
    }
    return count;
  }

  /** Reverses the binary digits of an index below {@code size}, a power of two. */
  public static int reverse(int index, int size) {
    return size == 1 ? 0 : Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(size) + 1);
  }
}
