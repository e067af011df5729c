package dev.stallion.internal.realtime;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.paging.FarthestFirst;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntPriorityQueue;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;

/**
 * EAGER-LFD (Sanders, Singler and van Stee, Algorithm 1): fetch in order of deadline, as early as a
 * slot is released, in place of the released block that is needed latest. It finds a schedule
 * whenever there is one, in O(n log k) time, but may make about k times the fewest fetches.
 *
 * <p>Unlike the printed algorithm, it records a block's next request after a miss too.
 */
final class EagerLfd {
  /** Holds no fetch back. */
  static final IntToLongFunction AT_ONCE = stay -> 0;

  private static final int ABSENT = -1;

  /**
   * The fetches that were made.
   *
   * @param missedDeadline the first deadline that could not be met, if any
   */
  record Outcome(Schedule schedule, OptionalLong missedDeadline) {}

  private final Stays stays;
  private final int[] latestStay;
  // A pinned block is queued once, by the evict time that it had then.
  private final long[] queuedUntil;
  private final IntPriorityQueue pinned;
  private final FarthestFirst released;

  private EagerLfd(Stays stays, int blocks) {
    this.stays = stays;
    latestStay = new int[blocks];
    Arrays.fill(latestStay, ABSENT);
    long[] until = new long[blocks];
    queuedUntil = until;
    pinned = new IntHeapPriorityQueue((int a, int b) -> Long.compare(until[a], until[b]));
    released = new FarthestFirst(stays.block, stays.size);
  }

  /** Runs the algorithm with each stay's fetch held back until a given time. */
  static Outcome run(Instance instance, Stays stays, long slots, IntToLongFunction notBefore) {
    return new EagerLfd(stays, instance.blocks().size())
        .schedule(instance.blocks(), slots, notBefore);
  }

  private Outcome schedule(Blocks blocks, long slots, IntToLongFunction notBefore) {
    Schedule.Builder fetches = Schedule.builder(stays.size);
    long time = 0;
    int fetched = 0;
    for (int stay = 0; stay < stays.size; stay++) {
      int block = stays.block[stay];
      boolean missing = latestStay[block] == ABSENT;
      if (missing) {
        time = Math.max(time, notBefore.applyAsLong(stay));
        int victim = Blocks.NONE;
        if (fetched++ >= slots) {
          time = releaseSlot(time);
          victim = released.removeFarthest();
          latestStay[victim] = ABSENT;
        }
        if (time + 1 > stays.deadline[stay]) {
          return new Outcome(fetches.build(blocks), OptionalLong.of(stays.deadline[stay]));
        }
        fetches.add(block, time++, victim);
      }
      latestStay[block] = stay;
      if (missing || released.contains(stay)) {
        released.remove(stay);
        pin(block);
      }
    }
    return new Outcome(fetches.build(blocks), OptionalLong.empty());
  }

  /** Releases every slot that is due by the first time from this one on at which some slot is. */
  private long releaseSlot(long earliest) {
    long time = earliest;
    while (!pinned.isEmpty()
        && (queuedUntil[pinned.firstInt()] <= time || released.farthest() < 0)) {
      int block = pinned.dequeueInt();
      int stay = latestStay[block];
      if (stays.evictTime[stay] > Math.max(time, queuedUntil[block])) {
        pin(block);
      } else {
        time = Math.max(time, stays.evictTime[stay]);
        released.add(block, stays.next[stay]);
      }
    }
    return time;
  }

  private void pin(int block) {
    queuedUntil[block] = stays.evictTime[latestStay[block]];
    pinned.enqueue(block);
  }
}
