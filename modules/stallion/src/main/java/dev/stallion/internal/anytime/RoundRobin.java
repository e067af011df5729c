package dev.stallion.internal.anytime;

import dev.stallion.internal.core.Control;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Workers that take turns on one thread, for as long as each is useful. They hear nothing of other
 * threads, so they make the same findings in the same order however fast the others are.
 */
final class RoundRobin {
  private static final long FIRST_BUDGET = 1L << 8;
  private static final long LAST_BUDGET = 1L << 20;

  private final Deque<Worker> workers;
  private final long mostWork;
  private long budget = FIRST_BUDGET;
  private long work;
  private volatile Incumbent best;

  /** Starts from some findings, and will stop after so much work. */
  RoundRobin(List<Worker> workers, Incumbent best, long mostWork) {
    this.workers = new ArrayDeque<>(workers);
    this.best = best;
    this.mostWork = mostWork;
  }

  /** Returns the findings so far. Any thread may ask. */
  Incumbent best() {
    return best;
  }

  /** Returns the sum of the budgets given out. */
  long work() {
    return work;
  }

  /** Dismisses the workers that cannot help, and tells whether there is more to do. */
  boolean hasWork() {
    workers.removeIf(worker -> !worker.isUseful(best));
    return !workers.isEmpty() && work < mostWork && !best.isProved();
  }

  void takeTurn(Control control) {
    Worker worker = workers.remove();
    workers.add(worker);
    best = worker.work(best, budget, control);
    work += budget;
    budget = Math.min(2 * budget, LAST_BUDGET);
  }
}
