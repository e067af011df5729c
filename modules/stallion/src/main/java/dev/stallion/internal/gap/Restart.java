package dev.stallion.internal.gap;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import java.io.Serializable;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * One climb by simulated annealing, then shrinking, and a try at the limits. Unless stopped it is a
 * pure function of its spec and seed, so restarts may run anywhere, in any order.
 *
 * @param found null if no instance counted for the objective
 * @param evaluations the instances tried, repeats included
 */
public record Restart(@Nullable Scored found, long evaluations) implements Serializable {
  private static final double LAST_TEMPERATURE = 0.2;

  /** How long shrinking may go on once the climb was told to stop. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  public Optional<Scored> best() {
    return Optional.ofNullable(found);
  }

  /** Runs to its end. */
  public static Restart run(SearchSpec spec, long seed) {
    return run(spec, seed, Control.unlimited());
  }

  /** Shrinks the spec's starting instance, unless it does not count for the objective. */
  public static Optional<Scored> shrink(SearchSpec spec, Control control) {
    Candidate start = requireNonNull(spec.start());
    Evaluator evaluator = new Evaluator(spec.scoring(), control);
    return new Evaluator(spec.scoring(), Control.unlimited())
        .scored(start)
        .map(first -> confirmed(spec, Shrinker.shrink(first, evaluator, control)));
  }

  /**
   * Runs until it ends or is stopped.
   *
   * @throws VerificationException if the verified score of the best instance is not the climb's
   */
  static Restart run(SearchSpec spec, long seed, Control control) {
    Evaluator climbing = new Evaluator(spec.scoring(), control);
    Random random = new Random(seed);
    Mutations mutations = new Mutations(spec, random);
    Scored best = climb(spec, mutations, random, climbing, control);
    Control finishing = control.stopped() ? Control.unlimited().within(GRACE) : control;
    Evaluator shrinking = new Evaluator(spec.scoring(), finishing);
    // A score may grow too slowly with k, F or D for a climb to follow it all the way.
    for (Scored peak = best; peak != null; ) {
      best = Shrinker.shrink(peak, shrinking, finishing);
      peak =
          mutations.atLimits(best.candidate()).stream()
              .filter(each -> spec.steps() > 0 && !finishing.stopped())
              .flatMap(each -> shrinking.scored(each).stream())
              .min(Scored.BEST_FIRST)
              .orElse(best);
      peak = peak.beats(best) && !best.refutes() ? peak : null;
    }
    return new Restart(
        best == null ? null : confirmed(spec, best),
        climbing.evaluations() + shrinking.evaluations());
  }

  private static @Nullable Scored climb(
      SearchSpec spec, Mutations mutations, Random random, Evaluator evaluator, Control control) {
    Candidate current = Objects.requireNonNullElseGet(spec.start(), mutations::fresh);
    double height = Double.NEGATIVE_INFINITY;
    Scored best = null;
    for (long step = 0; step <= spec.steps() && !control.stopped(); step++) {
      Candidate next = step == 0 ? current : mutations.near(current);
      Evaluator.Fitness fitness = evaluator.fitness(next);
      double temperature = StrictMath.pow(LAST_TEMPERATURE, step / (spec.steps() + 1.0));
      if (fitness.guide() >= height + temperature * StrictMath.log(1 - random.nextDouble())) {
        current = next;
        height = fitness.guide();
      }
      Scored found = fitness.scored(next).orElse(null);
      if (found != null && found.refutes()) {
        return found;
      } else if (found != null && (best == null || Scored.BEST_FIRST.compare(found, best) < 0)) {
        best = found;
      }
    }
    return best;
  }

  private static Scored confirmed(SearchSpec spec, Scored found) {
    Candidate candidate = found.candidate();
    Optional<Scored> again =
        new Evaluator(spec.scoring(), Control.unlimited()).confirmed(candidate);
    double claimed = found.score().value();
    double least = claimed * (1 - Math.signum(claimed) * 1e-4);
    if (again.isEmpty() || (!again.get().refutes() && again.get().score().value() < least)) {
      throw new VerificationException(
          "the search scored %s at %s, which solving it does not bear out"
              .formatted(candidate, claimed));
    }
    return again.get().withMinimal(found.minimal());
  }
}
