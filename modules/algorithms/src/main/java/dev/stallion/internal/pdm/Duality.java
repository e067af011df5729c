package dev.stallion.internal.pdm;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.LimitException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The fewest steps that serve a sequence from a given memory (Hutchinson, Sanders and Vitter, as
 * used by Shah, Varman and Vitter, section 2.3), in nearly linear time.
 *
 * <p>It scans the requests backwards and buffers their blocks as if to write them. When a block
 * does not fit, every disk writes the buffered block that the scan meets again latest. Of those
 * that it never meets again, blocks outside the initial memory go first. Reversed, the writes are
 * the reads.
 */
final class Duality {
  private static final int COLD = -2;
  private static final int WARM = -1;

  private final Disks disks;
  // Scratch, COLD between calls: the rank on its disk of each block's latest request.
  private final int[] latest;

  Duality(Disks disks) {
    this.disks = disks;
    latest = new int[disks.blocks()];
    Arrays.fill(latest, COLD);
  }

  /** Plans the reads for these requests in so many slots, which at first hold these blocks. */
  Plan plan(int[] requests, long slots, int[] initial) {
    if (requests.length > Integer.MAX_VALUE / 3) {
      throw new LimitException(
          "duality takes at most " + Integer.MAX_VALUE / 3 + spell(" requests; use {limit}"));
    }
    Arrays.stream(initial).forEach(block -> latest[block] = WARM);
    int[] rank = disks.ranks(requests);
    int[] previous = new int[requests.length];
    for (int t = 0; t < requests.length; t++) {
      previous[t] = latest[requests[t]];
      latest[requests[t]] = rank[t];
    }
    Arrays.stream(initial).forEach(block -> latest[block] = COLD);
    Arrays.stream(requests).forEach(block -> latest[block] = COLD);
    Plan plan = new Plan(requests, initial);
    WriteBuffer buffer = new WriteBuffer(disks, requests, rank);
    for (int t = requests.length - 1; t >= 0; t--) {
      if (!buffer.removeIfMet(t)) {
        plan.lastUses.set(t);
        if (buffer.size() == slots) {
          buffer.write(plan.reads);
          plan.endStep(t);
        }
      }
      if (previous[t] >= 0) {
        buffer.addUntil(disks.of(requests[t]), previous[t]);
      } else {
        buffer.addForGood(t, previous[t] == WARM);
      }
    }
    while (buffer.writeCold(plan.reads)) {
      plan.endStep(Plan.START);
    }
    while (buffer.size() > 0) {
      buffer.write(plan.keptFromStart);
    }
    return plan;
  }

  /** The steps of an optimal schedule, last first. */
  static final class Plan {
    private static final int START = -1;

    private final int[] requests;
    private final int[] initial;
    private final IntArrayList reads;
    private final IntArrayList readsUpTo = IntArrayList.of(0);
    private final IntArrayList after = new IntArrayList();
    private final IntArrayList keptFromStart = new IntArrayList();
    private final BitSet lastUses = new BitSet();

    private Plan(int[] requests, int[] initial) {
      this.requests = requests;
      this.initial = initial;
      reads = new IntArrayList(requests.length);
    }

    private void endStep(int position) {
      after.add(position);
      readsUpTo.add(reads.size());
    }

    int steps() {
      return after.size();
    }

    int reads() {
      return reads.size();
    }

    /** Returns, in ascending order, the positions whose service a step follows. */
    IntStream stepPositions() {
      return IntStream.range(0, steps())
          .map(i -> after.getInt(steps() - 1 - i))
          .filter(position -> position != START);
    }

    /** Carries out the plan. Afterwards the initial and the requested blocks are all released. */
    void run(Memory memory) {
      Arrays.stream(initial).forEach(memory::release);
      memory.load(keptFromStart.toIntArray());
      int step = steps() - 1;
      for (int t = START; t < requests.length; t++) {
        if (t != START && lastUses.get(t)) {
          memory.release(requests[t]);
        }
        for (; step >= 0 && after.getInt(step) == t; step--) {
          memory.step(reads.elements(), readsUpTo.getInt(step), readsUpTo.getInt(step + 1));
        }
      }
    }
  }
}
