package dev.stallion.internal.reports;

import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.io.MessageText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Each schedule's stall so far, less that of a reference, along the trace.
 *
 * @param reference what to call the reference
 * @param tick the seconds in a tick, if the instance has units
 * @param noun what the trace is a list of
 */
record LossChart(
    StallProfile base, String reference, Optional<BigDecimal> tick, String noun, Style style) {
  /** A stretch is a fiftieth of the trace. */
  private static final int STRETCHES = 50;

  record Entry(String label, StallProfile profile) {}

  /** Returns the number of bins in a stretch. */
  int stretch() {
    return Math.max(1, base.bins() / STRETCHES);
  }

  String range(int from, int to) {
    return "%ss %s to %s".formatted(noun, MessageText.grouped(from + 1), MessageText.grouped(to));
  }

  /** Draws the entries, and marks the worst stretch of one that loses, if one is given. */
  Drawing draw(List<Entry> entries, Optional<Entry> marked, String setting) {
    LineChart chart = new LineChart(style);
    String caption =
        "A line rises where a method stalls more than %s does, and ends at its whole loss."
            .formatted(reference);
    if (marked.isPresent()) {
      StallProfile profile = marked.get().profile();
      int first = profile.worst(base, stretch());
      int last = first + stretch();
      Layer borders =
          new Layer("vline", "xintercept").with("color", Colours.GREY).with("size", 0.4);
      chart.plot().add(borders.add(base.border(first)).add(base.border(last)));
      long loss = profile.lossBetween(base, first, last);
      caption +=
          " The upright lines enclose the worst stretch of %s: it loses %s in %s."
              .formatted(
                  marked.get().label(),
                  tick.map(seconds -> RealTimes.exact(seconds.multiply(BigDecimal.valueOf(loss))))
                      .orElse(MessageText.grouped(loss)),
                  range(base.border(first), base.border(last)));
    }
    double unit = tick.map(BigDecimal::doubleValue).orElse(1.0);
    double most =
        entries.stream()
            .flatMapToLong(entry -> Arrays.stream(losses(entry)))
            .map(Math::abs)
            .max()
            .orElse(0);
    Scale scale = Scale.ofTime("stall lost so far", tick.isPresent(), most * unit);
    for (Entry entry : entries) {
      long[] losses = losses(entry);
      SortedMap<Double, Double> curve = new TreeMap<>();
      for (int border = 0; border < losses.length; border++) {
        curve.put((double) base.border(border), (double) losses[border] * unit * scale.factor());
      }
      chart.line(entry.label(), curve);
    }
    chart
        .plot()
        .axis(
            "x",
            "position in the trace (" + noun + "s)",
            Axis.wholeTicks(
                base.border(0),
                base.border(base.bins()),
                Math.min(48, style.canvas().characters())));
    return chart
        .draw(
            Text.titled("Where stall is lost against " + reference, setting),
            caption,
            VerticalAxis.linear(scale.name(), 0, chart.heights()))
        .named("loss");
  }

  private long[] losses(Entry entry) {
    long[] losses = new long[base.bins() + 1];
    Arrays.setAll(losses, border -> entry.profile().lossBetween(base, 0, border));
    return losses;
  }
}
