package dev.stallion.internal.stall.schedule;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.Curves;
import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.core.References;
import java.util.Arrays;
import java.util.Optional;

/**
 * Decides which request each fetch of one disk's curves is for.
 *
 * <p>It walks backwards, holding the requests whose blocks must be in the cache. Each fetch
 * releases the held request whose block has gone unused longest, which is Belady's rule on the
 * reversed sequence, so no other assignment holds fewer of the disk's blocks in any gap. A fetch
 * that can release none is a dummy and is dropped. O(n + fetches).
 */
final class BlockAssignment {
  private static final int EMPTY = Integer.MAX_VALUE;

  private final Instance instance;
  private final int[] previous;
  private final int[] next;
  private final int disk;
  private final FetchPlan plan;

  // Held requests that are the first to their block, in the order met.
  private final Queue cold;
  private final Queue initial;

  // Every other held request, as the position of the previous request to its block. Members that
  // the walk has passed are stale, and harmless, as no fetch still to come starts after them.
  private final PositionSet reused;
  private int oldest = EMPTY; // no member of reused is lower
  private int position;

  private static final class Queue {
    final int[] requests;
    int head;
    int tail;

    Queue(int capacity) {
      requests = new int[capacity];
    }
  }

  private BlockAssignment(Instance instance, int[] previous, int[] next, int disk, int fetches) {
    this.instance = instance;
    this.previous = previous;
    this.next = next;
    this.disk = disk;
    plan = new FetchPlan(fetches);
    cold = new Queue(instance.trace().distinctBlocks());
    initial = new Queue(instance.initialCache().length);
    reused = new PositionSet(next.length);
    position = next.length;
  }

  /** Returns the disk's plan, or nothing if the curves leave a cold request without a fetch. */
  static Optional<FetchPlan> assign(
      Instance instance, int[] previous, int[] next, int disk, Curves curves) {
    BlockAssignment held = new BlockAssignment(instance, previous, next, disk, curves.fetches());
    int[] starts = gapsOf(curves.started(), curves.fetches());
    int[] ends = gapsOf(curves.ended(), curves.fetches());
    for (int fetch = curves.fetches(); fetch > 0; fetch--) {
      held.holdFrom(instance.steps().start(ends[fetch]));
      held.release(starts[fetch]);
    }
    held.holdFrom(0);
    return held.cold.head == held.cold.tail ? Optional.of(held.plan) : Optional.empty();
  }

  /** Returns, for each count from 1, the first gap where a curve reaches it. */
  private static int[] gapsOf(int[] curve, int fetches) {
    int[] gaps = new int[fetches + 1];
    Arrays.fill(gaps, curve.length);
    for (int t = curve.length - 1; t >= 0; t--) {
      gaps[curve[t]] = t;
    }
    for (int count = fetches - 1; count > 0; count--) {
      gaps[count] = Math.min(gaps[count], gaps[count + 1]);
    }
    return gaps;
  }

  private void holdFrom(int first) {
    for (int t = position - 1; t >= first; t--) {
      if (instance.disks() > 1 && instance.diskOf(instance.request(t)) != disk) {
        continue;
      }
      if (previous[t] > 0) {
        reused.add(previous[t] - 1);
        oldest = Math.min(oldest, previous[t] - 1);
      } else if (!instance.isCreated(instance.request(t))) {
        Queue queue = previous[t] == References.COLD ? cold : initial;
        queue.requests[queue.tail++] = t;
      }
    }
    position = first;
  }

  private void release(int start) {
    int served = instance.steps().start(start);
    if (cold.head < cold.tail) {
      plan.prepend(cold.requests[cold.head++], start);
    } else if (initial.head < initial.tail) {
      plan.prepend(initial.requests[initial.head++], start);
    } else if (oldest < served) {
      int found = reused.ceiling(oldest);
      oldest = found == PositionSet.NONE ? EMPTY : found;
      if (oldest < served) {
        reused.remove(oldest);
        plan.prepend(next[oldest], start);
      }
    }
  }
}
