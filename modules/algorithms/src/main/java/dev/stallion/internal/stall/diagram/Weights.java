package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.stall.reverse.ReverseOrder;

/**
 * The mean flow on a {@link SensitivityFlows}'s windows that are open as one pass goes by, summed
 * by key in a Fenwick tree. It is the weight of ψ at those keys, and the rest of the flow is that
 * of the clock.
 */
final class Weights {
  /** The weight that is spread over all columns, since the flow is only an estimate. */
  private static final double DOUBT = 0.01;

  /** The weight that is added to the ends of the backlogs, on which the next steps depend. */
  private static final double DOUBT_OF_BACKLOG = 0.02;

  private final ReverseOrder order;
  private final double precision;
  private double[] columns = {};

  private final Cursor[] cursors;
  private final int[] tree;
  private int step = Integer.MAX_VALUE;
  private int total;

  Weights(ReverseOrder order, SensitivityFlows sensitivity) {
    this.order = order;
    precision = Math.min(0x1p24, 0x1p52 / typicalFetchTime(order));
    cursors = sensitivity.flows().stream().map(Cursor::new).toArray(Cursor[]::new);
    tree = new int[order.firstKey(order.disks()) + 1];
  }

  /** Returns the mean of the fetch times, each counted once for each request to its disk. */
  static double typicalFetchTime(ReverseOrder order) {
    double sum = 0;
    for (int disk = 0; disk < order.disks(); disk++) {
      sum += (double) order.fetchTime(disk) * (order.firstKey(disk + 1) - order.firstKey(disk));
    }
    return sum / order.firstKey(order.disks());
  }

  /** Moves on to the end of an earlier step. */
  void moveTo(int target) {
    for (Cursor cursor : cursors) {
      cursor.moveTo(target);
    }
    step = target;
  }

  /** Returns the weight of all keys, as a share of the whole flow. */
  double onDisks() {
    return (double) total / CriticalWindows.UNIT;
  }

  /** Returns what a weight of 1 is multiplied by, so that sums of weighted times fit 64 bits. */
  double precision() {
    return precision;
  }

  double ofClock() {
    return Math.max(0, 1 - onDisks()) + DOUBT;
  }

  /** Returns the weight of each of a disk's columns, in an array that the next call reuses. */
  double[] of(Layer layer, int disk) {
    DiskColumns psi = layer.disk(disk);
    if (columns.length < psi.count()) {
      columns = new double[2 * psi.count()];
    }
    double doubt = DOUBT / layer.columns();
    int below = below(order.firstKey(disk));
    for (int next = 1; next <= psi.count(); next++) {
      int sum = below(next < psi.count() ? psi.key(next) : order.firstKey(disk + 1));
      columns[next - 1] = (double) (sum - below) / CriticalWindows.UNIT + doubt;
      below = sum;
    }
    columns[psi.count() - 1] += DOUBT_OF_BACKLOG / order.disks();
    return columns;
  }

  /** Returns the weight of the keys below this one, in parts of {@link CriticalWindows#UNIT}. */
  private int below(int key) {
    int sum = 0;
    for (int node = key; node > 0; node &= node - 1) {
      sum += tree[node];
    }
    return sum;
  }

  /** The place of the pass among the windows of one flow. */
  private final class Cursor {
    private final CriticalWindows windows;
    private int unopened;
    private int unclosed;

    Cursor(CriticalWindows windows) {
      this.windows = windows;
      unopened = windows.byOpening.length;
      unclosed = unopened;
    }

    void moveTo(int target) {
      for (; unclosed > 0 && windows.closes.getInt(unclosed - 1) >= target; unclosed--) {
        if (windows.opens.getInt(unclosed - 1) >= step) {
          add(unclosed - 1, -1);
        }
      }
      for (; unopened > 0; unopened--) {
        int window = windows.byOpening[unopened - 1];
        if (windows.opens.getInt(window) < target) {
          break;
        }
        if (window < unclosed) {
          add(window, 1);
        }
      }
    }

    private void add(int window, int sign) {
      int flow = sign * (windows.flows.getInt(window) / cursors.length);
      total += flow;
      for (int node = windows.lastKeys.getInt(window) + 1;
          node < tree.length;
          node += node & -node) {
        tree[node] += flow;
      }
    }
  }
}
