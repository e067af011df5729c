package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.Objects.requireNonNullElse;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Sight;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.internal.stall.online.NoisyOracle;
import dev.stallion.internal.stall.online.Pairing;
import dev.stallion.internal.stall.online.PrefetchRule;
import dev.stallion.internal.stall.online.ReplacementRule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The methods that pair a replacement rule R with a prefetcher P, named R+P, or with none. */
public final class PairedMethods {
  private static final String DEMAND = "demand-";
  private static final String ORACLE = "oracle";
  private static final String NOISY = "noisy";
  private static final Pattern NOISY_NAME =
      Pattern.compile(NOISY + "(?::([0-9]{1,9})(?::(0?\\.[0-9]+|0|1|1\\.0+))?)?");

  static final List<Method> ALL =
      Stream.of(
              Arrays.stream(ReplacementRule.values())
                  .filter(rule -> rule != ReplacementRule.LRU && rule != ReplacementRule.FIFO)
                  .map(PairedMethods::onDemand),
              Stream.of(
                  divided(
                      EvictionRule.SPLIT,
                      "lru",
                      "An equal share for each layer or device; any rule can replace lru"),
                  divided(
                      EvictionRule.PINNED,
                      "lru[:N]",
                      "Pins the most frequent blocks in up to N% of the cache; any rule can replace lru")),
              Arrays.stream(PrefetchRule.values()).map(rule -> family(rule.toString())),
              Stream.of(family(ORACLE), family(NOISY)))
          .flatMap(methods -> methods)
          .toList();

  /** Starts something for a run, which the control may stop. */
  public interface Source<T> {
    T under(Options options, Control control);
  }

  private PairedMethods() {}

  /** Returns the method that runs a replacement rule with no prefetching. */
  public static Method onDemand(String name, String summary, EvictionRule rule) {
    return of(
        name, summary, rule, (options, control) -> Pairing.seeing(rule.under(options, control), 0));
  }

  /**
   * Returns the method that runs a replacement rule with a prefetcher.
   *
   * @param seeded whether the prefetcher reads the seed
   */
  public static Method guessing(
      String name,
      String summary,
      EvictionRule rule,
      Source<Pairing.Prefetching> prefetcher,
      boolean seeded) {
    Method method =
        of(
            name,
            summary,
            rule,
            (options, control) ->
                Pairing.guessing(rule.under(options, control), prefetcher.under(options, control)));
    return seeded ? method.reading(Settings.SEED) : method;
  }

  /**
   * Returns the method that runs a replacement rule with a built-in prefetcher, such as stride:4.
   *
   * @throws InputException if there is no such prefetcher
   */
  public static Method with(EvictionRule replacement, String prefetcher) {
    String kind = prefetcher.split(":", 2)[0];
    if (kind.equals(ORACLE)) {
      return oracle(replacement, HeuristicMethods.numberIn(prefetcher));
    } else if (kind.equals(NOISY)) {
      return noisy(replacement, prefetcher);
    }
    PrefetchRule rule =
        Arrays.stream(PrefetchRule.values())
            .filter(known -> known.toString().equals(kind))
            .findAny()
            .orElseThrow(
                () ->
                    new InputException(
                        spell(
                            "there is no prefetcher %s; after the + use read-ahead, stride, successor, oracle or noisy, or a class given with {policy}",
                            MessageText.quoted(prefetcher))));
    int depth = HeuristicMethods.numberIn(prefetcher).orElse(PrefetchRule.DEFAULT_DEPTH);
    return guessing(
            "R+" + rule + "[:N]",
            "Rule R, with %s; default %s".formatted(rule.guesses(), PrefetchRule.DEFAULT_DEPTH),
            replacement,
            (options, control) -> (addresses, slots) -> rule.create(addresses, slots, depth),
            false)
        .followingBlockNumbers(rule.followsBlockNumbers());
  }

  private static Method onDemand(ReplacementRule rule) {
    return onDemand(
            DEMAND + rule,
            rule.title() + ", with no prefetching",
            EvictionRule.named(rule.toString()))
        .comparedIf(
            (instance, options) -> rule == ReplacementRule.GDSF && !instance.hasCommonSize());
  }

  /** Returns the entry for a way to divide the cache, whose variants have each rule. */
  private static Method divided(String prefix, String rest, String summary) {
    String usage = DEMAND + prefix + rest;
    return onDemand(usage, summary, EvictionRule.named(prefix + "lru"))
        .withVariants(
            name ->
                Optional.of(name)
                    .filter(given -> given.startsWith(DEMAND + prefix) && !given.contains("+"))
                    .map(given -> EvictionRule.named(given.substring(DEMAND.length())))
                    .map(rule -> onDemand(usage, summary, rule)));
  }

  private static Method oracle(EvictionRule rule, OptionalInt number) {
    ToIntFunction<Options> lookahead = options -> number.orElseGet(() -> Lookahead.of(options));
    Method method =
        of(
                "R+oracle[:N]",
                "R's replacements, up to N steps early; default: the lookahead",
                rule,
                (options, control) ->
                    Pairing.seeing(rule.under(options, control), lookahead.applyAsInt(options)))
            .seeing((instance, options) -> sight(rule, lookahead.applyAsInt(options)));
    return number.isPresent()
        ? method
        : rule.seeded()
            ? method.reading(Settings.LOOKAHEAD, Settings.SEED)
            : method.reading(Settings.LOOKAHEAD);
  }

  private static Method noisy(EvictionRule rule, String name) {
    Matcher parts = NOISY_NAME.matcher(name);
    if (!parts.matches()) {
      throw new InputException(
          "the prefetcher %s needs a lookahead in steps, and a probability from 0 to 1 of being right, as in noisy:4:0.9"
              .formatted(MessageText.quoted(name)));
    }
    int lookahead = Integer.parseInt(requireNonNullElse(parts.group(1), "1"));
    double accuracy = Double.parseDouble(requireNonNullElse(parts.group(2), "0.9"));
    return guessing(
            "R+noisy[:N[:P]]",
            "Guesses N steps, right with probability P; default 1 and 0.9",
            rule,
            (options, control) ->
                (addresses, slots) ->
                    new NoisyOracle(addresses, lookahead, accuracy, options.seed()),
            true)
        .seeing((instance, options) -> sight(rule, lookahead));
  }

  private static Sight sight(EvictionRule rule, int lookahead) {
    return rule.offline() ? Sight.WHOLE_FUTURE : Lookahead.sight(lookahead);
  }

  /** Returns the entry for a prefetcher, whose variants are its pairs with each rule. */
  private static Method family(String prefetcher) {
    return with(EvictionRule.named("lru"), prefetcher)
        .withVariants(
            name -> {
              String[] parts = name.split("\\+", 2);
              if (parts.length < 2) {
                return Optional.empty();
              }
              Method method = with(EvictionRule.named(parts[0]), parts[1]);
              // One rule has one schedule, under either of its names.
              return Optional.of(
                  parts[0].equals("lru") && parts[1].startsWith(PrefetchRule.READ_AHEAD.toString())
                      ? Methods.named(Model.STALL, parts[1])
                      : method);
            });
  }

  private static Method of(
      String usage, String summary, EvictionRule rule, Source<Pairing> pairing) {
    Method.Rule run =
        (instance, extraSlots, options, control) ->
            pairing.under(options, control).within(rule.partition()).schedule(instance, extraSlots);
    Method method =
        Method.ofRule(Model.STALL, rule.offline() ? Kind.OFFLINE : Kind.ONLINE, usage, summary, run)
            .handling(Feature.DEVICES);
    return rule.seeded() ? method.reading(Settings.SEED) : method;
  }
}
