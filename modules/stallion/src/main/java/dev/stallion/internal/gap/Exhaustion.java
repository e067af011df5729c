package dev.stallion.internal.gap;

import dev.stallion.core.LimitException;
import dev.stallion.core.Termination;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.core.Control;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Finds an objective's exact maximum over every instance within limits, one length after another.
 *
 * <p>{@link Scan}s run side by side, but are merged in the order of the enumeration, and a finding
 * gives way only to a higher score. So the state is always that of a plain loop which has come so
 * far. It does not depend on how the work was divided, and one number for each length resumes it.
 */
public final class Exhaustion {
  /** Hears how far the search has come, one call at a time. */
  public interface Listener {
    void reached(int length, long instances, Optional<Scored> best);
  }

  /** The instances in a job, for about a tenth of a second of work. */
  private static final long SCREENED_JOB = 30_000;

  private static final long SOLVED_JOB = 200;
  private static final int LEAST_JOBS = 8;

  private record Pending(long to, CompletableFuture<Optional<Scan.Tally>> tally) {}

  private final ExhaustiveSpec spec;
  private final Workers workers;
  private final Control control;
  private final Listener listener;
  private final Optional<Checkpoint> checkpoint;
  private final boolean screened;
  private final AtomicBoolean over = new AtomicBoolean();
  private final List<Level> levels = new ArrayList<>();

  private Exhaustion(
      ExhaustiveSpec spec, Workers workers, Optional<Path> file, Control given, Listener listener) {
    this.spec = spec;
    this.workers = workers;
    this.listener = listener;
    control = given.orWhen(over::get);
    checkpoint = file.map(path -> new Checkpoint(path, spec));
    screened = Screen.of(spec.scoring()).isPresent();
  }

  /**
   * Searches until it is done or the control stops it.
   *
   * @param checkpoint where the progress is kept, and taken from if the file exists
   * @throws LimitException if a score cannot be proved in exact arithmetic
   */
  public static WorstCase run(
      ExhaustiveSpec spec,
      Workers workers,
      Optional<Path> checkpoint,
      Control control,
      Listener listener) {
    Measurer.requireUsable(spec.scoring().options());
    Exhaustion search = new Exhaustion(spec, workers, checkpoint, control, listener);
    boolean finished = search.run();
    return search.outcome(finished ? Termination.FINISHED : control.reason());
  }

  /** Nothing beats an unbounded score, except that a user's relaxation may yet be refuted. */
  static boolean isUnbeatable(ExhaustiveSpec spec, @Nullable Scored best) {
    return best != null
        && best.score().isUnbounded()
        && !Symmetries.isOfOwnRelaxation(spec.objective());
  }

  private boolean run() {
    checkpoint.ifPresent(file -> levels.addAll(file.read()));
    ExecutorService threads = Executors.newFixedThreadPool(workers.parallelism());
    try {
      for (int n = 1; n <= spec.space().limits().requests(); n++) {
        if (n > levels.size()) {
          levels.add(new Level(0, 0, seed(n)));
        }
        if (!complete(n, threads)) {
          return spec.endsAt(levels.get(n - 1).best());
        }
      }
      return true;
    } finally {
      over.set(true);
      windDown(threads);
    }
  }

  /** Waits until no user's code runs any more, and saves. An interrupt would spoil both. */
  private void windDown(ExecutorService threads) {
    boolean interrupted = Thread.interrupted();
    threads.shutdown();
    try {
      checkpoint.ifPresent(file -> file.write(levels));
      threads.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException again) {
      interrupted = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Goes through the instances of one length, and tells whether the search goes on after them. */
  private boolean complete(int n, ExecutorService threads) {
    long units = spec.space().units(n);
    long count = spec.space().count(n).longValueExact();
    long job = Math.min(screened ? SCREENED_JOB : SOLVED_JOB, count / LEAST_JOBS);
    long step = Math.max(1, (long) ((double) units * job / Math.max(1, count)));
    Deque<Pending> pending = new ArrayDeque<>();
    Level level = levels.get(n - 1);
    long next = level.units();
    for (int merged = 0; level.units() < units && !spec.endsAt(level.best()); merged++) {
      if (!isUnbeatable(spec, level.best())) {
        // Few jobs start before the first ones have raised the score to beat.
        int window = Math.min(4 * workers.parallelism(), 2 + merged);
        for (; next < units && pending.size() < window; next += step) {
          pending.add(submit(n, next, Math.min(units, next + step), level.best(), threads));
        }
        Pending first = pending.remove();
        Optional<Scan.Tally> tally = await(first).filter(each -> !each.stopped());
        if (tally.isEmpty()) {
          return false;
        }
        level = level.extendedTo(first.to(), tally.get());
      }
      if (isUnbeatable(spec, level.best()) && !spec.endsAt(level.best())) {
        pending.forEach(each -> each.tally().cancel(false));
        level = new Level(units, count, level.best());
      }
      levels.set(n - 1, level);
      checkpoint.ifPresent(file -> file.writeNowAndThen(levels));
      listener.reached(n, instances(n), best(n));
    }
    return !spec.endsAt(level.best());
  }

  private Pending submit(
      int n, long from, long to, @Nullable Scored best, ExecutorService threads) {
    Scan scan = new Scan(spec, n, from, to, best);
    return new Pending(
        to,
        CompletableFuture.supplyAsync(
            () -> control.stopped() ? Optional.empty() : workers.run(scan, control), threads));
  }

  private static Optional<Scan.Tally> await(Pending job) {
    try {
      return job.tally().join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /**
   * Returns a first score to beat: the best that one more request makes of the last length's
   * witness. A new record is left for the enumeration, which meets the smallest instance first.
   */
  private @Nullable Scored seed(int n) {
    Scored last = n == 1 ? null : levels.get(n - 2).best();
    if (last == null || !screened) {
      return null;
    }
    Evaluator evaluator = new Evaluator(spec.scoring(), Control.unlimited());
    Scored best = null;
    for (int block : last.candidate().blocks()) {
      Scored found = evaluator.proved(last.candidate().followedBy(block)).orElse(null);
      best = found != null && found.beats(best) && !found.beats(last) ? found : best;
    }
    return best;
  }

  private long instances(int n) {
    return levels.stream().limit(n).mapToLong(Level::instances).sum();
  }

  private Optional<Scored> best(int n) {
    return levels.stream()
        .limit(n)
        .flatMap(level -> Optional.ofNullable(level.best()).stream())
        .reduce((shorter, longer) -> longer.beats(shorter) ? longer : shorter);
  }

  private WorstCase outcome(Termination termination) {
    int longest = Math.min(levels.size(), spec.space().limits().requests());
    List<WorstCase.Row> rows = new ArrayList<>();
    for (int n = 1; n <= longest; n++) {
      Level level = levels.get(n - 1);
      boolean complete = level.instances() == spec.space().count(n).longValueExact();
      rows.add(
          new WorstCase.Row(
              n, witness(Optional.ofNullable(level.best())), level.instances(), complete));
    }
    Optional<Scored> refuting = best(longest).filter(Scored::refutes);
    return new WorstCase(
        witness(best(longest)),
        rows,
        instances(longest),
        refuting.isEmpty() && instances(longest) == spec.instances(),
        termination,
        refuting.map(found -> Optima.solve(found.instance(), Control.unlimited())));
  }

  private static Optional<WorstCase.Witness> witness(Optional<Scored> found) {
    return found
        .filter(each -> !each.refutes())
        .map(each -> new WorstCase.Witness(each.instance(), each.score()));
  }
}
