package dev.stallion.internal.verification;

import dev.stallion.core.Backend;
import dev.stallion.core.BoundSource;
import dev.stallion.core.Certificate;
import dev.stallion.core.Diagnosis;
import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Part;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Status;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.Unmet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A result, which only the verifier can make.
 *
 * @param measured the replay's figures, unless some requests are unmet
 */
record VerifiedResult(
    Instance instance,
    String method,
    Map<String, String> settings,
    Status status,
    Optional<Score> measured,
    List<Integer> unmet,
    Schedule schedule,
    long lowerBound,
    BoundSource boundSource,
    Optional<Certificate> certificate,
    OptionalDouble lpValue,
    Optional<Fraction> exactLpValue,
    Optional<String> backendName,
    List<Part> decomposition,
    Termination termination)
    implements Result, Replayed {

  record VerifiedPart(double weight, Schedule schedule, Score score) implements Part, Replayed {}

  /** Returns a result whose conflict or missed deadline has been confirmed. It has no figures. */
  static Result unmet(
      Instance instance,
      String method,
      Map<String, String> settings,
      Unmet unmet,
      Schedule schedule) {
    return new VerifiedResult(
        instance,
        method,
        settings,
        unmet.status(),
        Optional.empty(),
        unmet.requests(),
        schedule,
        0,
        BoundSource.TRIVIAL,
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        Termination.FINISHED);
  }

  @Override
  public Score score() {
    return measured.orElseThrow(
        () ->
            new IllegalStateException(
                "a result with the status "
                    + status
                    + " has no figures; test status().isServed() first"));
  }

  @Override
  public Optional<Diagnosis> diagnosis() {
    return measured.flatMap(Score::diagnosis);
  }

  @Override
  public Optional<Backend> backend() {
    return backendName.flatMap(Backend::named);
  }

  @Override
  public Rational speed() {
    return schedule.speed();
  }

  @Override
  public String toString() {
    return measured.isEmpty()
        ? status + ": the requests at positions " + unmet
        : "%s: %s %s, lower bound %s, %s extra slots"
            .formatted(status, instance.model().objective(), objective(), lowerBound, extraSlots());
  }
}
