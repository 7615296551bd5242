package sctrellis.decoder;

import static sctrellis.decoder.Layout.LANES;
import static sctrellis.decoder.Layout.ORIGIN;

/**
 * {@link Rho#second} on a branch table, which gives a branch table again.
 *
 * <p>Once the sum of two neighbours is known, they are one bit sent twice. That is a channel of
 * half the length and half the memory, rounded up, so the second half of u costs far less than the
 * first.
 */
final class RepeatedTable {
  private final Layout layout;
  private final int depth;
  private final int oldRowSize;
  private final TableKernel kernel;
  // The offsets of the two old windows that make up a new one, if all the sums are 0.
  private final int[] earlier;
  private final int[] later;
  // How the last few sums change those offsets.
  private final int[] earlierFlips;
  private final int[] laterFlips;
  private final int[] recentSums = new int[LANES];

  /** For a table at {@code depth} of the given memory. */
  RepeatedTable(Layout layout, int depth, int memory) {
    this.layout = layout;
    this.depth = depth;
    oldRowSize = (2 << memory) * LANES;
    int windows = 2 << memoryAfter(memory);
    kernel = TableKernel.create(windows / 2);
    earlier = new int[windows];
    later = new int[windows];
    earlierFlips = new int[windows];
    laterFlips = new int[windows];
    for (int bits = 0; bits < windows; bits++) {
      int spread = 0; // bit j moves to 2j
      for (int j = 0; bits >> j != 0; j++) {
        spread |= (bits >> j & 1) << 2 * j;
      }
      later[bits] = 3 * spread * LANES % oldRowSize;
      earlier[bits] = 3 * spread / 2 * LANES % oldRowSize;
      laterFlips[bits] = 2 * spread * LANES % oldRowSize;
      earlierFlips[bits] = spread * LANES % oldRowSize;
    }
  }

  static int memoryAfter(int memory) {
    return (memory + 1) / 2;
  }

  void fill(float[] table, float[] sums, int sumsAt, float[] out) {
    int[] rows = layout.rowsByTime(depth + 1);
    int windows = earlier.length;
    for (int stretch = 1; stretch < layout.lanes; stretch++) {
      int recent = 0;
      for (int t = Math.max(0, rows.length - 4); t < rows.length; t++) {
        recent = recent << 1 | bit(sums[sumsAt + rows[t] * LANES + layout.laneOf(stretch - 1)]);
      }
      recentSums[layout.laneOf(stretch)] = recent;
    }
    for (int row : rows) {
      for (int lane = 0; lane < LANES; lane++) {
        int recent =
            (recentSums[lane] << 1 | bit(sums[sumsAt + row * LANES + lane])) & (windows - 1);
        recentSums[lane] = recent;
        int earlierAt = ORIGIN + lane + row * oldRowSize;
        int laterAt = earlierAt + rows.length * oldRowSize;
        int earlierFlip = earlierFlips[recent];
        int laterFlip = laterFlips[recent];
        int to = ORIGIN + lane + row * windows * LANES;
        for (int window = 0; window < windows; window++) {
          out[to + window * LANES] =
              table[earlierAt + (earlier[window] ^ earlierFlip)]
                  * table[laterAt + (later[window] ^ laterFlip)];
        }
      }
    }
    kernel.normalize(out, rows.length);
  }

  private static int bit(float sign) {
    return Float.floatToRawIntBits(sign) >>> 31;
  }
}
