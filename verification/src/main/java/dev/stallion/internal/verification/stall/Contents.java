package dev.stallion.internal.verification.stall;

import dev.stallion.core.Instance;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.verification.common.Cache;
import dev.stallion.internal.verification.stall.Playback.Listener;

/**
 * What steps have done to the blocks' data during a replay, and the rules that follow from it.
 *
 * <p>A block that was given space for its creation stays until its step has run. With write-back, a
 * block that a step changes or creates is dirty until it has been written. A write and a change of
 * one block exclude each other. A dirty block may be evicted only if it is dead: its next use
 * creates it, or it has none and is not durable. There is then nothing left to fetch.
 */
final class Contents {
  static final String WRITTEN_THOUGH_CLEAN = "is written though it is clean";

  // The bits of a block's state. The first two describe its next use.
  private static final int CREATED_NEXT = 1;
  private static final int NEVER_AGAIN = 2;
  private static final int RESERVED = 4;
  private static final int DIRTY = 8;
  private static final int DROPPED = 16;

  private final Instance instance;
  private final Cache cache;
  private final Listener listener;
  private final boolean writesBack;
  private final int dead;
  private final byte[] state;

  /** For each position, the bits that describe its block's next use. Empty if they never matter. */
  private final byte[] next;

  // For each block, when its latest write and its latest change end. Empty without write-back.
  private final long[] writtenUntil;
  private final long[] changedUntil;

  Contents(Instance instance, int blocks, Cache cache, Listener listener) {
    this.instance = instance;
    this.cache = cache;
    this.listener = listener;
    writesBack = instance.hasDirtyBlocks();
    boolean durable = instance.writeBack().map(WriteBack::isDurable).orElse(false);
    dead = durable ? CREATED_NEXT : CREATED_NEXT | NEVER_AGAIN;
    writtenUntil = new long[writesBack ? blocks : 0];
    changedUntil = new long[writtenUntil.length];
    state = new byte[blocks];
    next = new byte[writesBack || instance.trace().createsAfterFirstUse() ? instance.length() : 0];
    for (int block = 0; block < blocks; block++) {
      state[block] =
          (byte) (next.length > 0 ? NEVER_AGAIN : instance.isCreated(block) ? CREATED_NEXT : 0);
    }
    for (int t = next.length - 1; t >= 0; t--) {
      int block = instance.request(t);
      next[t] = state[block];
      state[block] = (byte) (instance.use(t) == Use.CREATE ? CREATED_NEXT : 0);
    }
  }

  boolean isCreatedNext(int block) {
    return has(block, CREATED_NEXT);
  }

  /** Returns the time until which a write keeps the request at a position from its block. */
  long freeFrom(int position, int block) {
    return writesBack && instance.use(position) != Use.READ ? writtenUntil[block] : 0;
  }

  /** Records what a step does to its blocks. */
  void run(int step, long start, long end) {
    for (int t = instance.steps().start(step); t < instance.steps().end(step); t++) {
      int block = instance.request(t);
      int dirty = state[block] & DIRTY;
      if (writesBack && instance.use(t) != Use.READ) {
        if (dirty == 0) {
          listener.dirtied(block, start);
        }
        dirty = DIRTY;
        changedUntil[block] = end;
      }
      state[block] = (byte) (dirty | (next.length > 0 ? next[t] : 0));
    }
  }

  /** Records that a block has its space for the step that will create it. */
  void reserve(int block) {
    state[block] |= RESERVED;
  }

  void fetch(int block, long time) {
    if (has(block, DROPPED)) {
      throw cache.violation(
          time, block, "is fetched, but its data is lost: it was evicted without a write");
    }
  }

  void requireWritable(int block, long time) {
    if (writesBack && changedUntil[block] > time) {
      throw cache.violation(
          time, block, "is written while a step changes it until " + changedUntil[block]);
    } else if (writesBack && writtenUntil[block] > time) {
      throw cache.violation(
          time, block, "is written again while its write runs until " + writtenUntil[block]);
    } else if (!has(block, DIRTY)) {
      throw cache.violation(time, block, WRITTEN_THOUGH_CLEAN);
    }
  }

  /** Records a write. Nothing can happen to the block before its end, so it counts as clean. */
  void write(int block, long end) {
    state[block] = (byte) (state[block] & ~DIRTY);
    writtenUntil[block] = end;
  }

  /** Checks the eviction of a block that is cached. */
  void evict(int block, long time) {
    if (has(block, RESERVED)) {
      throw cache.violation(time, block, "is evicted before the step that creates it has run");
    } else if (writesBack && writtenUntil[block] > time) {
      throw cache.violation(
          time, block, "is evicted while its write runs until " + writtenUntil[block]);
    } else if (has(block, DIRTY) && !has(block, dead)) {
      throw cache.violation(
          time,
          block,
          "is evicted while dirty, so its data is lost; write it first, since "
              + (has(block, NEVER_AGAIN) ? "it is durable" : "a later step reads it"));
    } else if (has(block, DIRTY)) {
      state[block] = (byte) (state[block] ^ (DIRTY | DROPPED));
    }
  }

  private boolean has(int block, int anyBit) {
    return (state[block] & anyBit) != 0;
  }
}
