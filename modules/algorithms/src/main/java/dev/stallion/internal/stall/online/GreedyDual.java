package dev.stallion.internal.stall.online;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * GreedyDual-Size-Frequency (Cherkasova, 1998), with a cost of 1 for each miss. At each request a
 * block's priority becomes L + requests / size, counting the requests since its admission. The
 * lowest priority is evicted, and of equal ones the least recent. L is the highest priority evicted
 * so far, so blocks age. O(log k) time.
 */
final class GreedyDual implements Evictor {
  private static final int NO_NODE = 0;

  private final Share share;
  private double inflation;
  private long clock;

  // By block.
  private double[] priority = {};
  private long[] lastRequest = {};
  private int[] requests = {};
  private int[] nodeOf = {};

  // A binary heap of blocks, whose root is at 1.
  private int[] heap = new int[16];
  private int size;

  GreedyDual(Share share) {
    this.share = share;
    grow(share.blocks());
  }

  @Override
  public void hit(int block) {
    requests[block]++;
    priority[block] = inflation + requests[block] / (double) share.sizeOf(block);
    lastRequest[block] = ++clock;
    settle(block, nodeOf[block]);
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    int node = lowestFrom(1, pinned);
    int victim = heap[node];
    int last = heap[size--];
    if (last != victim) {
      settle(last, node);
    }
    inflation = Math.max(inflation, priority[victim]);
    return victim;
  }

  @Override
  public void admit(int block) {
    if (block >= nodeOf.length) {
      grow(block + block / 4 + 16);
    }
    if (++size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    nodeOf[block] = size;
    requests[block] = 0;
    hit(block);
  }

  /** Returns the node of the lowest block in a subtree that is not pinned, or {@link #NO_NODE}. */
  private int lowestFrom(int node, IntPredicate pinned) {
    if (node > size) {
      return NO_NODE;
    } else if (!pinned.test(heap[node])) {
      return node;
    }
    int left = lowestFrom(2 * node, pinned);
    int right = lowestFrom(2 * node + 1, pinned);
    return right == NO_NODE || (left != NO_NODE && precedes(heap[left], heap[right]))
        ? left
        : right;
  }

  /** Puts a block in the heap, going up or down from a node that is free. */
  private void settle(int block, int from) {
    int node = from;
    for (; node > 1 && precedes(block, heap[node / 2]); node /= 2) {
      put(heap[node / 2], node);
    }
    for (int child = 2 * node; child <= size; node = child, child *= 2) {
      child += child < size && precedes(heap[child + 1], heap[child]) ? 1 : 0;
      if (!precedes(heap[child], block)) {
        break;
      }
      put(heap[child], node);
    }
    put(block, node);
  }

  private void put(int block, int node) {
    heap[node] = block;
    nodeOf[block] = node;
  }

  private boolean precedes(int one, int other) {
    return priority[one] < priority[other]
        || (priority[one] == priority[other] && lastRequest[one] < lastRequest[other]);
  }

  private void grow(int blocks) {
    priority = Arrays.copyOf(priority, blocks);
    lastRequest = Arrays.copyOf(lastRequest, blocks);
    requests = Arrays.copyOf(requests, blocks);
    nodeOf = Arrays.copyOf(nodeOf, blocks);
  }
}
