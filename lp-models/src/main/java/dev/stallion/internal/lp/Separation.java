package dev.stallion.internal.lp;

import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.References;
import dev.stallion.internal.stall.bound.DiskWindows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the {@link WindowRow}s that some fetches break, once every free group has been filled with
 * fetches that cost nothing. One backward sweep gives each position's worst window on each disk, in
 * about O(nD) time; the filling takes O(nDF) at worst.
 */
final class Separation {
  private static final double TOLERANCE = 1e-7;
  private static final int POSITIONS_PER_POLL = 1 << 12;

  /** The fixed-point value of one block, when windows are compared. */
  private static final long UNIT = 1L << 26;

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
  private final DiskWindows windows;

  Separation(DiskGroups groups, int[] previous) {
    this.groups = groups;
    this.previous = previous;
    n = previous.length;
    fetchTime = groups.instance().fetchTime();
    diskOf =
        IntStream.range(0, n).map(t -> groups.usedDiskOf(groups.instance().request(t))).toArray();
    windows = new DiskWindows(groups.instance(), UNIT);
  }

  /**
   * Returns broken rows, or none if there are none. Neighbouring positions mostly overflow for the
   * same reason, so only the worst of them counts, with those within F/4 of it.
   *
   * @param settled for each group, the positions across which no fetch may be added
   */
  Broken brokenBy(List<FractionalFetch> fetches, List<BitSet> settled, Control control) {
    Overflow[] overflows = overflows(fetches, settled, control);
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
  private Overflow[] overflows(
      List<FractionalFetch> fetches, List<BitSet> settled, Control control) {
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

    Overflow[] overflows = new Overflow[n + 1];
    overflows[0] = coldOverflow(ended);
    windows.start();
    for (int t = n - 1; t >= 0; t--) {
      if (t % POSITIONS_PER_POLL == 0) {
        control.requireRunning();
      }
      windows.extend(t);
      overflows[t + 1] = overflow(t, busy, ended);
      windows.open(t, -Math.round(UNIT * ended[groups.groupOf(diskOf[t])][t]));
    }
    return overflows;
  }

  /**
   * Finds where each disk's fetches are furthest behind its blocks that are not cached at first.
   */
  private Overflow coldOverflow(double[][] ended) {
    int[] cold = new int[groups.usedDisks()];
    double[] behind = new double[cold.length];
    Map<Integer, WindowRow> worst = new TreeMap<>();
    for (int u = 0; u < n; u++) {
      int disk = diskOf[u];
      cold[disk] += previous[u] == References.COLD ? 1 : 0;
      double missing = cold[disk] - ended[groups.groupOf(disk)][u];
      if (missing > behind[disk] + TOLERANCE / cold.length) {
        behind[disk] = missing;
        worst.put(disk, new WindowRow(-1, u, disk, cold[disk]));
      }
    }
    double excess = Arrays.stream(behind).sum();
    return new Overflow(-1, excess, excess > TOLERANCE ? List.copyOf(worst.values()) : List.of());
  }

  private Overflow overflow(int t, double[][] busy, double[][] ended) {
    List<WindowRow> rows = new ArrayList<>();
    double excess =
        1 - groups.slots() + (groups.isShared() ? groups.disksPerGroup() * busy[0][t] : 0);
    for (int disk = 0; disk < groups.usedDisks(); disk++) {
      int u = windows.bestEnd(groups.instanceDisk(disk));
      if (u < n) {
        double[] group = ended[groups.groupOf(disk)];
        double blocks = (double) windows.maximum(groups.instanceDisk(disk)) / UNIT + group[u];
        int count = (int) Math.round(blocks) - (disk == diskOf[t] ? 1 : 0);
        double held = count - group[u] + group[t] + (groups.isShared() ? 0 : busy[disk][t]);
        if (held > TOLERANCE / groups.usedDisks()) {
          rows.add(new WindowRow(t, u, disk, count));
          excess += held;
        }
      }
    }
    if (rows.isEmpty() && groups.isShared()) {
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
