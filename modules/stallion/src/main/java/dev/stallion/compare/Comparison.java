package dev.stallion.compare;

import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Score;
import dev.stallion.core.Sight;
import dev.stallion.core.StallionException;
import dev.stallion.core.Status;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.realtime.RealtimeSolver;
import dev.stallion.internal.verification.common.Measured;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/**
 * Entrants beside the optimum with k slots, which lies between two bounds. Every figure comes from
 * the verifier's replay. Immutable.
 *
 * <pre>{@code
 * Comparison table = Comparison.run(
 *     instance, List.of(Entrant.method("arc+stride"), Entrant.policy(Mine::new)), Options.defaults());
 * table.rows().forEach(row -> System.out.println(row.name() + " " + row.score().stall()));
 * }</pre>
 */
public final class Comparison {
  private static final Entrant REFERENCE = Entrant.method("auto");

  /** What is known of any entrant. Only Stallion implements this interface. */
  public interface Entry {
    /** Returns the entrant's name. */
    String name();

    /** Returns the settings that it read, as {@link Result#settings} does. */
    Map<String, String> settings();

    /** Returns how much of the future it could see. */
    Sight sight();
  }

  /** An entrant that served every request. It keeps no schedule, so that a table stays small. */
  public interface Row extends Entry {
    /** Returns its figures, and in the stall model their diagnosis. */
    Score score();

    /** Returns the objective over the optimum, unless the instance is infeasible with k slots. */
    Optional<Ratio> ratio();

    /** Returns the same for elapsed time, in a model that minimises stall. */
    Optional<Ratio> elapsedRatio();

    /** Returns a proved bound on the elapsed ratio, or in other models on the ratio. */
    OptionalDouble guarantee();
  }

  /** An entrant that found the instance infeasible, or missed a deadline. */
  public interface Unserved extends Entry {
    /** Returns which of the two happened. */
    Status status();
  }

  private record Served(
      String name,
      Map<String, String> settings,
      Sight sight,
      Score score,
      Optional<Ratio> ratio,
      Optional<Ratio> elapsedRatio,
      OptionalDouble guarantee)
      implements Row {}

  /** An entrant's run, with no score if it left requests unmet. */
  record Outcome(
      String name,
      Map<String, String> settings,
      Sight sight,
      Status status,
      Optional<Score> score,
      OptionalDouble guarantee)
      implements Unserved {
    static Outcome of(Entrant entrant, Result result, Options options) {
      return new Outcome(
          entrant.name(),
          result.settings(),
          entrant.sight(result.instance(), options),
          result.status(),
          result.status().isServed() ? Optional.of(figures(result)) : Optional.empty(),
          entrant.guarantee(result.instance(), options));
    }
  }

  private final Result reference;
  private final OptionalLong upperBound;
  private final List<Row> rows;
  private final List<Unserved> unserved;

  Comparison(Result reference, List<Outcome> entrants) {
    this.reference = reference;
    List<Outcome> all = new ArrayList<>(entrants);
    all.add(0, Outcome.of(REFERENCE, reference, Options.defaults()));
    Optional<Outcome> best =
        all.stream()
            .filter(outcome -> outcome.score().filter(Comparison::isUnassisted).isPresent())
            .min(Comparator.comparingLong(outcome -> outcome.score().orElseThrow().objective()));
    upperBound = best.flatMap(Outcome::score).stream().mapToLong(Score::objective).findAny();
    if (best.isPresent() && upperBound.getAsLong() < reference.lowerBound()) {
      throw new VerificationException(
          "the lower bound is %s, but %s reaches %s with k slots"
              .formatted(reference.lowerBound(), best.get().name(), upperBound.getAsLong()));
    }
    rows = all.stream().filter(outcome -> outcome.score().isPresent()).map(this::row).toList();
    unserved = List.copyOf(all.stream().filter(outcome -> outcome.score().isEmpty()).toList());
  }

  /** Returns the methods that {@code compare} shows when none is named. */
  public static List<Entrant> baselines(Instance instance, Options options) {
    return Methods.baselines(instance, options).stream().map(Entrant::method).toList();
  }

  /**
   * Scores the entrants and then runs {@code auto}, so that a faulty entrant fails early. The
   * options' extra slots are for the entrants alone; the time limit is for each run.
   *
   * @throws StallionException as {@link Entrant#run} does
   */
  public static Comparison run(Instance instance, List<Entrant> entrants, Options options) {
    return run(instance, entrants, options, (entrant, result) -> {});
  }

  /** Does the same, and hands each entrant's whole result, with its schedule, to a listener. */
  public static Comparison run(
      Instance instance,
      List<Entrant> entrants,
      Options options,
      BiConsumer<Entrant, Result> listener) {
    entrants.forEach(entrant -> entrant.settings(instance.model()));
    List<Outcome> outcomes = new ArrayList<>();
    for (Entrant entrant : entrants) {
      // The first row is auto in any case.
      if (!entrant.isBuiltIn() || !entrant.name().equals(REFERENCE.name())) {
        Result result = entrant.run(instance, options);
        listener.accept(entrant, result);
        outcomes.add(Outcome.of(entrant, result, options));
      }
    }
    Options plain =
        options.extraSlots().isPresent()
            ? options.withExtraSlots(RealtimeSolver.slotsForRounding(instance))
            : options;
    return new Comparison(REFERENCE.run(instance, plain), outcomes);
  }

  /** Returns the result of {@code auto} with k slots. */
  public Result reference() {
    return reference;
  }

  /** Returns the proved lower bound on the optimum, which is the reference's. */
  public long lowerBound() {
    return reference.lowerBound();
  }

  /** Returns the best objective that any row reached with k slots and no faster disk. */
  public OptionalLong upperBound() {
    return upperBound;
  }

  /** Returns the reference and then the entrants, in order, but for those that are unserved. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns those that left requests unmet, which only the real-time model allows. */
  public List<Unserved> unserved() {
    return unserved;
  }

  private Row row(Outcome outcome) {
    Score score = outcome.score().orElseThrow();
    long serving = score.elapsed() - score.stall();
    OptionalLong mostElapsed = upperBound.stream().map(stall -> serving + stall).findAny();
    return new Served(
        outcome.name(),
        outcome.settings(),
        outcome.sight(),
        score,
        reference.status().isServed()
            ? Optional.of(Ratio.of(score.objective(), lowerBound(), upperBound))
            : Optional.empty(),
        reference.instance().model().hasFetchTime()
            ? Optional.of(Ratio.of(score.elapsed(), serving + lowerBound(), mostElapsed))
            : Optional.empty(),
        outcome.guarantee());
  }

  private static boolean isUnassisted(Score score) {
    return score.extraSlots() == 0 && score.speed().equals(Rational.ONE);
  }

  private static Score figures(Score score) {
    return new Measured(
        score.objective(),
        score.stall(),
        score.elapsed(),
        score.fetches(),
        score.extraSlots(),
        score.speed(),
        score.diagnosis(),
        score.writes(),
        score.bytesFetched(),
        score.bytesWritten(),
        score.warmUpEnd(),
        0);
  }
}
