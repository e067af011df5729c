package dev.stallion.internal.gap;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.Fraction;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.StallionException;
import dev.stallion.core.VerificationException;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.InstanceScorer;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Quantity;
import dev.stallion.gap.Range;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.Estimator.Estimate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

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
   * @param refutes whether the bound, which then stands for the score, is above the optimum
   */
  record Fitness(Optional<Quantity> score, double guide, boolean refutes) {
    static final Fitness NONE = new Fitness(Optional.empty(), Double.NEGATIVE_INFINITY, false);

    static Fitness of(Quantity score, double guide) {
      return new Fitness(Optional.of(score), guide, false);
    }

    Optional<Scored> scored(Candidate candidate) {
      return score.map(value -> new Scored(candidate, value, false, refutes));
    }
  }

  /** How sure a program's value must be. */
  private enum Rigour {
    /** The solver's word will do. */
    ESTIMATED,
    /** It is a fraction, if that can be proved. */
    CONFIRMED,
    /** It is a fraction, or else scoring fails. */
    PROVED
  }

  private final Objective objective;
  private final Options options;
  private final Optional<InstanceScorer> scorer;
  private final Estimator estimator;
  private final boolean refutable;
  private final Control control;
  private final Map<Candidate, Fitness> remembered = new HashMap<>();
  private long evaluations;

  Evaluator(Scoring scoring, Control control) {
    objective = scoring.objective();
    options = scoring.options();
    scorer = objective.scorer();
    estimator = new Estimator(objective.relaxation(), options);
    refutable = Symmetries.isOfOwnRelaxation(objective);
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
    return remembered.computeIfAbsent(candidate, each -> measure(each, Rigour.ESTIMATED));
  }

  /** Returns the finding of {@link #fitness}. */
  Optional<Scored> scored(Candidate candidate) {
    return fitness(candidate).scored(candidate);
  }

  /** Scores from verified results alone, as a fraction if that can be proved. */
  Optional<Scored> confirmed(Candidate candidate) {
    return measure(candidate, Rigour.CONFIRMED).scored(candidate);
  }

  /**
   * Scores exactly. Unless the control has stopped, nothing means that the instance does not count.
   *
   * @throws LimitException if exact arithmetic does not confirm a program's value
   */
  Optional<Scored> proved(Candidate candidate) {
    return measure(candidate, Rigour.PROVED).scored(candidate);
  }

  /** Names the instance in a failure, which a user's code may cause. */
  RuntimeException placed(Candidate candidate, RuntimeException failure) {
    String place = "on " + candidate.json() + ", ";
    if (failure instanceof VerificationException) {
      return new VerificationException(
          place + objective.subject() + ": " + failure.getMessage(), failure);
    } else if (failure instanceof LimitException) {
      return new LimitException(place + failure.getMessage(), failure);
    }
    return failure instanceof InputException
        ? new InputException(place + failure.getMessage(), failure)
        : failure;
  }

  private Fitness zeroStall(Candidate candidate) {
    OptionalInt overflow = ZeroStall.overflow(candidate);
    if (overflow.isEmpty()) {
      return Fitness.NONE;
    }
    return overflow.getAsInt() == 0
        ? ratio(Quantities.ratio(1, 0), 0, candidate.requests().size())
        : new Fitness(Optional.empty(), -OVERFLOW_WEIGHT * overflow.getAsInt(), false);
  }

  private Fitness measure(Candidate candidate, Rigour rigour) {
    try {
      return scorer.isPresent()
          ? own(scorer.get(), candidate.instance())
          : measure(candidate.instance(), rigour);
    } catch (StallionException e) {
      throw placed(candidate, e);
    }
  }

  private Fitness measure(Instance instance, Rigour rigour) {
    Optima optima = Optima.exact(instance, control);
    if (!optima.with(0).isPoint()) {
      return unknown(rigour, "the optimum is not proved");
    }
    long optimum = optima.with(0).low();
    int n = instance.length();
    if (objective.entrant().isPresent()) {
      long stall = objective.entrant().get().run(instance, options).stall();
      return objective.kind() == Objective.Kind.ELAPSED_RATIO
          ? ratio(Quantities.ratio(n + stall, n + optimum), ELAPSED_WEIGHT, n)
          : ratio(Quantities.ratio(stall, optimum), GAP_WEIGHT, n);
    } else if (optimum == 0 && !refutable && objective.kind() != Objective.Kind.SLOTS) {
      return against(optima, Quantities.of(0), Quantities.of(0), n);
    }
    Estimate estimate = estimate(instance, optimum, rigour).orElse(null);
    if (estimate == null) {
      return unknown(rigour, "exact arithmetic does not confirm the value of " + estimator.name());
    } else if (Quantities.difference(optimum, estimate.bound()).value() < 0) {
      return new Fitness(Optional.of(estimate.bound()), Double.POSITIVE_INFINITY, true);
    }
    return objective.kind() == Objective.Kind.SLOTS
        ? estimate.rounder().apply(control).map(Evaluator::slots).orElse(Fitness.NONE)
        : against(optima, estimate.value(), estimate.bound(), n);
  }

  /** Sets the optimum against a program's value, and the bound that it gives. */
  private Fitness against(Optima optima, Quantity value, Quantity bound, int length) {
    long optimum = optima.with(0).low();
    Objective.Kind kind = objective.kind();
    if (kind == Objective.Kind.SLOTS_TO_MATCH) {
      return slotsToMatch(optima, value);
    } else if (kind == Objective.Kind.ADDITIVE_GAP) {
      return plain(Quantities.difference(optimum, bound));
    }
    Quantity ratio = Quantities.ratio(optimum, isOfValue(kind) ? value : bound);
    boolean counts =
        ratio.isUnbounded()
            ? kind != Objective.Kind.FINITE_GAP && kind != Objective.Kind.FINITE_VALUE_GAP
            : kind != Objective.Kind.ZERO_STALL;
    return counts ? ratio(ratio, GAP_WEIGHT, length) : Fitness.NONE;
  }

  /** Tells whether a ratio is to a program's value, and not to its bound. */
  static boolean isOfValue(Objective.Kind kind) {
    return kind == Objective.Kind.VALUE_GAP || kind == Objective.Kind.FINITE_VALUE_GAP;
  }

  /** Returns nothing if the value is not as sure as it must be. */
  private Optional<Estimate> estimate(Instance instance, long optimum, Rigour rigour) {
    Predicate<Estimate> sure =
        e ->
            e.value().exact().isPresent()
                || e.value().isUnbounded()
                || (rigour != Rigour.PROVED
                    && e.value().value() >= SMALL_VALUE
                    && e.bound().value() <= optimum);
    boolean exact = rigour != Rigour.ESTIMATED;
    return estimator
        .estimate(instance, exact, control)
        .flatMap(
            e ->
                exact || sure.test(e)
                    ? Optional.of(e)
                    : estimator.estimate(instance, true, control))
        .filter(sure);
  }

  private Fitness unknown(Rigour rigour, String cause) {
    if (rigour == Rigour.PROVED && !control.stopped()) {
      throw new LimitException(cause);
    }
    return Fitness.NONE;
  }

  private static Fitness own(InstanceScorer scorer, Instance instance) {
    Optional<Fraction> score;
    try {
      score = requireNonNull(scorer.score(instance), "it returned null");
    } catch (StallionException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new InputException("your code for " + scorer.name() + " fails: " + e, e);
    }
    return score.map(Quantities::of).map(Evaluator::plain).orElse(Fitness.NONE);
  }

  /** A score of any sign or size guides a climb by its order of magnitude. */
  private static Fitness plain(Quantity score) {
    double value = score.value();
    return Fitness.of(score, GAP_WEIGHT * Math.copySign(StrictMath.log1p(Math.abs(value)), value));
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
