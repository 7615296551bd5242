package sctrellis.service;

import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import sctrellis.io.FrameOutput;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

/** An output that keeps its frames and the newest statistics. */
final class Collected implements FrameOutput {
  final List<Frame> frames = new CopyOnWriteArrayList<>();
  volatile Stats stats = Stats.getDefaultInstance();

  @Override
  public void frame(Frame frame) {
    frames.add(frame);
  }

  @Override
  public void stats(Stats newest) {
    stats = newest;
  }

  List<String> payloads() {
    return frames.stream()
        .map(f -> HexFormat.of().formatHex(f.getPayload().toByteArray()))
        .toList();
  }
}
