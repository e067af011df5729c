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

  private final SearchSpec spec;
  private final Workers workers;
  private final Budget budget;
  private final Control control;
  private final Consumer<Scored> listener;
  private final AtomicLong taken = new AtomicLong();
  private final AtomicBoolean over = new AtomicBoolean();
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

  private record Job(SearchSpec spec, long seed) implements Workers.Job<Restart> {
    @Override
    public Restart run(Control control) {
      return Restart.run(spec, seed, control);
    }
  }

  /** What a search found, and the work it did. */
  public record Outcome(
      Optional<Scored> best, int restarts, long evaluations, Termination termination) {}

  private Restarts(
      SearchSpec spec, Workers workers, Budget budget, Control control, Consumer<Scored> listener) {
    this.spec = spec;
    this.workers = workers;
    this.budget = budget;
    this.control = control.orWhen(over::get);
    this.listener = listener;
  }

  /**
   * Searches on this machine until the budget is spent, a relaxation is refuted, or the control
   * stops it.
   *
   * @param listener hears of each new best finding, one call at a time
   */
  public static Outcome run(
      SearchSpec spec, Budget budget, Control control, Consumer<Scored> listener) {
    return run(spec, Workers.local(budget.threads()), budget, control, listener);
  }

  /** Does the same on any workers. */
  public static Outcome run(
      SearchSpec spec, Workers workers, Budget budget, Control control, Consumer<Scored> listener) {
    Measurer.requireUsable(spec.scoring().options());
    Restarts search = new Restarts(spec, workers, budget, control, listener);
    CompletableFuture<?>[] threads =
        new CompletableFuture<?>[Math.min(workers.parallelism(), budget.restarts())];
    Arrays.setAll(
        threads,
        i -> CompletableFuture.runAsync(search::work, task -> new Thread(task, "search").start()));
    try {
      CompletableFuture.allOf(threads).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return search.outcome();
  }

  private void work() {
    try {
      for (long i = taken.getAndIncrement(); i < budget.restarts(); i = taken.getAndIncrement()) {
        Optional<Restart> restart =
            control.stopped()
                ? Optional.empty()
                : workers.run(new Job(spec, budget.seedOf(i)), control);
        if (restart.isEmpty()) {
          cutShort = true;
          return;
        }
        merge(i, restart.get());
      }
    } catch (RuntimeException | Error e) {
      over.set(true);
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
        over.compareAndSet(false, found.refutes());
      }
    }
  }

  private synchronized Outcome outcome() {
    boolean refuted = best != null && best.refutes();
    Termination termination = cutShort && !refuted ? control.reason() : Termination.FINISHED;
    return new Outcome(Optional.ofNullable(best), restarts, evaluations, termination);
  }
}
