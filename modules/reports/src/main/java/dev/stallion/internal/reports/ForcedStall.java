package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.TransferTimes;
import dev.stallion.internal.core.WarmUp;
import dev.stallion.internal.stall.device.DeviceProblem;
import dev.stallion.internal.stall.device.WindowChain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The stall that no schedule avoids, by where it arises: in windows of steps that must move more
 * than their compute can hide. The windows do not overlap in time, so their figures add up.
 */
final class ForcedStall {
  static final int MOST_LISTED = 10;

  /**
   * One window, or several near each other.
   *
   * @param first its first step, counting from 1
   * @param cold whether it counts only first fetches, which a cache of any size must make
   * @param terms the stall that it forces, by the term of the bound that gives it: the transfers
   *     alone, one latency more, and what a queue of this depth adds
   */
  record Stretch(
      int first, int last, boolean writes, boolean cold, long volume, Map<Limit, Long> terms) {
    long stall() {
      return terms.values().stream().mapToLong(ticks -> ticks).sum();
    }

    Limit largestTerm() {
      return terms.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    }

    Stretch plus(Stretch other) {
      Map<Limit, Long> sum = new EnumMap<>(terms);
      other.terms.forEach((limit, ticks) -> sum.merge(limit, ticks, Long::sum));
      return new Stretch(
          Math.min(first, other.first),
          Math.max(last, other.last),
          writes,
          cold && other.cold,
          volume + other.volume,
          sum);
    }
  }

  private final Instance given;

  /** The same problem without a warm-up. */
  private final Instance instance;

  private final List<Stretch> windows = new ArrayList<>();

  ForcedStall(Instance given) {
    this.given = given;
    instance = WarmUp.rest(given);
    for (WindowChain.Window window : WindowChain.quick(new DeviceProblem(instance)).windows()) {
      if (window.stall() > 0) {
        windows.add(stretch(window));
      }
    }
  }

  /** Returns all windows as one, unless there is none. */
  Optional<Stretch> whole() {
    return windows.stream().reduce(Stretch::plus);
  }

  long total() {
    return windows.stream().mapToLong(Stretch::stall).sum();
  }

  /** Returns what is forced even with room for every block. */
  long inAnyCache() {
    long all = IntStream.range(0, instance.blocks().size()).mapToLong(instance::sizeOf).sum();
    Instance roomy = given.toBuilder().cacheSize(Math.max(all, instance.capacity())).build();
    return new ForcedStall(roomy).total();
  }

  /**
   * Returns the windows that force most, the worst first. If a few do not force half, those in each
   * tenth of the trace are taken together.
   */
  List<Stretch> worst() {
    List<Stretch> single = worstOf(windows);
    if (2 * single.stream().mapToLong(Stretch::stall).sum() >= total()) {
      return single;
    }
    long steps = given.steps().count();
    return worstOf(
        Trial.grouped(
                windows, each -> List.of(each.writes(), (each.last() - 1L) * MOST_LISTED / steps))
            .values()
            .stream()
            .map(near -> near.stream().reduce(Stretch::plus).orElseThrow())
            .toList());
  }

  private static List<Stretch> worstOf(List<Stretch> all) {
    return all.stream()
        .sorted(Comparator.comparingLong(Stretch::stall).reversed())
        .limit(MOST_LISTED)
        .toList();
  }

  private Stretch stretch(WindowChain.Window window) {
    TransferTimes times = new Links(instance).times(window.writes());
    boolean all = window.disk() == WindowChain.ALL_DISKS;
    long share = all ? (window.volume() - 1) / instance.disks() + 1 : window.volume();
    long operations = (share - 1) / instance.largestSize() + 1;
    long transfers =
        Math.max(times.transferOf(share), operations * times.transferOf(instance.smallestSize()));
    long latency =
        all
            ? IntStream.range(0, instance.disks()).mapToLong(times::latency).min().orElseThrow()
            : times.latency(window.disk());
    long compute = 0;
    for (int step = window.from() + 1; step < window.to(); step++) {
      compute += instance.steps().compute(step);
    }
    long alone = Math.max(0, Math.min(window.stall(), transfers - compute));
    long withLatency = Math.max(0, Math.min(window.stall(), latency + transfers - compute));
    int skipped = given.steps().count() - instance.steps().count();
    return new Stretch(
        skipped + Math.max(1, window.from() + 1),
        skipped + window.to() + 1,
        window.writes(),
        window.from() < 0 && given.warmUp() == 0,
        window.volume(),
        new EnumMap<>(
            Map.of(
                Limit.BANDWIDTH, alone,
                Limit.LATENCY, withLatency - alone,
                Limit.QUEUE, window.stall() - withLatency)));
  }
}
