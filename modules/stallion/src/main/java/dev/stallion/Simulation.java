package dev.stallion;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.policies.UserMethods;
import dev.stallion.internal.stall.simulator.PolicyRunner;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.policy.Policy;

/** Runs your own {@link Policy} on an instance of the stall model, and verifies what it did. */
public final class Simulation {
  /** The lookahead that shows a policy every request. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private Simulation() {}

  /** Runs a policy that sees every request, with k slots. */
  public static Result run(Instance instance, Policy policy) {
    return run(instance, policy, UNLIMITED, Options.defaults());
  }

  /**
   * Runs a policy. The result's method is {@code policy:NAME}, and its lower bound is 0.
   *
   * @param lookahead how many requests or steps the policy sees beyond the current one; 0 makes it
   *     online
   * @param options gives the extra slots, seed, time limit and stop signal; the rest is not used
   * @throws VerificationException if the policy makes an illegal move or stops making progress
   * @throws InputException if the policy throws, the lookahead is negative, or the instance is of
   *     another model
   * @throws LimitException if the run is stopped before the last request
   */
  public static Result run(Instance instance, Policy policy, int lookahead, Options options) {
    requireNonNull(policy, "policy");
    if (instance.model() != Model.STALL) {
      throw UserMethods.wrongModel(instance.model());
    }
    int extraSlots = options.extraSlots().orElse(0);
    Schedule schedule =
        PolicyRunner.run(
            instance, policy, lookahead, extraSlots, options.seed(), Control.start(options));
    Options resolved = options.withLookahead(Rational.of(lookahead));
    return Verifier.verify(
        instance,
        UserMethods.PREFIX + policy.name(),
        Settings.recorded(
            read ->
                (read == Settings.LOOKAHEAD && lookahead != UNLIMITED)
                    || (read == Settings.SEED && UserMethods.usesSeed(policy)),
            resolved,
            options),
        Answer.of(schedule, extraSlots, Bound.TRIVIAL));
  }
}
