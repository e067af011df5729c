package dev.stallion.internal.experiments;

import dev.stallion.core.LimitException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Starts work in the order given, as far as a number of threads and a memory budget allow. Work
 * that needs more than the budget runs alone. One thread gives the work, and interrupting that
 * thread stops all of it.
 */
final class Scheduler implements AutoCloseable {
  /** The budget is counted in this many equal shares. */
  private static final int SHARES = 1 << 20;

  private final int threads;
  private final long budget;
  private final Semaphore freeThreads;
  private final Semaphore freeShares = new Semaphore(SHARES, true);
  private final ExecutorService pool = Executors.newCachedThreadPool();
  private final AtomicReference<Throwable> fatal = new AtomicReference<>();

  Scheduler(int threads, long budget) {
    this.threads = threads;
    this.budget = budget;
    freeThreads = new Semaphore(threads);
  }

  /**
   * Waits for room, then solves a cell in another thread. A cell that runs out of memory beside
   * others gets a second try alone.
   */
  void submit(long bytes, Supplier<Outcome> cell, Consumer<Outcome> whenDone) {
    int shares = sharesFor(bytes);
    enter(shares);
    pool.execute(
        () -> {
          try {
            Outcome outcome = holding(shares, cell);
            if (outcome.ranOutOfMemory() && shares < SHARES && threads > 1) {
              freeShares.acquireUninterruptibly(SHARES);
              outcome = holding(SHARES, cell);
            }
            if (!pool.isShutdown()) {
              whenDone.accept(outcome);
            }
          } catch (RuntimeException | Error e) {
            fatal.compareAndSet(null, e);
          } finally {
            freeThreads.release();
          }
        });
  }

  /** Waits for room, then works in the calling thread. */
  <T> T call(long bytes, Supplier<T> work) {
    int shares = sharesFor(bytes);
    enter(shares);
    try {
      return holding(shares, work);
    } finally {
      freeThreads.release();
    }
  }

  /** Waits for the running cells, and throws what any thread has thrown. */
  void finish() {
    awaitThreads(threads);
    freeThreads.release(threads);
    throwIfBroken();
  }

  @Override
  public void close() {
    freeThreads.acquireUninterruptibly(threads);
    pool.shutdown();
  }

  private void enter(int shares) {
    awaitThreads(1);
    if (fatal.get() != null) {
      freeThreads.release();
      throwIfBroken();
    }
    try {
      freeShares.acquire(shares);
    } catch (InterruptedException e) {
      freeThreads.release();
      throw stop(e);
    }
  }

  private <T> T holding(int shares, Supplier<T> work) {
    try {
      return work.get();
    } finally {
      freeShares.release(shares);
    }
  }

  private int sharesFor(long bytes) {
    return (int)
        Math.max(1, Math.min(SHARES, Math.ceil((double) bytes / (double) budget * SHARES)));
  }

  private void awaitThreads(int count) {
    try {
      freeThreads.acquire(count);
    } catch (InterruptedException e) {
      throw stop(e);
    }
  }

  /** Interrupts the running cells, whose outcomes are then dropped. */
  private LimitException stop(InterruptedException cause) {
    pool.shutdownNow();
    Thread.currentThread().interrupt();
    return new LimitException(
        "the experiment was interrupted; run it again to go on from its finished cells", cause);
  }

  /** Throws what a thread has thrown, if any has. */
  void throwIfBroken() {
    Throwable thrown = fatal.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    }
  }
}
