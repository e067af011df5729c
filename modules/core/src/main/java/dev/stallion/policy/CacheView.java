package dev.stallion.policy;

import dev.stallion.core.Step;
import dev.stallion.core.WriteBack;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a policy may know: the machine, the past and the requests within its lookahead. No answer
 * depends on a request beyond that.
 *
 * <p>The requests come in steps, each of which needs its blocks at once, and the lookahead counts
 * steps. In a classic trace each request is a step.
 *
 * <p>The view and its lists are read-only and follow the simulation as it goes. Every method takes
 * O(log n) time or less. Only Stallion implements this interface.
 */
public interface CacheView {
  /** Returns the current time. */
  long time();

  /** Returns the number of requests served so far. */
  int position();

  /** Returns the number of steps that have ended, which is the index of the current one. */
  default int step() {
    return position();
  }

  /** Returns F, the time one fetch takes on the slowest disk, or 2³¹ − 1 if that is less. */
  int fetchTime();

  /** Returns the time one fetch takes on an idle disk; with sizes, that of the largest block. */
  default long fetchTimeOf(int disk) {
    return fetchTime();
  }

  /** Returns D, the number of disks. */
  int disks();

  /**
   * Returns the number of slots, with any extra slots that the run allows. With sizes, that is how
   * many of the smallest block fit.
   */
  int slots();

  /**
   * Returns the number of slots that hold no block, complete or arriving. With sizes, that is how
   * many times {@link #nextMissing()} fits in the free space, or the largest block if none is
   * missing.
   */
  int freeSlots();

  /** Returns the size of the cache, in the unit of {@link #sizeOf}, with any extra slots. */
  default long capacity() {
    return slots();
  }

  /** Returns how much of the {@link #capacity()} holds no block, complete or arriving. */
  default long freeSpace() {
    return freeSlots();
  }

  /**
   * Returns the size of a block, which is 1 if no sizes were given. For a block that has not been
   * seen, returns the largest size.
   */
  default long sizeOf(String block) {
    return 1;
  }

  /** Returns the time that passes on a disk before the transfer of a fetch can begin. */
  default long latencyOf(int disk) {
    return fetchTimeOf(disk);
  }

  /** Returns the time for which the fetch of a block occupies its link, as for {@link #sizeOf}. */
  default long transferTimeOf(String block) {
    return 0;
  }

  /** Returns Q, the most operations that a link may have in flight. */
  default int queueDepth() {
    return 1;
  }

  /**
   * Returns the operations in flight on a disk's link for fetches, with any writes that share it.
   */
  default int inFlight(int disk) {
    return isIdle(disk) ? 0 : 1;
  }

  /** Returns how changed blocks are written back. If it is empty, no block gets dirty. */
  default Optional<WriteBack> writeBack() {
    return Optional.empty();
  }

  /**
   * Tells whether a cached block cannot be evicted until a write of it has ended. That write may be
   * under way. A changed block whose data is dead does not count as dirty.
   */
  default boolean isDirty(String block) {
    return false;
  }

  /**
   * Tells whether a write of a block can start now: it is dirty, is neither being written nor being
   * changed, and its link has room in its queue.
   */
  default boolean canWrite(String block) {
    return false;
  }

  /** Returns the blocks that were cached at time 0. */
  default List<String> initialCache() {
    return List.of();
  }

  /**
   * Returns the requests of the visible steps, from the current one on. If that step has an absent
   * block that can be started now, such a block is at index 0.
   */
  List<String> upcoming();

  /**
   * Returns the visible steps: the current one at index 0, then as many as the lookahead. Getting
   * one takes time in proportion to its blocks.
   */
  default List<Step> steps() {
    return upcoming().stream().map(Step::of).toList();
  }

  /** Returns a block's first index in {@link #upcoming()}, if it is there. */
  OptionalInt nextUse(String block);

  /** Tells whether a block is complete in the cache, so that it can be served or evicted. */
  boolean isCached(String block);

  /**
   * Tells whether a block is on its way: it is being fetched, or a visible step will create it. A
   * block that the current step creates is absent until a {@link Move} gives it a slot.
   */
  boolean isArriving(String block);

  /**
   * Returns the disk of a block that the policy may fetch: one that it has seen, or any numbered
   * block that the layout places. For any other name, and for every unseen one where steps create
   * blocks or sizes differ, returns nothing.
   */
  OptionalInt diskOf(String block);

  /** Tells whether a disk, counted from 0, can start a fetch: its queue has room. */
  boolean isIdle(int disk);

  /**
   * Returns the first visible request whose block is absent, and on an idle disk or to be created
   * now.
   */
  Optional<String> nextMissing();

  /**
   * Returns the complete block whose next use is furthest. Blocks with no visible use come before
   * all others, and of those the one that was served or fetched least recently. It is never a block
   * of a step that is running or needs several.
   */
  Optional<String> furthestCached();
}
