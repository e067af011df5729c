package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.core.LimitException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Numbered queues of blocks, as doubly linked lists. A block is in at most one, and carries a mark
 * for its owner's use. The arrays grow with the ids, and each operation takes O(1) amortised time.
 */
final class BlockQueues {
  /** The queue of a block that is in none. Real queues count from 1. */
  static final int OUT = 0;

  private static final int NONE = Blocks.NONE;

  // A block's four fields lie together, so that one cache line holds them.
  private static final int OLDER = 0;
  private static final int NEWER = 1;
  private static final int QUEUE = 2;
  private static final int MARK = 3;
  private static final int FIELDS = 4;

  private int[] nodes;
  private int[] oldest = new int[8];
  private int[] newest = new int[8];
  private int[] sizes = new int[8];

  // Null if each block counts as 1. Otherwise it has the sizes that the spaces add up.
  private final @Nullable Share sized;
  private long[] spaces = new long[8];

  /** Creates empty queues, with room at first for so many ids. */
  BlockQueues(int blocks) {
    this(blocks, null);
  }

  /** Creates empty queues that know the space of their blocks. */
  BlockQueues(Share share) {
    this(share.blocks(), share.isSized() ? share : null);
  }

  private BlockQueues(int blocks, @Nullable Share sized) {
    this.sized = sized;
    nodes = new int[fieldsOf(blocks)];
  }

  int queueOf(int block) {
    return block < nodes.length / FIELDS ? nodes[FIELDS * block + QUEUE] : OUT;
  }

  int size(int queue) {
    return sizes[queue];
  }

  /** Returns the space that a queue's blocks take. */
  long space(int queue) {
    return sized == null ? sizes[queue] : spaces[queue];
  }

  /** Returns the block at the old end of a queue, or {@link Blocks#NONE}. */
  int oldest(int queue) {
    return sizes[queue] == 0 ? NONE : oldest[queue];
  }

  /** Returns the oldest block of a queue that is not pinned, or {@link Blocks#NONE}. */
  int oldest(int queue, IntPredicate pinned) {
    int block = oldest(queue);
    while (block != NONE && pinned.test(block)) {
      block = newerThan(block);
    }
    return block;
  }

  /** Returns the next block towards the new end, or {@link Blocks#NONE}. */
  int newerThan(int block) {
    return nodes[FIELDS * block + NEWER];
  }

  int mark(int block) {
    return nodes[FIELDS * block + MARK];
  }

  void setMark(int block, int mark) {
    nodes[FIELDS * block + MARK] = mark;
  }

  /** Puts a block that is in no queue at the new end of one, with the mark 0. */
  void add(int queue, int block) {
    if (block >= nodes.length / FIELDS || queue >= sizes.length) {
      grow(queue, block);
    }
    int older = NONE;
    if (sizes[queue]++ == 0) {
      oldest[queue] = block;
    } else {
      older = newest[queue];
      nodes[FIELDS * older + NEWER] = block;
    }
    newest[queue] = block;
    if (sized != null) {
      spaces[queue] += sized.sizeOf(block);
    }
    int node = FIELDS * block;
    nodes[node + OLDER] = older;
    nodes[node + NEWER] = NONE;
    nodes[node + QUEUE] = queue;
    nodes[node + MARK] = 0;
  }

  /** Takes a block out of its queue, and returns it. */
  int remove(int block) {
    int node = FIELDS * block;
    int older = nodes[node + OLDER];
    int newer = nodes[node + NEWER];
    int queue = nodes[node + QUEUE];
    if (older == NONE) {
      oldest[queue] = newer;
    } else {
      nodes[FIELDS * older + NEWER] = newer;
    }
    if (newer == NONE) {
      newest[queue] = older;
    } else {
      nodes[FIELDS * newer + OLDER] = older;
    }
    sizes[queue]--;
    if (sized != null) {
      spaces[queue] -= sized.sizeOf(block);
    }
    nodes[node + QUEUE] = OUT;
    return block;
  }

  /** Puts a block at the new end of a queue with the mark 0, wherever it was. */
  void move(int queue, int block) {
    if (queueOf(block) != OUT) {
      remove(block);
    }
    add(queue, block);
  }

  private void grow(int queue, int block) {
    if (block >= nodes.length / FIELDS) {
      nodes = Arrays.copyOf(nodes, fieldsOf(block + block / 4 + 16L));
    }
    if (queue >= sizes.length) {
      int queues = queue + queue / 2;
      oldest = Arrays.copyOf(oldest, queues);
      newest = Arrays.copyOf(newest, queues);
      sizes = Arrays.copyOf(sizes, queues);
      spaces = Arrays.copyOf(spaces, queues);
    }
  }

  private static int fieldsOf(long blocks) {
    if (blocks >= Integer.MAX_VALUE / FIELDS) {
      throw new LimitException("there are too many distinct blocks; use fewer requests");
    }
    return (int) (FIELDS * blocks);
  }
}
