package dev.stallion.internal.lp;

import dev.stallion.core.Instance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A block's requests cut the sequence into <em>waits</em>. Wait t &lt; n ends with the request at
 * t. Wait n + i follows the last request of the block of rank i, where the blocks are ranked by
 * their first request, and those that are only cached come last.
 */
final class ReuseIntervals {
  private final int n;
  private final int[] blocks;
  private final int[] rank;
  private final IntArrayList[] requests;

  ReuseIntervals(Instance instance) {
    n = instance.length();
    blocks =
        IntStream.concat(
                IntStream.range(0, n).map(instance::request), IntStream.of(instance.initialCache()))
            .distinct()
            .toArray();
    rank = new int[instance.blocks().size()];
    requests = new IntArrayList[rank.length];
    Arrays.setAll(requests, block -> new IntArrayList());
    IntStream.range(0, blocks.length).forEach(i -> rank[blocks[i]] = i);
    IntStream.range(0, n).forEach(t -> requests[instance.request(t)].add(t));
  }

  /** Returns the blocks by rank. */
  int[] blocks() {
    return blocks;
  }

  int count() {
    return n + blocks.length;
  }

  /** Returns the wait that a block is in during a gap. */
  int of(int block, int gap) {
    IntArrayList own = requests[block];
    int found = Arrays.binarySearch(own.elements(), 0, own.size(), gap);
    int next = found >= 0 ? found : -found - 1;
    return next < own.size() ? own.getInt(next) : n + rank[block];
  }
}
