package dev.stallion.internal.verification.pdm;

import dev.stallion.core.Instance;
import dev.stallion.internal.verification.common.Entries;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Checks the parallel disk model's certificate, a list of positions. It claims that every schedule
 * takes at least r(i) steps after serving request i, where r(i) counts the entries from i on.
 *
 * <p>The proof is an induction from the end. Were there only r(i) − 1 steps after a listed request
 * i, at most r(i) − 1 − r(j) would fall between it and a later request j. Each disk's distinct
 * blocks in i..j beyond that number would be cached at i. The check takes the best j for each disk,
 * and requires that these blocks overflow the cache. The same count against the initial cache gives
 * the steps before the first request.
 */
public final class OverflowCheck {
  private static final int NONE = -1;
  private static final int LEAD_OVER_NEXT = 0;
  private static final int EARLIER_CANDIDATE = 1;
  private static final int CELLS = 2;

  private final Instance instance;
  // A request j has the value r(j) + its disk's distinct blocks in i..j. It is a candidate while
  // that exceeds the values of the disk's requests from i up to it. Each request has two adjacent
  // cells, which are read together, and goes by the index of the first.
  private final int[] cells;
  private final int[] lastOfBlock;
  private final int[] lastOfDisk;
  private final int[] lastValue;
  private final int[] bestValue;
  private final boolean[] listed;
  private final IntArrayList busyDisks = new IntArrayList();
  private int counted;
  private int steps;

  private OverflowCheck(Instance instance) {
    this.instance = instance;
    cells = new int[Math.multiplyExact(CELLS, instance.length() + instance.initialCache().length)];
    lastOfBlock = new int[instance.blocks().size()];
    Arrays.fill(lastOfBlock, NONE);
    lastOfDisk = new int[instance.disks()];
    Arrays.fill(lastOfDisk, NONE);
    lastValue = new int[instance.disks()];
    bestValue = new int[instance.disks()];
    listed = new boolean[instance.disks()];
  }

  public static long provedBound(Instance instance, Entries entries) {
    long[] positions = entries.column("stepAfter", 0, instance.length() - 1L);
    entries.requireAscending("stepAfter", positions);
    return new OverflowCheck(instance).run(positions, entries);
  }

  private long run(long[] positions, Entries entries) {
    int entry = positions.length - 1;
    for (int t = instance.length() - 1; t >= 0; t--) {
      int block = instance.request(t);
      int disk = instance.diskOf(block);
      extendRanges(block, disk);
      if (entry >= 0 && positions[entry] == t) {
        long cached = mustBeCached(disk);
        if (cached <= instance.cacheSize()) {
          throw entries.invalid(
              "claims a step after position %s, where only %s blocks must be cached"
                  .formatted(t, cached));
        }
        entry--;
        steps++;
      }
      startRange(block, disk);
    }
    int[] initial = new int[instance.disks()];
    for (int block : instance.initialCache()) {
      int disk = instance.diskOf(block);
      extendRanges(block, disk);
      startRange(block, disk);
      initial[disk]++;
    }
    return IntStream.range(0, initial.length)
        .map(disk -> bestValue[disk] - initial[disk])
        .reduce(steps, Math::max);
  }

  /** Adds a block to the ranges of its disk that lack it: those begun since it was last counted. */
  private void extendRanges(int block, int disk) {
    if (!listed[disk]) {
      listed[disk] = true;
      busyDisks.add(disk);
    }
    if (lastOfBlock[block] == lastOfDisk[disk]) {
      return;
    }
    lastValue[disk]++;
    int holder = candidateUpTo(lastOfBlock[block]);
    if (holder == NONE) {
      bestValue[disk]++;
    } else if (--cells[holder + LEAD_OVER_NEXT] == 0) {
      retire(holder);
    }
  }

  /** Makes the current request a candidate, in place of those whose value is no higher. */
  private void startRange(int block, int disk) {
    int value = steps + 1;
    int rival = lastOfDisk[disk];
    int rivalValue = lastValue[disk];
    while (rival != NONE && rivalValue <= value) {
      retire(rival);
      rival = candidateUpTo(rival);
      rivalValue += rival == NONE ? 0 : cells[rival + LEAD_OVER_NEXT];
    }
    if (rival != NONE) {
      cells[rival + LEAD_OVER_NEXT] = rivalValue - value;
    }
    cells[counted + LEAD_OVER_NEXT] = 1;
    cells[counted + EARLIER_CANDIDATE] = rival;
    lastValue[disk] = value;
    bestValue[disk] = Math.max(bestValue[disk], value);
    lastOfBlock[block] = counted;
    lastOfDisk[disk] = counted;
    counted += CELLS;
  }

  private void retire(int candidate) {
    cells[candidate + LEAD_OVER_NEXT] = 0;
  }

  /** Returns the last candidate of a request's disk that was counted no later than it. */
  private int candidateUpTo(int request) {
    int found = request;
    while (found != NONE && cells[found + LEAD_OVER_NEXT] == 0) {
      found = cells[found + EARLIER_CANDIDATE];
    }
    for (int skipped = request; skipped != found; ) {
      int next = cells[skipped + EARLIER_CANDIDATE];
      cells[skipped + EARLIER_CANDIDATE] = found;
      skipped = next;
    }
    return found;
  }

  /** Returns how many blocks the cache holds at the current request if no further step follows. */
  private long mustBeCached(int currentDisk) {
    long total = 0;
    int kept = 0;
    for (int i = 0; i < busyDisks.size(); i++) {
      int disk = busyDisks.getInt(i);
      int blocks = Math.max(bestValue[disk] - steps, disk == currentDisk ? 1 : 0);
      total += blocks;
      listed[disk] = blocks > 0;
      if (blocks > 0) {
        busyDisks.set(kept++, disk);
      }
    }
    busyDisks.size(kept);
    return total;
  }
}
