package dev.stallion.internal.stall.bound;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.core.References;
import java.util.Arrays;

/**
 * Walks backwards through the requests and keeps, for each disk d, the maximum over u of value(u) +
 * weight·distinct_d(t, u), where u ranges over the disk's requests after the current position t.
 *
 * <p>A request adds the weight to all u before the next request to its block, so only the prefix
 * maxima over u matter. They are stored as differences, which each operation uses up from one point
 * on. Amortised time is nearly constant.
 */
public final class DiskWindows {
  private static final long EMPTY = Long.MIN_VALUE / 4;

  final int[] diskAt;
  private final int[] next;
  private final long weight;

  // Requests get slots in order of disk and position. Each disk has a spare slot at its end.
  private final int[] slotAt;
  private final int[] positionOf;
  private final int[] firstSlot;

  private final PositionSet rising;
  private final long[] rise;
  private final long[] nearest;
  private final long[] maximum;
  private final int[] nearestSlot;

  public DiskWindows(Instance instance, long weight) {
    next = References.next(instance);
    this.weight = weight;
    int disks = instance.disks();
    diskAt = new int[next.length];
    firstSlot = new int[disks + 1];
    for (int t = 0; t < next.length; t++) {
      diskAt[t] = instance.diskOf(instance.request(t));
      firstSlot[diskAt[t] + 1]++;
    }
    for (int disk = 0; disk < disks; disk++) {
      firstSlot[disk + 1] += firstSlot[disk] + 1;
    }
    slotAt = new int[next.length];
    positionOf = new int[next.length + disks];
    Arrays.fill(positionOf, next.length);
    int[] free = firstSlot.clone();
    for (int t = 0; t < next.length; t++) {
      slotAt[t] = free[diskAt[t]]++;
      positionOf[slotAt[t]] = t;
    }
    rising = new PositionSet(positionOf.length);
    rise = new long[positionOf.length];
    nearest = new long[disks];
    maximum = new long[disks];
    nearestSlot = new int[disks];
  }

  /** Starts a walk after the last position, with no windows yet. */
  public void start() {
    rising.removeFrom(0);
    Arrays.setAll(nearestSlot, disk -> firstSlot[disk + 1] - 1);
    Arrays.fill(nearest, EMPTY);
    Arrays.fill(maximum, EMPTY);
  }

  /** Extends the windows to position t. */
  public void extend(int t) {
    int disk = diskAt[t];
    int from = next[t] < next.length ? slotAt[next[t]] : firstSlot[disk + 1];
    if (from > nearestSlot[disk]) {
      nearest[disk] += weight;
      raise(disk, from, weight);
    }
  }

  /** Opens the window that ends at position t, after {@link #extend}. */
  public void open(int t, long value) {
    int disk = diskAt[t];
    long lead = value + weight - nearest[disk];
    if (lead < 0) {
      rise[nearestSlot[disk]] = -lead;
      rising.add(nearestSlot[disk]);
    } else {
      raise(disk, nearestSlot[disk], lead);
    }
    nearest[disk] = value + weight;
    nearestSlot[disk] = slotAt[t];
  }

  /** Returns the disk's maximum, which is near {@link #EMPTY} if it has no window. */
  public long maximum(int disk) {
    return maximum[disk];
  }

  /** Returns the first position where a best window of the disk ends, or n if it has none. */
  public int bestEnd(int disk) {
    return positionOf[Math.max(rising.floor(firstSlot[disk + 1] - 1), nearestSlot[disk])];
  }

  /** Accounts for adding an amount to all of a disk's windows before a slot. */
  private void raise(int disk, int from, long amount) {
    while (amount > 0 && from < firstSlot[disk + 1]) {
      from = rising.ceiling(from);
      if (from == PositionSet.NONE || from >= firstSlot[disk + 1]) {
        break;
      }
      long used = Math.min(amount, rise[from]);
      amount -= used;
      rise[from] -= used;
      if (rise[from] == 0) {
        rising.remove(from);
      }
    }
    maximum[disk] += amount;
  }
}
