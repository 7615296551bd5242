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

  /** Decodes {@code size} LLRs at {@code from} into signs at {@code to}. */
  void decode(int node, int size, int from, int to) {
    switch (kinds[node]) {
      case FROZEN -> Arrays.fill(bits, to, to + size, 1f);
      case FREE -> kernel.decide(llrs, from, bits, to, size);
      case REPETITION ->
          Arrays.fill(bits, to, to + size, Math.copySign(1f, kernel.sum(llrs, from, size)));
      case PARITY -> decideWithParity(size, from, to);
      case MIXED -> {
        int half = size / 2;
        int below = Layout.ORIGIN + half;
        if (kinds[2 * node] != NodeKind.FROZEN) {
          kernel.first(llrs, from, llrs, below, half);
        }
        decode(2 * node, half, below, to);
        kernel.second(llrs, from, bits, to, llrs, below, half);
        decode(2 * node + 1, half, below, to + half);
        kernel.combine(bits, to, bits, to + half, bits, to, half);
      }
    }
  }

  /** If the likelier bits do not sum to 0, the least sure of them gives way. */
  private void decideWithParity(int size, int from, int to) {
    kernel.decide(llrs, from, bits, to, size);
    int parity = 0;
    for (int i = from; i < from + size; i++) {
      parity ^= Float.floatToRawIntBits(llrs[i]);
    }
    if (parity < 0) {
      bits[to + (int) Doubt.next(llrs, from, size, Doubt.NONE)] *= -1;
    }
  }
}
