package sctrellis.decoder;

import static sctrellis.decoder.Layout.LANES;
import static sctrellis.decoder.Layout.ORIGIN;

/**
 * {@link Rho#second} on a pair table, which gives a branch table.
 *
 * <p>Once the sum of two neighbours is known, they are one bit sent twice. That is a channel of
 * half the length and half the memory, rounded up, so the second half of u costs far less than the
 * first.
 */
final class RepeatedTable {
  private final Layout layout;
  private final int[] rows;
  private final int histories;
  private final TableKernel oldKernel;
  private final TableKernel newKernel;
  private final float[] recentSums = Layout.buffer(LANES);

  /** For a table at {@code depth} of the given memory. */
  RepeatedTable(Layout layout, int depth, int memory) {
    this.layout = layout;
    rows = layout.rowsByTime(depth + 1);
    histories = histories(memory);
    oldKernel = TableKernel.create(1 << memory);
    newKernel = TableKernel.create(1 << memoryAfter(memory));
  }

  static int memoryAfter(int memory) {
    return (memory + 1) / 2;
  }

  /** How many values the sums that reach into an old window can take. */
  static int histories(int memory) {
    return 2 << (memory / 2);
  }

  /** For each new window and each history of sums, the offset of its path in a pair table. */
  static int[] paths(int memory) {
    int histories = histories(memory);
    int[] offsets = new int[(2 << memoryAfter(memory)) * histories];
    for (int i = 0; i < offsets.length; i++) {
      int bits = (3 * spaced(i / histories)) ^ (2 * spaced(i % histories));
      offsets[i] = bits % (4 << memory) * LANES;
    }
    return offsets;
  }

  /** Moves bit j to place 2j. */
  private static int spaced(int bits) {
    return bits == 0 ? 0 : 4 * spaced(bits >> 1) + (bits & 1);
  }

  void fill(float[] pairs, float[] sums, int sumsAt, float[] out) {
    for (int lane = 0; lane < LANES; lane++) {
      int earlier = layout.earlierLane[lane];
      int recent = 0;
      for (int t = Math.max(0, rows.length - 2); earlier >= 0 && t < rows.length; t++) {
        recent = recent << 1 | (sums[sumsAt + rows[t] * LANES + earlier] < 0 ? 1 : 0);
      }
      recentSums[ORIGIN + lane] = recent & (histories - 1);
    }
    oldKernel.repeat(pairs, rows, sums, sumsAt, recentSums, out);
    newKernel.normalize(out, rows.length);
  }
}
