package sctrellis.lab.baseline;

import java.util.Arrays;
import sctrellis.polar.Bits;

/**
 * Sum-product on an LDPC code, a check at a time, which needs about half the iterations of
 * flooding. It has settled when every check holds.
 */
final class LdpcBp implements Codec {
  private static final double MOST_TANH = 1 - 1e-14; // a check's LLR stays below 33

  private final LdpcCode code;
  private final int[][] checks;
  private final double[] fromChecks; // by edge, check after check
  private final double[] fromChannel;
  private final double[] beliefs;
  private final double[] tanhs; // tanh(LLR / 2) of what each bit tells the check at hand
  private final double[] productsBefore;

  LdpcBp(LdpcCode code) {
    this.code = code;
    checks = code.checks();
    fromChecks = new double[Arrays.stream(checks).mapToInt(bits -> bits.length).sum()];
    fromChannel = new double[code.length()];
    beliefs = new double[code.length()];
    tanhs = new double[code.length()];
    productsBefore = new double[code.length()];
  }

  @Override
  public void encode(byte[] message, byte[] word) {
    code.encode(message, word);
  }

  @Override
  public void reset() {
    Arrays.fill(fromChecks, 1);
    Arrays.fill(fromChannel, 1);
    Arrays.fill(beliefs, 1);
  }

  @Override
  public boolean decode(double[] odds, int iterations) {
    for (int i = 0; i < beliefs.length; i++) {
      beliefs[i] *= odds[i] / fromChannel[i];
      fromChannel[i] = odds[i];
    }
    for (int iteration = 0; iteration < iterations; iteration++) {
      int edge = 0;
      for (int[] bits : checks) {
        update(bits, edge);
        edge += bits.length;
      }
      if (hasSettled()) {
        return true;
      }
    }
    for (int i = 0; i < beliefs.length; i++) {
      odds[i] = beliefs[i] / fromChannel[i];
    }
    return false;
  }

  private void update(int[] bits, int firstEdge) {
    double product = MOST_TANH;
    for (int j = 0; j < bits.length; j++) {
      double belief = beliefs[bits[j]];
      double told = fromChecks[firstEdge + j];
      tanhs[j] = (belief - told) / (belief + told);
      productsBefore[j] = product;
      product *= tanhs[j];
    }
    product = 1;
    for (int j = bits.length - 1; j >= 0; j--) {
      double others = productsBefore[j] * product;
      product *= tanhs[j];
      double told = (1 + others) / (1 - others);
      beliefs[bits[j]] *= told / fromChecks[firstEdge + j];
      fromChecks[firstEdge + j] = told;
    }
  }

  private boolean hasSettled() {
    for (int[] bits : checks) {
      int sum = 0;
      for (int bit : bits) {
        sum ^= Odds.bit(beliefs[bit]);
      }
      if (sum != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void read(byte[] message) {
    for (int i = 0; i < code.messageBits(); i++) {
      Bits.set(message, i, Odds.bit(beliefs[code.placeOf(i)]));
    }
  }
}
