package dev.stallion.internal.formats;

import static dev.stallion.internal.formats.Setting.Trait.AXIS;
import static dev.stallion.internal.formats.Setting.Trait.LIMIT;
import static dev.stallion.internal.formats.Setting.Trait.VARIANT;
import static dev.stallion.internal.formats.SettingType.BYTES;
import static dev.stallion.internal.formats.SettingType.DURATION;
import static dev.stallion.internal.formats.SettingType.INTEGER;
import static dev.stallion.internal.formats.SettingType.LATENCY;
import static dev.stallion.internal.formats.SettingType.LONG;
import static dev.stallion.internal.formats.SettingType.RATIONAL;
import static dev.stallion.internal.formats.SettingType.RATIONAL_OR_ALL;
import static dev.stallion.internal.formats.SettingType.SWITCH;
import static dev.stallion.internal.formats.SettingType.TIME;
import static dev.stallion.internal.formats.SettingType.oneOf;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Backend;
import dev.stallion.core.Bandwidth;
import dev.stallion.core.Formulation;
import dev.stallion.core.Layout;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.WriteBack;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The settings of a job: the parameters of its instance, and the options of its solver. Flags,
 * help, spec files, the axes and keys of experiments, and what a result records all derive from
 * these entries, in their order.
 */
public final class Settings {
  // The entries below fill these.
  private static final List<Setting<Parameters, ?>> PARAMETERS = new ArrayList<>();
  private static final List<Setting<Options, ?>> OPTIONS = new ArrayList<>();

  public static final Setting<Parameters, Model> MODEL =
      parameter("model", oneOf("MODEL", Model.values()))
          .meaning("One of: %s.", AXIS)
          .byDefault("stall");

  public static final Setting<Parameters, CacheSize> CACHE_SIZE =
      parameter("cacheSize", SettingType.of("SLOTS", CacheSize::parse))
          .meaning(
              "Cache size: slots, a share of the distinct blocks such as 10%, or bytes such as 4GiB.",
              AXIS);

  public static final Setting<Parameters, Time> FETCH_TIME =
      parameter("fetchTime", LATENCY)
          .meaning(
              "Time of one fetch: ticks, or with a unit such as 100us. With a bandwidth, its latency. Not for realtime or pdm.",
              AXIS)
          .onlyIf(Model::hasFetchTime);

  public static final Setting<Parameters, List<Time>> FETCH_TIMES =
      parameter("fetchTimes", LATENCY.list(","))
          .meaning("A fetch time for each disk, such as 80us,5ms, in place of {fetchTime}.")
          .onlyIf(Model::hasFetchTime);

  public static final Setting<Parameters, Time> COMPUTE =
      parameter("compute", TIME)
          .meaning("Time that each request or step computes, such as 2.4ms.", AXIS)
          .byDefault("1 tick")
          .onlyIf(Model::hasFetchTime);

  public static final Setting<Parameters, Time> TICK =
      parameter("tick", TIME)
          .meaning("The real length of a bare time unit.")
          .byDefault("the longest that fits all times")
          .onlyIf(Model::hasFetchTime);

  public static final Setting<Parameters, Integer> DISKS =
      parameter("disks", INTEGER)
          .meaning("Number of disks.", AXIS)
          .byDefault("1")
          .onlyIf(Model::hasDisks);

  public static final Setting<Parameters, Layout> LAYOUT =
      parameter("layout", SettingType.of("LAYOUT", SettingType::parseLayout))
          .meaning("Blocks to disks: stripe (block number mod D), hash or device.")
          .byDefault("stripe")
          .onlyIf(Model::hasDisks);

  public static final Setting<Parameters, Long> STRIPE_UNIT =
      parameter("stripeUnit", LONG)
          .meaning("Consecutive blocks on each disk of a stripe.")
          .byDefault("1")
          .onlyIf(Model::hasDisks);

  public static final Setting<Parameters, Bandwidth> BANDWIDTH =
      parameter("bandwidth", SettingType.BANDWIDTH)
          .meaning(
              "Speed of each disk's link, such as 3GB/s or 1.5GiB/s. It needs real times, and sizes in bytes.",
              AXIS)
          .byDefault("transfers take no time")
          .onlyIf(Model.STALL::equals);

  public static final Setting<Parameters, Integer> QUEUE_DEPTH =
      parameter("queueDepth", INTEGER)
          .meaning("The most fetches or writes in flight on a link.", AXIS)
          .byDefault("1")
          .onlyIf(Model.STALL::equals);

  public static final Setting<Parameters, Time> WRITE_TIME =
      parameter("writeTime", LATENCY)
          .meaning("With {writeBack}: the latency of a write.", AXIS)
          .byDefault("the fetch time")
          .onlyIf(Model.STALL::equals);

  public static final Setting<Parameters, Bandwidth> WRITE_BANDWIDTH =
      parameter("writeBandwidth", SettingType.BANDWIDTH)
          .meaning("With {writeBack}: the speed of writes.", AXIS)
          .byDefault("that of fetches")
          .onlyIf(Model.STALL::equals);

  public static final Setting<Parameters, WriteBack.Link> LINK =
      parameter("link", oneOf("LINK", WriteBack.Link.values()))
          .meaning(
              "With {writeBack}: own if writes have their own link and queue, or shared if they take turns with fetches.",
              AXIS)
          .byDefault("own")
          .onlyIf(Model.STALL::equals);

  public static final Setting<Parameters, StepCount> WARM_UP =
      parameter("warmUp", SettingType.of("STEPS", StepCount::parse))
          .meaning(
              "Leave the first so many steps, or a share such as 10%, out of the stall and the elapsed time.")
          .byDefault("0")
          .onlyIf(Model.STALL::equals);
  public static final Setting<Parameters, AccessGraph> GRAPH =
      parameter("graph", SettingType.of("FILE", file -> EdgeList.read(Path.of(file), null)))
          .meaning("The pipelined model's access graph, as one edge on a line.")
          .byDefault("inferred")
          .onlyIf(Model::hasGraph);

  public static final Setting<Options, String> METHOD =
      option(
              "method",
              SettingType.of("METHOD", String::strip),
              o -> Optional.of(o.method()),
              Options::withMethod)
          .meaning("The method, from those listed below.", AXIS)
          .byDefault("auto");

  public static final Setting<Options, Rational> SPEED =
      option("speed", RATIONAL, Options::speed, Options::withSpeed)
          .meaning("Disk speed of the real-time greedy, such as 2, 1.5 or 4/3.", VARIANT)
          .byDefault("2");

  public static final Setting<Options, Rational> LOOKAHEAD =
      option("lookahead", RATIONAL_OR_ALL, Options::lookahead, Options::withLookahead)
          .meaning(
              "How much of the future an online method knows: a time in realtime (default k/(S-1)), L in pdm (default k), requests or steps for a policy or oracle (default all).",
              VARIANT,
              AXIS);

  public static final Setting<Options, Long> SEED =
      option("seed", LONG, o -> Optional.of(o.seed()), Options::withSeed)
          .meaning("The seed of random methods, and of an experiment's generators.", VARIANT, AXIS)
          .byDefault("1");

  public static final Setting<Options, Formulation> FORMULATION =
      option(
              "formulation",
              oneOf("NAME", Formulation.values()),
              o -> Optional.of(o.formulation()),
              Options::withFormulation)
          .meaning("How an LP is written: %s.", VARIANT)
          .byDefault("compact");

  public static final Setting<Options, Integer> WIDTH =
      option("width", INTEGER, Options::width, Options::withWidth)
          .meaning("States in a layer of the method diagram, for a repeatable run.", VARIANT)
          .byDefault("grow until the time limit");

  public static final Setting<Options, Integer> EXTRA_SLOTS =
      option("extraSlots", INTEGER, Options::extraSlots, Options::withExtraSlots)
          .meaning("Slots beyond k that a schedule may use.", LIMIT, AXIS)
          .byDefault("0, or the theorem's bound for an LP method");

  public static final Setting<Options, Duration> TIME_LIMIT =
      option("timeLimit", DURATION, Options::timeLimit, Options::withTimeLimit)
          .meaning(
              "Stop after so many seconds, or a time such as 500ms, with the best schedule and bound so far.",
              LIMIT);

  public static final Setting<Options, Double> GAP =
      option("gap", SettingType.SHARE, o -> Optional.of(o.gap()), Options::withGap)
          .meaning(
              "Stop once the lower bound is within this share of the stall, such as 1%.", LIMIT)
          .byDefault("0%");

  public static final Setting<Options, Long> CERTIFICATE_LIMIT =
      option(
              "certificateLimit",
              BYTES,
              o -> Optional.of(o.certificateLimit()),
              Options::withCertificateLimit)
          .meaning("The largest certificate that the decision diagram may write.", LIMIT)
          .byDefault("64MiB");

  public static final Setting<Options, String> BACKEND =
      option(
              "backend",
              oneOf("NAME", Backend.values()).orAny(),
              Options::backendName,
              Options::withBackendNamed)
          .meaning("LP or MIP solver: %s, or one from a plugin.");

  public static final Setting<Options, Boolean> DECOMPOSITION =
      option(
              "decomposition",
              SWITCH,
              o -> Optional.of(o.decomposition()),
              Options::withDecomposition)
          .meaning("List every part of an LP method's convex decomposition.");

  private Settings() {}

  /** Returns the settings that complete a trace to an instance, or override an instance file. */
  public static List<Setting<Parameters, ?>> parameters() {
    return List.copyOf(PARAMETERS);
  }

  /** Returns the settings of the solver. */
  public static List<Setting<Options, ?>> options() {
    return List.copyOf(OPTIONS);
  }

  /** Returns the setting with this name, if there is one. */
  public static Optional<Setting<?, ?>> named(String name) {
    return Stream.<Setting<?, ?>>concat(PARAMETERS.stream(), OPTIONS.stream())
        .filter(setting -> setting.name().equals(name))
        .findFirst();
  }

  /**
   * Returns {@link Result#settings}: the variants that a method read, as they were resolved, and
   * then the limits that the user gave.
   */
  public static Map<String, String> recorded(
      Predicate<Setting<Options, ?>> read, Options resolved, Options given) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Setting<Options, ?> setting : OPTIONS) {
      if (setting.is(VARIANT) && read.test(setting)) {
        setting.textIn(resolved).ifPresent(text -> texts.put(setting.name(), text));
      } else if (setting.is(LIMIT)
          && !setting.textIn(given).equals(setting.textIn(Options.defaults()))) {
        setting.textIn(given).ifPresent(text -> texts.put(setting.name(), text));
      }
    }
    return Collections.unmodifiableMap(texts);
  }

  /** Returns a result's variants. The speed is left out, since it is one of the figures. */
  public static Map<String, String> variant(Map<String, String> recorded) {
    Map<String, String> chosen = only(recorded, VARIANT);
    chosen.remove(SPEED.name());
    return chosen;
  }

  /** Returns a result's limits. */
  public static Map<String, String> limits(Map<String, String> recorded) {
    return only(recorded, LIMIT);
  }

  /** Returns a result's speed, if its method read one. */
  public static Optional<Rational> speed(Map<String, String> recorded) {
    return Optional.ofNullable(recorded.get(SPEED.name())).map(Rational::parse);
  }

  private static Map<String, String> only(Map<String, String> recorded, Setting.Trait trait) {
    Map<String, String> chosen = new LinkedHashMap<>(recorded);
    chosen.keySet().removeIf(name -> named(name).filter(setting -> setting.is(trait)).isEmpty());
    return chosen;
  }

  private static <T> Setting<Parameters, T> parameter(String name, SettingType<T> type) {
    Setting<Parameters, T> setting =
        new Setting<>(name, type, all -> all.get(name), (all, value) -> all.with(name, value));
    PARAMETERS.add(setting);
    return setting;
  }

  private static <T> Setting<Options, T> option(
      String name,
      SettingType<T> type,
      Function<Options, Optional<T>> getter,
      BiFunction<Options, T, Options> setter) {
    Setting<Options, T> setting = new Setting<>(name, type, getter, setter);
    OPTIONS.add(setting);
    return setting;
  }
}
