package sctrellis.lab.baseline;

import sctrellis.polar.Bits;
import sctrellis.polar.FrozenSet;
import sctrellis.polar.PolarCode;

/** Arikan's successive cancellation with exact arithmetic. It always settles at once. */
final class PolarSc implements Codec {
  private final PolarCode code;
  private final FrozenSet frozen;
  private final int length;
  private final double[] tree; // a node of size s has its odds at s to 2s, in bit-reversed order
  private final byte[] partialSums;
  private final byte[] decided;

  PolarSc(PolarCode code) {
    this.code = code;
    frozen = code.frozen();
    length = code.length();
    tree = new double[2 * length];
    partialSums = new byte[length];
    decided = new byte[length];
  }

  @Override
  public void encode(byte[] message, byte[] word) {
    code.encodeMessage(message, word);
  }

  @Override
  public void reset() {}

  @Override
  public boolean decode(double[] odds, int iterations) {
    for (int i = 0; i < length; i++) {
      tree[length + Bits.reverse(i, length)] = odds[i];
    }
    descend(0, length);
    return true;
  }

  private void descend(int first, int size) {
    if (size == 1) {
      decided[first] = frozen.isFrozen(first) ? 0 : Odds.bit(tree[1]);
      partialSums[first] = decided[first];
      return;
    }
    int half = size / 2;
    for (int j = 0; j < half; j++) {
      tree[half + j] = Odds.xor(tree[size + j], tree[size + half + j]);
    }
    descend(first, half);
    for (int j = 0; j < half; j++) {
      double a = tree[size + j];
      int flip = partialSums[first + j];
      double turned = (a * (1 - flip) + flip) / (a * flip + (1 - flip)); // a or 1 / a, unbranched
      tree[half + j] = Odds.bounded(turned * tree[size + half + j]);
    }
    descend(first + half, half);
    for (int j = first; j < first + half; j++) {
      partialSums[j] ^= partialSums[j + half];
    }
  }

  @Override
  public void read(byte[] message) {
    for (int i = 0; i < code.messageBits(); i++) {
      Bits.set(message, i, decided[code.positionOf(i)]);
    }
  }
}
