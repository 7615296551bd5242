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

/** {@link ScalarTableKernel} bit for bit, on the Vector API; {@link Specialized} loads it. */
final class VectorTableKernel implements TableKernel {
  private static final int STATES = Specialized.states(MethodHandles.lookup());
  private static final int TAPS = Integer.numberOfTrailingZeros(STATES) + 1;
  private static final int ROW = 2 * STATES * LANES;

  private final float[] costs = Layout.buffer(ROW);
  private final float[] changes = new float[STATES];

  @Override
  public void distances(
      float[] samples, float[] signs, float[] taps, float[] table, int rows, boolean add) {
    for (int step = 0; step < STATES; step++) {
      int j = Integer.numberOfTrailingZeros(step + 1);
      changes[step] = (4 * ((step ^ step >> 1) >> j & 1) - 2) * taps[j];
    }
    for (int row = 0; row < rows; row++) {
      for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
        distanceRow(samples, signs, taps, table, row, lane, add);
      }
    }
  }

  private void distanceRow(
      float[] samples, float[] signs, float[] taps, float[] table, int row, int lane, boolean add) {
    int signsAt = lane + row * TAPS * LANES;
    int at = lane + row * ROW;
    FloatVector sample = load(samples, lane + row * LANES);
    FloatVector output = all(0);
    for (int j = 0; j < TAPS; j++) {
      output = load(signs, signsAt + j * LANES).fma(all(taps[j]), output);
    }
    for (int step = 0; step < STATES; step++) {
      int window = step ^ step >> 1;
      int near = at + window * LANES;
      int far = at + (2 * STATES - 1 - window) * LANES;
      FloatVector nearMiss = sample.sub(output);
      FloatVector farMiss = sample.add(output);
      if (add) {
        nearMiss.fma(nearMiss, load(table, near)).intoArray(table, near);
        farMiss.fma(farMiss, load(table, far)).intoArray(table, far);
      } else {
        nearMiss.mul(nearMiss).intoArray(table, near);
        farMiss.mul(farMiss).intoArray(table, far);
      }
      int j = Integer.numberOfTrailingZeros(step + 1);
      output = load(signs, signsAt + j * LANES).fma(all(changes[step]), output);
    }
  }

  @Override
  public void nearestPath(float[] table, int[] rowsByTime, float[] out) {
    Arrays.fill(costs, 0);
    for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
      int old = lane;
      int fresh = lane + ROW / 2;
      for (int row : rowsByTime) {
        advance(table, lane + row * ROW, old, fresh);
        int spare = old;
        old = fresh;
        fresh = spare;
      }
      FloatVector nearest = load(costs, old);
      for (int state = 1; state < STATES; state++) {
        nearest = least(nearest, load(costs, old + state * LANES));
      }
      nearest.intoArray(out, lane);
    }
  }

  private void advance(float[] table, int at, int old, int fresh) {
    for (int before = 0; before < ROW / 4; before += LANES) {
      FloatVector a = load(costs, old + before);
      FloatVector b = load(costs, old + ROW / 4 + before);
      int branch = at + 2 * before;
      least(a.add(load(table, branch)), b.add(load(table, branch + ROW / 2)))
          .intoArray(costs, fresh + 2 * before);
      least(a.add(load(table, branch + LANES)), b.add(load(table, branch + LANES + ROW / 2)))
          .intoArray(costs, fresh + 2 * before + LANES);
    }
  }

  @Override
  public void exponentiate(float[] table, int rows, float scale) {
    FloatVector floor = all(FIXED_POINT + 127 - MOST_BRANCH_COST);
    FloatVector slope = all(-scale);
    for (int i = ORIGIN; i < ORIGIN + rows * ROW; i += STEP) {
      most(load(table, i).fma(slope, all(FIXED_POINT + 127)), floor)
          .reinterpretAsInts()
          .lanewise(VectorOperators.LSHL, 9)
          .reinterpretAsFloats()
          .intoArray(table, i);
    }
  }

  @Override
  public void normalize(float[] table, int rows) {
    for (int row = 0; row < rows; row++) {
      for (int lane = ORIGIN; lane < ORIGIN + LANES; lane += STEP) {
        int at = lane + row * ROW;
        FloatVector sum = all(0);
        for (int i = 0; i < ROW; i += LANES) {
          sum = sum.add(load(table, at + i));
        }
        FloatVector scale = all(1).div(sum);
        for (int i = 0; i < ROW; i += LANES) {
          load(table, at + i)
              .fma(scale, all(ScalarTableKernel.LEAST_BRANCH))
              .intoArray(table, at + i);
        }
      }
    }
  }
}
