package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.Part;
import dev.stallion.core.Result;
import dev.stallion.internal.verification.stall.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The weighted sum of a decomposition's parts. As in the linear programs, a fetch is placed by the
 * requests that it overlaps, since each part keeps its own time.
 */
final class Mixture {
  private static final double WHOLE = 1 - 1e-7;

  /** A fetch that starts once {@code start} requests are served, and ends once {@code end} are. */
  record Interval(int disk, int start, int end, String block) {}

  private final Instance instance;
  private final Map<Interval, Double> weights = new LinkedHashMap<>();

  Mixture(Result result) {
    instance = result.instance();
    for (Part part : result.decomposition()) {
      intervals(part).forEach(interval -> weights.merge(interval, part.weight(), Double::sum));
    }
  }

  Map<Interval, Double> weights() {
    return weights;
  }

  /** Tells whether every part makes this fetch. */
  boolean isWhole(Interval interval) {
    return weights.getOrDefault(interval, 0.0) >= WHOLE;
  }

  List<Interval> intervals(Part part) {
    record Start(int block, int disk, long time, int served) {}
    Playback playback = new Playback(instance, part.schedule());
    List<Start> starts = new ArrayList<>();
    long[] servedAt = new long[instance.length()];
    playback.play(
        new Playback.Listener() {

          @Override
          public void ran(int step, long waitingFrom, long start, long end) {
            servedAt[step] = start;
          }

          @Override
          public void fetched(int block, int victim, int disk, long start, long end, int served) {
            starts.add(new Start(block, disk, start, served));
          }
        });
    List<Interval> intervals = new ArrayList<>();
    for (Start start : starts) {
      int found = Arrays.binarySearch(servedAt, start.time() + instance.fetchTime());
      int end = found >= 0 ? found : -found - 1;
      intervals.add(
          new Interval(start.disk(), start.served(), end, playback.blocks().name(start.block())));
    }
    return intervals;
  }
}
