package sctrellis.decoder;

import static sctrellis.decoder.Layout.LANES;
import static sctrellis.decoder.Layout.ORIGIN;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The tables at one depth of {@link TrellisWalk}, and the kernels for their number of states. */
final class Stage {
  /** A shorter table has no room for a pair table, a joining step and LLRs below it. */
  static final int LEAST_PAIRED_ROWS = 8;

  /** A branch table, to be filled for one path at a time. */
  final float[] table;

  /** Each path's pair table, or its branch table where that is too short. */
  final float[][] kept;

  final MatrixKernel kernel;
  final RepeatedTable repeated;
  final PairEqualizer dense;
  final @Nullable PairEqualizer sparse;

  private final int depth;
  private final int rows;
  private final int states;
  private final TableKernel tableKernel;

  Stage(Layout layout, int depth, int memory, int capacity) {
    this.depth = depth;
    rows = layout.rows(depth);
    states = 1 << memory;
    table = Layout.buffer(rows * 2 * states * LANES);
    kept = new float[capacity][table.length];
    kernel = MatrixKernel.create(states);
    tableKernel = TableKernel.create(states);
    repeated = new RepeatedTable(layout, depth, memory);
    int mostPairs = Math.max(2, rows / 8);
    dense = new PairEqualizer(layout, states, kernel, mostPairs);
    sparse =
        states < 4
            ? null
            : new PairEqualizer(layout, states, SweepKernel.forPairTables(states), mostPairs);
  }

  /** Whether the nodes at this depth are the two that hang from the pair table. */
  boolean isQuarter(int nodeDepth) {
    return rows >= LEAST_PAIRED_ROWS && nodeDepth == depth + 2;
  }

  /** Makes {@link #table} a path's own. */
  void keepTable(int path) {
    if (rows < LEAST_PAIRED_ROWS) {
      System.arraycopy(table, 0, kept[path], 0, table.length);
    } else {
      tableKernel.pair(table, kept[path], rows / 2);
    }
  }

  /** Writes a path's short table out as matrices, one for each of its rows. */
  void spread(int path, float[] out) {
    int windows = 2 * states;
    Arrays.fill(out, ORIGIN, ORIGIN + rows * states * windows * LANES, MatrixKernel.LEAST);
    for (int row = 0; row < rows; row++) {
      for (int window = 0; window < windows; window++) {
        int cell = (row * states + window / 2) * states + window % states;
        int from = ORIGIN + (row * windows + window) * LANES;
        System.arraycopy(kept[path], from, out, ORIGIN + (2 * cell + window % 2) * LANES, LANES);
      }
    }
  }
}
