package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.internal.pdm.OfflinePdm;
import dev.stallion.internal.pdm.OnlinePdm;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** The methods of the parallel disk model. */
final class PdmMethods {
  static final List<Method> ALL =
      List.of(
          duality("auto", "The same as duality"),
          duality("duality", "The fewest steps, by the duality of reading and writing"),
          lookingAhead(
                  "phase-wise",
                  "Serves each L requests in the fewest steps",
                  (run, options) -> run.phaseWise())
              .guaranteeing(PdmMethods::phaseWiseGuarantee),
          lookingAhead("tlru", "Threshold LRU", (run, options) -> run.thresholdLru(false)),
          lookingAhead(
              "tlru-published",
              "Threshold LRU, as published",
              (run, options) -> run.thresholdLru(true)),
          withBuffer("tlru-2m", "Threshold LRU with twice the memory", false),
          withBuffer(
              "tlru-2m-published", "Threshold LRU with twice the memory, as published", true),
          lookingAhead(
                  "tmark",
                  "Threshold marking, at random",
                  (run, options) -> run.thresholdMark(options.seed()))
              .reading(Settings.LOOKAHEAD, Settings.SEED),
          lookingAhead("lru", "LRU, on demand", (run, options) -> run.lru()).reading());

  private PdmMethods() {}

  private static Method duality(String name, String summary) {
    return Method.of(
            Model.PDM,
            Kind.OPTIMISER,
            name,
            summary,
            (instance, options, control) ->
                OfflinePdm.solve(instance, options.extraSlots().orElse(0)))
        .handling(Feature.SEVERAL_DISKS);
  }

  private static Method lookingAhead(
      String name, String summary, BiFunction<OnlinePdm, Options, Schedule> rule) {
    Method.Rule online =
        (instance, extraSlots, options, control) ->
            rule.apply(new OnlinePdm(instance, extraSlots, lookahead(options)), options);
    return Method.ofRule(Model.PDM, Kind.ONLINE, name, summary, online)
        .handling(Feature.SEVERAL_DISKS)
        .reading(Settings.LOOKAHEAD)
        .resolving(PdmMethods::withLookahead)
        .compared();
  }

  private static Method withBuffer(String name, String summary, boolean published) {
    return lookingAhead(name, summary, (run, options) -> run.thresholdLruWithBuffer(published))
        .resolving(PdmMethods::withLookaheadAndBuffer)
        .comparedIf((instance, options) -> options.extraSlots().orElse(1) > 0);
  }

  private static Options withLookahead(Instance instance, Options options) {
    Rational lookahead = options.lookahead().orElse(Rational.of(instance.cacheSize()));
    if (lookahead.denominator() != 1 || lookahead.numerator() < 1) {
      throw new InputException(
          spell("{lookahead} is %s; in the pdm model give an integer of at least 1", lookahead));
    }
    return options.withLookahead(lookahead);
  }

  private static Options withLookaheadAndBuffer(Instance instance, Options options) {
    int buffer = options.extraSlots().orElse(instance.cacheSize());
    if (buffer == 0) {
      throw new InputException(
          spell(
              "tLRU with 2M memory needs extra slots for its buffer; leave out {extraSlots=0}, or use tlru"));
    }
    return withLookahead(instance, options).withExtraSlots(buffer);
  }

  private static long lookahead(Options resolved) {
    return resolved.lookahead().orElseThrow().numerator();
  }

  /** Theorem 1 of Shah, Varman and Vitter, where its conditions hold. */
  private static OptionalDouble phaseWiseGuarantee(Instance instance, Options resolved) {
    long lookahead = lookahead(resolved);
    boolean readOnce =
        instance.trace().distinctBlocks() == instance.length()
            && instance.initialCache().length == 0;
    return readOnce && instance.length() % lookahead == 0
        ? OptionalDouble.of(
            1 + 2 * Math.sqrt((double) instance.cacheSize() * instance.disks() / lookahead))
        : OptionalDouble.empty();
  }
}
