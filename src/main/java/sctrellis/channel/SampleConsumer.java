package sctrellis.channel;

/** The next stage of a stream that is being sent. */
@FunctionalInterface
public interface SampleConsumer {
  /** Takes {@code count} samples, I and Q in turn. The array is valid only during the call. */
  void accept(float[] iq, int count);
}
