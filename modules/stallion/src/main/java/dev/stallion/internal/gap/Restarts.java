package dev.stallion.internal.gap;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Options;
import dev.stallion.core.Termination;
import dev.stallion.gap.GapSearch;
import dev.stallion.internal.core.Control;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Restart}s on several threads and keeps the best finding. Ties go to the earlier
 * restart, so a search that is not stopped gives the same outcome on any number of threads.
 */
public final class Restarts {
  private static final int MOST_THREADS = 1024;
  private static final int USUAL_RESTARTS = 8;

  private final Runner runner;
  private final Budget budget;
  private final Control control;
  private final Consumer<Scored> listener;
  private final AtomicLong taken = new AtomicLong();
  private final AtomicBoolean failed = new AtomicBoolean();
  private @Nullable Scored best;
  private long bestIndex;
  private long evaluations;
  private int restarts;
  private volatile boolean cutShort;

  /** Which restarts to run, and on how many threads. */
  public record Budget(long seed, int restarts, int threads) {
    public Budget {
      SearchSpec.requireWithin(spell("{restarts}"), restarts, 1, Integer.MAX_VALUE);
      SearchSpec.requireWithin(spell("{threads}"), threads, 1, MOST_THREADS);
    }

    /** Fills in a search's defaults. With a time limit it restarts until that has passed. */
    public static Budget of(GapSearch search, Options options) {
      int usual = options.timeLimit().isPresent() ? Integer.MAX_VALUE : USUAL_RESTARTS;
      return new Budget(search.seed(), search.restarts().orElse(usual), search.threads());
    }

    /** Returns the seed of a restart, counted from 0. */
    public long seedOf(long restart) {
      return HashCommon.murmurHash3(HashCommon.murmurHash3(seed) + restart);
    }
  }

  /** Runs one restart somewhere. Several threads call it at once. */
  public interface Runner {
    /**
     * Returns the restart with this seed, or nothing if it was dropped when the control stopped.
     */
    Optional<Restart> run(long seed, Control control);
  }

  /** What a search found, and the work it did. */
  public record Outcome(
      Optional<Scored> best, int restarts, long evaluations, Termination termination) {}

  private Restarts(Runner runner, Budget budget, Control control, Consumer<Scored> listener) {
    this.runner = runner;
    this.budget = budget;
    this.control = control.orWhen(failed::get);
    this.listener = listener;
  }

  /**
   * Searches until the budget is spent or the control stops it.
   *
   * @param listener hears of each new best finding, one call at a time
   */
  public static Outcome run(
      SearchSpec spec, Budget budget, Control control, Consumer<Scored> listener) {
    Measurer.requireUsable(spec.options());
    Runner here = (seed, limit) -> Optional.of(Restart.run(spec, seed, limit));
    return run(here, budget.threads(), budget, control, listener);
  }

  /** Does the same wherever a runner works, with this many restarts in progress at once. */
  public static Outcome run(
      Runner runner, int atOnce, Budget budget, Control control, Consumer<Scored> listener) {
    Restarts search = new Restarts(runner, budget, control, listener);
    CompletableFuture<?>[] workers = new CompletableFuture<?>[Math.min(atOnce, budget.restarts())];
    Arrays.setAll(
        workers,
        i -> CompletableFuture.runAsync(search::work, task -> new Thread(task, "search").start()));
    try {
      CompletableFuture.allOf(workers).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return search.outcome();
  }

  private void work() {
    try {
      for (long i = taken.getAndIncrement(); i < budget.restarts(); i = taken.getAndIncrement()) {
        Optional<Restart> restart =
            control.stopped() ? Optional.empty() : runner.run(budget.seedOf(i), control);
        if (restart.isEmpty()) {
          cutShort = true;
          return;
        }
        merge(i, restart.get());
      }
    } catch (RuntimeException | Error e) {
      failed.set(true);
      throw e;
    }
  }

  private synchronized void merge(long index, Restart restart) {
    restarts++;
    evaluations += restart.evaluations();
    if (control.stopped()) {
      cutShort = true;
    }
    if (restart.best().isPresent()) {
      Scored found = restart.best().get();
      int order = best == null ? -1 : Scored.BEST_FIRST.compare(found, best);
      if (order < 0 || (order == 0 && index < bestIndex)) {
        best = found;
        bestIndex = index;
        listener.accept(found);
      }
    }
  }

  private synchronized Outcome outcome() {
    Termination termination = cutShort ? control.reason() : Termination.FINISHED;
    return new Outcome(Optional.ofNullable(best), restarts, evaluations, termination);
  }
}
