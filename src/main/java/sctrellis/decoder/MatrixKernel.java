package sctrellis.decoder;

/**
 * The arithmetic of the paper's rho, for one number of states S. An instance serves one thread.
 *
 * <p>Everything is made of <em>entries</em>, one float for each lane of the {@link Layout}. A row
 * of matrices has entry (before * S + after) * 2 + b. A state vector has S entries, and a split
 * vector has entry state * 2 + b.
 *
 * <p>{@code sums} holds an entry for each pair of neighbours: the sum of their two bits as +1 or -1
 * where the first half of u has decided it, and 0 where that sum is the bit in question.
 */
interface MatrixKernel {
  /** No likelihood falls below this, so no product of two is denormal, which is slow. */
  float LEAST = 1e-17f;

  /** Sums and differences in floats cannot tell a smaller share of a likelihood from 0. */
  float LEAST_SHARE = 2e-7f;

  static MatrixKernel create(int states) {
    return VectorSupport.isUsable()
        ? Specialized.create(MatrixKernel.class, "VectorMatrixKernel", states)
        : new ScalarMatrixKernel(states);
  }

  /**
   * Makes {@code rows} rows of matrices from four times as many rows of a branch table: a {@link
   * Rho#first} step and then the step that {@code sums} calls for, with no work on impossible
   * paths.
   */
  void expand(float[] table, float[] sums, int sumsAt, boolean second, float[] out, int rows);

  /** {@link Rho#first} for {@code rows} pairs. */
  void joinFirst(float[] in, float[] out, int rows);

  /** {@link Rho#second} for {@code rows} pairs. */
  void joinSecond(float[] in, float[] sums, int sumsAt, float[] out, int rows);

  /** Carries a state vector over the pair in rows {@code row} and {@code row + pairs}. */
  void forward(
      float[] in, int row, int pairs, float[] sums, int sumsAt, float[] state, float[] middle);

  /**
   * Carries a state vector back over a pair, and writes the LLR of the pair's bit.
   *
   * @param middle a split vector for each pair, as {@link #forward} left them
   */
  void backward(
      float[] in,
      int row,
      int pairs,
      float[] sums,
      int sumsAt,
      boolean second,
      float[] state,
      float[] middle,
      float[] llrs,
      int llrsAt);
}
