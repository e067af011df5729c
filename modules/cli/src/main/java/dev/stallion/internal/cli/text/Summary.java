package dev.stallion.internal.cli.text;

import dev.stallion.core.BoundSource;
import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Part;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Score;
import dev.stallion.core.Sight;
import dev.stallion.core.Status;
import dev.stallion.core.Steps;
import dev.stallion.core.Termination;
import dev.stallion.core.Use;
import dev.stallion.core.Windows;
import dev.stallion.internal.core.Assumptions;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.core.OpenGap;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.DeviceText;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.Bottleneck;
import dev.stallion.internal.traces.Reading;
import dev.stallion.internal.verification.Replayed;
import dev.stallion.internal.verification.common.Measured;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes inputs and results to people. */
public final class Summary {
  private static final int LONGEST_FRACTION = 30;

  private static final int FEWEST_STEPS_TO_WARM = 100;
  private static final double COLD_SHARE = 0.25;

  private static final double SMALL_GAP = 0.01;
  private static final String SOONER =
      "For an answer sooner, --gap 1% stops once the gap is 1% of the stall.\n";

  private Summary() {}

  /** Returns a result's figures, and in plain words what they prove. */
  public static String of(Workload workload, Result result, Sight sight) {
    Facts facts = setting(workload, result.instance());
    facts.add(
        "method",
        method(result.method(), result.settings())
            + result.backendName().map(name -> ", on " + MessageText.printable(name)).orElse("")
            + ending(result));
    ResultSchema.PROGRAM_SLOTS
        .value(result.instance(), result)
        .ifPresent(
            slots ->
                facts.add(
                    "program",
                    "%s, on %s"
                        .formatted(
                            ResultSchema.PROGRAM.value(result.instance(), result).orElseThrow(),
                            MessageText.count((Long) slots, "slot"))));
    if (!sight.equals(Sight.UNKNOWN)) {
      facts.add("lookahead", sight.toString());
    }
    if (!result.status().isServed()) {
      return UnmetText.of(facts, result);
    }
    addScore(facts, result.instance(), result);
    facts.add(
        "lower bound",
        RealTimes.text(result.instance(), result.lowerBound())
            + " ("
            + source(result.boundSource())
            + ")");
    OpenGap.of(result)
        .filter(gap -> gap.ticks() > 0)
        .map(gap -> RealTimes.text(result.instance(), gap.ticks()) + " (" + gap.shares() + ")")
        .ifPresent(text -> facts.add("gap", text));
    result
        .lpValue()
        .ifPresent(value -> facts.add("LP value", decimal(value, 6) + standing(result)));
    Bottleneck.of(result).ifPresent(limits -> addBottleneck(facts, limits, result));
    String label = "decomposition";
    for (Part part : result.decomposition()) {
      facts.add(
          label,
          "weight %s: stall %s, %s"
              .formatted(
                  decimal(part.weight(), 6),
                  RealTimes.text(result.instance(), part.stall()),
                  MessageText.count(part.extraSlots(), "extra slot")));
      label = "";
    }
    return facts
        + "\n"
        + proof(result.instance(), result, result.status(), result.lowerBound())
        + "\n"
        + coldStart(result)
        + (spentLongOnLittle(result) ? SOONER : "");
  }

  /** Only a method that proves a bound is asked where every schedule stalls. */
  private static void addBottleneck(Facts facts, Bottleneck limits, Result result) {
    facts.add("what binds", limits.verdict());
    if (result.lowerBound() > 0) {
      limits.worstWindow().ifPresent(window -> facts.add("", window));
    }
  }

  /** Returns a remark if the first tenth of a long trace has far more than its share of stall. */
  private static String coldStart(Result result) {
    long early =
        result instanceof Replayed replayed && replayed.score() instanceof Measured measured
            ? measured.earlyStall()
            : 0;
    return result.instance().steps().count() < FEWEST_STEPS_TO_WARM
            || early <= COLD_SHARE * result.stall()
        ? ""
        : "The cold start weighs on this: the first tenth of the steps has %s%% of the stall. --warm-up 10%% leaves those steps out.\n"
            .formatted(Math.round(100.0 * early / result.stall()));
  }

  private static boolean spentLongOnLittle(Result result) {
    return result.method().equals("auto")
        && result.termination() == Termination.TIME_LIMIT
        && !result.settings().containsKey(Settings.GAP.name())
        && OpenGap.of(result).filter(gap -> gap.ofStall().doubleValue() <= SMALL_GAP).isPresent();
  }

  /** Returns a method's name with the settings that it read. */
  public static String method(String name, Map<String, String> settings) {
    StringBuilder text = new StringBuilder(name);
    Settings.variant(settings)
        .forEach((field, value) -> text.append(", ").append(field).append(' ').append(value));
    return text.toString();
  }

  /** Returns a result in one line, for a batch. */
  public static String line(Workload workload, Result result) {
    return workload.title()
        + ": "
        + line(result.instance(), result, result.status(), result.lowerBound())
        + ending(result)
        + "; "
        + assumptions(result.instance());
  }

  public static String line(Instance instance, Score score, Status status, long bound) {
    if (score instanceof Result result && !status.isServed()) {
      return UnmetText.line(result);
    }
    return "%s, %s %s, lower bound %s, %s"
            .formatted(
                status,
                instance.model().objective(),
                RealTimes.text(instance, score.objective()),
                RealTimes.text(instance, bound),
                MessageText.count(score.extraSlots(), "extra slot"))
        + (isFaster(score) ? ", speed " + score.speed() : "");
  }

  /** Returns the lines that state the input and the instance. */
  public static Facts setting(Workload workload, Instance instance) {
    Facts facts =
        new Facts().add("input", workload.title() + " (" + format(workload.reading()) + ")");
    Reading reading = workload.reading();
    if (reading != null && !reading.skipped().isEmpty()) {
      facts.add("skipped", joined(reading.skipped()));
    }
    facts.add(
        "instance",
        "%s%s, %s; %s"
            .formatted(
                instance.model() == Model.STALL ? "" : instance.model() + " model, ",
                MessageText.count(instance.length(), "request"),
                MessageText.count(instance.trace().distinctBlocks(), "block"),
                parameters(instance)));
    if (InstanceWriter.needsSteps(instance)) {
      facts.add("steps", steps(instance));
    }
    if (ResultSchema.describesDevice(instance)) {
      facts.add("device", DeviceText.reads(instance));
    }
    instance
        .writeBack()
        .ifPresent(back -> facts.add("write-back", DeviceText.writes(instance, back)));
    if (instance.tick().isPresent()) {
      facts.add("tick", RealTimes.text(instance, 1));
    }
    return facts.add("model", assumptions(instance));
  }

  private static String assumptions(Instance instance) {
    Assumptions assumed = Assumptions.of(instance);
    return "%s; no bypass; %s %s that no schedule avoids"
        .formatted(
            assumed.cachedAtStart() == 0
                ? "cold start"
                : "warm start with " + MessageText.count(assumed.cachedAtStart(), "block"),
            MessageText.grouped(assumed.unavoidableFetches()),
            assumed.unavoidableFetches() == 1 ? "first fetch" : "first fetches");
  }

  private static String steps(Instance instance) {
    Steps steps = instance.steps();
    long empty =
        IntStream.range(0, steps.count()).filter(i -> steps.start(i) == steps.end(i)).count();
    int created = instance.trace().count(Use.CREATE);
    int changed = instance.trace().count(Use.CHANGE);
    return "%s%s of up to %s, with %s of compute%s%s"
        .formatted(
            MessageText.grouped(steps.count()),
            empty == 0 ? "" : " (" + MessageText.grouped(empty) + " empty)",
            MessageText.count(steps.widest(), "block"),
            instance.tick().isPresent()
                ? RealTimes.text(instance, steps.totalCompute())
                : MessageText.count(steps.totalCompute(), "tick"),
            created == 0 ? "" : "; " + MessageText.count(created, "block") + " created",
            changed == 0 ? "" : "; " + MessageText.count(changed, "block") + " changed");
  }

  private static String parameters(Instance instance) {
    List<String> parts =
        new ArrayList<>(List.of("k = " + DeviceText.size(instance, instance.capacity())));
    if (instance.model().hasFetchTime()) {
      parts.add("F = " + RealTimes.fetchTimes(instance));
    }
    if (instance.model().hasDisks()) {
      parts.add("D = " + instance.disks() + ", layout " + instance.layout());
    }
    if (instance.warmUp() > 0) {
      parts.add(
          "stall and time counted after "
              + MessageText.count(instance.warmUp(), "step")
              + " of warm-up");
    }
    instance
        .graph()
        .ifPresent(graph -> parts.add("a graph of " + MessageText.count(graph.edges(), "edge")));
    instance
        .windows()
        .filter(Windows::isRounded)
        .ifPresent(windows -> parts.add("windows widened to integer times"));
    return String.join(", ", parts);
  }

  /** Returns how a file was read; the reading is null for an instance file. */
  public static String format(@Nullable Reading reading) {
    if (reading == null) {
      return "instance file";
    }
    List<String> parts = new ArrayList<>(List.of(reading.format() + " trace"));
    reading.settings().forEach((name, value) -> parts.add(name + " " + value));
    OptionalLong size = reading.blockSize();
    String ids = reading.options().objects() ? "objects of their own sizes" : "ids as blocks";
    parts.add(size.isPresent() ? size.getAsLong() + "-byte blocks" : ids);
    parts.add(reading.counted());
    reading
        .times()
        .ifPresent(times -> parts.add(times.used() ? "with timestamps" : "times not used"));
    if (reading.stoppedEarly()) {
      parts.add("up to --limit");
    }
    return String.join(", ", parts);
  }

  public static void addScore(Facts facts, Instance instance, Score score) {
    shown(ResultSchema.MEASURES, instance, score).forEach(facts::add);
    traffic(instance, score).forEach(facts::add);
    if (isFaster(score)) {
      facts.add("speed", score.speed().toString());
    }
    List<String> diagnosis = new ArrayList<>();
    shown(ResultSchema.DIAGNOSIS, instance, score)
        .forEach((label, value) -> diagnosis.add(label + " " + value));
    if (!diagnosis.isEmpty()) {
      facts.add("diagnosis", String.join(", ", diagnosis));
    }
  }

  /** Returns, by label, the writes and the sizes moved, where the instance has such things. */
  public static Map<String, String> traffic(Instance instance, Score score) {
    Map<String, String> shown = new LinkedHashMap<>();
    for (Figure<Score> figure : ResultSchema.TRAFFIC) {
      if (figure.written().test(instance)) {
        long value = ((Number) figure.value(instance, score).orElseThrow()).longValue();
        boolean isSize = !figure.equals(ResultSchema.WRITES);
        shown.put(
            figure.label(), isSize ? DeviceText.size(instance, value) : MessageText.grouped(value));
      }
    }
    return shown;
  }

  /** Returns, by label, those figures of a score that are worth showing, as people read them. */
  public static Map<String, String> shown(
      List<Figure<Score>> figures, Instance instance, Score score) {
    Map<String, String> shown = new LinkedHashMap<>();
    for (Figure<Score> figure : figures) {
      if (instance.disks() > 1 || !figure.equals(ResultSchema.BUSIEST_DISK_USE)) {
        figure
            .value(instance, score)
            .ifPresent(
                value -> shown.put(figure.label(), shown(figure.type(), instance, (Number) value)));
      }
    }
    return shown;
  }

  private static String shown(Figure.Type type, Instance instance, Number value) {
    return value instanceof BigDecimal decimal
        ? decimal.setScale(4, RoundingMode.HALF_UP).toPlainString()
        : type == Figure.Type.TICKS
            ? RealTimes.text(instance, value.longValue())
            : MessageText.grouped(value.longValue());
  }

  private static boolean isFaster(Score score) {
    return !score.speed().equals(Rational.ONE);
  }

  /** Returns what a verified schedule and a lower bound prove together. */
  public static String proof(Instance instance, Score score, Status status, long bound) {
    String slots = DeviceText.cache(instance);
    String objective = instance.model().objective();
    String value = RealTimes.text(instance, score.objective());
    String least = RealTimes.text(instance, bound);
    String quantity = instance.model().hasFetchTime() ? objective : "number of " + objective;
    String extra = MessageText.count(score.extraSlots(), "extra slot");
    if (isFaster(score)) {
      extra = (score.extraSlots() > 0 ? extra + " and " : "") + "a disk of speed " + score.speed();
    }
    if (status == Status.OPTIMAL) {
      return "Optimal: no schedule with %s has %s below %s.".formatted(slots, objective, value);
    } else if (status == Status.AT_MOST_OPTIMAL) {
      return "At most optimal: this schedule uses %s, and none with %s has %s below %s."
          .formatted(extra, slots, objective, least);
    } else if (score.extraSlots() > 0 || isFaster(score)) {
      return "Feasible with %s; not proved optimal. The best %s with %s is at least %s."
          .formatted(extra, quantity, slots, least);
    }
    return "Feasible; not proved optimal. The best %s with %s is between %s and %s."
        .formatted(quantity, slots, least, value);
  }

  /** Returns a number rounded to these places, without trailing zeros. */
  public static String decimal(double value, int places) {
    return BigDecimal.valueOf(value)
        .setScale(places, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String joined(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + MessageText.grouped(entry.getValue()))
        .collect(Collectors.joining("; "));
  }

  private static String ending(Result result) {
    return switch (result.termination()) {
      case FINISHED -> "";
      case TIME_LIMIT -> " (stopped at the time limit)";
      case INTERRUPTED -> " (interrupted)";
      case GAP -> " (stopped within the gap asked for)";
    };
  }

  private static String standing(Result result) {
    return result
        .exactLpValue()
        .map(Fraction::toString)
        .map(
            exact ->
                exact.contains("/") && exact.length() <= LONGEST_FRACTION
                    ? " (" + exact + ", certified)"
                    : " (certified)")
        .orElse(" (the solver's word; not certified)");
  }

  private static String source(BoundSource source) {
    return switch (source) {
      case CERTIFICATE -> "certificate checked in exact arithmetic";
      case SEARCH -> "by complete search";
      case LP_DUAL -> "the LP's duals, checked in exact arithmetic";
      case SOLVER -> "on the solver's word";
      case TRIVIAL -> "trivial";
    };
  }
}
