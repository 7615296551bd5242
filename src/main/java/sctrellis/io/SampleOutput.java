package sctrellis.io;

/**
 * An output that also takes the samples. They come on the reading thread, while frames may come on
 * another, always after their samples.
 */
public interface SampleOutput extends FrameOutput {
  /** The next samples begin this segment. */
  void segment(StreamSegment segment);

  /** The next {@code count} samples as interleaved I and Q. The array is only lent. */
  void samples(float[] iq, int count);
}
