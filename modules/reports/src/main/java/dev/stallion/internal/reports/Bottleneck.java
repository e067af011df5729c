package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Result;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.DeviceText;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.ForcedStall.Stretch;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says what binds on a device, from two kinds of evidence: what the schedule {@linkplain Waits
 * waited for}, and where {@linkplain ForcedStall every schedule must stall}.
 */
public final class Bottleneck {
  /** A limit with a smaller share of the stall is not named beside the first. */
  private static final double WORTH_NAMING = 0.2;

  private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.FLOOR);

  private final Result result;
  private final Instance instance;
  private final Waits waits;

  private Bottleneck(Result result) {
    this.result = result;
    instance = result.instance();
    waits = new Waits(result);
  }

  /** Replays a result, if it is of a device and stalls. */
  public static Optional<Bottleneck> of(Result result) {
    Instance instance = result.instance();
    return instance.model() == Model.STALL
            && ResultSchema.describesDevice(instance)
            && result.stall() > 0
        ? Optional.of(new Bottleneck(result))
        : Optional.empty();
  }

  /** Returns what binds and why, such as "bandwidth: for 97% of the stall, a link was busy…". */
  public String verdict() {
    List<Limit> limits = limits();
    Limit first = limits.get(0);
    String others =
        limits.stream()
            .skip(1)
            .filter(limit -> waits.on(limit) >= WORTH_NAMING * result.stall())
            .map(limit -> "; then %s (%s)".formatted(name(limit), share(waits.on(limit))))
            .collect(Collectors.joining());
    return "%s: for %s of the stall, %s%s"
        .formatted(name(first), share(waits.on(first)), first.evidence, others);
  }

  /** Returns the steps that force the most stall in every schedule, if any force some. */
  public Optional<String> worstWindow() {
    return new ForcedStall(instance).worst().stream().findFirst().map(this::sentence);
  }

  private String sentence(Stretch stretch) {
    return "%s, which forces %s of stall%s%s"
        .formatted(
            words(stretch),
            time(stretch.stall()),
            stretch.stall() <= result.stall() ? " (" + share(stretch.stall()) + ")" : "",
            stretch.cold() ? " in a cache of any size" : "");
  }

  /** Adds the verdict with its evidence. */
  void addTo(Page page, Style style) {
    page.heading("What binds").paragraph(Text.capitalised(verdict()) + ".");
    if (result.lowerBound() < 0.9 * result.stall()) {
      page.paragraph(
          "That is what this schedule waited for. It may be far from the best, and a better one may wait for something else.");
    }
    page.figure(chart(style)).table("links", links());
    ForcedStall forced = new ForcedStall(instance);
    forced.whole().ifPresent(whole -> addWindows(page, forced, whole));
  }

  /** Returns the limits, by their shares of the stall. */
  List<Limit> limits() {
    return Stream.of(Limit.values())
        .sorted(Comparator.comparingLong((Limit limit) -> waits.on(limit)).reversed())
        .toList();
  }

  private String name(Limit limit) {
    long writes = waits.on(limit, true);
    if (limit == Limit.SCHEDULE) {
      return "the schedule";
    } else if (!instance.hasDirtyBlocks() || limit == Limit.SPACE || waits.on(limit) == 0) {
      return limit.toString();
    }
    double ofWrites = (double) writes / waits.on(limit);
    return limit
        + (ofWrites > 1 - WORTH_NAMING
            ? " of writes"
            : ofWrites < WORTH_NAMING ? " of fetches" : " of fetches and writes");
  }

  private Drawing chart(Style style) {
    List<BarChart.Bar> bars = new ArrayList<>();
    Sheet sheet = new Sheet();
    List<String> meanings = new ArrayList<>();
    for (Limit limit : limits()) {
      if (limit != Limit.SCHEDULE || waits.on(limit) > 0) {
        double percent = 100.0 * waits.on(limit) / result.stall();
        bars.add(new BarChart.Bar(limit.toString(), percent, time(waits.on(limit)), false));
        sheet
            .row()
            .put("waited for", limit.toString())
            .put("share of the stall (%)", percent, RoundingMode.HALF_UP);
        meanings.add("%s: %s.".formatted(Text.capitalised(limit.toString()), limit.evidence));
      }
    }
    return new BarChart(bars, style.canvas())
        .draw("What the schedule waited for", String.join(" ", meanings), "share of the stall (%)")
        .named("waits")
        .with(sheet);
  }

  private Sheet links() {
    Links links = new Links(instance);
    Sheet sheet = new Sheet();
    // An operation may outlast the last step.
    double span =
        (double) (Math.max(TimelineChart.end(result), waits.lastEnd()) - result.warmUpEnd());
    for (int i = 0; i < links.count(); i++) {
      Waits.Link link = waits.used[i];
      sheet
          .row()
          .put("link", links.name(i, i))
          .put("operations", (double) link.operations, RoundingMode.HALF_UP)
          .put("moved", Long.toString(link.volume), volume(link.volume))
          .put(
              "moving data (% of the time)", 100.0 * link.transferring / span, RoundingMode.HALF_UP)
          .put("mean in flight", link.inFlight / span, RoundingMode.HALF_UP)
          .put("queue depth", instance.queueDepth(), RoundingMode.HALF_UP);
    }
    return sheet;
  }

  private void addWindows(Page page, ForcedStall forced, Stretch whole) {
    List<Stretch> worst = forced.worst();
    long all = whole.stall();
    page.heading("Where every schedule must stall")
        .paragraph(
            "Some stretches of steps must move more than their compute can hide. With %s they force at least %s of stall%s. Of that, the transfers alone force %s, their latency adds %s, and the queue's depth %s. %s"
                .formatted(
                    DeviceText.cache(instance),
                    time(all),
                    all <= result.stall() ? ", " + share(all) + " of this schedule's" : "",
                    share(whole.terms().getOrDefault(Limit.BANDWIDTH, 0L), all),
                    share(whole.terms().getOrDefault(Limit.LATENCY, 0L), all),
                    share(whole.terms().getOrDefault(Limit.QUEUE, 0L), all),
                    withRoom(forced.inAnyCache())));
    Sheet sheet = new Sheet();
    for (Stretch stretch : worst) {
      Optional<BigDecimal> seconds = Figure.seconds(instance, stretch.stall());
      sheet
          .row()
          .put("stretch", words(stretch))
          .put(
              "stall forced",
              seconds.map(each -> each.toPlainString() + "s").orElse("" + stretch.stall()),
              time(stretch.stall()))
          .put("share of all forced", share(stretch.stall(), all))
          .put("largest term", stretch.largestTerm().toString());
    }
    page.table("windows", sheet);
  }

  private String withRoom(long forced) {
    return forced == 0
        ? "With room for every block, none of them would force any."
        : "Even with room for every block, they would force %s.".formatted(time(forced));
  }

  private String words(Stretch stretch) {
    return "%s must %s %s"
        .formatted(
            stretch.first() == stretch.last()
                ? "step " + MessageText.grouped(stretch.last())
                : "steps %s to %s"
                    .formatted(
                        MessageText.grouped(stretch.first()), MessageText.grouped(stretch.last())),
            stretch.writes() ? "write" : "fetch",
            volume(stretch.volume()));
  }

  /** Returns a volume, rounded down, so that "must" stays true. */
  private String volume(long size) {
    if (!instance.hasSizes()) {
      return MessageText.count(size, "block");
    } else if (instance.readTimes().bandwidth().or(instance.writeTimes()::bandwidth).isEmpty()) {
      return MessageText.count(size, "unit") + " of size";
    }
    String unit = Text.unitOfBytes((double) size);
    BigDecimal amount = BigDecimal.valueOf(size / Text.bytesIn(unit)).round(THREE_DIGITS);
    return Text.digits(amount.stripTrailingZeros()) + " " + unit;
  }

  /** Returns a real time rounded down to three digits, or ticks as they are. */
  private String time(long ticks) {
    return Figure.seconds(instance, ticks)
        .map(seconds -> RealTimes.exact(seconds.round(THREE_DIGITS)))
        .orElse(MessageText.count(ticks, "tick"));
  }

  private String share(long part) {
    return share(part, result.stall());
  }

  /** Returns a percentage that is 0 or 100 only if it is exactly so. */
  private static String share(long part, long whole) {
    long percent = Math.round(100.0 * part / whole);
    return percent == 0 && part > 0
        ? "under 1%"
        : percent == 100 && part < whole ? "over 99%" : percent + "%";
  }
}
