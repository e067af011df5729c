package dev.stallion.internal.policies;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.methods.Lookahead;
import dev.stallion.internal.methods.Method;
import dev.stallion.internal.methods.PairedMethods;
import dev.stallion.internal.methods.PairedMethods.Source;
import dev.stallion.internal.stall.online.Evictor;
import dev.stallion.internal.stall.simulator.PolicyRunner;
import dev.stallion.policy.Policy;
import dev.stallion.policy.Prefetcher;
import dev.stallion.policy.Replacement;
import java.util.function.Supplier;

/** Makes methods of users' policies and their halves. */
public final class UserMethods {
  /** What the name of a user's policy, or of half of one, starts with. */
  public static final String PREFIX = "policy:";

  private static final String SUMMARY = "Your own policy";

  private UserMethods() {}

  public static Method policy(Supplier<? extends Policy> factory) {
    return simulated(
        (instance, extraSlots, options, control) ->
            PolicyRunner.run(instance, factory.get(), Lookahead.of(options), extraSlots, control));
  }

  public static Method command(PolicyCommand command) {
    return simulated(
        (instance, extraSlots, options, control) -> {
          int lookahead = Lookahead.of(options);
          return Watchdog.run(
              command,
              control,
              policy -> PolicyRunner.run(instance, policy, lookahead, extraSlots, control));
        });
  }

  public static Method onDemand(Source<Evictor> replacement) {
    return PairedMethods.onDemand(PREFIX, SUMMARY, replacement);
  }

  public static Method guessing(
      Source<Evictor> replacement, Supplier<? extends Prefetcher> factory) {
    return PairedMethods.guessing(
        PREFIX,
        SUMMARY,
        replacement,
        control -> (addresses, slots) -> new UserPredictor(factory.get(), control, addresses));
  }

  public static Source<Evictor> replacement(Supplier<? extends Replacement> factory) {
    return control ->
        (addresses, slots) -> new UserEvictor(factory.get(), control, addresses, slots);
  }

  /** Returns the refusal of an instance of another model. */
  public static InputException wrongModel(Model model) {
    return new InputException(
        "a policy runs in the stall model, not in " + model + spell("; use {model=stall}"));
  }

  private static Method simulated(Method.Rule simulation) {
    return Method.ofRule(Model.STALL, Method.Kind.ONLINE, PREFIX, SUMMARY, simulation)
        .handling(Feature.STEPS_ON_DISKS)
        .reading(Settings.LOOKAHEAD)
        .seeing((instance, options) -> Lookahead.sight(Lookahead.of(options)));
  }
}
