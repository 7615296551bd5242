package sctrellis.lab.baseline;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Divsalar and Pollara's S-random order: bits sent close together lie far apart in the word. */
final class Interleaver {
  private static final long SEED = 1;
  private static final int TRIES_PER_SPREAD = 20;

  private Interleaver() {}

  /** Entry i is the code bit that is sent i-th. */
  static int[] order(int length) {
    SplittableRandom random = new SplittableRandom(SEED);
    int[] order = IntStream.range(0, length).toArray();
    // Their bound is sqrt(n / 2), near which the search all but never ends.
    int spread = (int) Math.sqrt(length / 4.0);
    for (int tries = 1; !arrange(order, spread, random); tries++) {
      spread -= tries % TRIES_PER_SPREAD == 0 ? 1 : 0;
    }
    return order;
  }

  private static boolean arrange(int[] order, int spread, SplittableRandom random) {
    for (int i = order.length - 1; i > 0; i--) {
      swap(order, i, random.nextInt(i + 1));
    }
    for (int i = 0; i < order.length; i++) {
      if (!fill(order, i, spread)) {
        return false;
      }
    }
    return true;
  }

  /** Tries the bits not yet placed, then a trade with one that is. */
  private static boolean fill(int[] order, int place, int spread) {
    for (int step = 0; step < order.length; step++) {
      int other = (place + step) % order.length;
      swap(order, place, other);
      if (fits(order, place, place, spread)
          && (other >= place || fits(order, other, place, spread))) {
        return true;
      }
      swap(order, place, other);
    }
    return false;
  }

  private static boolean fits(int[] order, int place, int lastPlaced, int spread) {
    for (int i = Math.max(0, place - spread); i <= Math.min(lastPlaced, place + spread); i++) {
      if (i != place && Math.abs(order[i] - order[place]) <= spread) {
        return false;
      }
    }
    return true;
  }

  private static void swap(int[] order, int i, int j) {
    int held = order[i];
    order[i] = order[j];
    order[j] = held;
  }
}
