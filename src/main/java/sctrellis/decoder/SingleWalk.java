package sctrellis.decoder;

import java.util.Arrays;

/** Ordinary SC on the LLRs of a subtree, for a list of one: no costs, and bits written in place. */
final class SingleWalk {
  private final NodeKind[] kinds;
  private final LlrKernel kernel;
  private final float[] llrs;
  private final float[] bits;

  SingleWalk(NodeKind[] kinds, LlrKernel kernel, Paths paths) {
    this.kinds = kinds;
    this.kernel = kernel;
    llrs = paths.llrs[0];
    bits = paths.bits[0];
  }

  /**
   * Decodes {@code size} LLRs at {@code from} into signs at {@code to}, and gives the margin: the
   * least that any other decision on the way would have cost more.
   */
  float decode(int node, int size, int from, int to) {
    return switch (kinds[node]) {
      case FROZEN -> {
        Arrays.fill(bits, to, to + size, 1f);
        yield Float.POSITIVE_INFINITY;
      }
      case FREE -> {
        kernel.decide(llrs, from, bits, to, size);
        yield Doubt.magnitude(Doubt.next(llrs, from, size, Doubt.NONE));
      }
      case REPETITION -> {
        float llr = kernel.sum(llrs, from, size);
        Arrays.fill(bits, to, to + size, Math.copySign(1f, llr));
        yield Math.abs(llr);
      }
      case PARITY -> decideWithParity(size, from, to);
      case MIXED -> {
        int half = size / 2;
        int below = Layout.ORIGIN + half;
        if (kinds[2 * node] != NodeKind.FROZEN) {
          kernel.first(llrs, from, llrs, below, half);
        }
        float margin = decode(2 * node, half, below, to);
        kernel.second(llrs, from, bits, to, llrs, below, half);
        margin = Math.min(margin, decode(2 * node + 1, half, below, to + half));
        kernel.combine(bits, to, bits, to + half, bits, to, half);
        yield margin;
      }
    };
  }

  /** If the likelier bits do not sum to 0, the least sure of them gives way. */
  private float decideWithParity(int size, int from, int to) {
    kernel.decide(llrs, from, bits, to, size);
    int parity = 0;
    for (int i = from; i < from + size; i++) {
      parity ^= Float.floatToRawIntBits(llrs[i]);
    }
    long leastSure = Doubt.next(llrs, from, size, Doubt.NONE);
    float next = Doubt.magnitude(Doubt.next(llrs, from, size, leastSure));
    if (parity >= 0) {
      return next + Doubt.magnitude(leastSure);
    }
    bits[to + (int) leastSure] *= -1;
    return next - Doubt.magnitude(leastSure);
  }
}
