package sctrellis.lab;

import java.util.Iterator;
import java.util.function.Consumer;

/** One point under way: cuts it into batches for a runner, and adds them up in order. */
public final class Simulation {
  private static final int MAX_BATCH = 1 << 16;
  private static final double BATCH_NANOS = 1e9;

  private final Runner runner;
  private final long seed;
  private final Limits limits;
  private final long startFrame;
  private final long startNanos = System.nanoTime();
  private Tally tally;

  private Simulation(Runner runner, Tally start, long seed, Limits limits) {
    this.runner = runner;
    this.seed = seed;
    this.limits = limits;
    startFrame = start.frames();
    tally = start;
  }

  /** Carries a point on from {@code start} to its limits, showing {@code progress} each step. */
  public static Tally run(
      Runner runner,
      Job<Batch, Batch.Outcome> job,
      Tally start,
      long seed,
      Limits limits,
      Consumer<Tally> progress) {
    return limits.reachedBy(start)
        ? start
        : new Simulation(runner, start, seed, limits).finish(job, progress);
  }

  private Tally finish(Job<Batch, Batch.Outcome> job, Consumer<Tally> progress) {
    runner.run(
        job,
        new Batches(),
        outcome -> {
          tally = tally.plus(outcome, limits);
          progress.accept(tally);
          return !limits.reachedBy(tally);
        });
    return tally;
  }

  private final class Batches implements Iterator<Batch> {
    private long nextFrame = startFrame;

    @Override
    public boolean hasNext() {
      return nextFrame < limits.frames();
    }

    @Override
    public Batch next() {
      int frames = (int) Math.min(wantedFrames(), limits.frames() - nextFrame);
      Batch batch = new Batch(seed, tally.ebn0Db(), nextFrame, frames);
      nextFrame = batch.endFrame();
      return batch;
    }

    /**
     * Batches grow with the point, so the work thrown away at its end stays a small share. They
     * stop at about a second, so that little is lost with a process.
     */
    private long wantedFrames() {
      double doneInOneSlot = (double) (tally.frames() - startFrame) / runner.slots();
      double share = Math.min(1.0 / 8, BATCH_NANOS / (double) (System.nanoTime() - startNanos));
      return Math.min(1 + (long) (share * doneInOneSlot), MAX_BATCH);
    }
  }
}
