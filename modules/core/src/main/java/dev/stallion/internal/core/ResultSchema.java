package dev.stallion.internal.core;

import static dev.stallion.internal.core.Figure.Type.COUNT;
import static dev.stallion.internal.core.Figure.Type.FLAG;
import static dev.stallion.internal.core.Figure.Type.REMARK;
import static dev.stallion.internal.core.Figure.Type.SHARE;
import static dev.stallion.internal.core.Figure.Type.TEXT;
import static dev.stallion.internal.core.Figure.Type.TICKS;
import static dev.stallion.internal.core.Figure.Type.TICKS_BY_DISK;
import static dev.stallion.internal.core.Figure.Type.WORD;

import dev.stallion.core.Diagnosis;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Status;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Windows;
import dev.stallion.core.WriteBack;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The figures of a result, in groups by what they are taken from, and in the order in which files
 * give them. Writing and reading JSON, the verifier's check of claims, CSV and text all follow
 * these lists, so a new figure is one entry here. The page docs/files.md defines them.
 */
public final class ResultSchema {
  /** The latest version of the format. */
  public static final int LATEST_FORMAT = 3;

  public static final Figure<Instance> MODEL = ofInstance("model", WORD, Instance::model);
  public static final Figure<Result> METHOD = ofResult("method", WORD, Result::method);
  public static final Figure<Status> STATUS = Figure.of("status", WORD, status -> status);

  public static final Figure<Score> STALL =
      ofScore("stall", TICKS, Score::stall).onlyIn(Model::hasFetchTime);
  public static final Figure<Score> EXTRA_SLOTS =
      ofScore("extraSlots", COUNT, Score::extraSlots).labelled("extra slots");

  /** What a replay measures. Of those that a model has, its objective comes first. */
  public static final List<Figure<Score>> MEASURES =
      List.of(
          STALL,
          ofScore("elapsed", TICKS, Score::elapsed).onlyIn(Model::hasFetchTime),
          ofScore("steps", COUNT, Score::objective).onlyIn(Model.PDM::equals),
          ofScore("fetches", COUNT, Score::fetches),
          EXTRA_SLOTS);

  public static final Figure<Score> WRITES =
      ofScore("writes", COUNT, Score::writes).writtenIf(ResultSchema::writesBack);

  /** What a replay measures of a device, beyond that. */
  public static final List<Figure<Score>> TRAFFIC =
      List.of(
          WRITES,
          ofScore("bytesFetched", COUNT, Score::bytesFetched)
              .labelled("fetched")
              .writtenIf(Instance::hasSizes),
          ofScore("bytesWritten", COUNT, Score::bytesWritten)
              .labelled("written")
              .writtenIf(instance -> instance.hasSizes() && writesBack(instance)));

  /** The speed of the disk, which the verifier replays with. A speed of 1 goes without saying. */
  public static final Figure<Rational> SPEED =
      Figure.of(
          "speed",
          REMARK,
          speed -> Optional.of(speed).filter(given -> !given.equals(Rational.ONE)));

  public static final Figure<Score> BUSIEST_DISK_USE =
      share("busiestDiskUse", Diagnosis::busiestDiskUse).labelled("busiest disk");

  /** The components of a {@link Diagnosis}, in their order. */
  public static final List<Figure<Score>> DIAGNOSIS =
      List.of(
          share("hitRatio", Diagnosis::hitRatio).labelled("hit ratio"),
          ofDiagnosis("compulsoryFetches", COUNT, Diagnosis::compulsoryFetches)
              .labelled("compulsory"),
          ofDiagnosis("refetches", COUNT, Diagnosis::refetches),
          ofDiagnosis("unusedPrefetches", COUNT, Diagnosis::unusedPrefetches).labelled("unused"),
          ofDiagnosis("latePrefetches", COUNT, Diagnosis::latePrefetches).labelled("late"),
          share("diskUse", Diagnosis::diskUse).labelled("disk use"),
          BUSIEST_DISK_USE);

  public static final Figure<Score> WARM_UP_END =
      ofScore("warmUpEnd", TICKS, Score::warmUpEnd).writtenIf(instance -> instance.warmUp() > 0);

  /** All that is said of a score: the measures, those that are times in seconds, the diagnosis. */
  public static final List<Figure<Score>> SCORE =
      Stream.of(MEASURES, inSeconds(MEASURES), List.of(WARM_UP_END), TRAFFIC, DIAGNOSIS)
          .flatMap(List::stream)
          .toList();

  public static final Figure<Long> LOWER_BOUND = Figure.of("lowerBound", TICKS, bound -> bound);

  /** The best objective among several schedules, which tables give beside the lower bound. */
  public static final Figure<Long> UPPER_BOUND = Figure.of("upperBound", TICKS, bound -> bound);

  public static final Figure<Result> BOUND_SOURCE =
      ofResult("boundSource", WORD, Result::boundSource);

  /** What is said of the lower bound, in a result that serves every request. */
  public static final List<Figure<Result>> BOUND =
      List.of(
          BOUND_SOURCE,
          ofResult("gapOfStall", REMARK, result -> OpenGap.of(result).map(OpenGap::ofStall)),
          ofResult("gapOfElapsed", REMARK, result -> OpenGap.of(result).map(OpenGap::ofElapsed)));

  /** The LP's value, which the verifier holds to a tolerance. */
  public static final Figure<Result> LP_VALUE =
      ofResult("lpValue", REMARK, result -> result.lpValue().stream().boxed().findAny());

  public static final Figure<Result> LP_CERTIFIED =
      ofResult(
          "lpValueCertified",
          FLAG,
          result ->
              result.lpValue().stream()
                  .mapToObj(value -> result.exactLpValue().isPresent())
                  .findAny());
  public static final Figure<Result> LP_EXACT =
      ofResult("lpValueExact", WORD, Result::exactLpValue);
  public static final Figure<Result> TERMINATION =
      ofResult("termination", REMARK, Result::termination);

  /**
   * The linear program that a method rounded. One method has two, and so differs from their names.
   */
  public static final Figure<Result> PROGRAM = ofResult("program", REMARK, ResultSchema::program);

  /** The slots that this program has. */
  public static final Figure<Result> PROGRAM_SLOTS =
      ofResult("programSlots", REMARK, result -> program(result).map(name -> programSlots(result)));

  /** How the method's run went. */
  public static final List<Figure<Result>> RUN =
      List.of(
          PROGRAM,
          PROGRAM_SLOTS,
          LP_VALUE,
          LP_CERTIFIED,
          LP_EXACT,
          ofResult("backend", REMARK, Result::backendName),
          TERMINATION);

  public static final Figure<Instance> CACHE_SIZE =
      ofInstance("cacheSize", COUNT, Instance::capacity);
  public static final Figure<Instance> FETCH_TIME =
      ofInstance("fetchTime", TICKS, instance -> instance.readTimes().longestLatency())
          .writtenIf(instance -> instance.model().hasFetchTime() && instance.hasCommonFetchTime());
  public static final Figure<Instance> DISKS =
      ofInstance("disks", COUNT, Instance::disks)
          .writtenIf(instance -> instance.model().hasDisks());

  public static final Figure<Instance> BANDWIDTH =
      ofInstance("bandwidth", TEXT, instance -> instance.readTimes().bandwidth());
  public static final Figure<Instance> QUEUE_DEPTH =
      ofInstance("queueDepth", COUNT, Instance::queueDepth)
          .writtenIf(instance -> instance.queueDepth() > 1);

  private static final Figure<Instance> TRANSFER_TIME =
      ofInstance("transferTime", TICKS, instance -> transferTime(instance.readTimes()))
          .writtenIf(instance -> instance.readTimes().longestTransfer() > 0);

  /** Those of the parameters that describe a link. */
  public static final List<Figure<Instance>> LINK = List.of(TRANSFER_TIME, BANDWIDTH, QUEUE_DEPTH);

  /** The parameters, which an instance file gives in the same form. */
  public static final List<Figure<Instance>> PARAMETERS =
      List.of(
          CACHE_SIZE,
          ofInstance(
                  "fetchTimes",
                  TICKS_BY_DISK,
                  instance ->
                      IntStream.range(0, instance.disks())
                          .mapToObj(instance.readTimes()::latency)
                          .toList())
              .writtenIf(instance -> !instance.hasCommonFetchTime()),
          FETCH_TIME,
          DISKS,
          TRANSFER_TIME,
          BANDWIDTH,
          QUEUE_DEPTH,
          ofInstance("warmUp", COUNT, Instance::warmUp)
              .writtenIf(instance -> instance.warmUp() > 0),
          ofInstance(
              "rounded",
              REMARK,
              instance -> instance.windows().filter(Windows::isRounded).map(windows -> true)));

  private static final Figure<Instance> WRITE_TIME =
      ofWriteBack("writeTime", TICKS, (instance, back) -> instance.writeTimes().longestLatency());

  /** The sizes and the write-back, which an instance file gives in objects of their own. */
  public static final List<Figure<Instance>> DEVICE =
      List.of(
          ofInstance("smallestSize", COUNT, Instance::smallestSize).writtenIf(Instance::hasSizes),
          ofInstance("largestSize", COUNT, Instance::largestSize).writtenIf(Instance::hasSizes),
          ofInstance("writeBack", FLAG, ResultSchema::writesBack)
              .writtenIf(ResultSchema::writesBack),
          WRITE_TIME,
          ofWriteBack(
              "writeTransferTime", TICKS, (instance, back) -> transferTime(instance.writeTimes())),
          ofWriteBack(
              "writeBandwidth", TEXT, (instance, back) -> instance.writeTimes().bandwidth()),
          ofWriteBack("link", WORD, (instance, back) -> back.link()),
          ofWriteBack("durable", FLAG, (instance, back) -> back.isDurable()));

  public static final Figure<Instance> STEP_COUNT =
      ofSteps("stepCount", COUNT, instance -> instance.steps().count());
  private static final Figure<Instance> TOTAL_COMPUTE =
      ofSteps("totalCompute", TICKS, instance -> instance.steps().totalCompute());
  public static final Figure<Instance> TICK_SECONDS =
      ofInstance("tick", TICKS, instance -> 1).inSeconds();
  public static final Figure<Instance> LAYOUT =
      ofInstance("layout", REMARK, Instance::layout).onlyIn(Model::hasDisks);

  /** The instance's size, parameters and times. */
  public static final List<Figure<Instance>> INSTANCE =
      Stream.of(
              List.of(
                  ofInstance("requests", COUNT, Instance::length),
                  ofInstance("blocks", COUNT, instance -> instance.trace().distinctBlocks())),
              PARAMETERS,
              DEVICE,
              List.of(
                  STEP_COUNT,
                  ofSteps("createdBlocks", COUNT, instance -> instance.trace().createdBlocks()),
                  TOTAL_COMPUTE,
                  TOTAL_COMPUTE.inSeconds(),
                  TICK_SECONDS,
                  FETCH_TIME.inSeconds(),
                  WRITE_TIME.inSeconds(),
                  LAYOUT))
          .flatMap(List::stream)
          .toList();

  public static final List<Figure<Assumptions>> ASSUMPTIONS =
      List.of(
          Figure.of(
              "cacheStart", REMARK, assumed -> assumed.cachedAtStart() == 0 ? "cold" : "warm"),
          Figure.of("bypass", REMARK, assumed -> false),
          Figure.of("unavoidableFetches", REMARK, Assumptions::unavoidableFetches));

  private static final Map<String, Figure.Type> TYPES =
      Stream.of(
              List.of(MODEL, METHOD, STATUS, LOWER_BOUND, LOWER_BOUND.inSeconds()),
              SCORE,
              BOUND,
              RUN,
              INSTANCE,
              ASSUMPTIONS)
          .<Figure<?>>flatMap(List::stream)
          .collect(Collectors.toMap(Figure::name, Figure::type));

  private ResultSchema() {}

  /** Returns the type of the figure with this name, if a result may have one. */
  public static Optional<Figure.Type> typeOf(String name) {
    return Optional.ofNullable(TYPES.get(name));
  }

  /** Returns the earliest version of the format that can hold a result with this schedule. */
  public static int format(Instance instance, Schedule schedule) {
    if (describesDevice(instance) || instance.warmUp() > 0 || needsEvents(instance, schedule)) {
      return 3;
    }
    return STEP_COUNT.written().test(instance) || instance.tick().isPresent() ? 2 : 1;
  }

  /** Tells whether files give a schedule event by event, and not as a list of fetches. */
  public static boolean needsEvents(Instance instance, Schedule schedule) {
    return instance.needsDeviceModel() || !schedule.hasOnlyEntries(instance);
  }

  /** Tells whether an instance has any part of docs/devices.md, even one that says nothing new. */
  public static boolean describesDevice(Instance instance) {
    return instance.needsDeviceModel()
        || instance.hasSizes()
        || writesBack(instance)
        || instance.readTimes().longestTransfer() > 0;
  }

  /** Returns the ticks for each unit of size, unless a bandwidth stands in their place. */
  public static Optional<Long> transferTime(TransferTimes times) {
    return Optional.of(times.ticksPerUnit().numerator())
        .filter(ticks -> times.bandwidth().isEmpty());
  }

  private static boolean writesBack(Instance instance) {
    return instance.writeBack().isPresent();
  }

  private static Figure<Instance> ofWriteBack(
      String name, Figure.Type type, BiFunction<Instance, WriteBack, ?> getter) {
    return ofInstance(
        name,
        type,
        instance ->
            instance.writeBack().isPresent()
                ? getter.apply(instance, instance.writeBack().get())
                : Optional.empty());
  }

  /** Returns the twins in seconds of those figures that count ticks. */
  private static <S> List<Figure<S>> inSeconds(List<Figure<S>> figures) {
    return figures.stream()
        .filter(figure -> figure.type() == TICKS)
        .map(Figure::inSeconds)
        .toList();
  }

  /** Returns the diagnosis among some columns of text, if they hold one. */
  public static Optional<Diagnosis> diagnosis(Map<String, String> columns) {
    double[] values =
        DIAGNOSIS.stream()
            .map(figure -> columns.get(figure.name()))
            .filter(Objects::nonNull)
            .mapToDouble(Double::parseDouble)
            .toArray();
    return values.length < DIAGNOSIS.size()
        ? Optional.empty()
        : Optional.of(
            new Diagnosis(
                values[0],
                (int) values[1],
                (int) values[2],
                (int) values[3],
                (int) values[4],
                values[5],
                values[6]));
  }

  private static Figure<Instance> ofInstance(
      String name, Figure.Type type, Function<Instance, ?> getter) {
    return Figure.of(name, type, getter);
  }

  /** Format 1 has no such figures, since they say nothing new of a list of requests. */
  private static Figure<Instance> ofSteps(
      String name, Figure.Type type, Function<Instance, ?> getter) {
    return ofInstance(name, type, getter).writtenIf(instance -> !instance.isClassic());
  }

  private static Optional<String> program(Result result) {
    boolean paper = "paper".equals(result.settings().get("formulation"));
    Map<String, String> programs =
        Map.of(
            "interval",
            paper ? "interval-paper" : "interval",
            "synchronized",
            paper ? "synchronized" : "lockstep",
            "shared-stall",
            "shared-stall",
            "clock",
            "clock");
    return Optional.ofNullable(programs.get(result.method()));
  }

  private static long programSlots(Result result) {
    Instance instance = result.instance();
    return instance.cacheSize()
        + (result.method().equals("synchronized") ? instance.disks() - 1L : 0);
  }

  private static Figure<Result> ofResult(
      String name, Figure.Type type, Function<Result, ?> getter) {
    return Figure.of(name, type, getter);
  }

  private static Figure<Score> ofScore(String name, Figure.Type type, Function<Score, ?> getter) {
    return Figure.of(name, type, getter);
  }

  private static Figure<Score> ofDiagnosis(
      String name, Figure.Type type, Function<Diagnosis, ?> getter) {
    return ofScore(name, type, score -> score.diagnosis().map(getter)).onlyIn(Model.STALL::equals);
  }

  /** A share is given to twelve places. */
  private static Figure<Score> share(String name, ToDoubleFunction<Diagnosis> getter) {
    return ofDiagnosis(
        name,
        SHARE,
        diagnosis ->
            BigDecimal.valueOf(Math.round(getter.applyAsDouble(diagnosis) * 1e12), 12)
                .stripTrailingZeros());
  }
}
