package dev.stallion.internal.methods;

import static java.util.Objects.requireNonNull;

import dev.stallion.backend.SolveStatus;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.StallionException;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.Services;
import dev.stallion.internal.lp.LpSolving;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.lp.Solution;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.StallProgram;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Runs users' relaxations, also as methods. */
public final class OwnRelaxations {
  private OwnRelaxations() {}

  /** Returns the relaxation from a jar that a method's name stands for, if it stands for one. */
  public static Optional<Relaxation> named(String name) {
    return Methods.names(Model.STALL).contains(name)
        ? Optional.empty()
        : Services.load(Relaxation.class, Relaxation::name).stream()
            .filter(each -> each.name().equals(name))
            .findAny();
  }

  /** Builds a program, and blames the relaxation for a failure. */
  public static StallProgram build(Relaxation rule, Instance instance) {
    return blaming(rule, () -> rule.build(instance));
  }

  /** Does the same, unless the options' time limit or stop signal comes first. */
  public static Optional<StallProgram> buildWithin(
      Relaxation rule, Instance instance, Options limits) {
    return blaming(rule, () -> rule.buildWithin(instance, limits));
  }

  private static <T> T blaming(Relaxation rule, Supplier<T> build) {
    try {
      return requireNonNull(build.get(), "it returned null");
    } catch (LimitException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new InputException(
          "the relaxation %s fails: %s"
              .formatted(rule.name(), e instanceof StallionException ? e.getMessage() : e),
          e);
    }
  }

  /** Returns the method that rounds a user's relaxation. It proves no bound. */
  static Method method(Relaxation relaxation) {
    return Method.of(
            Model.STALL,
            Kind.PROGRAM,
            relaxation.name(),
            "Rounds a relaxation of yours",
            (instance, options, control) -> round(relaxation, instance, options, control))
        .handling(Feature.SEVERAL_DISKS);
  }

  private static Answer round(
      Relaxation relaxation, Instance instance, Options options, Control control) {
    StallProgram lp = build(relaxation, instance);
    if (!lp.canRound()) {
      throw new InputException(
          "%s does not say which variables are its fetches; name them with withCurves"
              .formatted(relaxation.name()));
    }
    Solution solution = lp.program().solve(control.limiting(options));
    if (solution.status() == SolveStatus.INFEASIBLE) {
      throw new VerificationException(
          relaxation.name()
              + " is refuted: its rows leave no point, so they cut off every schedule");
    } else if (solution.status() != SolveStatus.OPTIMAL) {
      throw new LimitException(
          "%s was stopped (%s) before it had an optimum to round"
              .formatted(relaxation.name(), control.reason()));
    }
    Result rounded = lp.round(solution.point(), control.limiting(options));
    List<Answer.WeightedSchedule> parts =
        rounded.decomposition().stream()
            .map(
                part ->
                    new Answer.WeightedSchedule(part.weight(), part.schedule(), part.extraSlots()))
            .toList();
    return Answer.of(
            rounded.schedule(), options.extraSlots().orElse(lp.extraSlots()), Bound.TRIVIAL)
        .roundedFrom(OptionalDouble.empty(), parts)
        .solvedOn(solution.backend(), () -> LpSolving.named(solution));
  }
}
