package dev.stallion.internal.core;

import dev.stallion.core.Instance;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What every result assumes, and other simulators may not: how the cache starts, that no block
 * bypasses it, and that the first fetch of each block counts.
 *
 * @param cachedAtStart the blocks in the initial cache
 * @param unavoidableFetches the requested blocks that are neither cached at the start nor created
 */
public record Assumptions(int cachedAtStart, int unavoidableFetches) {
  public static Assumptions of(Instance instance) {
    BitSet unused = new BitSet();
    IntStream.of(instance.initialCache()).forEach(unused::set);
    int cached = unused.cardinality();
    for (int position = 0; position < instance.length() && !unused.isEmpty(); position++) {
      unused.clear(instance.request(position));
    }
    int free = cached - unused.cardinality() + instance.trace().createdBlocks();
    return new Assumptions(cached, instance.trace().distinctBlocks() - free);
  }
}
