package sctrellis.lab.baseline;

import java.util.Arrays;
import sctrellis.polar.Bits;
import sctrellis.polar.PolarCode;

/**
 * Sum-product on the polar encoder's graph (Arikan, 2008). An iteration goes from the channel to u
 * and back. It has settled when the guess of u encodes to the guess of the word (Yuan and Parhi).
 */
final class PolarBp implements Codec {
  private final PolarCode code;
  private final int length;
  private final int stages;
  // [column][row]: column 0 is u, and the last is the word in bit-reversed order.
  private final double[][] towardMessage;
  private final double[][] towardChannel;
  private final byte[] guess;
  private final byte[] encoded;

  PolarBp(PolarCode code) {
    this.code = code;
    length = code.length();
    stages = Integer.numberOfTrailingZeros(length);
    towardMessage = new double[stages + 1][length];
    towardChannel = new double[stages + 1][length];
    guess = new byte[Bits.bytesFor(code.messageBits())];
    encoded = new byte[length];
    Arrays.setAll(towardChannel[0], i -> code.frozen().isFrozen(i) ? Odds.SURE : 1);
  }

  @Override
  public void encode(byte[] message, byte[] word) {
    code.encodeMessage(message, word);
  }

  @Override
  public void reset() {
    for (double[] column : towardMessage) {
      Arrays.fill(column, 1);
    }
    sweepToChannel(); // spreads what the frozen bits say
  }

  @Override
  public boolean decode(double[] odds, int iterations) {
    for (int i = 0; i < length; i++) {
      towardMessage[stages][Bits.reverse(i, length)] = odds[i];
    }
    for (int iteration = 0; iteration < iterations; iteration++) {
      for (int stage = stages - 1; stage >= 0; stage--) {
        pass(1 << stage, towardMessage[stage + 1], towardChannel[stage], towardMessage[stage]);
      }
      sweepToChannel();
      if (hasSettled()) {
        return true;
      }
    }
    for (int i = 0; i < length; i++) {
      odds[i] = towardChannel[stages][Bits.reverse(i, length)];
    }
    return false;
  }

  private void sweepToChannel() {
    for (int stage = 0; stage < stages; stage++) {
      pass(1 << stage, towardChannel[stage], towardMessage[stage + 1], towardChannel[stage + 1]);
    }
  }

  /** The kernel (a, b) to (a xor b, b) is its own inverse, so one rule serves both ways. */
  private void pass(int half, double[] in, double[] against, double[] out) {
    for (int upper = 0; upper < length; upper = (upper + half + 1) & ~half) {
      int lower = upper + half;
      double a = in[upper];
      double b = in[lower];
      out[upper] = Odds.xor(a, b * against[lower]);
      out[lower] = Odds.bounded(Odds.xor(a, against[upper]) * b);
    }
  }

  private boolean hasSettled() {
    for (int i = 0; i < code.messageBits(); i++) {
      Bits.set(guess, i, Odds.bit(towardMessage[0][code.positionOf(i)]));
    }
    code.encodeMessage(guess, encoded);
    for (int i = 0; i < length; i++) {
      int row = Bits.reverse(i, length);
      if (encoded[i] != Odds.bit(towardMessage[stages][row] * towardChannel[stages][row])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void read(byte[] message) {
    System.arraycopy(guess, 0, message, 0, guess.length);
  }
}
