package sctrellis.link;

import sctrellis.channel.Taps;

/** Turns payloads into consecutive frames at one sample a symbol. */
public final class Transmitter {
  private final Profile profile;
  private int window; // the bits sent so far, which start as all +1

  public Transmitter(Profile profile) {
    this.profile = profile;
  }

  /** The next frame's samples, I and Q in turn. */
  public float[] frame(byte[] payload) {
    byte[] word = profile.code().encode(payload);
    Taps taps = profile.taps();
    int head = profile.preamble().length();
    float[] iq = new float[2 * profile.frameSymbols()];
    for (int i = 0; i < profile.frameSymbols(); i++) {
      int bit;
      if (i < head) {
        bit = profile.preamble().bit(i);
      } else if (i < head + word.length) {
        bit = word[i - head];
      } else {
        bit = profile.postamble().bit(i - head - word.length);
      }
      window = window << 1 | bit;
      iq[2 * i] = (float) taps.outputRe(window);
      iq[2 * i + 1] = (float) taps.outputIm(window);
    }
    return iq;
  }
}
