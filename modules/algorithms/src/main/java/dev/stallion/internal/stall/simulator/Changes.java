package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Instance;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import java.util.Arrays;

/**
 * What the steps that have run did to the blocks' data. A changed block is dirty until it is
 * written. Its data is dead if its next use creates it, or it has none and is not durable.
 */
final class Changes {
  // The bits of a block's state. The first two describe its next use.
  private static final byte CREATED_NEXT = 1;
  private static final byte NEVER_AGAIN = 2;
  private static final byte DIRTY = 4;

  private final Instance instance;
  private final boolean writesBack;
  private final int dead;
  private byte[] state;
  // For each position, the bits that describe its block's next use.
  private final byte[] next;
  // For each block, when its latest change and its latest write end.
  private long[] changedUntil;
  private long[] writtenUntil;

  Changes(Instance instance) {
    this.instance = instance;
    writesBack = instance.hasDirtyBlocks();
    boolean durable = instance.writeBack().map(WriteBack::isDurable).orElse(false);
    dead = durable ? CREATED_NEXT : CREATED_NEXT | NEVER_AGAIN;
    state = new byte[instance.blocks().size()];
    changedUntil = new long[state.length];
    writtenUntil = new long[state.length];
    next = new byte[instance.length()];
    Arrays.fill(state, NEVER_AGAIN);
    for (int position = next.length - 1; position >= 0; position--) {
      int block = instance.request(position);
      next[position] = state[block];
      state[block] = instance.use(position) == Use.CREATE ? CREATED_NEXT : 0;
    }
  }

  /** Makes room for the ids of blocks that no step uses. */
  void grow(int blocks) {
    state = Arrays.copyOf(state, blocks);
    changedUntil = Arrays.copyOf(changedUntil, blocks);
    writtenUntil = Arrays.copyOf(writtenUntil, blocks);
  }

  boolean isCreatedNext(int block) {
    return (state[block] & CREATED_NEXT) != 0;
  }

  /** Tells whether the disk lacks a block's last change, and no write of it has been started. */
  boolean isDirty(int block) {
    return (state[block] & DIRTY) != 0;
  }

  boolean needsWrite(int block) {
    return isDirty(block) && (state[block] & dead) == 0;
  }

  long changedUntil(int block) {
    return changedUntil[block];
  }

  long writtenUntil(int block) {
    return writtenUntil[block];
  }

  void write(int block, long end) {
    state[block] = (byte) (state[block] & ~DIRTY);
    writtenUntil[block] = end;
  }

  /** Returns when the writes end of the blocks that the requests in a range change. */
  long writesEnd(int from, int to) {
    long end = 0;
    for (int position = from; position < to; position++) {
      if (instance.use(position) != Use.READ) {
        end = Math.max(end, writtenUntil[instance.request(position)]);
      }
    }
    return end;
  }

  /** Serves the requests in a range, which make a step that ends at this time. */
  void serve(int from, int to, long end) {
    for (int position = from; position < to; position++) {
      int block = instance.request(position);
      int dirty = state[block] & DIRTY;
      if (writesBack && instance.use(position) != Use.READ) {
        dirty = DIRTY;
        changedUntil[block] = end;
      }
      state[block] = (byte) (dirty | next[position]);
    }
  }
}
