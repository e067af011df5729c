package dev.stallion.internal.realtime;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * LAZY-LFD (after Sanders, Singler and van Stee, Algorithm 3): the fewest fetches that meet every
 * deadline. It takes O(n log n) time for a sort, and nearly linear time after that.
 *
 * <p>It visits the gaps by decreasing start, and keeps a block across its gap unless an interval
 * inside the gap is already {@linkplain Loads loaded} to the number of slots. This test replaces
 * the printed one, which fails on windows of unequal length.
 */
final class LazyLfd {
  private static final int NO_STAY = -1;

  private LazyLfd() {}

  /** Returns the stays whose blocks are kept from their previous stay. */
  static BitSet keptGaps(Stays stays, Instants instants, long slots) {
    int[] firstEndingAt = new int[instants.size];
    int[] alsoEnding = new int[stays.size];
    Arrays.fill(firstEndingAt, NO_STAY);
    for (int stay = stays.size - 1; stay >= 0; stay--) {
      if (stays.next[stay] < stays.size) {
        alsoEnding[stay] = firstEndingAt[instants.evictTimeOf[stay]];
        firstEndingAt[instants.evictTimeOf[stay]] = stay;
      }
    }
    BitSet kept = new BitSet(stays.size);
    int keptCount = 0;
    Sweep sweep = new Sweep(new Loads(stays, instants, kept), slots);
    for (int x = instants.size - 1; x >= 0; x--) {
      for (int stay = firstEndingAt[x]; stay != NO_STAY; stay = alsoEnding[stay]) {
        int gapEnd = instants.deadlineOf[stays.next[stay]];
        if (gapEnd <= sweep.heaviest.firstFull()) {
          kept.set(stays.next[stay]);
          keptCount++;
          sweep.heaviest.raiseBefore(gapEnd, 1);
        }
      }
      sweep.admit(x, keptCount);
    }
    return kept;
  }

  /** Returns the latest start of each stay's fetch when they run in order of deadline. */
  static IntToLongFunction latestStarts(Stays stays) {
    long[] starts = new long[stays.size];
    long following = Long.MAX_VALUE;
    for (int stay = stays.size - 1; stay >= 0; stay--) {
      following = Math.min(following, stays.deadline[stay]) - 1;
      starts[stay] = following;
    }
    return stay -> starts[stay];
  }

  /** The heaviest load of the intervals that end at each instant, as their starts are admitted. */
  private static final class Sweep {
    final Staircase heaviest;
    private final Loads loads;
    // The starts that beat all admitted before them in time, earliest on top. A kept gap raises all
    // admitted starts alike, so each is stored less the gaps that had been kept on its admission.
    private final IntArrayList bestStarts = new IntArrayList();
    private final LongArrayList bestValues = new LongArrayList();

    Sweep(Loads loads, long slots) {
      this.loads = loads;
      heaviest = new Staircase(loads.instants(), slots);
    }

    void admit(int start, int keptCount) {
      long value = loads.from(start) - keptCount;
      while (!bestValues.isEmpty() && bestValues.topLong() <= value) {
        long beaten = bestValues.popLong();
        bestStarts.popInt();
        long raisedTo = bestValues.isEmpty() ? value : Math.min(value, bestValues.topLong());
        heaviest.raiseBefore(
            bestStarts.isEmpty() ? loads.instants() : bestStarts.topInt(), raisedTo - beaten);
      }
      bestStarts.add(start);
      bestValues.add(value);
      heaviest.prepend(start, loads.from(start) + loads.to(start));
    }
  }
}
