package sctrellis.service;

import java.util.OptionalLong;
import sctrellis.io.RareWarning;
import sctrellis.io.SampleListener;
import sctrellis.io.StopSignal;
import sctrellis.link.FrameSamples;
import sctrellis.link.Framer;
import sctrellis.link.Profile;
import sctrellis.link.Tuning;
import sctrellis.v1.InputState;
import sctrellis.v1.TimeSource;

/** The reading thread's work: counts a source's samples, cuts them into frames and stamps those. */
final class Intake implements SampleListener {
  private static final int PATIENCE_FRAMES = 16;

  private final Profile profile;
  private final StreamClock clock;
  private final Counters counters;
  private final Decoding decoding;
  private final SampleTap tap;
  private final StopSignal stop;
  private final Framer framer;
  private final RareWarning overloadWarning = new RareWarning();
  private final RareWarning tagWarning = new RareWarning();
  private boolean awaitsFirstTag;
  private OptionalLong readAt = OptionalLong.empty();

  Intake(
      Profile profile,
      Tuning tuning,
      Counters counters,
      Decoding decoding,
      SampleTap tap,
      StopSignal stop) {
    this.tap = tap;
    this.profile = profile;
    clock = new StreamClock(profile, tuning.sampleRate());
    this.counters = counters;
    this.decoding = decoding;
    this.stop = stop;
    awaitsFirstTag = profile.frameTag().isPresent();
    framer = Framer.create(profile, tuning, this::found);
  }

  private void found(FrameSamples frame) {
    counters.framesDetected.incrementAndGet();
    if (!decoding.offer(frame, clock.stamp(frame.sampleIndex(), frame.endIndex()))) {
      counters.framesDropped.incrementAndGet();
      if (!stop.isRequested()) {
        overloadWarning.log(
            "dropping frames, which come faster than they leave; raise --threads, lower"
                + " decoder.list, or send with a PUSH sink");
      }
    }
  }

  @Override
  public void samples(float[] iq, int count) {
    long received = counters.samplesReceived.addAndGet(count);
    if (awaitsFirstTag && received > (long) PATIENCE_FRAMES * profile.frameSymbols()) {
      tagWarning.log("no frame tag has come yet; check frame.tag, and the sink's Pass Tags");
    }
    long arrival = readAt.orElseGet(System::nanoTime);
    clock.arrived(framer.nextSampleIndex(), arrival);
    tap.samples(framer.nextSampleIndex(), arrival, iq, count);
    framer.push(iq, count);
  }

  @Override
  public void readAt(long nanoTime) {
    readAt = OptionalLong.of(nanoTime);
  }

  @Override
  public void tag(String name) {
    if (name.equals(profile.frameTag().orElse(null))) {
      awaitsFirstTag = false;
      framer.markFrameStart(framer.nextSampleIndex());
    }
  }

  @Override
  public void time(TimeSource source, long nanos) {
    clock.setTime(framer.nextSampleIndex(), source, nanos);
    tap.setTime(framer.nextSampleIndex(), nanos);
  }

  @Override
  public void sampleRate(double hertz) {
    framer.setSampleRate(hertz); // first, since it may hand on frames of the last rate
    clock.setRate(hertz);
    tap.setRate(hertz);
  }

  @Override
  public void centre(double hertz) {
    tap.setCentre(hertz);
  }

  @Override
  public void lost(long count) {
    counters.samplesLost.addAndGet(count);
    framer.skip(count);
  }

  @Override
  public void restarted(long senderIndex) {
    framer.restart(senderIndex); // first, since it may hand on frames of the last sender
    clock.forgetSender();
    tap.restart(framer.nextSampleIndex(), senderIndex);
  }

  @Override
  public void messageDropped() {
    counters.messagesDropped.incrementAndGet();
  }

  @Override
  public void paused() {
    framer.catchUp();
  }

  @Override
  public void fellSilent() {
    framer.flush();
  }

  @Override
  public void stateChanged(InputState state) {
    counters.inputState = state;
  }
}
