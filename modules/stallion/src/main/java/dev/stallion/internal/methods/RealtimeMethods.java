package dev.stallion.internal.methods;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.internal.realtime.OnlineRun;
import dev.stallion.internal.realtime.RealtimeSolver;
import java.util.List;
import java.util.function.Function;

/** The methods of the real-time model. */
final class RealtimeMethods {
  private static final Rational DEFAULT_SPEED = Rational.of(2);

  static final List<Method> ALL =
      List.of(
          offline(Kind.OPTIMISER, "auto", "The same as combined", RealtimeSolver::combined),
          offline(
              Kind.OPTIMISER,
              "combined",
              "The fewest fetches, each as early as possible",
              RealtimeSolver::combined),
          offline(
                  Kind.OFFLINE,
                  "eager-lfd",
                  "Fetches as soon as a slot is released",
                  RealtimeSolver::eager)
              .compared(),
          offline(
                  Kind.OPTIMISER,
                  "lazy-lfd",
                  "The fewest fetches, each as late as possible",
                  RealtimeSolver::lazy)
              .compared(),
          Method.of(
                  Model.REALTIME,
                  Kind.ONLINE,
                  "greedy",
                  "Looks a limited time ahead, on a faster disk",
                  RealtimeMethods::greedy)
              .reading(Settings.SPEED, Settings.LOOKAHEAD)
              .resolving(RealtimeMethods::withOnlineDefaults)
              .compared());

  private RealtimeMethods() {}

  private static Method offline(
      Kind kind, String name, String summary, Function<RealtimeSolver, Answer> algorithm) {
    return Method.of(
        Model.REALTIME,
        kind,
        name,
        summary,
        (instance, options, control) ->
            algorithm.apply(new RealtimeSolver(instance, extraSlots(instance, options))));
  }

  private static Options withOnlineDefaults(Instance instance, Options options) {
    Rational speed = options.speed().orElse(DEFAULT_SPEED);
    long slots = (long) instance.cacheSize() + extraSlots(instance, options);
    return options
        .withSpeed(speed)
        .withLookahead(
            options.lookahead().orElseGet(() -> OnlineRun.defaultLookahead(slots, speed)));
  }

  private static Answer greedy(Instance instance, Options resolved, Control control) {
    return OnlineRun.greedy(
        instance,
        extraSlots(instance, resolved),
        resolved.speed().orElseThrow(),
        resolved.lookahead().orElseThrow());
  }

  private static int extraSlots(Instance instance, Options options) {
    return options.extraSlots().orElse(RealtimeSolver.slotsForRounding(instance));
  }
}
