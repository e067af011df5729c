package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.Part;
import dev.stallion.core.Result;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.Mixture.Interval;
import dev.stallion.internal.reports.Tracks.Lane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A fractional solution above the whole schedules that it is a mixture of, request by request. */
public final class DecompositionChart {
  private static final int PIXELS_PER_REQUEST = 20;
  private static final int MOST_PARTS = 6;
  private static final int MOST_FETCHES = 80;
  private static final int LONGEST_NAME = 9;
  private static final String REQUEST = "request";
  private static final String SHARED = "fetch in every part";
  private static final String SPLIT = "fetch in some parts";

  private final Result result;
  private final Mixture mixture;
  private final int from;
  private final int to;
  private final Tracks lanes;
  private boolean crowded;

  private DecompositionChart(Result result, Canvas canvas) {
    int most = (int) canvas.width() / PIXELS_PER_REQUEST;
    this.result = result;
    mixture = new Mixture(result);
    int length = result.instance().length();
    int firstSplit =
        mixture.weights().keySet().stream()
            .filter(interval -> !mixture.isWhole(interval))
            .mapToInt(Interval::start)
            .min()
            .orElse(0);
    from = Math.max(0, Math.min(firstSplit - 2, length - most));
    to = Math.min(length, from + most);
    lanes = new Tracks(canvas, from - 0.5, to + 0.5);
  }

  /** Draws a result that has a decomposition. */
  public static Drawing of(Result result, Style style) {
    return new DecompositionChart(result, style.canvas()).draw();
  }

  private Drawing draw() {
    drawRequests();
    List<Interval> heaviestFirst = new ArrayList<>(mixture.weights().keySet());
    heaviestFirst.sort(Comparator.comparingDouble(interval -> -weight(interval)));
    drawGroup(
        "Fractional solution"
            + (result.lpValue().isPresent()
                ? ": LP value " + Text.number(result.lpValue().getAsDouble())
                : ""),
        heaviestFirst,
        interval ->
            name(interval.block())
                + (mixture.isWhole(interval) ? "" : " × " + Text.number(weight(interval))));
    List<Part> parts = result.decomposition();
    parts.stream()
        .sorted(Comparator.comparingDouble(part -> -part.weight()))
        .limit(MOST_PARTS)
        .forEach(
            part ->
                drawGroup(
                    "Part of weight %s: stall %s, %s"
                        .formatted(
                            Text.number(part.weight()),
                            MessageText.grouped(part.stall()),
                            MessageText.count(part.extraSlots(), "extra slot")),
                    mixture.intervals(part),
                    interval -> name(interval.block())));
    return lanes
        .plot("requests served")
        .fills(
            List.of(
                Map.entry(REQUEST, Colours.MINT),
                Map.entry(SHARED, Colours.AMBER),
                Map.entry(SPLIT, Colours.STEEL)))
        .draw("Fractional solution and its parts", caption(parts.size()), lanes.height())
        .named("decomposition");
  }

  private String caption(int parts) {
    StringBuilder caption =
        new StringBuilder(
            "A bar is a fetch, drawn over the requests that it overlaps; one that overlaps none sits between two. The fractional solution is drawn as the weighted sum of its parts' replayed schedules.");
    if (parts > MOST_PARTS) {
      caption.append(" The %s heaviest of %s parts are shown.".formatted(MOST_PARTS, parts));
    }
    if (to - from < result.instance().length()) {
      caption.append(
          " Only %s requests are shown, from where the parts first differ.".formatted(to - from));
    }
    if (crowded) {
      caption.append(" Each group shows at most %s fetches.".formatted(MOST_FETCHES));
    }
    return caption.toString();
  }

  private void drawRequests() {
    Instance instance = result.instance();
    List<String> names = new ArrayList<>();
    for (int position = from; position < to; position++) {
      names.add(name(instance.blocks().name(instance.request(position))));
    }
    Lane lane = lanes.addForCells("requests", names, 1);
    for (int i = 0; i < names.size(); i++) {
      lanes.cell(lane, from + i, from + i + 1, names.get(i), REQUEST);
    }
  }

  private void drawGroup(String title, List<Interval> intervals, Function<Interval, String> label) {
    lanes.heading(title);
    List<Interval> visible =
        intervals.stream()
            .filter(interval -> interval.end() >= from && interval.start() <= to)
            .toList();
    crowded |= visible.size() > MOST_FETCHES;
    List<Interval> shown =
        visible.stream()
            .limit(MOST_FETCHES)
            .sorted(Comparator.comparingInt(Interval::disk).thenComparingInt(Interval::start))
            .toList();
    Trial.grouped(shown, Interval::disk).forEach((disk, own) -> drawDisk(disk, own, label));
  }

  /** Puts each fetch, with its label, in the first of the disk's lanes that has room. */
  private void drawDisk(int disk, List<Interval> intervals, Function<Interval, String> label) {
    List<Lane> rows = new ArrayList<>();
    List<Double> freeFrom = new ArrayList<>();
    for (Interval interval : intervals) {
      double margin = interval.start() == interval.end() ? 0.3 : 0;
      double start = Math.max(from - 0.5, interval.start() - margin);
      double end = Math.min(to + 0.5, interval.end() + margin);
      String text = label.apply(interval);
      double half = lanes.widthOf(text) / 2;
      double middle = Math.max(from - 0.5 + half, Math.min(to + 0.5 - half, (start + end) / 2));
      int row = 0;
      while (row < rows.size() && freeFrom.get(row) > Math.min(start, middle - half)) {
        row++;
      }
      if (row == rows.size()) {
        rows.add(lanes.add(row == 0 ? "disk " + disk : "", 18, row == 0 ? 4 : 0));
        freeFrom.add(0.0);
      }
      freeFrom.set(row, Math.max(end, middle + half));
      lanes.box(rows.get(row), start, end, mixture.isWhole(interval) ? SHARED : SPLIT);
      lanes.label(rows.get(row), middle, text);
    }
  }

  private double weight(Interval interval) {
    return mixture.weights().getOrDefault(interval, 0.0);
  }

  private static String name(String block) {
    return Text.shortened(block, LONGEST_NAME);
  }
}
