package dev.stallion.internal.verification;

import static dev.stallion.internal.core.ResultSchema.LOWER_BOUND;

import dev.stallion.core.BoundSource;
import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Status;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.core.Unmet;
import dev.stallion.internal.verification.common.CheckProgress;
import dev.stallion.internal.verification.common.Proof;
import dev.stallion.internal.verification.realtime.UnmetCheck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Holds each claim of a result file against the instance and the replayed schedule. */
final class ClaimsCheck {
  /** How far exhaustive search goes to confirm a bound that has no certificate: about a second. */
  private static final long SEARCH_STEPS = 3_000_000;

  private static final double LP_TOLERANCE = 1e-4;

  private final Instance instance;
  private final ModelRules rules;
  private final Claims claims;
  private final Map<String, Object> stated = new HashMap<>();
  private final List<String> unchecked = new ArrayList<>();

  private ClaimsCheck(Instance instance, Claims claims) {
    this.instance = instance;
    this.claims = claims;
    rules = Verifier.rules(instance);
    stated.putAll(claims.figures());
    stated.putAll(claims.labels());
  }

  static Verdict check(Instance instance, Claims claims, int allowedSlots, CheckProgress progress) {
    return new ClaimsCheck(instance, claims).run(allowedSlots, progress);
  }

  private Verdict run(int allowedSlots, CheckProgress progress) {
    require(ResultSchema.MODEL, instance);
    // A wrong parameter or tick is named first, since it makes other figures wrong too.
    require(ResultSchema.BANDWIDTH, instance);
    ResultSchema.PARAMETERS.forEach(figure -> require(figure, instance));
    require(ResultSchema.TICK_SECONDS, instance);
    ResultSchema.INSTANCE.forEach(figure -> require(figure, instance));
    for (Status status : List.of(Status.INFEASIBLE, Status.MISSED)) {
      if (status.toString().equals(stated.get(ResultSchema.STATUS.name()))) {
        return checkUnmet(status, allowedSlots);
      }
    }
    if (!claims.unmet().isEmpty()) {
      throw new VerificationException(
          "unmet lists requests, but the status is neither infeasible nor missed");
    }
    Score score = Verifier.replay(instance, claims.schedule(), allowedSlots);
    ResultSchema.SCORE.forEach(figure -> require(figure, score));
    checkParts();
    Optional<Proof> proof =
        Optional.ofNullable(claims.certificate())
            .map(each -> Certificates.proof(instance, each, progress));
    long checked = proof.isPresent() ? checkBound(proof.get()) : checkBound(score);
    long bound = claims.figures().getOrDefault(LOWER_BOUND.name(), checked);
    require(LOWER_BOUND.inSeconds(), bound);
    require(ResultSchema.STATUS, Verifier.status(score, bound));
    proof.flatMap(Proof::lp).ifPresentOrElse(this::checkLpValue, () -> checkLpValue(bound));
    return new Verdict(score, checked, Verifier.status(score, checked), unchecked);
  }

  private Verdict checkUnmet(Status status, int allowedSlots) {
    List<Figure<?>> absent = new ArrayList<>(ResultSchema.SCORE);
    absent.remove(ResultSchema.EXTRA_SLOTS);
    absent.add(LOWER_BOUND);
    for (Figure<?> figure : absent) {
      if (stated.containsKey(figure.name())) {
        throw new VerificationException(
            figure.name() + " is given, but a result that is " + status + " has none");
      }
    }
    if (claims.certificate() != null || claims.lpValue() != null || !claims.parts().isEmpty()) {
      throw new VerificationException(
          "a result that is " + status + " has no certificate, LP value or decomposition");
    }
    List<Integer> requests =
        claims.unmet().stream().map(request -> UnmetCheck.position(instance, request)).toList();
    Unmet unmet = new Unmet(status, requests);
    rules.checkUnmet(instance, unmet, claims.schedule(), allowedSlots);
    String method = claims.labels().getOrDefault(ResultSchema.METHOD.name(), "");
    Result result = VerifiedResult.unmet(instance, method, Map.of(), unmet, claims.schedule());
    return new Verdict(result, 0, status, List.of());
  }

  private long checkBound(Proof proof) {
    requireText(ResultSchema.BOUND_SOURCE.name(), proof.source());
    require(LOWER_BOUND, proof.bound());
    return proof.bound();
  }

  /** Returns the part of a bound with no certificate that could be confirmed. */
  private long checkBound(Score score) {
    long bound = claims.figures().getOrDefault(LOWER_BOUND.name(), 0L);
    BoundSource source = statedSource();
    if (source == BoundSource.CERTIFICATE) {
      throw new VerificationException("boundSource is certificate, but there is no certificate");
    }
    Verifier.checkRange(Bound.from(source, bound));
    Verifier.status(score, bound);
    if (bound == 0) {
      return 0;
    }
    OptionalLong optimum = rules.optimum(instance, bound, SEARCH_STEPS);
    if (optimum.isEmpty()) {
      unchecked.add(
          "The lower bound %s has no certificate, and the instance is too large to search."
              .formatted(bound));
      return 0;
    }
    if (bound > optimum.getAsLong()) {
      throw new VerificationException(
          "lowerBound is %s, but exhaustive search finds the optimum %s"
              .formatted(bound, optimum.getAsLong()));
    }
    return bound;
  }

  private BoundSource statedSource() {
    String label =
        claims
            .labels()
            .getOrDefault(ResultSchema.BOUND_SOURCE.name(), BoundSource.SOLVER.toString());
    return Arrays.stream(BoundSource.values())
        .filter(source -> source.toString().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new VerificationException(
                    "boundSource is \"%s\", not one of %s"
                        .formatted(label, Arrays.toString(BoundSource.values()))));
  }

  /** The value is that of the method's program, so the certificate has to be for that one. */
  private void checkLpValue(Proof.LpOptimum proved) {
    if (claims.lpValue() != null) {
      Verifier.requireLpValue(claims.lpValue(), proved.value());
    }
    requireText(ResultSchema.LP_CERTIFIED.name(), true);
    requireText(ResultSchema.LP_EXACT.name(), proved.value());
    requireText(ResultSchema.METHOD.name(), proved.method());
    requireText("formulation", proved.formulation());
  }

  /** An LP's value is at most D times the bound drawn from it. Only a solver can say more. */
  private void checkLpValue(long lowerBound) {
    if (stated.containsKey(ResultSchema.LP_EXACT.name())
        || "true".equals(stated.get(ResultSchema.LP_CERTIFIED.name()))) {
      throw new VerificationException(
          "the LP value is given as certified, but no certificate proves it");
    }
    Double value = claims.lpValue();
    if (value == null) {
      return;
    }
    double most = (double) lowerBound * instance.disks();
    boolean bounded = claims.figures().containsKey(LOWER_BOUND.name());
    if (!(value >= -LP_TOLERANCE) || (bounded && value > most + 1 + LP_TOLERANCE * most)) {
      throw new VerificationException(
          "lpValue is " + value + ", which does not fit the lower bound " + lowerBound);
    }
    unchecked.add("The LP value " + value + " is the solver's word.");
  }

  private void checkParts() {
    Verifier.checkWeights(
        claims.parts().stream().mapToDouble(Claims.ClaimedPart::weight).toArray());
    int number = 0;
    for (Claims.ClaimedPart part : claims.parts()) {
      number++;
      Schedule schedule = part.schedule();
      if (schedule == null) {
        unchecked.add("Part " + number + " of the decomposition has no schedule to replay.");
        continue;
      }
      try {
        Score score = Verifier.replay(instance, schedule, Integer.MAX_VALUE);
        ResultSchema.MEASURES.forEach(figure -> require(figure, score, part.figures()));
      } catch (VerificationException e) {
        throw new VerificationException(
            "in part " + number + " of the decomposition, " + e.getMessage(), e);
      }
    }
  }

  private <S> void require(Figure<S> figure, S source) {
    require(figure, source, stated);
  }

  /** Requires that a figure, if it is among some claims, has the value that its source gives. */
  private <S> void require(Figure<S> figure, S source, Map<String, ?> among) {
    Object claim = among.get(figure.name());
    if (claim == null) {
      return;
    }
    String lack =
        !figure.isIn(instance.model())
            ? "the " + instance.model() + " model has none"
            : figure.type() == Figure.Type.SECONDS
                ? "the instance has no units; give the times that solve was given"
                : "the instance has none; give the device that solve was given";
    String actual =
        figure
            .value(instance, source)
            .map(figure::text)
            .orElseThrow(() -> new VerificationException(figure.name() + " is given, but " + lack));
    // Decimals are compared as doubles, since that is how most programs that rewrite a file hold
    // them.
    if (!figure.type().isDecimal()
        || Double.parseDouble(claim.toString()) != Double.parseDouble(actual)) {
      requireEqual(figure.name(), claim, actual);
    }
  }

  private void requireText(String name, Object actual) {
    requireEqual(name, stated.getOrDefault(name, actual), actual);
  }

  private static void requireEqual(String name, Object claim, Object actual) {
    if (!claim.toString().equals(actual.toString())) {
      throw new VerificationException(name + " is given as " + claim + ", but it is " + actual);
    }
  }
}
