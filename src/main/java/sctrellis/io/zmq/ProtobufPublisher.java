package sctrellis.io.zmq;

import static java.nio.charset.StandardCharsets.UTF_8;

import sctrellis.io.StopSignal;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** Publishes each message over ZeroMQ in two parts: the topic, then the protobuf. */
public final class ProtobufPublisher extends ZmqPublisher {
  static final String FRAME_TOPIC = "frame";
  static final String STATS_TOPIC = "stats";

  /** A lossless publisher waits for its first subscriber, and then for its slowest. */
  public ProtobufPublisher(Endpoint endpoint, boolean lossless, StopSignal stop) {
    super("publishing", endpoint, lossless, stop);
  }

  @Override
  public void frame(Frame frame) {
    send(FRAME_TOPIC.getBytes(UTF_8), frame.toByteArray());
  }

  @Override
  public void stats(Stats stats) {
    send(STATS_TOPIC.getBytes(UTF_8), stats.toByteArray());
    tendConnection();
  }
}
