package dev.stallion.internal.methods;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.internal.stall.heuristics.Heuristic;
import dev.stallion.internal.stall.heuristics.Heuristics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The heuristics of the stall model. They prove no bound, and always run to their end. */
final class HeuristicMethods {
  static final List<Method> ALL =
      List.of(
          offline(Heuristics.AGGRESSIVE, "Fetches the next missing block once that does no harm")
              .compared(),
          offline(Heuristics.CONSERVATIVE, "Makes Belady's replacements, each as early as it can")
              .compared(),
          delay(),
          offline(Heuristics.COMBINATION, "Aggressive or the best delay, by their guarantees")
              .compared(),
          offline(Heuristics.REVERSE_AGGRESSIVE, "Aggressive from the last request to the first")
              .compared(),
          fixedHorizon(),
          readAhead(),
          offline(Heuristics.DEMAND_MIN, "Belady's MIN, with no prefetching").compared(),
          of(Kind.ONLINE, Heuristics.DEMAND_LRU, "demand-lru", "LRU, with no prefetching")
              .compared(),
          of(Kind.ONLINE, Heuristics.DEMAND_FIFO, "demand-fifo", "FIFO, with no prefetching")
              .compared());

  private HeuristicMethods() {}

  private static Method delay() {
    String summary = "Aggressive, with the victim of N requests later";
    Function<Heuristic, Method> method = rule -> of(Kind.OFFLINE, rule, "delay:N", summary);
    return method
        .apply(Heuristics.delay(1))
        .withVariants(numbered("delay", n -> method.apply(Heuristics.delay(n))))
        .comparedAs((instance, options) -> Optional.of(Heuristics.usefulDelay(instance).name()));
  }

  private static Method fixedHorizon() {
    String summary = "Aggressive within N requests; default F";
    return withOptionalNumber(
        Heuristics.FIXED_HORIZON,
        Heuristics::fixedHorizon,
        rule -> of(Kind.OFFLINE, rule, "fixed-horizon[:N]", summary));
  }

  private static Method readAhead() {
    String summary = "LRU, with the next N blocks of a sequential run; default 8";
    return withOptionalNumber(
        Heuristics.READ_AHEAD,
        Heuristics::readAhead,
        rule -> of(Kind.ONLINE, rule, "read-ahead[:N]", summary).followingBlockNumbers(true));
  }

  private static Method offline(Heuristic heuristic, String summary) {
    return of(Kind.OFFLINE, heuristic, heuristic.name(), summary);
  }

  private static Method of(Kind kind, Heuristic heuristic, String usage, String summary) {
    Method.Rule rule =
        (instance, extraSlots, options, control) -> heuristic.schedule(instance, extraSlots);
    return Method.ofRule(Model.STALL, kind, usage, summary, rule)
        .handling(heuristic.features())
        .guaranteeing((instance, options) -> heuristic.guarantee(instance));
  }

  private static Method withOptionalNumber(
      Heuristic usual, IntFunction<Heuristic> variant, Function<Heuristic, Method> method) {
    Method plain = method.apply(usual);
    var numbered = numbered(usual.name(), n -> method.apply(variant.apply(n)));
    return plain
        .withVariants(name -> name.equals(usual.name()) ? Optional.of(plain) : numbered.apply(name))
        .comparedAs((instance, options) -> Optional.of(usual.name()));
  }

  /** Reads names of the form rule:N. */
  private static Function<String, Optional<Method>> numbered(
      String rule, IntFunction<Method> variant) {
    return name -> {
      return name.split(":", 2)[0].equals(rule)
          ? Optional.of(variant.apply(numberIn(name).orElseThrow(() -> needsNumber(name))))
          : Optional.empty();
    };
  }

  /** Returns the number after a name's colon, if it has a colon. */
  static OptionalInt numberIn(String name) {
    String[] parts = name.split(":", 2);
    if (parts.length == 1) {
      return OptionalInt.empty();
    } else if (!parts[1].matches("[0-9]{1,10}") || Long.parseLong(parts[1]) > Integer.MAX_VALUE) {
      throw needsNumber(name);
    }
    return OptionalInt.of(Integer.parseInt(parts[1]));
  }

  private static InputException needsNumber(String name) {
    return new InputException(
        "method \"%s\" needs an integer from 0 to %s after a colon, as in %s:4"
            .formatted(name, Integer.MAX_VALUE, name.split(":", 2)[0]));
  }
}
