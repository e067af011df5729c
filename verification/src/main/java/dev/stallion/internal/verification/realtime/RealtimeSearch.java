package dev.stallion.internal.verification.realtime;

import dev.stallion.core.Instance;
import dev.stallion.core.Windows;
import dev.stallion.internal.verification.common.BlockSets;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The optimum of the real-time model by plain search over the cache's content in each time unit, in
 * which the disk may do nothing, or fetch any absent block with any victim. It takes time
 * exponential in the number of blocks, and linear in the last evict time.
 */
public final class RealtimeSearch {
  /** The optimum of an instance that has no schedule. */
  public static final long INFEASIBLE = Long.MAX_VALUE;

  private RealtimeSearch() {}

  /** Returns the fewest fetches with exactly k slots, for an instance of at most 64 blocks. */
  public static long optimum(Instance instance) {
    return optimum(instance, Long.MAX_VALUE).orElseThrow();
  }

  /** Returns the optimum, or nothing if it takes more steps or the given times are not known. */
  public static OptionalLong optimum(Instance instance, long steps) {
    Windows windows = instance.windows().orElseThrow();
    int blocks = instance.blocks().size();
    if (blocks > Long.SIZE || windows.isRounded()) {
      return OptionalLong.empty();
    }
    long end = IntStream.range(0, windows.size()).mapToLong(windows::evictTime).max().orElse(0);
    Map<Long, Long> fetches = needed(instance, -1) == 0 ? Map.of(0L, 0L) : Map.of();
    long stepsLeft = steps;
    for (long time = 0; time < end && !fetches.isEmpty(); time++) {
      stepsLeft -= instance.length() + (long) fetches.size() * blocks * blocks;
      if (stepsLeft < 0) {
        return OptionalLong.empty();
      }
      Map<Long, Long> next = new HashMap<>(fetches);
      fetches.forEach(
          (cached, count) -> {
            for (long fetched : BlockSets.members(BlockSets.all(instance) & ~cached)) {
              for (long rest : BlockSets.withRoom(instance, cached, 0)) {
                next.merge(rest | fetched, count + 1, Math::min);
              }
            }
          });
      long needed = needed(instance, time);
      next.keySet().removeIf(cached -> (needed & ~cached) != 0);
      fetches = next;
    }
    return OptionalLong.of(fetches.values().stream().min(Long::compare).orElse(INFEASIBLE));
  }

  /** Returns the blocks that must hold a slot from this time to the next. */
  private static long needed(Instance instance, long time) {
    Windows windows = instance.windows().orElseThrow();
    long needed = 0;
    for (int t = 0; t < instance.length(); t++) {
      if (windows.deadline(t) <= time + 1 && time < windows.evictTime(t)) {
        needed |= 1L << instance.request(t);
      }
    }
    return needed;
  }
}
