package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.core.Status;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.formats.RealTimes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where in a trace schedules lose against a reference. It keeps a small profile of each, and the
 * whole schedule only of those whose worst stretch it will draw.
 */
public final class LossCharts {
  private static final int BINS = 200;

  private static final int MOST_ZOOMS = 3;
  private static final int MOST_ZOOM_STEPS = 20;
  private static final int FEWEST_ZOOM_STEPS = 4;

  /** In units of the mean compute time of a step. */
  private static final int MOST_ZOOM_LENGTH = 150;

  private static final int MOST_ZOOM_REQUESTS = 40;

  private record Entry(String method, Sight sight, StallProfile profile, boolean isOwn) {
    LossChart.Entry labelled(Style style) {
      String note = sight.equals(Sight.UNKNOWN) ? "" : sight.toString();
      return new LossChart.Entry(Series.label(method, note, true, style), profile);
    }
  }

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
    Entry entry = new Entry(result.method(), sight, StallProfile.of(result, BINS), isOwn);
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
  public List<Drawing> against(Result reference, Style style) {
    if (entries.isEmpty()) {
      return List.of();
    }
    Instance instance = reference.instance();
    LossChart chart =
        new LossChart(
            StallProfile.of(reference, BINS),
            reference.status() == Status.OPTIMAL
                ? "the optimum"
                : "the schedule of " + Text.shortened(reference.method(), 80),
            Figure.seconds(instance, 1),
            instance.steps().hasOneRequestEach() ? "request" : "step",
            style);
    List<Zoom> zooms = new ArrayList<>(worstOther == null ? own : List.of(worstOther));
    zooms.removeIf(zoom -> zoom.result().stall() <= reference.stall());
    List<Drawing> drawings = new ArrayList<>();
    drawings.add(
        chart.draw(
            entries.stream().map(entry -> entry.labelled(style)).toList(),
            zooms.stream().findFirst().map(zoom -> zoom.entry().labelled(style)),
            ""));
    zooms.forEach(zoom -> drawings.addAll(timelines(zoom, reference, chart)));
    return drawings;
  }

  private static List<Drawing> timelines(Zoom zoom, Result reference, LossChart chart) {
    StallProfile base = chart.base();
    Instance instance = reference.instance();
    int width = Math.min(instance.steps().count() - instance.warmUp(), zoomSteps(instance));
    int bin = zoom.entry().profile().worst(base, chart.stretch());
    int from = Math.min(base.border(bin), instance.steps().count() - width);
    int to = Math.max(base.border(bin + chart.stretch()), from + width);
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
    String steps = chart.range(mine.border(first), mine.border(last));
    return List.of(
        timeline(
            zoom.result(),
            new Window(mine.timeAt(first), mine.timeAt(last)),
            length,
            chart.style(),
            "Worst stretch: " + Text.shortened(chart.style().label(zoom.result().method()), 80),
            "It stalls %s in %s."
                .formatted(RealTimes.text(instance, mine.stallBetween(first, last)), steps)),
        timeline(
            reference,
            new Window(best.timeAt(first), best.timeAt(last)),
            length,
            chart.style(),
            "The same stretch: " + chart.reference(),
            "It stalls %s in %s, drawn to the same scale."
                .formatted(RealTimes.text(instance, best.stallBetween(first, last)), steps)));
  }

  private static Drawing timeline(
      Result result, Window window, long length, Style style, String title, String lead) {
    Drawing drawn = TimelineChart.of(result, window, length, title, style);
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
}
