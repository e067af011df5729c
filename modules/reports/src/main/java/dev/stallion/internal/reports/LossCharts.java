package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.core.Status;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.io.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where in a trace schedules lose against a reference. It keeps a small profile of each, and the
 * whole schedule only of those whose worst stretch it will draw.
 */
public final class LossCharts {
  private static final int BINS = 200;

  /** A stretch is a fiftieth of the trace. */
  private static final int STRETCH_BINS = 4;

  private static final int MOST_ZOOMS = 3;
  private static final int MOST_ZOOM_STEPS = 20;
  private static final int FEWEST_ZOOM_STEPS = 4;

  /** In units of the mean compute time of a step. */
  private static final int MOST_ZOOM_LENGTH = 150;

  private static final int MOST_ZOOM_REQUESTS = 40;

  private record Entry(String label, StallProfile profile, boolean isOwn) {}

  private record Zoom(Entry entry, Result result) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<Zoom> own = new ArrayList<>();
  private @Nullable Zoom worstOther;

  /**
   * Adds a result, if it has a timeline.
   *
   * @param isOwn whether it is the user's. Those get a zoom, or else the one that stalls most.
   */
  public void add(Result result, Sight sight, boolean isOwn) {
    if (TimelineChart.obstacle(result).isPresent()) {
      return;
    }
    Entry entry = new Entry(Series.label(result.method(), sight), profile(result), isOwn);
    entries.add(
        isOwn ? (int) entries.stream().filter(Entry::isOwn).count() : entries.size(), entry);
    if (isOwn && own.size() < MOST_ZOOMS) {
      own.add(new Zoom(entry, result));
      worstOther = null;
    } else if (own.isEmpty()
        && (worstOther == null || result.stall() > worstOther.result().stall())) {
      worstOther = new Zoom(entry, result);
    }
  }

  /** Draws the losses along the trace, and then two timelines for each zoom that has a loss. */
  public List<Drawing> against(Result reference) {
    if (entries.isEmpty()) {
      return List.of();
    }
    StallProfile base = profile(reference);
    List<Zoom> zooms = new ArrayList<>(worstOther == null ? own : List.of(worstOther));
    zooms.removeIf(zoom -> zoom.result().stall() <= reference.stall());
    List<Drawing> drawings = new ArrayList<>(List.of(losses(reference, base, zooms)));
    zooms.forEach(zoom -> drawings.addAll(timelines(zoom, reference, base)));
    return drawings;
  }

  private Drawing losses(Result reference, StallProfile base, List<Zoom> zooms) {
    Instance instance = reference.instance();
    LineChart chart = new LineChart();
    String caption =
        "A line rises where a method stalls more than %s does, and ends at its whole loss."
            .formatted(nameOf(reference));
    if (!zooms.isEmpty()) {
      int first = zooms.get(0).entry().profile().worst(base, stretch(base));
      int last = first + stretch(base);
      Layer borders =
          new Layer("vline", "xintercept").with("color", Colours.GREY).with("size", 0.5);
      chart.plot().add(borders.add(base.border(first)).add(base.border(last)));
      caption +=
          " The upright lines enclose the worst stretch of %s: it loses %s in %s."
              .formatted(
                  Text.shortened(zooms.get(0).result().method(), 80),
                  RealTimes.text(
                      instance, zooms.get(0).entry().profile().lossBetween(base, first, last)),
                  range(instance, base.border(first), base.border(last)));
    }
    for (Entry entry : entries) {
      SortedMap<Double, Double> curve = new TreeMap<>();
      for (int border = 0; border <= base.bins(); border++) {
        curve.put(
            (double) base.border(border),
            Scale.time(instance, entry.profile().lossBetween(base, 0, border)));
      }
      chart.line(entry.label(), curve);
    }
    String axis = "position in the trace (" + noun(instance) + "s)";
    chart.plot().axis("x", axis, Axis.wholeTicks(0, instance.steps().count(), 48));
    return chart.draw(
        "Where stall is lost against " + nameOf(reference),
        caption,
        most -> Scale.ofTime("stall lost so far", instance.tick().isPresent(), most));
  }

  private static List<Drawing> timelines(Zoom zoom, Result reference, StallProfile base) {
    Instance instance = reference.instance();
    int width = Math.min(instance.steps().count(), zoomSteps(instance));
    int bin = zoom.entry().profile().worst(base, stretch(base));
    int from = Math.min(base.border(bin), instance.steps().count() - width);
    int to = Math.max(base.border(bin + stretch(base)), from + width);
    StallProfile mine = new StallProfile(zoom.result(), from, to, Integer.MAX_VALUE);
    StallProfile best = new StallProfile(reference, from, to, Integer.MAX_VALUE);
    int first = mine.worst(best, width);
    int last = first + width;
    while (last - first > FEWEST_ZOOM_STEPS
        && (mine.timeAt(last) - mine.timeAt(first)) / Scale.meanCompute(instance)
            > MOST_ZOOM_LENGTH) {
      last--;
    }
    long length =
        Math.max(mine.timeAt(last) - mine.timeAt(first), best.timeAt(last) - best.timeAt(first));
    String steps = range(instance, mine.border(first), mine.border(last));
    return List.of(
        timeline(
            zoom.result(),
            new Window(mine.timeAt(first), mine.timeAt(last)),
            length,
            "Worst stretch: " + Text.shortened(zoom.result().method(), 80),
            "It stalls %s in %s."
                .formatted(RealTimes.text(instance, mine.stallBetween(first, last)), steps)),
        timeline(
            reference,
            new Window(best.timeAt(first), best.timeAt(last)),
            length,
            "The same stretch: " + nameOf(reference),
            "It stalls %s in %s, drawn to the same scale."
                .formatted(RealTimes.text(instance, best.stallBetween(first, last)), steps)));
  }

  private static Drawing timeline(
      Result result, Window window, long length, String title, String lead) {
    Drawing drawn = TimelineChart.of(result, window, length, title);
    return new Drawing(title, lead + " " + drawn.caption(), drawn.svg());
  }

  /** Returns as many steps as a timeline can show in full, even if every request misses. */
  private static int zoomSteps(Instance instance) {
    long byTime =
        MOST_ZOOM_LENGTH / (instance.longestFetchTime() / Scale.meanCompute(instance) + 1);
    long byRequests = (long) MOST_ZOOM_REQUESTS * instance.steps().count() / instance.length();
    return (int)
        Math.min(
            MOST_ZOOM_STEPS,
            Math.min(Math.max(FEWEST_ZOOM_STEPS, byTime), Math.max(2, byRequests)));
  }

  private static StallProfile profile(Result result) {
    return new StallProfile(result, 0, result.instance().steps().count(), BINS);
  }

  private static int stretch(StallProfile profile) {
    return Math.min(STRETCH_BINS, profile.bins());
  }

  private static String nameOf(Result reference) {
    return reference.status() == Status.OPTIMAL
        ? "the optimum"
        : "the schedule of " + Text.shortened(reference.method(), 80);
  }

  private static String range(Instance instance, int from, int to) {
    return "%ss %s to %s".formatted(noun(instance), Words.grouped(from + 1), Words.grouped(to));
  }

  private static String noun(Instance instance) {
    return instance.steps().hasOneRequestEach() ? "request" : "step";
  }
}
