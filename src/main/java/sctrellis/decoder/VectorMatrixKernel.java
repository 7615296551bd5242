package sctrellis.decoder;

import static sctrellis.decoder.Layout.LANES;
import static sctrellis.decoder.Layout.ORIGIN;
import static sctrellis.decoder.Vectors.STEP;
import static sctrellis.decoder.Vectors.all;
import static sctrellis.decoder.Vectors.least;
import static sctrellis.decoder.Vectors.load;
import static sctrellis.decoder.Vectors.most;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link ScalarMatrixKernel} bit for bit, on the Vector API; {@link Specialized} loads it.
 *
 * <p>Methods are kept small and pass no vectors to each other: past its inlining budget C2 boxes
 * them. An offset called {@code lane} includes {@link Layout#ORIGIN}.
 */
final class VectorMatrixKernel implements MatrixKernel {
  private static final int STATES = Specialized.states(MethodHandles.lookup());
  private static final int CELL = 2 * LANES; // both values of b
  private static final int LINE = STATES * CELL;
  private static final int ROW = STATES * LINE;

  private final float[] left = Layout.buffer(ROW);
  private final float[] right = Layout.buffer(ROW);
  private final float[] split = Layout.buffer(LINE);
  private final float[] mixed = Layout.buffer(LINE);

  @Override
  public void expand(
      float[] table, float[] sums, int sumsAt, boolean second, float[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      Arrays.fill(out, ORIGIN + row * ROW, ORIGIN + (row + 1) * ROW, LEAST);
      for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
        int at = lane + row * LINE;
        twoSymbols(table, at, at + 2 * rows * LINE, left, lane);
        twoSymbols(table, at + rows * LINE, at + 3 * rows * LINE, right, lane);
        fourSymbols(
            sums, sumsAt + row * LANES + lane - ORIGIN, second, out, lane + row * ROW, lane);
      }
    }
  }

  private static void twoSymbols(float[] table, int earlier, int later, float[] out, int to) {
    for (int i = 0; i < LINE / 2; i += LANES) {
      FloatVector zero = load(table, later + 2 * i);
      FloatVector one = load(table, later + 2 * i + LANES);
      FloatVector low = load(table, earlier + i);
      FloatVector high = load(table, earlier + i + LINE / 2);
      low.mul(zero).intoArray(out, to + 2 * i);
      low.mul(one).intoArray(out, to + 2 * i + LANES);
      high.mul(zero).intoArray(out, to + LINE + 2 * i);
      high.mul(one).intoArray(out, to + LINE + 2 * i + LANES);
    }
  }

  private void fourSymbols(float[] sums, int sumAt, boolean second, float[] out, int to, int lane) {
    for (int head = 0; head < 4; head++) {
      int parity = (head ^ head >> 1) & 1;
      FloatVector sum = load(sums, sumAt).mul(all(1 - 2 * parity));
      FloatVector evenAllowed = least(all(1).add(sum), all(1));
      FloatVector oddAllowed = least(all(1).sub(sum), all(1));
      int evenAt = to + (second ? 0 : parity) * LANES;
      int oddAt = to + (second ? 1 : 1 - parity) * LANES;
      for (int before = 0; before < STATES; before++) {
        FloatVector earlier = load(left, lane + (4 * before + head) * LANES);
        FloatVector even = earlier.mul(evenAllowed);
        FloatVector odd = earlier.mul(oddAllowed);
        int path = 4 * (4 * before + head);
        int later = lane + (path & (4 * STATES - 1)) * LANES;
        int cell = before * LINE + (path & (STATES - 1)) * CELL;
        int a = evenAt + cell;
        even.fma(load(right, later), load(out, a)).intoArray(out, a);
        int b = oddAt + cell + CELL;
        odd.fma(load(right, later + LANES), load(out, b)).intoArray(out, b);
        int c = oddAt + cell + (2 & (STATES - 1)) * CELL;
        odd.fma(load(right, later + 2 * LANES), load(out, c)).intoArray(out, c);
        int d = evenAt + cell + (3 & (STATES - 1)) * CELL;
        even.fma(load(right, later + 3 * LANES), load(out, d)).intoArray(out, d);
      }
    }
  }

  @Override
  public void joinFirst(float[] in, float[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
        int at = lane + row * ROW;
        sumAndDifference(in, at, left, lane);
        sumAndDifference(in, at + rows * ROW, right, lane);
        multiply(left, lane, right, lane, out, at);
        undoSumAndDifference(out, at);
      }
    }
  }

  @Override
  public void joinSecond(float[] in, float[] sums, int sumsAt, float[] out, int rows) {
    for (int row = 0; row < rows; row++) {
      for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
        int at = lane + row * ROW;
        mix(in, at, ROW, sums, sumsAt + row * LANES + lane - ORIGIN, left, lane);
        multiply(left, lane, in, at + rows * ROW, out, at);
        normalize(out, at, ROW);
      }
    }
  }

  private static void sumAndDifference(float[] in, int at, float[] out, int to) {
    for (int i = 0; i < ROW; i += CELL) {
      FloatVector zero = load(in, at + i);
      FloatVector one = load(in, at + i + LANES);
      zero.add(one).intoArray(out, to + i);
      zero.sub(one).intoArray(out, to + i + LANES);
    }
  }

  private static void undoSumAndDifference(float[] values, int at) {
    FloatVector even = all(0);
    FloatVector odd = all(0);
    for (int i = 0; i < ROW; i += 2 * CELL) {
      even = even.add(load(values, at + i));
      odd = odd.add(load(values, at + i + CELL));
    }
    FloatVector scale = all(1).div(even.add(odd));
    for (int i = 0; i < ROW; i += CELL) {
      FloatVector sum = load(values, at + i).mul(scale);
      FloatVector difference = load(values, at + i + LANES).mul(scale);
      FloatVector floor = sum.fma(all(LEAST_SHARE), all(LEAST));
      most(sum.add(difference), floor).intoArray(values, at + i);
      most(sum.sub(difference), floor).intoArray(values, at + i + LANES);
    }
  }

  private static void multiply(float[] a, int aAt, float[] b, int bAt, float[] out, int to) {
    for (int before = 0; before < ROW; before += 2 * LINE) {
      for (int after = 0; after < LINE; after += 2 * CELL) {
        multiplyBlock(a, aAt + before, b, bAt + after, out, to + before + after);
      }
    }
  }

  /** Two lines by two columns, for both values of b: eight sums fill the FMA pipelines. */
  private static void multiplyBlock(float[] a, int aAt, float[] b, int bAt, float[] out, int to) {
    for (int bit = 0; bit < CELL; bit += LANES) {
      FloatVector topLeft = all(0);
      FloatVector topRight = all(0);
      FloatVector bottomLeft = all(0);
      FloatVector bottomRight = all(0);
      for (int middle = 0; middle < STATES; middle++) {
        FloatVector top = load(a, aAt + bit + middle * CELL);
        FloatVector bottom = load(a, aAt + bit + middle * CELL + LINE);
        FloatVector first = load(b, bAt + bit + middle * LINE);
        FloatVector next = load(b, bAt + bit + middle * LINE + CELL);
        topLeft = top.fma(first, topLeft);
        topRight = top.fma(next, topRight);
        bottomLeft = bottom.fma(first, bottomLeft);
        bottomRight = bottom.fma(next, bottomRight);
      }
      topLeft.intoArray(out, to + bit);
      topRight.intoArray(out, to + bit + CELL);
      bottomLeft.intoArray(out, to + bit + LINE);
      bottomRight.intoArray(out, to + bit + LINE + CELL);
    }
  }

  private static void mix(
      float[] in, int at, int size, float[] sums, int sumAt, float[] out, int to) {
    FloatVector sum = load(sums, sumAt);
    FloatVector same = least(all(1).add(sum), all(1));
    FloatVector other = least(all(1).sub(sum), all(1));
    for (int i = 0; i < size; i += CELL) {
      FloatVector zero = load(in, at + i);
      FloatVector one = load(in, at + i + LANES);
      zero.fma(same, one.mul(other)).intoArray(out, to + i);
      one.fma(same, zero.mul(other)).intoArray(out, to + i + LANES);
    }
  }

  private static void normalize(float[] values, int at, int size) {
    FloatVector even = all(0);
    FloatVector odd = all(0);
    for (int i = 0; i < size; i += CELL) {
      even = even.add(load(values, at + i));
      odd = odd.add(load(values, at + i + LANES));
    }
    FloatVector scale = all(1).div(even.add(odd));
    for (int i = 0; i < size; i += LANES) {
      load(values, at + i).fma(scale, all(LEAST)).intoArray(values, at + i);
    }
  }

  @Override
  public void forward(
      float[] in, int row, int pairs, float[] sums, int sumsAt, float[] state, float[] middle) {
    for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
      int at = lane + row * ROW;
      int middleAt = lane + row * LINE;
      for (int i = 0; i < STATES; i += 2) {
        splitTwo(in, at + i * CELL, LINE, CELL, state, lane, middle, middleAt + i * CELL);
      }
      mix(middle, middleAt, LINE, sums, sumsAt + row * LANES + lane - ORIGIN, mixed, lane);
      for (int i = 0; i < STATES; i += 2) {
        mergeTwo(in, at + pairs * ROW + i * CELL, LINE, CELL, mixed, lane, state, lane + i * LANES);
      }
      normalize(state, lane, STATES * LANES);
    }
  }

  @Override
  public void backward(
      float[] in,
      int row,
      int pairs,
      float[] sums,
      int sumsAt,
      boolean second,
      float[] state,
      float[] middle,
      float[] llrs,
      int llrsAt) {
    for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
      int at = lane + row * ROW;
      int entry = row * LANES + lane - ORIGIN;
      for (int i = 0; i < STATES; i += 2) {
        splitTwo(in, at + pairs * ROW + i * LINE, CELL, LINE, state, lane, split, lane + i * CELL);
      }
      mix(split, lane, LINE, sums, sumsAt + entry, mixed, lane);
      for (int i = 0; i < STATES; i += 2) {
        mergeTwo(in, at + i * LINE, CELL, LINE, mixed, lane, state, lane + i * LANES);
      }
      odds(middle, lane + row * LINE, lane, sums, sumsAt + entry, second, llrs, llrsAt + entry);
      normalize(state, lane, STATES * LANES);
    }
  }

  /** Two states of: a state vector times each of the two matrices. */
  private static void splitTwo(
      float[] in, int at, int inStep, int outStep, float[] state, int lane, float[] out, int to) {
    FloatVector zero = all(0);
    FloatVector one = all(0);
    FloatVector nextZero = all(0);
    FloatVector nextOne = all(0);
    for (int i = 0; i < STATES; i++) {
      FloatVector weight = load(state, lane + i * LANES);
      int cell = at + i * inStep;
      zero = weight.fma(load(in, cell), zero);
      one = weight.fma(load(in, cell + LANES), one);
      nextZero = weight.fma(load(in, cell + outStep), nextZero);
      nextOne = weight.fma(load(in, cell + outStep + LANES), nextOne);
    }
    zero.intoArray(out, to);
    one.intoArray(out, to + LANES);
    nextZero.intoArray(out, to + CELL);
    nextOne.intoArray(out, to + CELL + LANES);
  }

  /** Two states of: each half of a split vector times its matrix, summed. */
  private static void mergeTwo(
      float[] in, int at, int inStep, int outStep, float[] halves, int lane, float[] out, int to) {
    FloatVector zero = all(0);
    FloatVector one = all(0);
    FloatVector nextZero = all(0);
    FloatVector nextOne = all(0);
    for (int i = 0; i < STATES; i++) {
      FloatVector ifZero = load(halves, lane + i * CELL);
      FloatVector ifOne = load(halves, lane + i * CELL + LANES);
      int cell = at + i * inStep;
      zero = ifZero.fma(load(in, cell), zero);
      one = ifOne.fma(load(in, cell + LANES), one);
      nextZero = ifZero.fma(load(in, cell + outStep), nextZero);
      nextOne = ifOne.fma(load(in, cell + outStep + LANES), nextOne);
    }
    zero.add(one).intoArray(out, to);
    nextZero.add(nextOne).intoArray(out, to + LANES);
  }

  private void odds(
      float[] middle,
      int at,
      int lane,
      float[] sums,
      int sumAt,
      boolean second,
      float[] llrs,
      int to) {
    // The earlier bit, then the later one.
    FloatVector p00 = all(0);
    FloatVector p01 = all(0);
    FloatVector p10 = all(0);
    FloatVector p11 = all(0);
    for (int i = 0; i < LINE; i += CELL) {
      FloatVector zero = load(middle, at + i);
      FloatVector one = load(middle, at + i + LANES);
      FloatVector laterZero = load(split, lane + i);
      FloatVector laterOne = load(split, lane + i + LANES);
      p00 = zero.fma(laterZero, p00);
      p01 = zero.fma(laterOne, p01);
      p10 = one.fma(laterZero, p10);
      p11 = one.fma(laterOne, p11);
    }
    if (second) {
      var differ = load(sums, sumAt).compare(VectorOperators.LT, all(0));
      log2(p00.blend(p10, differ)).sub(log2(p11.blend(p01, differ))).intoArray(llrs, to);
    } else {
      log2(p00.add(p11)).sub(log2(p01.add(p10))).intoArray(llrs, to);
    }
  }

  private static FloatVector log2(FloatVector x) {
    return x.reinterpretAsInts()
        .lanewise(VectorOperators.LSHR, 9)
        .or(Float.floatToRawIntBits(TableKernel.FIXED_POINT))
        .reinterpretAsFloats();
  }
}
