package sctrellis.radio;

import static sctrellis.decoder.VectorSupport.multiplyAdd;
import static sctrellis.radio.CarrierBins.RUN;

import java.util.Arrays;

/** The definition of {@link SignalKernel}. An instance serves one thread. */
class ScalarSignalKernel implements SignalKernel {
  /** For each fold: the sum's two parts, and then the difference's. */
  final float[] folded = new float[ALIGNED + 4 * LANES * CarrierBins.MAX_SYMBOLS / (2 * RUN)];

  final float[] laneSums = new float[LANES];
  final float[] laneCos = new float[LANES];
  final float[] laneSin = new float[LANES];
  float stepCos;
  float stepSin;

  @Override
  public void addFiltered(
      float[] in, int from, float[] weights, int terms, float[] out, int to, int count) {
    for (int j = 0; j < terms; j++) {
      float weight = weights[j];
      for (int i = 0; i < count; i++) {
        out[to + i] = multiplyAdd(in[from + i + j], weight, out[to + i]);
      }
    }
  }

  @Override
  public float dot(float[] a, int aAt, float[] b, int bAt, int count) {
    int whole = count & -(2 * LANES);
    for (int lane = 0; lane < LANES; lane++) {
      float even = 0;
      float odd = 0;
      for (int i = lane; i < whole; i += 2 * LANES) {
        even = multiplyAdd(a[aAt + i], b[bAt + i], even);
        odd = multiplyAdd(a[aAt + i + LANES], b[bAt + i + LANES], odd);
      }
      laneSums[lane] = even + odd;
    }
    return finishDot(a, aAt + whole, b, bAt + whole, count - whole);
  }

  final float finishDot(float[] a, int aAt, float[] b, int bAt, int rest) {
    float[] s = laneSums;
    float sum = ((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7]));
    for (int i = 0; i < rest; i++) {
      sum = multiplyAdd(a[aAt + i], b[bAt + i], sum);
    }
    return sum;
  }

  @Override
  public void adjust(float[] values, int at, int count, float offset, float factor) {
    for (int i = at; i < at + count; i++) {
      values[i] = (values[i] + offset) * factor;
    }
  }

  @Override
  public void rotate(float[] re, float[] im, int at, int count, double phase, double step) {
    startRotation(phase, step);
    for (int row = at; row < at + count; row += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        float cos = laneCos[lane];
        float sin = laneSin[lane];
        float x = re[row + lane];
        float y = im[row + lane];
        re[row + lane] = x * cos - y * sin;
        im[row + lane] = x * sin + y * cos;
        laneCos[lane] = cos * stepCos - sin * stepSin;
        laneSin[lane] = cos * stepSin + sin * stepCos;
      }
    }
  }

  final void startRotation(double phase, double step) {
    for (int lane = 0; lane < LANES; lane++) {
      laneCos[lane] = (float) Math.cos(2 * Math.PI * (phase + lane * step));
      laneSin[lane] = (float) Math.sin(2 * Math.PI * (phase + lane * step));
    }
    stepCos = (float) Math.cos(2 * Math.PI * LANES * step);
    stepSin = (float) Math.sin(2 * Math.PI * LANES * step);
  }

  @Override
  public void correlate(
      float[] re, float[] im, int from, int count, CarrierBins bins, float[] power) {
    for (int lag = 0; lag < count; lag++) {
      fold(re, from + lag, bins, 0);
      fold(im, from + lag, bins, 1);
      for (int pair = 0; pair < bins.pairs; pair++) {
        float evenRe = 0;
        float evenIm = 0;
        float oddRe = 0;
        float oddIm = 0;
        for (int fold = 0, i = pair * bins.folds; fold < bins.folds; fold++, i++) {
          evenRe = multiplyAdd(folded[4 * fold], bins.cos[i], evenRe);
          evenIm = multiplyAdd(folded[4 * fold + 1], bins.cos[i], evenIm);
          oddRe = multiplyAdd(folded[4 * fold + 2], bins.sin[i], oddRe);
          oddIm = multiplyAdd(folded[4 * fold + 3], bins.sin[i], oddIm);
        }
        power[(bins.pairs + pair) * count + lag] = norm(evenRe - oddIm, evenIm + oddRe);
        power[(bins.pairs - 1 - pair) * count + lag] = norm(evenRe + oddIm, evenIm - oddRe);
      }
    }
  }

  private void fold(float[] in, int from, CarrierBins bins, int part) {
    for (int fold = 0; fold < bins.folds; fold++) {
      float early = 0;
      float late = 0;
      for (int i = RUN * fold; i < RUN * (fold + 1); i++) {
        int mirror = bins.symbols.length - 1 - i;
        early = multiplyAdd(in[from + i], bins.symbols[i], early);
        late = multiplyAdd(in[from + mirror], bins.symbols[mirror], late);
      }
      folded[4 * fold + part] = early + late;
      folded[4 * fold + 2 + part] = early - late;
    }
  }

  private static float norm(float re, float im) {
    return multiplyAdd(re, re, im * im);
  }

  @Override
  public void bestSums(float[] power, int bins, int width, float[] out, int to, int count) {
    Arrays.fill(out, to, to + count, 0);
    for (int bin = 0; bin < bins; bin++) {
      for (int i = 0, at = bin * (count + LANES); i < count; i++, at++) {
        float sum = power[at];
        for (int j = 1; j < width; j++) {
          sum += power[at + j];
        }
        out[to + i] = Math.max(out[to + i], sum);
      }
    }
  }
}
