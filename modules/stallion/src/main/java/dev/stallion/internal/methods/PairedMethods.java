package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.internal.stall.online.Evictor;
import dev.stallion.internal.stall.online.Pairing;
import dev.stallion.internal.stall.online.Predictor;
import dev.stallion.internal.stall.online.PrefetchRule;
import dev.stallion.internal.stall.online.ReplacementRule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods that pair a replacement rule R with a prefetcher P, named R+P, or with none. */
public final class PairedMethods {
  private static final String ORACLE = "oracle";
  private static final String RULES =
      Arrays.stream(ReplacementRule.values())
          .map(String::valueOf)
          .collect(Collectors.joining(", "));

  static final List<Method> ALL =
      Stream.of(
              Arrays.stream(ReplacementRule.values())
                  .filter(rule -> rule != ReplacementRule.LRU && rule != ReplacementRule.FIFO)
                  .map(PairedMethods::onDemand),
              Arrays.stream(PrefetchRule.values()).map(rule -> family(rule.toString())),
              Stream.of(family(ORACLE)))
          .flatMap(methods -> methods)
          .toList();

  /** Starts one of the two parts for a run, which the control may stop. */
  public interface Source<T> {
    Pairing.Maker<T> under(Control control);
  }

  private PairedMethods() {}

  /**
   * Returns the built-in replacement rule with this name.
   *
   * @throws InputException if there is none
   */
  public static Source<Evictor> replacement(String name) {
    ReplacementRule rule =
        ReplacementRule.named(name)
            .orElseThrow(
                () ->
                    new InputException(
                        spell(
                            "there is no replacement rule %s; before the + use one of %s, or a class given with {policy}",
                            Words.quoted(name), RULES)));
    return control -> rule::create;
  }

  /** Returns the method that runs a replacement rule with no prefetching. */
  public static Method onDemand(String name, String summary, Source<Evictor> replacement) {
    return of(name, summary, (options, control) -> Pairing.seeing(replacement.under(control), 0));
  }

  /** Returns the method that runs a replacement rule with a prefetcher. */
  public static Method guessing(
      String name, String summary, Source<Evictor> replacement, Source<Predictor> prefetcher) {
    return of(
        name,
        summary,
        (options, control) ->
            Pairing.guessing(replacement.under(control), prefetcher.under(control)));
  }

  /**
   * Returns the method that runs a replacement rule with a built-in prefetcher, such as stride:4.
   *
   * @throws InputException if there is no such prefetcher
   */
  public static Method with(Source<Evictor> replacement, String prefetcher) {
    String kind = prefetcher.split(":", 2)[0];
    if (kind.equals(ORACLE)) {
      return oracle(replacement, HeuristicMethods.numberIn(prefetcher));
    }
    PrefetchRule rule =
        Arrays.stream(PrefetchRule.values())
            .filter(known -> known.toString().equals(kind))
            .findAny()
            .orElseThrow(
                () ->
                    new InputException(
                        spell(
                            "there is no prefetcher %s; after the + use read-ahead, stride, successor or oracle, or a class given with {policy}",
                            Words.quoted(prefetcher))));
    int depth = HeuristicMethods.numberIn(prefetcher).orElse(PrefetchRule.DEFAULT_DEPTH);
    return guessing(
            "R+" + rule + "[:N]",
            "Rule R, with %s; default %s".formatted(rule.guesses(), PrefetchRule.DEFAULT_DEPTH),
            replacement,
            control -> (addresses, slots) -> rule.create(addresses, slots, depth))
        .followingBlockNumbers(rule.followsBlockNumbers());
  }

  private static Method onDemand(ReplacementRule rule) {
    return onDemand(
        "demand-" + rule, rule.title() + ", with no prefetching", control -> rule::create);
  }

  private static Method oracle(Source<Evictor> replacement, OptionalInt number) {
    ToIntFunction<Options> lookahead = options -> number.orElseGet(() -> Lookahead.of(options));
    Method method =
        of(
                "R+oracle[:N]",
                "R's replacements, up to N steps early; default: the lookahead",
                (options, control) ->
                    Pairing.seeing(replacement.under(control), lookahead.applyAsInt(options)))
            .seeing((instance, options) -> Lookahead.sight(lookahead.applyAsInt(options)));
    return number.isPresent() ? method : method.reading(Settings.LOOKAHEAD);
  }

  /** Returns the entry for a prefetcher, whose variants are its pairs with each rule. */
  private static Method family(String prefetcher) {
    return with(replacement("lru"), prefetcher)
        .withVariants(
            name -> {
              String[] parts = name.split("\\+", 2);
              if (parts.length < 2) {
                return Optional.empty();
              }
              Method method = with(replacement(parts[0]), parts[1]);
              // One rule has one schedule, under either of its names.
              return Optional.of(
                  parts[0].equals("lru") && parts[1].startsWith(PrefetchRule.READ_AHEAD.toString())
                      ? Methods.named(Model.STALL, parts[1])
                      : method);
            });
  }

  private static Method of(
      String usage, String summary, BiFunction<Options, Control, Pairing> pairing) {
    Method.Rule rule =
        (instance, extraSlots, options, control) ->
            pairing.apply(options, control).schedule(instance, extraSlots);
    return Method.ofRule(Model.STALL, Kind.ONLINE, usage, summary, rule)
        .handling(Feature.STEPS_ON_DISKS);
  }
}
