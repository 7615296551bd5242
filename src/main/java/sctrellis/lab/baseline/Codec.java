package sctrellis.lab.baseline;

/**
 * A code with a decoder that knows nothing of interference. Messages are packed, and words take a
 * byte for each bit. An instance serves one thread.
 */
interface Codec {
  void encode(byte[] message, byte[] word);

  /** Forgets the last word. */
  void reset();

  /**
   * Decodes on from where it stood, with new odds for the code bits. Says whether it has settled on
   * a code word; if not, it replaces the odds with its own extrinsic ones.
   */
  boolean decode(double[] odds, int iterations);

  /** Gives the best guess so far. */
  void read(byte[] message);
}
