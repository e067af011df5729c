package dev.stallion.internal.reports;

import static java.util.Objects.requireNonNull;

import dev.stallion.internal.io.MessageText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The distribution of a ratio over instances, as one stacked bar for each name, the least median
 * first. The classes are fixed, since such ratios crowd at 1 and may be unbounded.
 */
final class SpreadChart {
  /** A solver's value may miss a class's limit by this much. */
  private static final double NOISE = 1e-6;

  private static final double[] LIMITS = {1, 1.01, 1.1, 1.5, 2, 5, Double.MAX_VALUE / 2};
  private static final List<Map.Entry<String, String>> CLASSES =
      List.of(
          Map.entry("at most 1", "#eef4fb"),
          Map.entry("1–1.01", "#d0e1f2"),
          Map.entry("1.01–1.1", "#a9cce6"),
          Map.entry("1.1–1.5", "#7bb2d9"),
          Map.entry("1.5–2", "#4f93c6"),
          Map.entry("2–5", "#2b6fae"),
          Map.entry("above 5", "#124a85"),
          Map.entry("unbounded", "#111111"));

  private final Map<String, List<Double>> ratios = new LinkedHashMap<>();

  void add(String name, double ratio) {
    ratios.computeIfAbsent(name, key -> new ArrayList<>()).add(ratio);
  }

  private static double median(List<Double> ratios) {
    return ratios.stream().sorted().toList().get(ratios.size() / 2);
  }

  /** Returns how many of the ratios fall in each class. */
  private static int[] counts(List<Double> ratios) {
    int[] counts = new int[CLASSES.size()];
    for (double ratio : ratios) {
      counts[(int) Arrays.stream(LIMITS).filter(limit -> ratio > limit + NOISE).count()]++;
    }
    return counts;
  }

  /** Draws the chart, unless it has no ratio. */
  Optional<Drawing> draw(String title, String caption, Canvas canvas) {
    if (ratios.isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        ratios.keySet().stream()
            .limit(BarChart.MOST_BARS)
            .sorted(Comparator.comparingDouble(name -> median(requireNonNull(ratios.get(name)))))
            .toList();

    Layer boxes = Layer.boxes().with("size", 0);
    List<String> notes = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      List<Double> own = requireNonNull(ratios.get(names.get(i)));

      int[] counts = counts(own);
      double unit = 100.0 / own.size();
      for (int kind = 0, before = 0; kind < counts.length; before += counts[kind++]) {
        if (counts[kind] > 0) {
          String fill = CLASSES.get(kind).getKey();
          boxes.add(before * unit, (before + counts[kind]) * unit, -i - 0.36, -i + 0.36, fill);
        }
      }
      notes.add(
          canvas.printed()
              ? "worst " + Text.brief(Collections.max(own))
              : "worst of %s: %s"
                  .formatted(MessageText.grouped(own.size()), Text.ratio(Collections.max(own))));
    }

    Plot plot = new Plot(canvas).add(boxes).fills(CLASSES);
    return Optional.of(
        plot.drawBars(title, caption, names, notes, 100, "share of instances", "%", ratios.size()));
  }
}
