package dev.stallion.internal.policies;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.methods.EvictionRule;
import dev.stallion.internal.methods.Lookahead;
import dev.stallion.internal.methods.Method;
import dev.stallion.internal.methods.PairedMethods;
import dev.stallion.internal.stall.online.Partition;
import dev.stallion.internal.stall.simulator.PolicyRunner;
import dev.stallion.policy.Policy;
import dev.stallion.policy.Prefetcher;
import dev.stallion.policy.Replacement;
import java.util.Arrays;
import java.util.function.Supplier;

/** Makes methods of users' policies and their halves. */
public final class UserMethods {
  /** What the name of a user's policy, or of half of one, starts with. */
  public static final String PREFIX = "policy:";

  private static final String SUMMARY = "Your own policy";

  private UserMethods() {}

  public static Method policy(Supplier<? extends Policy> factory, boolean seeded) {
    return simulated(
        seeded,
        (instance, extraSlots, options, control) ->
            PolicyRunner.run(
                instance,
                factory.get(),
                Lookahead.of(options),
                extraSlots,
                options.seed(),
                control));
  }

  public static Method command(PolicyCommand command) {
    // Whether a program uses its seed cannot be known before it runs.
    return simulated(
        true,
        (instance, extraSlots, options, control) -> {
          int lookahead = Lookahead.of(options);
          return Watchdog.run(
              command,
              control,
              policy ->
                  PolicyRunner.run(
                      instance, policy, lookahead, extraSlots, options.seed(), control));
        });
  }

  public static Method onDemand(EvictionRule replacement) {
    return PairedMethods.onDemand(PREFIX, SUMMARY, replacement);
  }

  public static Method guessing(
      EvictionRule replacement, Supplier<? extends Prefetcher> factory, boolean seeded) {
    return PairedMethods.guessing(
        PREFIX,
        SUMMARY,
        replacement,
        (options, control) ->
            (addresses, slots) ->
                new UserPredictor(factory.get(), options.seed(), control, addresses),
        seeded);
  }

  public static EvictionRule replacement(Supplier<? extends Replacement> factory, boolean seeded) {
    return new EvictionRule(
        (options, control) ->
            share -> new UserEvictor(factory.get(), options.seed(), control, share),
        Partition::whole,
        false,
        seeded);
  }

  /** Tells whether a policy, or half of one, overrides {@code useSeed}. */
  public static boolean usesSeed(Object rule) {
    return Arrays.stream(rule.getClass().getMethods())
        .anyMatch(
            method ->
                method.getName().equals("useSeed")
                    && !method.getDeclaringClass().getPackage().equals(Policy.class.getPackage()));
  }

  /** Returns the refusal of an instance of another model. */
  public static InputException wrongModel(Model model) {
    return new InputException(
        "a policy runs in the stall model, not in " + model + spell("; use {model=stall}"));
  }

  private static Method simulated(boolean seeded, Method.Rule simulation) {
    Method method =
        Method.ofRule(Model.STALL, Method.Kind.ONLINE, PREFIX, SUMMARY, simulation)
            .handling(Feature.DEVICES)
            .seeing((instance, options) -> Lookahead.sight(Lookahead.of(options)));
    return seeded
        ? method.reading(Settings.LOOKAHEAD, Settings.SEED)
        : method.reading(Settings.LOOKAHEAD);
  }
}
