package dev.stallion.core;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the events of a {@link Schedule} on an instance, in the order in which they take
 * effect. It allocates nothing for an event, and checks nothing.
 *
 * <pre>{@code
 * for (Events events = schedule.events(instance); events.next(); ) {
 *   System.out.println(events.time() + " " + events.kind() + " " + events.blocks().name(events.block()));
 * }
 * }</pre>
 */
public final class Events {
  /** What happens to a block. A later release may add kinds. */
  public enum Kind {
    /** It takes a slot, and its disk starts to read it. */
    FETCH,
    /** It gives up its slot. */
    EVICT,
    /** It takes a slot, with no disk and no delay, for the step that creates it. */
    CREATE
  }

  private final Instance instance;
  private final Schedule schedule;
  private final Blocks blocks;
  private final int @Nullable [] fromSchedule; // null if the two share their table
  private final BitSet created = new BitSet();
  private int toCreate;
  private int entry = -1;
  private boolean evicting;
  private boolean creating;
  private int block;
  private long time;

  Events(Instance instance, Schedule schedule) {
    this.instance = instance;
    this.schedule = schedule;
    toCreate = instance.trace().createdBlocks();
    Blocks named = schedule.blocks();
    if (named == instance.blocks()) {
      blocks = named;
      fromSchedule = null;
    } else {
      Blocks.Builder union = instance.blocks().toBuilder();
      fromSchedule = new int[named.size()];
      Arrays.setAll(fromSchedule, id -> union.add(named.name(id)));
      blocks = union.size() == instance.blocks().size() ? instance.blocks() : union.build();
    }
  }

  /**
   * Returns the instance's blocks under their ids, followed by any that only the schedule names.
   */
  public Blocks blocks() {
    return blocks;
  }

  /** Moves to the first event or the next, and tells whether there is one. */
  public boolean next() {
    int id = Blocks.NONE;
    if (!evicting) {
      if (entry + 1 == schedule.size()) {
        return false;
      }
      time = schedule.start(++entry);
      id = schedule.victims[entry];
    }
    evicting = id != Blocks.NONE;
    id = evicting ? id : schedule.fetched[entry];
    block = fromSchedule == null ? id : fromSchedule[id];
    creating = toCreate > 0 && !evicting && instance.isCreated(block) && !created.get(block);
    if (creating) {
      created.set(block);
      toCreate--;
    }
    return true;
  }

  /** Returns what happens. */
  public Kind kind() {
    return evicting ? Kind.EVICT : creating ? Kind.CREATE : Kind.FETCH;
  }

  /** Returns the id in {@link #blocks()} of the block to which it happens. */
  public int block() {
    return block;
  }

  /** Returns when it happens, in {@linkplain Schedule#ticksPerUnit() ticks}; in PDM, the step. */
  public long time() {
    return time;
  }
}
