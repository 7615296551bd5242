package sctrellis.radio;

/** A step of the stream's path. What it gives on does not depend on how its input is cut. */
public interface SampleStage {
  /** Takes {@code count} samples, I and Q in turn. The array is only lent. */
  void push(float[] iq, int count);
}
