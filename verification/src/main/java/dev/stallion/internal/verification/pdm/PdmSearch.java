package dev.stallion.internal.verification.pdm;

import dev.stallion.core.Instance;
import dev.stallion.internal.verification.common.BlockSets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The optimum of the parallel disk model by plain breadth-first search over steps, in which each
 * disk may do nothing, or read any absent block with any victim. It takes time exponential in the
 * number of blocks.
 */
public final class PdmSearch {
  private record State(int served, long cached) {}

  private PdmSearch() {}

  /** Returns the fewest steps with exactly k slots, for an instance of at most 64 blocks. */
  public static long optimum(Instance instance) {
    return optimum(instance, Long.MAX_VALUE).orElseThrow();
  }

  /** Returns the fewest steps, or nothing if finding them takes more than this much work. */
  public static OptionalLong optimum(Instance instance, long work) {
    int blocks = instance.blocks().size();
    if (blocks > Long.SIZE) {
      return OptionalLong.empty();
    }
    Map<Integer, Long> onDisk = new HashMap<>();
    IntStream.range(0, blocks)
        .forEach(block -> onDisk.merge(instance.diskOf(block), 1L << block, Long::sum));
    Set<State> now = Set.of(serve(instance, new State(0, BlockSets.of(instance.initialCache()))));
    Set<State> seen = new HashSet<>(now);
    long workLeft = work;
    for (long steps = 0; ; steps++) {
      if (now.stream().anyMatch(state -> state.served() == instance.length())) {
        return OptionalLong.of(steps);
      }
      Set<State> reached = new HashSet<>(now);
      for (long disk : onDisk.values()) {
        workLeft -= (long) reached.size() * Long.bitCount(disk) * blocks + instance.length();
        if (workLeft < 0) {
          return OptionalLong.empty();
        }
        for (State state : List.copyOf(reached)) {
          for (long read : BlockSets.members(disk & ~state.cached())) {
            for (long rest : BlockSets.withRoom(instance, state.cached(), 0)) {
              reached.add(new State(state.served(), rest | read));
            }
          }
        }
      }
      now =
          reached.stream()
              .map(state -> serve(instance, state))
              .filter(seen::add)
              .collect(Collectors.toSet());
    }
  }

  private static State serve(Instance instance, State state) {
    int served = state.served();
    while (served < instance.length() && (state.cached() >>> instance.request(served) & 1) != 0) {
      served++;
    }
    return new State(served, state.cached());
  }
}
