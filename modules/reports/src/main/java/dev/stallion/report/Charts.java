package dev.stallion.report;

import dev.stallion.core.InputException;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.internal.reports.DecompositionChart;
import dev.stallion.internal.reports.Drawing;
import dev.stallion.internal.reports.LossCharts;
import dev.stallion.internal.reports.Style;
import dev.stallion.internal.reports.TimelineChart;
import dev.stallion.internal.reports.TrialCharts;
import java.util.List;

/**
 * Draws results. Each method returns a whole SVG document, to save in UTF-8 or to place in a page.
 * Its size is bounded whatever the instance's, names in it are only ever text, and the same results
 * give the same document. The look of a chart may change between releases. For a paper, see {@link
 * Figures}.
 *
 * <p>No ratio is drawn to an optimum whose stall may be under 1% of the compute. If that leaves a
 * chart of ratios empty, it shows the slowdown against the cache size instead.
 *
 * <p>Drawing needs no display or fonts, and is safe from several threads.
 *
 * <pre>{@code
 * Files.writeString(Path.of("timeline.svg"), Charts.timeline(Stallion.solve(instance)));
 * }</pre>
 */
public final class Charts {
  private Charts() {}

  /**
   * Draws the processor, each disk and the cache over the whole schedule after any warm-up. A short
   * schedule shows every event, and a long one shows averages.
   *
   * @throws InputException if the instance has no request or is not of the stall model
   */
  public static String timeline(Result result) {
    requireTimeline(result);
    return timeline(result, result.warmUpEnd(), Long.MAX_VALUE);
  }

  /**
   * Draws the timeline from one time up to another, or up to the schedule's end if that is sooner.
   *
   * @throws InputException if the result has no timeline, or the times enclose none of it
   */
  public static String timeline(Result result, long from, long to) {
    requireTimeline(result);
    long end = Math.min(to, TimelineChart.end(result));
    if (from < 0 || from >= end) {
      throw new InputException(
          "there is no timeline from %s to %s; give rising times between 0 and %s"
              .formatted(from, to, TimelineChart.end(result)));
    }
    return TimelineChart.of(result, from, end, Style.DEFAULT).svg();
  }

  /**
   * Draws an LP method's fractional solution, as the weighted sum of its parts, above those parts.
   *
   * @throws InputException if the result has no {@linkplain Result#decomposition() decomposition}
   */
  public static String decomposition(Result result) {
    if (result.decomposition().isEmpty()) {
      throw new InputException(
          "the result has no decomposition; use an LP method and Options.withDecomposition(true)");
    }
    return DecompositionChart.of(result, Style.DEFAULT).svg();
  }

  /**
   * Draws each method against the best lower bound among the results on the same instance. One
   * instance gives a bar for each method, and several give the distribution of each method's ratio.
   * If no result has a bound, the best schedule with k slots takes its place.
   *
   * @throws InputException if no result has a schedule to compare
   */
  public static String ratios(List<Result> results) {
    TrialCharts charts = TrialCharts.of(results);
    return charts.ratios().or(charts::inPlaceOfRatios).orElseThrow(Charts::noSchedule).svg();
  }

  /**
   * Draws each method's objective against the cache size, over the band between the best lower
   * bound and the best schedule with k slots. Instances with the same k are averaged.
   *
   * @throws InputException if no result has a schedule
   */
  public static String againstCacheSize(List<Result> results) {
    return TrialCharts.of(results).againstCacheSize().orElseThrow(Charts::noSchedule).svg();
  }

  /**
   * Draws each method's objective over the best lower bound against the cache size, with the band
   * in which the optimum lies. Instances with the same k are averaged.
   *
   * @throws InputException if no result has a bound, or none is left to set against it
   */
  public static String ratiosAgainstCacheSize(List<Result> results) {
    TrialCharts charts = TrialCharts.of(results);
    return charts
        .ratiosAgainstCacheSize()
        .or(charts::inPlaceOfRatios)
        .orElseThrow(
            () ->
                new InputException(
                    "there is no ratio to draw; solve each instance with auto and with another method"))
        .svg();
  }

  /**
   * Draws where along the trace a result loses stall against another on the same instance, such as
   * the optimum. If it stalls more, the timelines of both in its worst stretch follow.
   *
   * @throws InputException if the results have no timeline, or their instances differ
   */
  public static List<String> losses(Result result, Result reference) {
    requireTimeline(result);
    if (!InstanceDigest.of(result.instance()).equals(InstanceDigest.of(reference.instance()))
        || TimelineChart.obstacle(reference).isPresent()) {
      throw new InputException(
          "the results are of different instances; solve one instance with both methods");
    }
    LossCharts charts = new LossCharts();
    charts.add(result, Sight.UNKNOWN, true);
    return charts.against(reference, Style.DEFAULT).stream().map(Drawing::svg).toList();
  }

  /**
   * Draws the distribution of the optimum over each LP method's value. An instance counts if its
   * results together prove its optimum.
   *
   * @throws InputException if no instance has both an LP value and a proved optimum
   */
  public static String gaps(List<Result> results) {
    return TrialCharts.of(results)
        .gaps()
        .orElseThrow(
            () ->
                new InputException(
                    "no instance has both an LP value and a proved optimum; solve each with an LP method and with exact"))
        .svg();
  }

  private static void requireTimeline(Result result) {
    TimelineChart.obstacle(result)
        .ifPresent(
            obstacle -> {
              throw new InputException(obstacle);
            });
  }

  private static InputException noSchedule() {
    return new InputException("there is no schedule to draw; give a result that uses k slots");
  }
}
