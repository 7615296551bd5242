package sctrellis.radio;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static sctrellis.decoder.Vectors.FLOATS;
import static sctrellis.decoder.Vectors.STEP;
import static sctrellis.radio.CarrierBins.RUN;

import jdk.incubator.vector.FloatVector;

/** {@link ScalarSignalKernel} bit for bit, on the Vector API. */
final class VectorSignalKernel extends ScalarSignalKernel {
  /** Typed as the interface, so that a caller's verification does not load this class. */
  static SignalKernel create() {
    return new VectorSignalKernel();
  }

  @Override
  public void addFiltered(
      float[] in, int from, float[] weights, int terms, float[] out, int to, int count) {
    int i = 0;
    for (; i + 8 * STEP <= count; i += 8 * STEP) {
      addEight(in, from + i, weights, terms, out, to + i);
    }
    for (; i + STEP <= count; i += STEP) {
      addOne(in, from + i, weights, terms, out, to + i);
    }
    if (i < count) {
      super.addFiltered(in, from + i, weights, terms, out, to + i, count - i);
    }
  }

  private static void addEight(
      float[] in, int from, float[] weights, int terms, float[] out, int to) {
    FloatVector a = fromArray(FLOATS, out, to);
    FloatVector b = fromArray(FLOATS, out, to + STEP);
    FloatVector c = fromArray(FLOATS, out, to + 2 * STEP);
    FloatVector d = fromArray(FLOATS, out, to + 3 * STEP);
    FloatVector e = fromArray(FLOATS, out, to + 4 * STEP);
    FloatVector f = fromArray(FLOATS, out, to + 5 * STEP);
    FloatVector g = fromArray(FLOATS, out, to + 6 * STEP);
    FloatVector h = fromArray(FLOATS, out, to + 7 * STEP);
    for (int j = 0; j < terms; j++) {
      FloatVector weight = broadcast(FLOATS, weights[j]);
      a = fromArray(FLOATS, in, from + j).fma(weight, a);
      b = fromArray(FLOATS, in, from + j + STEP).fma(weight, b);
      c = fromArray(FLOATS, in, from + j + 2 * STEP).fma(weight, c);
      d = fromArray(FLOATS, in, from + j + 3 * STEP).fma(weight, d);
      e = fromArray(FLOATS, in, from + j + 4 * STEP).fma(weight, e);
      f = fromArray(FLOATS, in, from + j + 5 * STEP).fma(weight, f);
      g = fromArray(FLOATS, in, from + j + 6 * STEP).fma(weight, g);
      h = fromArray(FLOATS, in, from + j + 7 * STEP).fma(weight, h);
    }
    a.intoArray(out, to);
    b.intoArray(out, to + STEP);
    c.intoArray(out, to + 2 * STEP);
    d.intoArray(out, to + 3 * STEP);
    e.intoArray(out, to + 4 * STEP);
    f.intoArray(out, to + 5 * STEP);
    g.intoArray(out, to + 6 * STEP);
    h.intoArray(out, to + 7 * STEP);
  }

  private static void addOne(
      float[] in, int from, float[] weights, int terms, float[] out, int to) {
    FloatVector sum = fromArray(FLOATS, out, to);
    for (int j = 0; j < terms; j++) {
      sum = fromArray(FLOATS, in, from + j).fma(broadcast(FLOATS, weights[j]), sum);
    }
    sum.intoArray(out, to);
  }

  @Override
  public float dot(float[] a, int aAt, float[] b, int bAt, int count) {
    int whole = count & -(2 * LANES);
    for (int lane = 0; lane < LANES; lane += STEP) {
      FloatVector even = zero(FLOATS);
      FloatVector odd = zero(FLOATS);
      for (int i = lane; i < whole; i += 2 * LANES) {
        even = fromArray(FLOATS, a, aAt + i).fma(fromArray(FLOATS, b, bAt + i), even);
        odd = fromArray(FLOATS, a, aAt + i + LANES).fma(fromArray(FLOATS, b, bAt + i + LANES), odd);
      }
      even.add(odd).intoArray(laneSums, lane);
    }
    return finishDot(a, aAt + whole, b, bAt + whole, count - whole);
  }

  @Override
  public void adjust(float[] values, int at, int count, float offset, float factor) {
    int whole = count & -STEP;
    for (int i = at; i < at + whole; i += STEP) {
      fromArray(FLOATS, values, i).add(offset).mul(factor).intoArray(values, i);
    }
    super.adjust(values, at + whole, count - whole, offset, factor);
  }

  @Override
  public void rotate(float[] re, float[] im, int at, int count, double phase, double step) {
    startRotation(phase, step);
    for (int lane = 0; lane < LANES; lane += STEP) {
      rotateLanes(re, im, at, count, lane);
    }
  }

  private void rotateLanes(float[] re, float[] im, int at, int count, int lane) {
    FloatVector turnCos = broadcast(FLOATS, stepCos);
    FloatVector turnSin = broadcast(FLOATS, stepSin);
    for (int row = at; row < at + count; row += LANES) {
      // Through memory: JDK 17 allocates two vectors that feed each other around a loop.
      FloatVector cos = fromArray(FLOATS, laneCos, lane);
      FloatVector sin = fromArray(FLOATS, laneSin, lane);
      FloatVector x = fromArray(FLOATS, re, row + lane);
      FloatVector y = fromArray(FLOATS, im, row + lane);
      x.mul(cos).sub(y.mul(sin)).intoArray(re, row + lane);
      x.mul(sin).add(y.mul(cos)).intoArray(im, row + lane);
      cos.mul(turnCos).sub(sin.mul(turnSin)).intoArray(laneCos, lane);
      cos.mul(turnSin).add(sin.mul(turnCos)).intoArray(laneSin, lane);
    }
  }

  @Override
  public void correlate(
      float[] re, float[] im, int from, int count, CarrierBins bins, float[] power) {
    for (int lag = 0; lag < count; lag += STEP) {
      fold(re, im, from + lag, bins.wideSymbols, bins.symbols.length);
      for (int pair = 0; pair < bins.pairs; pair += 2) {
        twoPairs(bins, pair, power, lag, count);
      }
    }
  }

  private void fold(float[] re, float[] im, int from, float[] symbols, int length) {
    for (int first = 0; first < length / 2; first += RUN) {
      FloatVector earlyRe = zero(FLOATS);
      FloatVector earlyIm = zero(FLOATS);
      FloatVector lateRe = zero(FLOATS);
      FloatVector lateIm = zero(FLOATS);
      for (int j = 0; j < RUN; j++) {
        int mirror = length - 1 - first - j;
        FloatVector early = fromArray(FLOATS, symbols, ALIGNED + (first + j) * LANES);
        FloatVector late = fromArray(FLOATS, symbols, ALIGNED + mirror * LANES);
        earlyRe = fromArray(FLOATS, re, from + first + j).fma(early, earlyRe);
        earlyIm = fromArray(FLOATS, im, from + first + j).fma(early, earlyIm);
        lateRe = fromArray(FLOATS, re, from + mirror).fma(late, lateRe);
        lateIm = fromArray(FLOATS, im, from + mirror).fma(late, lateIm);
      }
      int to = ALIGNED + first * LANES;
      earlyRe.add(lateRe).intoArray(folded, to);
      earlyIm.add(lateIm).intoArray(folded, to + LANES);
      earlyRe.sub(lateRe).intoArray(folded, to + 2 * LANES);
      earlyIm.sub(lateIm).intoArray(folded, to + 3 * LANES);
    }
  }

  /** Two pairs at once, since eight sums fill the FMA pipelines. */
  private void twoPairs(CarrierBins bins, int pair, float[] power, int lag, int count) {
    FloatVector evenRe = zero(FLOATS);
    FloatVector evenIm = zero(FLOATS);
    FloatVector oddRe = zero(FLOATS);
    FloatVector oddIm = zero(FLOATS);
    FloatVector nextEvenRe = zero(FLOATS);
    FloatVector nextEvenIm = zero(FLOATS);
    FloatVector nextOddRe = zero(FLOATS);
    FloatVector nextOddIm = zero(FLOATS);
    float[] weights = bins.wideWeights;
    int size = 4 * LANES * bins.folds;
    int shift = pair / 2 * size;
    for (int at = ALIGNED; at < ALIGNED + size; at += 4 * LANES) {
      FloatVector re = fromArray(FLOATS, folded, at);
      FloatVector im = fromArray(FLOATS, folded, at + LANES);
      FloatVector weight = fromArray(FLOATS, weights, shift + at);
      FloatVector nextWeight = fromArray(FLOATS, weights, shift + at + LANES);
      evenRe = re.fma(weight, evenRe);
      evenIm = im.fma(weight, evenIm);
      nextEvenRe = re.fma(nextWeight, nextEvenRe);
      nextEvenIm = im.fma(nextWeight, nextEvenIm);
      re = fromArray(FLOATS, folded, at + 2 * LANES);
      im = fromArray(FLOATS, folded, at + 3 * LANES);
      weight = fromArray(FLOATS, weights, shift + at + 2 * LANES);
      nextWeight = fromArray(FLOATS, weights, shift + at + 3 * LANES);
      oddRe = re.fma(weight, oddRe);
      oddIm = im.fma(weight, oddIm);
      nextOddRe = re.fma(nextWeight, nextOddRe);
      nextOddIm = im.fma(nextWeight, nextOddIm);
    }
    int above = (bins.pairs + pair) * count + lag;
    int below = (bins.pairs - 1 - pair) * count + lag;
    FloatVector re = evenRe.sub(oddIm);
    FloatVector im = evenIm.add(oddRe);
    re.fma(re, im.mul(im)).intoArray(power, above);
    re = evenRe.add(oddIm);
    im = evenIm.sub(oddRe);
    re.fma(re, im.mul(im)).intoArray(power, below);
    re = nextEvenRe.sub(nextOddIm);
    im = nextEvenIm.add(nextOddRe);
    re.fma(re, im.mul(im)).intoArray(power, above + count);
    re = nextEvenRe.add(nextOddIm);
    im = nextEvenIm.sub(nextOddRe);
    re.fma(re, im.mul(im)).intoArray(power, below - count);
  }

  @Override
  public void bestSums(float[] power, int bins, int width, float[] out, int to, int count) {
    for (int i = 0; i < count; i += STEP) {
      zero(FLOATS).intoArray(out, to + i);
    }
    for (int bin = 0; bin < bins; bin += 2) {
      raise(power, bin * (count + LANES), width, out, to, count);
    }
  }

  /** By two bins. */
  private static void raise(float[] power, int at, int width, float[] out, int to, int count) {
    int next = at + count + LANES;
    for (int i = 0; i < count; i += STEP) {
      FloatVector sum = fromArray(FLOATS, power, at + i);
      FloatVector nextSum = fromArray(FLOATS, power, next + i);
      for (int j = 1; j < LEAST_WIDTH; j++) {
        sum = sum.add(fromArray(FLOATS, power, at + i + j));
        nextSum = nextSum.add(fromArray(FLOATS, power, next + i + j));
      }
      for (int j = LEAST_WIDTH; j < width; j++) {
        sum = sum.add(fromArray(FLOATS, power, at + i + j));
        nextSum = nextSum.add(fromArray(FLOATS, power, next + i + j));
      }
      sum.reinterpretAsInts()
          .max(nextSum.reinterpretAsInts())
          .max(fromArray(FLOATS, out, to + i).reinterpretAsInts())
          .reinterpretAsFloats()
          .intoArray(out, to + i);
    }
  }
}
