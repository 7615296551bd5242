package sctrellis.service;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.concurrent.TimeUnit;
import sctrellis.io.FrameOutput;
import sctrellis.link.ReceivedFrame;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** Makes the messages and gives them to every output, for one thread at a time. */
final class Reporter {
  private final List<FrameOutput> outputs;
  private final Counters counters;
  private long framesOk;
  private long framesFailed;
  private Interval interval = new Interval();

  /** Sums over the frames since the last statistics. */
  private static final class Interval {
    long frames;
    long listSizes;
    long latencyMicros;
    long maxLatencyMicros;
  }

  Reporter(List<FrameOutput> outputs, Counters counters) {
    this.outputs = List.copyOf(outputs);
    this.counters = counters;
  }

  synchronized void frame(ReceivedFrame received, Stamp stamp) {
    long latencyMicros = TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - stamp.readAt());
    Frame frame =
        Frame.newBuilder()
            .setSequence(framesOk + framesFailed)
            .setSampleIndex(received.sampleIndex())
            .setPayload(ByteString.copyFrom(received.payload()))
            .setCrcOk(received.crcOk())
            .setSnrDb(received.snrDb())
            .setTimeNs(stamp.timeNanos())
            .setTimeSource(stamp.clock())
            .setListSize(received.listSize())
            .setLatencyUs(latencyMicros)
            .build();
    for (FrameOutput output : outputs) {
      output.frame(frame);
    }
    if (received.crcOk()) {
      framesOk++;
    } else {
      framesFailed++;
    }
    interval.frames++;
    interval.listSizes += received.listSize();
    interval.latencyMicros += latencyMicros;
    interval.maxLatencyMicros = Math.max(interval.maxLatencyMicros, latencyMicros);
  }

  /** Publishes the statistics, and also returns them. */
  synchronized Stats stats() {
    long frames = Math.max(1, interval.frames);
    Stats stats =
        counters
            .snapshot()
            .setFramesOk(framesOk)
            .setFramesFailed(framesFailed)
            .setSubscriberOverruns(outputs.stream().mapToLong(FrameOutput::overruns).sum())
            .setTimeNs(StreamClock.unixNanos())
            .setMeanListSize((double) interval.listSizes / frames)
            .setMeanLatencyUs(interval.latencyMicros / frames)
            .setMaxLatencyUs(interval.maxLatencyMicros)
            .build();
    interval = new Interval();
    for (FrameOutput output : outputs) {
      output.stats(stats);
    }
    flush();
    return stats;
  }

  synchronized void flush() {
    outputs.forEach(FrameOutput::flush);
  }
}
