package dev.stallion.internal.formats;

import static dev.stallion.internal.formats.SettingType.BYTES;
import static dev.stallion.internal.formats.SettingType.DURATION;
import static dev.stallion.internal.formats.SettingType.INTEGER;
import static dev.stallion.internal.formats.SettingType.LONG;
import static dev.stallion.internal.formats.SettingType.SWITCH;
import static dev.stallion.internal.formats.SettingType.TIME;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Backend;
import dev.stallion.core.Formulation;
import dev.stallion.core.Layout;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a job: the parameters of its instance, and the options of its solver. Flags,
 * help, spec files, the axes and keys of experiments, and what a result records all derive from
 * these entries, in their order.
 */
public final class Settings {
  /** How a setting takes part in results and experiments. */
  public enum Trait {
    /** An experiment takes a list of its values. */
    AXIS,
    /** Only some methods read it. A result records it if its method did. */
    VARIANT,
    /** It limits any method. A result records it unless it has its default. */
    LIMIT
  }

  // The entries below fill these.
  private static final List<Setting<Parameters, ?>> PARAMETERS = new ArrayList<>();
  private static final List<Setting<Options, ?>> OPTIONS = new ArrayList<>();
  private static final Map<String, Set<Trait>> TRAITS = new HashMap<>();
  private static final Map<String, Predicate<Model>> MODELS = new HashMap<>();

  public static final Setting<Parameters, Model> MODEL =
      parameter(
          "model",
          SettingType.oneOf("MODEL", Model.values()),
          "One of: %s.",
          "stall",
          model -> true,
          Trait.AXIS);

  public static final Setting<Parameters, CacheSize> CACHE_SIZE =
      parameter(
          "cacheSize",
          SettingType.of("SLOTS", CacheSize::parse),
          "Cache size: slots, a share of the distinct blocks such as 10%, or bytes such as 4GiB.",
          "",
          model -> true,
          Trait.AXIS);

  public static final Setting<Parameters, Time> FETCH_TIME =
      parameter(
          "fetchTime",
          TIME,
          "Time of one fetch: ticks, or with a unit such as 100us. Not for realtime or pdm.",
          "",
          Model::hasFetchTime,
          Trait.AXIS);

  public static final Setting<Parameters, List<Time>> FETCH_TIMES =
      parameter(
          "fetchTimes",
          TIME.list(","),
          "A fetch time for each disk, such as 80us,5ms, in place of {fetchTime}.",
          "",
          Model::hasFetchTime);

  public static final Setting<Parameters, Time> COMPUTE =
      parameter(
          "compute",
          TIME,
          "Time that each request or step computes, such as 2.4ms.",
          "1 tick",
          Model::hasFetchTime,
          Trait.AXIS);

  public static final Setting<Parameters, Time> TICK =
      parameter(
          "tick",
          TIME,
          "The real length of a bare time unit.",
          "the longest that fits all times",
          Model::hasFetchTime);

  public static final Setting<Parameters, Integer> DISKS =
      parameter("disks", INTEGER, "Number of disks.", "1", Model::hasDisks, Trait.AXIS);

  public static final Setting<Parameters, Layout> LAYOUT =
      parameter(
          "layout",
          SettingType.of("LAYOUT", Layouts::parse),
          "Blocks to disks: stripe (block number mod D), hash or device.",
          "stripe",
          Model::hasDisks);

  public static final Setting<Parameters, Long> STRIPE_UNIT =
      parameter(
          "stripeUnit", LONG, "Consecutive blocks on each disk of a stripe.", "1", Model::hasDisks);

  public static final Setting<Parameters, AccessGraph> GRAPH =
      parameter(
          "graph",
          SettingType.of("FILE", file -> EdgeList.read(Path.of(file), null)),
          "The pipelined model's access graph, as one edge on a line.",
          "inferred",
          Model::hasGraph);

  public static final Setting<Options, String> METHOD =
      option(
          "method",
          SettingType.of("METHOD", String::strip),
          "The method, from those listed below.",
          "auto",
          options -> Optional.of(options.method()),
          Options::withMethod,
          Trait.AXIS);

  public static final Setting<Options, Rational> SPEED =
      option(
          "speed",
          SettingType.of("S", SettingType::parseRational),
          "Disk speed of the real-time greedy, such as 2, 1.5 or 4/3.",
          "2",
          Options::speed,
          Options::withSpeed,
          Trait.VARIANT);

  public static final Setting<Options, Rational> LOOKAHEAD =
      option(
          "lookahead",
          SettingType.of("N", Settings::parseLookahead),
          "How far an online method sees: a time in realtime (default k/(S-1)), L in pdm (default k), requests or steps for a policy or oracle (default all).",
          "",
          Options::lookahead,
          Options::withLookahead,
          Trait.VARIANT,
          Trait.AXIS);

  public static final Setting<Options, Long> SEED =
      option(
          "seed",
          LONG,
          "The seed of random methods, and of an experiment's generators.",
          "1",
          options -> Optional.of(options.seed()),
          Options::withSeed,
          Trait.VARIANT,
          Trait.AXIS);

  public static final Setting<Options, Formulation> FORMULATION =
      option(
          "formulation",
          SettingType.oneOf("NAME", Formulation.values()),
          "How an LP is written: %s.",
          "compact",
          options -> Optional.of(options.formulation()),
          Options::withFormulation,
          Trait.VARIANT);

  public static final Setting<Options, Integer> WIDTH =
      option(
          "width",
          INTEGER,
          "States in a layer of the method diagram, for a repeatable run.",
          "grow until the time limit",
          Options::width,
          Options::withWidth,
          Trait.VARIANT);

  public static final Setting<Options, Integer> EXTRA_SLOTS =
      option(
          "extraSlots",
          INTEGER,
          "Slots beyond k that a schedule may use.",
          "0, or the theorem's bound for an LP method",
          Options::extraSlots,
          Options::withExtraSlots,
          Trait.LIMIT);

  public static final Setting<Options, Duration> TIME_LIMIT =
      option(
          "timeLimit",
          DURATION,
          "Stop after so many seconds, or a time such as 500ms, with the best schedule and bound so far.",
          "",
          Options::timeLimit,
          Options::withTimeLimit,
          Trait.LIMIT);

  public static final Setting<Options, Long> CERTIFICATE_LIMIT =
      option(
          "certificateLimit",
          BYTES,
          "The largest certificate that the decision diagram may write.",
          "64MiB",
          options -> Optional.of(options.certificateLimit()),
          Options::withCertificateLimit,
          Trait.LIMIT);

  public static final Setting<Options, String> BACKEND =
      option(
          "backend",
          SettingType.oneOf("NAME", Backend.values()).orAnyName(),
          "LP or MIP solver: %s, or one from a plugin.",
          "",
          Options::backendName,
          Options::withBackendNamed);

  public static final Setting<Options, Boolean> DECOMPOSITION =
      option(
          "decomposition",
          SWITCH,
          "List every part of an LP method's convex decomposition.",
          "",
          options -> Optional.of(options.decomposition()),
          Options::withDecomposition);

  private Settings() {}

  /** Returns the settings that complete a trace to an instance, or override an instance file. */
  public static List<Setting<Parameters, ?>> parameters() {
    return List.copyOf(PARAMETERS);
  }

  /** Returns the settings of the solver that have all these traits. */
  public static List<Setting<Options, ?>> options(Trait... traits) {
    return OPTIONS.stream().filter(setting -> has(setting, traits)).toList();
  }

  /** Returns the setting with this name, if there is one. */
  public static Optional<Setting<?, ?>> named(String name) {
    return Stream.<Setting<?, ?>>concat(PARAMETERS.stream(), OPTIONS.stream())
        .filter(setting -> setting.name().equals(name))
        .findFirst();
  }

  public static boolean has(Setting<?, ?> setting, Trait... traits) {
    return TRAITS.getOrDefault(setting.name(), Set.of()).containsAll(List.of(traits));
  }

  /** Tells whether a model has any use for a setting. One that is not known yet may have. */
  public static boolean suits(Setting<?, ?> setting, @Nullable Model model) {
    return model == null || MODELS.getOrDefault(setting.name(), any -> true).test(model);
  }

  /**
   * Returns {@link Result#settings}: the variants that a method read, as they were resolved, and
   * then the limits that the user gave.
   */
  public static Map<String, String> recorded(
      Predicate<Setting<Options, ?>> read, Options resolved, Options given) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Setting<Options, ?> setting : OPTIONS) {
      if (has(setting, Trait.VARIANT) && read.test(setting)) {
        setting.textIn(resolved).ifPresent(text -> texts.put(setting.name(), text));
      } else if (has(setting, Trait.LIMIT)
          && !setting.textIn(given).equals(setting.textIn(Options.defaults()))) {
        setting.textIn(given).ifPresent(text -> texts.put(setting.name(), text));
      }
    }
    return Collections.unmodifiableMap(texts);
  }

  /** Returns a result's variants. The speed is left out, since it is one of the figures. */
  public static Map<String, String> variant(Map<String, String> recorded) {
    Map<String, String> chosen = only(recorded, Trait.VARIANT);
    chosen.remove(SPEED.name());
    return chosen;
  }

  /** Returns a result's limits. */
  public static Map<String, String> limits(Map<String, String> recorded) {
    return only(recorded, Trait.LIMIT);
  }

  /** Returns a result's speed, if its method read one. */
  public static Optional<Rational> speed(Map<String, String> recorded) {
    return Optional.ofNullable(recorded.get(SPEED.name())).map(Rational::parse);
  }

  private static Map<String, String> only(Map<String, String> recorded, Trait trait) {
    Map<String, String> chosen = new LinkedHashMap<>(recorded);
    chosen.keySet().retainAll(options(trait).stream().map(Setting::name).toList());
    return chosen;
  }

  private static Rational parseLookahead(String text) {
    boolean unlimited = text.strip().equalsIgnoreCase("all");
    return unlimited ? Rational.of(Integer.MAX_VALUE) : SettingType.parseRational(text);
  }

  private static <T> Setting<Parameters, T> parameter(
      String name,
      SettingType<T> type,
      String help,
      String usual,
      Predicate<Model> models,
      Trait... traits) {
    Setting<Parameters, T> setting =
        new Setting<>(
            name,
            type,
            help,
            usual,
            given -> given.get(name),
            (given, value) -> given.with(name, value));
    PARAMETERS.add(setting);
    MODELS.put(name, models);
    TRAITS.put(name, Set.of(traits));
    return setting;
  }

  private static <T> Setting<Options, T> option(
      String name,
      SettingType<T> type,
      String help,
      String usual,
      Function<Options, Optional<T>> getter,
      BiFunction<Options, T, Options> setter,
      Trait... traits) {
    Setting<Options, T> setting = new Setting<>(name, type, help, usual, getter, setter);
    OPTIONS.add(setting);
    TRAITS.put(name, Set.of(traits));
    return setting;
  }
}
