package sctrellis.lab.baseline;

import java.util.Arrays;
import java.util.SplittableRandom;
import sctrellis.channel.Noise;
import sctrellis.channel.Observation;
import sctrellis.channel.Taps;

/** All between an encoder and its decoder: interleaver, taps, noise, equalizer, deinterleaver. */
final class InterleavedChannel {
  private final int[] order;
  private final Observation observed;
  private final Equalizer equalizer;
  private final byte[] sent;
  private final double[] priors; // in the order sent
  private final double[] extrinsic;

  InterleavedChannel(int length, Taps taps) {
    order = Interleaver.order(length);
    observed = new Observation(length, taps);
    equalizer = new Equalizer(length, taps);
    sent = new byte[length];
    priors = new double[length];
    extrinsic = new double[length];
  }

  /** Sends a word, and gives the odds of its bits from the samples alone. */
  void send(byte[] word, double noiseVariance, SplittableRandom random, double[] odds) {
    for (int i = 0; i < order.length; i++) {
      sent[i] = word[order[i]];
    }
    observed.send(sent);
    new Noise(random).add(observed, noiseVariance);
    equalizer.load(observed, noiseVariance);
    Arrays.fill(priors, 1);
    equalizeInto(odds);
  }

  /** Replaces what the decoder says of each bit with what the equalizer then says. */
  void equalizeAgain(double[] odds) {
    for (int i = 0; i < order.length; i++) {
      priors[i] = odds[order[i]];
    }
    equalizeInto(odds);
  }

  private void equalizeInto(double[] odds) {
    equalizer.equalize(priors, extrinsic);
    for (int i = 0; i < order.length; i++) {
      odds[order[i]] = extrinsic[i];
    }
  }
}
