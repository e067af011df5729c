package dev.stallion.internal.lp;

import dev.stallion.internal.core.References;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the {@link WindowRow}s that some fetches break, once every free group has been filled with
 * fetches that cost nothing. One sweep gives each position's worst window on each disk, in O(n·(D +
 * log n)) time; the filling takes O(nDF) at worst.
 */
final class Separation {
  private static final double TOLERANCE = 1e-7;

  /** Positions within this share of a window's length from its start count as neighbours. */
  private static final double NEIGHBOURHOOD = 0.15;

  /**
   * What a search has found.
   *
   * @param rows those to add
   * @param overfull the number of positions at which the cache overflows
   */
  record Broken(List<WindowRow> rows, int overfull) {}

  /** The windows from one position, and by how much they overfill the cache together. */
  private record Overflow(int at, double excess, List<WindowRow> rows) {}

  private final DiskGroups groups;
  private final int[] previous;
  private final int n;
  private final int fetchTime;
  private final int[] diskOf;

  /** Each disk's requests, and each request's place among them. */
  private final int[][] requests;

  private final int[] place;

  /** The request that waits from each gap after the first, or −1. */
  private final int[] waitingFrom;

  Separation(DiskGroups groups, int[] previous) {
    this.groups = groups;
    this.previous = previous;
    n = previous.length;
    fetchTime = groups.instance().fetchTime();
    diskOf =
        IntStream.range(0, n).map(t -> groups.usedDiskOf(groups.instance().request(t))).toArray();
    requests = new int[groups.usedDisks()][];
    Arrays.setAll(requests, disk -> IntStream.range(0, n).filter(t -> diskOf[t] == disk).toArray());
    place = IntStream.range(0, n).map(t -> Arrays.binarySearch(requests[diskOf[t]], t)).toArray();
    waitingFrom = new int[n];
    Arrays.fill(waitingFrom, -1);
    IntStream.range(0, n).filter(t -> previous[t] > 0).forEach(t -> waitingFrom[previous[t]] = t);
  }

  /**
   * Returns broken rows, or none if there are none. Neighbouring positions mostly overflow for the
   * same reason, so only the worst of them counts, with those within F/4 of it.
   *
   * @param settled for each group, the positions across which no fetch may be added
   */
  Broken brokenBy(List<FractionalFetch> fetches, List<BitSet> settled) {
    Overflow[] overflows = overflows(fetches, settled);
    List<WindowRow> broken = new ArrayList<>(overflows[0].rows());
    BitSet passed = new BitSet();
    int bundle = (fetchTime + 3) / 4;
    List<Overflow> overfull =
        Arrays.stream(overflows, 1, n + 1)
            .filter(overflow -> !overflow.rows().isEmpty())
            .sorted(Comparator.comparingDouble(Overflow::excess).reversed())
            .toList();
    for (Overflow worst : overfull) {
      if (!passed.get(worst.at())) {
        PositionRange here = new PositionRange(worst.at(), worst.at());
        int longest =
            worst.rows().stream().mapToInt(row -> row.to() - row.from()).max().orElseThrow();
        PositionRange neighbours =
            here.widened(Math.max(bundle, (long) (NEIGHBOURHOOD * longest)), n);
        passed.set(neighbours.first(), neighbours.last() + 1);
        here.widened(bundle, n).positions().forEach(t -> broken.addAll(overflows[t + 1].rows()));
      }
    }
    return new Broken(broken, overfull.size());
  }

  /** Returns the overflow at each position from −1 on, which has rows only if it is positive. */
  private Overflow[] overflows(List<FractionalFetch> fetches, List<BitSet> settled) {
    double[][] busy = new double[groups.count()][n];
    double[][] ended = new double[groups.count()][n];
    for (FractionalFetch fetch : fetches) {
      book(
          busy[fetch.group()],
          ended[fetch.group()],
          fetch.from(),
          fetch.to(),
          fetch.amount().doubleValue());
    }
    IntStream.range(0, groups.count())
        .forEach(group -> fill(busy[group], ended[group], settled.get(group)));

    // A prefix sum up to u is the count of the window from the current t, less E_u.
    MaxPrefixSumTree[] behind = new MaxPrefixSumTree[requests.length];
    Arrays.setAll(behind, disk -> coldPeaks(requests[disk], ended[groups.groupOf(disk)]));
    Overflow[] overflows = new Overflow[n + 1];
    overflows[0] = overflow(-1, behind, busy, ended);
    IntStream.range(0, n)
        .filter(t -> previous[t] == 0)
        .forEach(t -> behind[diskOf[t]].add(place[t], 1));
    for (int t = 0; t < n; t++) {
      if (waitingFrom[t] >= 0) {
        behind[diskOf[waitingFrom[t]]].add(place[waitingFrom[t]], 1);
      }
      behind[diskOf[t]].add(place[t], -1);
      behind[diskOf[t]].exclude(place[t]);
      overflows[t + 1] = overflow(t, behind, busy, ended);
    }
    return overflows;
  }

  private MaxPrefixSumTree coldPeaks(int[] own, double[] ended) {
    double[] terms = new double[own.length];
    Arrays.setAll(
        terms,
        i ->
            (previous[own[i]] == References.COLD ? 1 : 0)
                - ended[own[i]]
                + (i == 0 ? 0 : ended[own[i - 1]]));
    return new MaxPrefixSumTree(terms);
  }

  private Overflow overflow(int t, MaxPrefixSumTree[] behind, double[][] busy, double[][] ended) {
    List<WindowRow> rows = new ArrayList<>();
    double excess =
        t < 0
            ? 0
            : 1 - groups.slots() + (groups.isShared() ? groups.disksPerGroup() * busy[0][t] : 0);
    for (int disk = 0; disk < behind.length; disk++) {
      double[] group = ended[groups.groupOf(disk)];
      double held =
          behind[disk].peak() + (t < 0 ? 0 : group[t] + (groups.isShared() ? 0 : busy[disk][t]));
      if (held > TOLERANCE / behind.length) {
        int u = requests[disk][behind[disk].peakAt()];
        rows.add(new WindowRow(t, u, disk, (int) Math.round(behind[disk].peak() + group[u])));
        excess += held;
      }
    }
    if (rows.isEmpty() && t >= 0 && groups.isShared()) {
      rows.add(new WindowRow(t, t, diskOf[t], 0)); // Fetches in flight alone can be too many.
    }
    return new Overflow(t, excess, excess > TOLERANCE ? rows : List.of());
  }

  /** Adds every fetch that fits, as early as it fits, and adds up the fetches ended. */
  private void fill(double[] busy, double[] ended, BitSet settled) {
    for (int from = 0; from < n - fetchTime; ) {
      int blocked = settled.nextSetBit(from);
      if (blocked >= 0 && blocked < from + fetchTime) {
        from = blocked + 1;
        continue;
      }
      int fullest = from;
      for (int t = from; t < from + fetchTime; t++) {
        fullest = busy[t] >= busy[fullest] - TOLERANCE / 100 ? t : fullest;
      }
      book(busy, ended, from, from + fetchTime, Math.max(0, 1 - busy[fullest]));
      from = fullest + 1;
    }
    Arrays.parallelPrefix(ended, Double::sum);
  }

  private static void book(double[] busy, double[] ended, int from, int to, double amount) {
    ended[to] += amount;
    for (int t = from; t < to; t++) {
      busy[t] += amount;
    }
  }
}
