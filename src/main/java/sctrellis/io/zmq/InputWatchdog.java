package sctrellis.io.zmq;

import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sctrellis.io.SampleListener;
import sctrellis.v1.InputState;

/** Notices silence on a socket and reports each change of state. It never closes anything. */
final class InputWatchdog {
  private static final Logger LOG = LoggerFactory.getLogger(InputWatchdog.class);
  private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Longer than the wait between the messages of a slow source, such as a sound card. */
  private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private final SampleListener listener;
  private InputState state = InputState.INPUT_STATE_WAITING_FOR_PEER;
  private long lastMessageAt;
  private boolean paused = true;
  private boolean silent = true;

  InputWatchdog(SampleListener listener) {
    this.listener = listener;
    listener.stateChanged(state);
  }

  void sawMessage() {
    lastMessageAt = System.nanoTime();
    paused = false;
    silent = false;
    if (state != InputState.INPUT_STATE_RECEIVING) {
      LOG.info("input: receiving"); // at once, where the link's state waits for the statistics
    }
    enter(InputState.INPUT_STATE_RECEIVING);
  }

  /** No message is at hand just now. */
  void sawPause() {
    if (!paused) {
      paused = true;
      listener.paused();
    }
  }

  /** None came during a wait either. */
  void sawNothing(boolean hasPeer) {
    if (!silent && System.nanoTime() - lastMessageAt > FLUSH_NANOS) {
      silent = true;
      listener.fellSilent();
    }
    if (!hasPeer) {
      enter(InputState.INPUT_STATE_WAITING_FOR_PEER);
    } else if (state != InputState.INPUT_STATE_RECEIVING
        || System.nanoTime() - lastMessageAt > SILENCE_NANOS) {
      enter(InputState.INPUT_STATE_SILENT);
    }
  }

  private void enter(InputState next) {
    if (state != next) {
      state = next;
      listener.stateChanged(next);
    }
  }
}
