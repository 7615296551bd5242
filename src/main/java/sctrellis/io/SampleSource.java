package sctrellis.io;

import java.util.List;

/** A stream of samples. Making one checks and claims what it needs, and logs nothing. */
public interface SampleSource extends AutoCloseable {
  /** The most samples in one call of a listener: few enough to stay in the processor's cache. */
  int BLOCK_SAMPLES = 8192;

  /** Feeds the listener on this thread, until the stream ends or the run is stopped. */
  void feed(SampleListener listener);

  /** Whether the listener may block just now. If not, it must drop what it cannot keep up with. */
  boolean canWait();

  /** The most memory that its waiting samples take. */
  default long queueBytes() {
    return 0;
  }

  /** Whether all the samples exist already, so that nobody is waiting for any one frame. */
  default boolean isRecording() {
    return false;
  }

  /** The sample rates that it is known beforehand to have. */
  default List<Double> sampleRates() {
    return List.of();
  }

  /** Whether stream tags can come with the samples. */
  default boolean canCarryTags() {
    return false;
  }

  @Override
  void close();
}
