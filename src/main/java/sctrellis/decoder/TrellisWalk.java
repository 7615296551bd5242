package sctrellis.decoder;

import static sctrellis.decoder.Layout.LANES;
import static sctrellis.decoder.Layout.ORIGIN;

import java.util.Arrays;

/**
 * The top of the polar tree, where the channel's states still matter (the paper's section III-B).
 *
 * <p>The root and its second halves, again and again, hold branch tables. The first half of each is
 * skipped over to its two quarters, which hold matrices. Those are joined down to the cut, where
 * {@link PairEqualizer} gives LLRs and ordinary SC finishes the subtree. A lone path that met a
 * close decision there takes the subtree again, with one more joining step.
 */
final class TrellisWalk {
  /** Two steps make the first matrices and the third gives LLRs. */
  private static final int LEAST_TABLE_ROWS = 8;

  /** Decodes the subtree at a node from the LLRs in each path's slot. */
  interface Subtrees {
    /** False if a decision was close. */
    boolean decode(int node, int depth);
  }

  private final Layout layout;
  private final NodeKind[] kinds;
  private final Paths paths;
  private final Subtrees subtrees;
  private final Stage[] stages; // by the depth of the table
  private final float[][][] matrices; // [depth][path]
  private final float[] unknownSums;
  private int cut;

  /** What belongs to one table. */
  private static final class Stage {
    final int states;
    final float[][] tables;
    final MatrixKernel kernel;
    final PairEqualizer equalizer;
    final RepeatedTable repeated;

    Stage(Layout layout, int depth, int memory, int capacity) {
      states = 1 << memory;
      tables = new float[capacity][ORIGIN + layout.rows(depth) * 2 * states * LANES];
      kernel = MatrixKernel.create(states);
      equalizer = new PairEqualizer(layout, states, kernel, Math.max(2, layout.rows(depth + 3)));
      repeated = new RepeatedTable(layout, depth, memory);
    }
  }

  TrellisWalk(Layout layout, NodeKind[] kinds, Paths paths, Subtrees subtrees, int memory) {
    this.layout = layout;
    this.kinds = kinds;
    this.paths = paths;
    this.subtrees = subtrees;
    int capacity = paths.costs.length;
    stages = new Stage[Integer.numberOfTrailingZeros(layout.rows(0)) - 1];
    int[] floats = new int[stages.length + 1];
    for (int depth = 0, left = memory; depth < stages.length; depth++) {
      stages[depth] = new Stage(layout, depth, left, depth == 0 ? 1 : capacity);
      int first = firstMatrixDepth(depth);
      for (int at = first; at < floats.length && (at == first || at < Tier.THOROUGH_CUT); at++) {
        floats[at] = Math.max(floats[at], layout.rows(at) * (2 << (2 * left)) * LANES);
      }
      left = RepeatedTable.memoryAfter(left);
    }
    matrices = new float[floats.length][][];
    Arrays.setAll(matrices, depth -> new float[capacity][ORIGIN + floats[depth]]);
    unknownSums = Layout.buffer(layout.rows(0) * LANES);
  }

  /** The branch table of the whole word, to be filled before {@link #decode}, which keeps it. */
  float[] rootTable() {
    return stages[0].tables[0];
  }

  /** Decodes the word, with matrices for {@code cut} joining steps from the channel. */
  void decode(int cut) {
    this.cut = cut;
    decodeTable(1, 0);
  }

  private int firstMatrixDepth(int tableDepth) {
    return layout.rows(tableDepth) < LEAST_TABLE_ROWS ? tableDepth : tableDepth + 2;
  }

  private void decodeTable(int node, int depth) {
    Stage stage = stages[depth];
    if (firstMatrixDepth(depth) == depth) {
      for (int p = 0; p < paths.count; p++) {
        spread(stage.tables[p], stage.states, layout.rows(depth), matrices[depth][p]);
      }
      decodeMatrices(stage, node, depth);
      return;
    }
    decodeQuarter(stage, 4 * node, depth + 2);
    decodeQuarter(stage, 4 * node + 1, depth + 2);
    paths.leaveJoined(depth + 1, 0, width(depth + 2));
    int[] origins = paths.origins(depth + 1, 0);
    int sumsAt = paths.bitsAt(depth + 1, 0);
    for (int p = 0; p < paths.count; p++) {
      stage.repeated.fill(
          stage.tables[origins[p]], paths.bits[p], sumsAt, stages[depth + 1].tables[p]);
    }
    decodeTable(2 * node + 1, depth + 1);
    paths.leaveJoined(depth, node & 1, width(depth + 1));
  }

  private void decodeQuarter(Stage stage, int node, int depth) {
    if (skipped(node, depth)) {
      return;
    }
    boolean second = (node & 1) == 1;
    for (int p = 0; p < paths.count; p++) {
      float[] table = stage.tables[second ? paths.origins(depth, 0)[p] : p];
      float[] sums = second ? paths.bits[p] : unknownSums;
      int sumsAt = second ? paths.bitsAt(depth, 0) : ORIGIN;
      stage.kernel.expand(table, sums, sumsAt, second, matrices[depth][p], layout.rows(depth));
    }
    decodeMatrices(stage, node, depth);
  }

  private void decodeMatrices(Stage stage, int node, int depth) {
    decodeHalf(stage, 2 * node, depth + 1);
    decodeHalf(stage, 2 * node + 1, depth + 1);
    paths.leaveJoined(depth, node & 1, width(depth + 1));
  }

  /** Decodes a node whose parent holds matrices. */
  private void decodeHalf(Stage stage, int node, int depth) {
    if (skipped(node, depth)) {
      return;
    }
    int rows = layout.rows(depth);
    boolean canJoin = depth < Tier.THOROUGH_CUT && rows > 1;
    if (depth >= cut || !canJoin) {
      descend(stage, node, depth, false);
      if (subtrees.decode(node, depth) || !canJoin) {
        for (int p = 0; p < paths.count; p++) {
          layout.unpack(paths.bits[p], paths.bitsAt(depth, node & 1), rows);
        }
        return;
      }
    }
    descend(stage, node, depth, true);
    decodeMatrices(stage, node, depth);
  }

  /** Gives each path the node's matrices if {@code joins}, and else its LLRs. */
  private void descend(Stage stage, int node, int depth, boolean joins) {
    boolean second = (node & 1) == 1;
    int rows = layout.rows(depth);
    for (int p = 0; p < paths.count; p++) {
      float[] in = matrices[depth - 1][second ? paths.origins(depth, 0)[p] : p];
      float[] sums = second ? paths.bits[p] : unknownSums;
      int sumsAt = second ? paths.bitsAt(depth, 0) : ORIGIN;
      if (!joins) {
        stage.equalizer.run(
            in, depth - 1, sums, sumsAt, second, paths.llrs[p], paths.llrsAt(depth));
        layout.pack(paths.llrs[p], paths.llrsAt(depth), rows);
      } else if (second) {
        stage.kernel.joinSecond(in, sums, sumsAt, matrices[depth][p], rows);
      } else {
        stage.kernel.joinFirst(in, matrices[depth][p], rows);
      }
    }
  }

  /** Frozen bits only rank paths against each other, so a lone path passes over them. */
  private boolean skipped(int node, int depth) {
    boolean skips = kinds[node] == NodeKind.FROZEN && paths.count == 1;
    if (skips) {
      paths.leaveWithZeros(depth, node & 1, width(depth));
    }
    return skips;
  }

  private int width(int depth) {
    return layout.rows(depth) * LANES;
  }

  /** Writes a short table out as matrices, one for each of its rows. */
  private static void spread(float[] table, int states, int rows, float[] out) {
    int windows = 2 * states;
    Arrays.fill(out, ORIGIN, ORIGIN + rows * states * windows * LANES, MatrixKernel.LEAST);
    for (int row = 0; row < rows; row++) {
      for (int window = 0; window < windows; window++) {
        int cell = (row * states + window / 2) * states + window % states;
        int from = ORIGIN + (row * windows + window) * LANES;
        System.arraycopy(table, from, out, ORIGIN + (2 * cell + window % 2) * LANES, LANES);
      }
    }
  }
}
