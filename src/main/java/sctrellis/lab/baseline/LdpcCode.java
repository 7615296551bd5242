package sctrellis.lab.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import sctrellis.polar.Bits;

/** A parity-check matrix with a systematic encoder from Gauss-Jordan elimination. Immutable. */
final class LdpcCode {
  private final int length;
  private final int[][] checks;
  private final int[] messagePlaces;
  private final int[] parityPlaces;
  private final long[][] parityRows; // each sums one parity bit and no other

  /** Takes the bits of each check. Where checks are dependent, the bits left over are sent as 0. */
  LdpcCode(int length, int[][] checks) {
    this.length = length;
    this.checks = checks;
    BitSet[] rows = new BitSet[checks.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new BitSet(length);
      Arrays.stream(checks[i]).forEach(rows[i]::set);
    }
    BitSet free = new BitSet();
    free.set(0, length);
    List<BitSet> independent = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      BitSet row = rows[i];
      int pivot = row.nextSetBit(0);
      if (pivot >= 0) {
        for (int other = 0; other < rows.length; other++) {
          if (other != i && rows[other].get(pivot)) {
            rows[other].xor(row);
          }
        }
        independent.add(row);
        free.clear(pivot);
      }
    }
    messagePlaces = free.stream().limit((long) length - checks.length).toArray();
    parityPlaces = independent.stream().mapToInt(row -> row.nextSetBit(0)).toArray();
    parityRows = independent.stream().map(BitSet::toLongArray).toArray(long[][]::new);
  }

  int length() {
    return length;
  }

  /** The bits of each check, not to be changed. */
  int[][] checks() {
    return checks;
  }

  int messageBits() {
    return messagePlaces.length;
  }

  /** Where in the word bit {@code index} of the message stands. */
  int placeOf(int index) {
    return messagePlaces[index];
  }

  void encode(byte[] message, byte[] word) {
    Arrays.fill(word, (byte) 0);
    long[] packed = new long[(length + 63) / 64];
    for (int i = 0; i < messagePlaces.length; i++) {
      int place = messagePlaces[i];
      word[place] = (byte) Bits.get(message, i);
      packed[place / 64] |= (long) word[place] << (place % 64);
    }
    for (int i = 0; i < parityRows.length; i++) {
      long[] row = parityRows[i];
      long sum = 0;
      for (int j = 0; j < row.length; j++) {
        sum ^= row[j] & packed[j];
      }
      word[parityPlaces[i]] = (byte) (Long.bitCount(sum) & 1);
    }
  }
}
