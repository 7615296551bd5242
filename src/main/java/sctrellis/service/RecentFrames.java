package sctrellis.service;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sctrellis.v1.Complex;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** Averages what was measured on the latest frames. */
final class RecentFrames {
  private static final int CAPACITY = 64;
  private static final Complex ZERO = Complex.getDefaultInstance();

  private final Deque<Frame> frames = new ArrayDeque<>();

  /** The correlation of the reference's tap j with another channel's tap j + delay. */
  private record Overlap(int delay, double re, double im) {
    double size() {
      return Math.hypot(re, im);
    }
  }

  void add(Frame frame) {
    if (frames.size() == CAPACITY) {
      frames.removeFirst();
    }
    frames.addLast(frame);
  }

  /** Sets the averages that there are frames for. */
  void average(Stats.Builder stats) {
    mean(frame -> Double.isFinite(frame.getSnrDb()), Frame::getSnrDb)
        .ifPresent(stats::setMeanSnrDb);
    mean(Frame::hasCarrierOffset, Frame::getCarrierOffset).ifPresent(stats::setMeanCarrierOffset);
    mean(Frame::hasCarrierOffsetHz, Frame::getCarrierOffsetHz)
        .ifPresent(stats::setMeanCarrierOffsetHz);
    mean(Frame::hasLevelDb, Frame::getLevelDb).ifPresent(stats::setMeanLevelDb);
    if (!frames.isEmpty()) {
      stats.addAllMeanTaps(meanTaps(frames.getLast().getTapsList()));
    }
  }

  private OptionalDouble mean(Predicate<Frame> isMeasured, ToDoubleFunction<Frame> value) {
    return frames.stream().filter(isMeasured).mapToDouble(value).average();
  }

  /** Each frame has a delay and a phase of its own, which would smear a plain average. */
  private List<Complex> meanTaps(List<Complex> newest) {
    double[] re = new double[newest.size()];
    double[] im = new double[newest.size()];
    for (Frame frame : frames) {
      List<Complex> taps = frame.getTapsList();
      Overlap best =
          IntStream.rangeClosed(-newest.size(), taps.size())
              .mapToObj(delay -> overlap(newest, taps, delay))
              .max(Comparator.comparingDouble(Overlap::size))
              .orElseThrow();
      double scale = best.size() > 0 ? 1 / (best.size() * frames.size()) : 0;
      for (int j = 0; j < re.length; j++) {
        Complex tap = at(taps, j + best.delay());
        re[j] += scale * (tap.getRe() * best.re() - tap.getIm() * best.im());
        im[j] += scale * (tap.getRe() * best.im() + tap.getIm() * best.re());
      }
    }
    return IntStream.range(0, re.length)
        .mapToObj(j -> Complex.newBuilder().setRe((float) re[j]).setIm((float) im[j]).build())
        .toList();
  }

  private static Overlap overlap(List<Complex> reference, List<Complex> taps, int delay) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < reference.size(); j++) {
      Complex a = reference.get(j);
      Complex b = at(taps, j + delay);
      re += a.getRe() * b.getRe() + a.getIm() * b.getIm();
      im += a.getIm() * b.getRe() - a.getRe() * b.getIm();
    }
    return new Overlap(delay, re, im);
  }

  private static Complex at(List<Complex> taps, int index) {
    return index >= 0 && index < taps.size() ? taps.get(index) : ZERO;
  }
}
