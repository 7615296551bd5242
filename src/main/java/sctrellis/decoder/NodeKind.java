package sctrellis.decoder;

import sctrellis.polar.FrozenSet;

/** The subtrees of ordinary SC that can be decoded in one step. */
enum NodeKind {
  FROZEN,
  FREE,
  /** Only the last position is unfrozen: all bits are equal. */
  REPETITION,
  /** Only the first position is frozen: the bits sum to 0. */
  PARITY,
  MIXED;

  /** The kind of each node. The root is node 1, and the halves of node i are 2i and 2i + 1. */
  static NodeKind[] ofTree(FrozenSet frozen) {
    NodeKind[] kinds = new NodeKind[2 * frozen.length()];
    for (int node = 1; node < kinds.length; node++) {
      int across = Integer.highestOneBit(node);
      int size = frozen.length() / across;
      kinds[node] = of(frozen, (node - across) * size, size);
    }
    return kinds;
  }

  private static NodeKind of(FrozenSet frozen, int first, int size) {
    int unfrozen = frozen.unfrozenIn(first, size);
    if (unfrozen == 0) {
      return FROZEN;
    } else if (unfrozen == size) {
      return FREE;
    } else if (unfrozen == 1 && !frozen.isFrozen(first + size - 1)) {
      return REPETITION;
    }
    return unfrozen == size - 1 && frozen.isFrozen(first) ? PARITY : MIXED;
  }
}
