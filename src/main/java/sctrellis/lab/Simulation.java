package sctrellis.lab;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs a point's batches on this machine's threads, and adds them up in order. */
public final class Simulation implements AutoCloseable {
  private static final int MAX_BATCH = 4096;
  private static final int BATCHES_PER_THREAD = 4;

  private final ExecutorService pool;
  private final int mostPending;

  @SuppressWarnings("ThreadLocalUsage") // the threads end with this object
  private final ThreadLocal<Trial> trial;

  /** Each thread takes one trial from {@code trials}. */
  public Simulation(Supplier<Trial> trials, int threads) {
    pool = Executors.newFixedThreadPool(threads);
    mostPending = BATCHES_PER_THREAD * threads;
    trial = ThreadLocal.withInitial(trials);
  }

  /** Carries a point on from {@code start} to its limits, showing {@code progress} each step. */
  public Tally run(Tally start, long seed, Limits limits, Consumer<Tally> progress) {
    Queue<Future<Batch.Outcome>> pending = new ArrayDeque<>();
    Tally tally = start;
    long nextFrame = start.frames();
    try {
      while (!limits.reachedBy(tally)) {
        while (pending.size() < mostPending && nextFrame < limits.frames()) {
          Batch batch = new Batch(seed, start.ebn0Db(), nextFrame, batchSize(nextFrame, limits));
          pending.add(pool.submit(() -> batch.run(trial.get())));
          nextFrame = batch.endFrame();
        }
        tally = tally.plus(await(pending.remove()), limits);
        progress.accept(tally);
      }
      return tally;
    } finally {
      pending.forEach(batch -> batch.cancel(true));
    }
  }

  /** Batches grow with the point, so the work thrown away at its end stays a small share. */
  private int batchSize(long firstFrame, Limits limits) {
    long wanted = Math.min(1 + firstFrame / (8L * mostPending), MAX_BATCH);
    return (int) Math.min(wanted, limits.frames() - firstFrame);
  }

  private static Batch.Outcome await(Future<Batch.Outcome> batch) {
    try {
      return batch.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the simulation was interrupted");
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
