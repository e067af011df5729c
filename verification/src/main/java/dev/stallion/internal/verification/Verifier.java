package dev.stallion.internal.verification;

import dev.stallion.core.BoundSource;
import dev.stallion.core.Certificate;
import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Part;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Status;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.Task;
import dev.stallion.internal.core.Unmet;
import dev.stallion.internal.verification.common.CheckProgress;
import dev.stallion.internal.verification.common.Proof;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The gate between a method's answer and a result. Every check throws on failure. */
public final class Verifier {
  private static final double WEIGHT_TOLERANCE = 1e-9;

  private Verifier() {}

  /** Replays a schedule that may use this many slots beyond k. */
  public static Score replay(Instance instance, Schedule schedule, int allowedSlots) {
    if (instance.model() != Model.REALTIME
        && (schedule.ticksPerUnit() != 1 || !schedule.speed().equals(Rational.ONE))) {
      throw new VerificationException(
          "the schedule has a speed or fractional times, which the "
              + instance.model()
              + " model lacks");
    }
    return rules(instance).replay(instance, schedule, allowedSlots);
  }

  /** Verifies the answer of a method that read no settings. */
  public static Result verify(Instance instance, String method, Answer answer) {
    return verify(instance, method, Map.of(), answer);
  }

  /** Replays an answer's schedules, checks its certificate and derives its status. */
  public static Result verify(
      Instance instance, String method, Map<String, String> settings, Answer answer) {
    Unmet unmet = answer.unmet();
    if (unmet != null) {
      rules(instance).checkUnmet(instance, unmet, answer.schedule(), answer.allowedSlots());
      return VerifiedResult.unmet(instance, method, settings, unmet, answer.schedule());
    }
    Task<Proof> checking =
        Task.start(() -> checked(instance, answer.bound()), instance.length() >= Task.LONG_TRACE);
    Score score = replay(instance, answer.schedule(), answer.allowedSlots());
    Proof proof = checking.join();
    Optional<Fraction> exact =
        proof.lp().filter(lp -> answer.lpValue().isPresent()).map(Proof.LpOptimum::value);
    exact.ifPresent(value -> requireLpValue(answer.lpValue().getAsDouble(), value));
    List<Part> parts = answer.parts().stream().map(part -> verify(instance, part)).toList();
    checkWeights(parts.stream().mapToDouble(Part::weight).toArray());
    return new VerifiedResult(
        instance,
        method,
        settings,
        status(score, proof.bound()),
        Optional.of(score),
        List.of(),
        answer.schedule(),
        proof.bound(),
        proof.source(),
        Optional.ofNullable(answer.bound().certificate()),
        answer.lpValue(),
        exact,
        Optional.ofNullable(answer.solved()).map(Answer.Solved::backend),
        parts,
        answer.termination());
  }

  private static Part verify(Instance instance, Answer.WeightedSchedule part) {
    Score score = replay(instance, part.schedule(), part.allowedSlots());
    return new VerifiedResult.VerifiedPart(part.weight(), part.schedule(), score);
  }

  /** Replays a schedule from a file and checks everything that the file claims about it. */
  public static Verdict check(Instance instance, Claims claims, int allowedSlots) {
    return check(instance, claims, allowedSlots, CheckProgress.NONE);
  }

  /** Does the same, and reports on a long check. */
  public static Verdict check(
      Instance instance, Claims claims, int allowedSlots, CheckProgress progress) {
    return ClaimsCheck.check(instance, claims, allowedSlots, progress);
  }

  static ModelRules rules(Instance instance) {
    return new ModelRules(instance.model());
  }

  /** Returns a bound as it stands, or raised to what its certificate proves. */
  private static Proof checked(Instance instance, Bound bound) {
    checkRange(bound);
    Certificate certificate = bound.certificate();
    if (certificate == null) {
      return new Proof(bound.value(), bound.source(), Optional.empty());
    }
    Proof proof = Certificates.proof(instance, certificate, CheckProgress.NONE);
    long proved = proof.bound();
    if (proved < bound.value()) {
      throw new VerificationException(
          "lowerBound is " + bound.value() + ", but the certificate proves only " + proved);
    }
    return proof;
  }

  /** Allows for a value that was written with nine decimals, or as the nearest double. */
  static void requireLpValue(double stated, Fraction exact) {
    if (!(Math.abs(stated - exact.doubleValue()) <= Math.max(1e-9, Math.ulp(stated)))) {
      throw new VerificationException(
          "lpValue is " + stated + ", but the certificate proves " + exact);
    }
  }

  static void checkRange(Bound bound) {
    if (bound.value() < 0 || (bound.source() == BoundSource.TRIVIAL && bound.value() != 0)) {
      throw new VerificationException(
          "lowerBound is " + bound.value() + ", which a " + bound.source() + " bound cannot be");
    }
  }

  static void checkWeights(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      if (!(weight > 0)) {
        throw new VerificationException("a part of the decomposition has weight " + weight);
      }
      total += weight;
    }
    if (weights.length > 0 && Math.abs(total - 1) > WEIGHT_TOLERANCE) {
      throw new VerificationException("the decomposition's weights add up to " + total + ", not 1");
    }
  }

  static Status status(Score score, long lowerBound) {
    if (score.objective() > lowerBound) {
      return Status.FEASIBLE;
    }
    if (score.extraSlots() > 0 || !score.speed().equals(Rational.ONE)) {
      return Status.AT_MOST_OPTIMAL;
    }
    if (score.objective() < lowerBound) {
      throw new VerificationException(
          "lowerBound is %s, but the schedule reaches %s with k slots"
              .formatted(lowerBound, score.objective()));
    }
    return Status.OPTIMAL;
  }
}
