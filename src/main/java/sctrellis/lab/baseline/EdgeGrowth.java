package sctrellis.lab.baseline;

import java.util.Arrays;
import java.util.SplittableRandom;
import sctrellis.BadInputException;

/**
 * Progressive edge growth (Hu, Eleftheriou and Arnold, 2005): each new edge of a bit goes to a
 * check as far from it as can be, and among those to one of the fewest edges.
 */
final class EdgeGrowth {
  static final int COLUMN_WEIGHT = 3;
  private static final long SEED = 3;
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final int[][] rows; // the bits of each check
  private final int[][] neighbours; // the checks that share a bit with each check
  private final int[] distances; // from the bit at hand, in steps from check to check
  private final int[] queue;

  private EdgeGrowth(int checks) {
    rows = new int[checks][0];
    neighbours = new int[checks][0];
    distances = new int[checks];
    queue = new int[checks];
  }

  /** The bits of each check of a code with no cycle of length 4. */
  static int[][] checks(int n, int k) {
    EdgeGrowth graph = new EdgeGrowth(n - k);
    for (int bit = 0; bit < n; bit++) {
      if (!graph.connect(bit)) {
        throw new BadInputException(
            "%d checks are too few for an LDPC code of length %d without cycles of length 4;"
                + " lower code.k or raise code.n",
            n - k, n);
      }
    }
    return graph.rows;
  }

  private boolean connect(int bit) {
    int[] own = {};
    while (own.length < COLUMN_WEIGHT) {
      measureFrom(own);
      int check = farthest();
      if (check < 0 || distances[check] < 2) {
        return false;
      }
      rows[check] = with(rows[check], bit);
      for (int other : own) {
        neighbours[other] = with(neighbours[other], check);
        neighbours[check] = with(neighbours[check], other);
      }
      own = with(own, check);
    }
    return true;
  }

  private void measureFrom(int[] checks) {
    Arrays.fill(distances, UNREACHED);
    int tail = 0;
    for (int check : checks) {
      distances[check] = 0;
      queue[tail++] = check;
    }
    for (int head = 0; head < tail && tail < queue.length; head++) {
      for (int next : neighbours[queue[head]]) {
        if (distances[next] == UNREACHED) {
          distances[next] = distances[queue[head]] + 1;
          queue[tail++] = next;
        }
      }
    }
  }

  private int farthest() {
    int best = -1;
    int ties = 0;
    for (int check = 0; check < rows.length; check++) {
      int order = best < 0 ? 1 : Integer.compare(distances[check], distances[best]);
      if (order == 0) {
        order = rows[best].length - rows[check].length;
      }
      if (order > 0) {
        best = check;
        ties = 1;
      } else if (order == 0 && random.nextInt(++ties) == 0) {
        best = check;
      }
    }
    return best;
  }

  private static int[] with(int[] values, int value) {
    int[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = value;
    return longer;
  }
}
