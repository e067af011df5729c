package dev.stallion.internal.gap;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.VerificationException;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Quantity;
import dev.stallion.gap.Range;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.Estimator.Estimate;
import dev.stallion.internal.methods.Methods;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Scores instances for one objective. It remembers recent scores, and is not thread-safe. */
final class Evaluator {
  private static final int REMEMBERED = 1 << 14;

  /**
   * A value below this counts only as a proved fraction. Values can shrink exponentially with n,
   * and a climb would otherwise follow them into the solver's noise and mistake them for 0.
   */
  private static final double SMALL_VALUE = 0.01;

  /** The weights scale each guide so that a loss of 1 is one that a climb often accepts. */
  private static final double GAP_WEIGHT = 15;

  private static final double ELAPSED_WEIGHT = 60;
  private static final double SLOT_WEIGHT = 6;
  private static final double OVERFLOW_WEIGHT = 4;

  /** Above the guide of any finite score. Each request lowers it, to draw climbs to short ones. */
  private static final double UNBOUNDED_GUIDE = 1e4;

  /**
   * @param score the objective's value, unless the instance does not count
   * @param guide what the climb follows, which also tells apart instances of equal score
   */
  record Fitness(Optional<Quantity> score, double guide) {
    static final Fitness NONE = new Fitness(Optional.empty(), Double.NEGATIVE_INFINITY);

    static Fitness of(Quantity score, double guide) {
      return new Fitness(Optional.of(score), guide);
    }
  }

  private final Objective objective;
  private final Estimator estimator;
  private final Control control;
  private final Map<Candidate, Fitness> remembered = new HashMap<>();
  private long evaluations;

  Evaluator(SearchSpec spec, Control control) {
    objective = spec.objective();
    estimator = new Estimator(objective.relaxation(), spec.options());
    this.control = control;
  }

  long evaluations() {
    return evaluations;
  }

  /** Returns the fitness, or none if the control stopped a solver. */
  Fitness fitness(Candidate candidate) {
    evaluations++;
    if (objective.kind() == Objective.Kind.ZERO_STALL) {
      return zeroStall(candidate);
    }
    if (remembered.size() == REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(candidate, each -> measure(each, false));
  }

  /** Scores from verified results alone, as a fraction if that can be proved. */
  Optional<Quantity> confirmedScore(Candidate candidate) {
    return measure(candidate, true).score();
  }

  private Fitness zeroStall(Candidate candidate) {
    OptionalInt overflow = ZeroStall.overflow(candidate);
    if (overflow.isEmpty()) {
      return Fitness.NONE;
    }
    return overflow.getAsInt() == 0
        ? ratio(Quantities.ratio(1, 0), 0, candidate.requests().size())
        : new Fitness(Optional.empty(), -OVERFLOW_WEIGHT * overflow.getAsInt());
  }

  /** Names the instance in a failure, which a user's relaxation may cause. */
  private Fitness measure(Candidate candidate, boolean confirm) {
    try {
      return measure(candidate.instance(), confirm);
    } catch (InputException e) {
      throw new InputException("on " + candidate.json() + ", " + e.getMessage(), e);
    } catch (VerificationException e) {
      throw new VerificationException(
          "on " + candidate.json() + ", " + objective.subject() + ": " + e.getMessage(), e);
    }
  }

  private Fitness measure(Instance instance, boolean confirm) {
    Optima optima = new Optima(instance, Options.defaults().withMethod("exact"), () -> control);
    if (!optima.with(0).isPoint()) {
      return Fitness.NONE;
    }
    long optimum = optima.with(0).low();
    int n = instance.length();
    Supplier<Optional<Estimate>> estimate = () -> estimate(instance, optimum, confirm);
    return switch (objective.kind()) {
      case GAP, FINITE_GAP, ZERO_STALL ->
          optimum == 0
              ? ratio(Quantities.of(1), GAP_WEIGHT, n)
              : estimate.get().map(e -> gap(optimum, e.bound(), n)).orElse(Fitness.NONE);
      case SLOTS ->
          estimate
              .get()
              .flatMap(e -> e.rounder().apply(control))
              .map(Evaluator::slots)
              .orElse(Fitness.NONE);
      case SLOTS_TO_MATCH ->
          estimate.get().map(e -> slotsToMatch(optima, e.value())).orElse(Fitness.NONE);
      case ELAPSED_RATIO ->
          ratio(Quantities.ratio(n + stall(instance), n + optimum), ELAPSED_WEIGHT, n);
      case STALL_RATIO -> ratio(Quantities.ratio(stall(instance), optimum), GAP_WEIGHT, n);
    };
  }

  private Optional<Estimate> estimate(Instance instance, long optimum, boolean confirm) {
    Predicate<Estimate> delicate =
        e -> e.value().value() < SMALL_VALUE || e.bound().value() > optimum;
    Optional<Estimate> estimate =
        estimator
            .estimate(instance, confirm, control)
            .flatMap(
                e ->
                    !confirm && e.value().exact().isEmpty() && delicate.test(e)
                        ? estimator.estimate(instance, true, control)
                        : Optional.of(e));
    if (estimate.isPresent()
        && Quantities.difference(optimum, estimate.get().bound()).value() < 0) {
      throw new VerificationException(
          "its bound is %s, but a schedule stalls %s, so a row is not valid"
              .formatted(estimate.get().bound(), optimum));
    }
    return estimate.filter(e -> e.value().exact().isPresent() || !delicate.test(e));
  }

  private long stall(Instance instance) {
    return Methods.named(Model.STALL, objective.subject())
        .solve(instance, Options.defaults().withMethod(objective.subject()))
        .stall();
  }

  private Fitness gap(long optimum, Quantity bound, int length) {
    Quantity ratio = Quantities.ratio(Quantities.of(optimum), bound);
    return ratio.isUnbounded() && objective.kind() == Objective.Kind.FINITE_GAP
        ? Fitness.NONE
        : ratio(ratio, GAP_WEIGHT, length);
  }

  private static Fitness ratio(Quantity ratio, double weight, int length) {
    return Fitness.of(
        ratio,
        ratio.isUnbounded() ? UNBOUNDED_GUIDE - length : weight * StrictMath.log(ratio.value()));
  }

  /** A part that uses more slots than the chosen one is a step towards a higher score. */
  private static Fitness slots(GapReport.Rounding rounding) {
    double split = rounding.parts() > 1 ? 0.5 : 0;
    return Fitness.of(
        Quantities.of(rounding.extraSlots()),
        SLOT_WEIGHT * (rounding.extraSlots() + (rounding.mostExtraSlots() + split) / 2));
  }

  /** The further the optimum is from the value with one slot too few, the nearer the next score. */
  private static Fitness slotsToMatch(Optima optima, Quantity value) {
    Range<Integer> range = optima.slotsFor(Quantities.floor(value));
    int slots = range.low();
    if (!range.isPoint() || slots == GapReport.Row.NEVER) {
      return Fitness.NONE;
    }
    double excess = slots == 0 ? 0 : optima.with(slots - 1).low() - value.value();
    return Fitness.of(Quantities.of(slots), SLOT_WEIGHT * (slots + excess / (1 + excess)));
  }
}
