package sctrellis.decoder;

import static sctrellis.decoder.Layout.LANES;
import static sctrellis.decoder.Vectors.STEP;
import static sctrellis.decoder.Vectors.all;
import static sctrellis.decoder.Vectors.load;

import jdk.incubator.vector.FloatVector;

/** {@link ScalarLlrKernel} bit for bit, on the Vector API. Runs shorter than a row stay scalar. */
final class VectorLlrKernel extends ScalarLlrKernel {
  /** Typed as the interface, so that a caller's verification does not load this class. */
  static LlrKernel create() {
    return new VectorLlrKernel();
  }

  private static FloatVector softness(FloatVector x) {
    FloatVector half = x.fma(all(-0.5f / REACH), all(0.5f));
    FloatVector clipped = half.add(half.abs());
    return clipped.mul(clipped);
  }

  private static FloatVector logCosh(FloatVector x) {
    FloatVector size = x.abs();
    return size.fma(all(0.5f), softness(size));
  }

  @Override
  public void first(float[] in, int from, float[] out, int to, int count) {
    if (count < LANES) {
      super.first(in, from, out, to, count);
      return;
    }
    for (int i = 0; i < count; i += STEP) {
      FloatVector a = load(in, from + i);
      FloatVector b = load(in, from + count + i);
      logCosh(a.add(b)).sub(logCosh(a.sub(b))).intoArray(out, to + i);
    }
  }

  @Override
  public void second(
      float[] in, int from, float[] sums, int sumsAt, float[] out, int to, int count) {
    if (count < LANES) {
      super.second(in, from, sums, sumsAt, out, to, count);
      return;
    }
    for (int i = 0; i < count; i += STEP) {
      FloatVector later = load(in, from + count + i);
      load(in, from + i).fma(load(sums, sumsAt + i), later).intoArray(out, to + i);
    }
  }

  @Override
  public void combine(float[] a, int aAt, float[] b, int bAt, float[] out, int to, int count) {
    if (count < LANES) {
      super.combine(a, aAt, b, bAt, out, to, count);
      return;
    }
    for (int i = 0; i < count; i += STEP) {
      FloatVector later = load(b, bAt + i);
      load(a, aAt + i).mul(later).intoArray(out, to + i);
      later.intoArray(out, to + count + i);
    }
  }

  @Override
  public void decide(float[] in, int from, float[] out, int to, int count) {
    if (count < LANES) {
      super.decide(in, from, out, to, count);
      return;
    }
    for (int i = 0; i < count; i += STEP) {
      load(in, from + i)
          .reinterpretAsInts()
          .and(Integer.MIN_VALUE)
          .or(Float.floatToRawIntBits(1))
          .reinterpretAsFloats()
          .intoArray(out, to + i);
    }
  }

  @Override
  public float sum(float[] in, int from, int count) {
    if (count < LANES) {
      return super.sum(in, from, count);
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      FloatVector sum = all(0);
      for (int i = lane; i < count; i += LANES) {
        sum = sum.add(load(in, from + i));
      }
      sum.intoArray(laneSums, lane);
    }
    return total(count);
  }

  @Override
  public float costOfZeros(float[] in, int from, int count) {
    if (count < LANES) {
      return super.costOfZeros(in, from, count);
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      FloatVector sum = all(0);
      for (int i = lane; i < count; i += LANES) {
        FloatVector llr = load(in, from + i);
        FloatVector size = llr.abs();
        sum = sum.add(size.sub(llr).fma(all(0.5f), softness(size)));
      }
      sum.intoArray(laneSums, lane);
    }
    return total(count);
  }

  @Override
  public float costOfLikeliest(float[] in, int from, int count) {
    if (count < LANES) {
      return super.costOfLikeliest(in, from, count);
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      FloatVector sum = all(0);
      for (int i = lane; i < count; i += LANES) {
        sum = sum.add(softness(load(in, from + i).abs()));
      }
      sum.intoArray(laneSums, lane);
    }
    return total(count);
  }

  @Override
  public float residual(float[] in, int from, int count) {
    if (count < LANES) {
      return super.residual(in, from, count);
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      FloatVector sum = all(0);
      for (int i = lane; i < count; i += LANES) {
        FloatVector miss = load(in, from + i).abs().sub(all(1));
        sum = miss.fma(miss, sum);
      }
      sum.intoArray(laneSums, lane);
    }
    return total(count);
  }

  @Override
  public void scale(float[] values, int at, int count, float factor) {
    for (int i = at; i < at + count; i += STEP) {
      load(values, i).mul(all(factor)).intoArray(values, i);
    }
  }
}
