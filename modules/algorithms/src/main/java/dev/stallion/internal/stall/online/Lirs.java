package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * LIRS (Jiang and Zhang, 2002). The LIR blocks are those with the shortest distance between their
 * last two requests. The others, the HIR blocks, pass through a queue. As in the authors'
 * simulator, the queue has 1% of the slots, and at least two, and an immediate repeat changes
 * nothing.
 *
 * <p>The paper's stack lists blocks by recency, cached or not, back to the least recent LIR block.
 * A block that is requested while in it has a shorter distance than that one, and takes its place.
 * Here the stack has no limit, so a block is in it just if its last request came after that one's,
 * and nothing need be pruned. O(1) time. With sizes, the 1% is of the space.
 */
final class Lirs implements Evictor {
  private static final int LIR = 1;
  private static final int HIR = 2;
  private static final long FORGOTTEN = 0;

  private final BlockQueues queues;
  private final long mostLir;
  private long[] lastRequest;
  private long clock;
  private boolean warm;

  Lirs(Share share) {
    queues = new BlockQueues(share);
    lastRequest = new long[share.blocks()];
    mostLir = Math.max(0, share.capacity() - Math.max(2, share.capacity() / 100));
  }

  @Override
  public void hit(int block) {
    if (queues.queueOf(block) == HIR) {
      admit(queues.remove(block));
    } else {
      queues.move(LIR, block);
      lastRequest[block] = ++clock;
    }
  }

  @Override
  public void repeated(int block) {}

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    int victim = queues.oldest(HIR, pinned);
    if (victim == Blocks.NONE) {
      // The queue is all pinned, so it borrows a slot until the next block becomes LIR.
      victim = queues.oldest(LIR, pinned);
      lastRequest[victim] = FORGOTTEN;
    }
    return queues.remove(victim);
  }

  @Override
  public void admit(int block) {
    if (block >= lastRequest.length) {
      lastRequest = Arrays.copyOf(lastRequest, block + block / 4 + 16);
    }
    int bottom = queues.oldest(LIR);
    boolean staysHir = warm && bottom != Blocks.NONE && lastRequest[block] < lastRequest[bottom];
    lastRequest[block] = ++clock;
    queues.add(staysHir ? HIR : LIR, block);
    warm |= queues.space(LIR) >= mostLir;
    while (queues.space(LIR) > mostLir) {
      queues.move(HIR, queues.oldest(LIR));
    }
  }
}
