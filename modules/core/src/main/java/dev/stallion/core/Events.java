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
    CREATE,
    /** Its disk starts to write it. It keeps its slot, and is clean when the write ends. */
    WRITE
  }

  private final Instance instance;
  private final Schedule schedule;
  private final Blocks blocks;
  private final int @Nullable [] fromSchedule; // null if the two share their table
  private final BitSet created = new BitSet();
  private int toCreate;
  private int entry = -1;
  private final boolean mixed; // whether any event is other than a fetch or its victim
  // The next event between the entries, and the number of entries before it.
  private int between;
  private int entriesBefore;
  private boolean victim;
  // The kind of the event, if the schedule is mixed and the event is no victim.
  private @Nullable Kind special;
  private int block;
  private long time;

  Events(Instance instance, Schedule schedule) {
    this.instance = instance;
    this.schedule = schedule;
    toCreate = instance.trace().createdBlocks();
    mixed =
        toCreate > 0 || !schedule.statedCreations.isEmpty() || schedule.between.codes().size() > 0;
    entriesBefore = entriesBeforeNext();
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
    if (!victim) {
      if (entry + 1 == entriesBefore) {
        return nextBetween();
      }
      time = schedule.start(++entry);
      id = schedule.victims[entry];
    }
    victim = id != Blocks.NONE;
    block = own(victim ? id : schedule.fetched[entry]);
    if (mixed) {
      special = victim ? null : kindOfEntry();
    }
    return true;
  }

  private Kind kindOfEntry() {
    boolean first = toCreate > 0 && instance.isCreated(block) && !created.get(block);
    if (first) {
      created.set(block);
      toCreate--;
    }
    return schedule.statedCreations.get(entry) || (first && !schedule.statedFetches.get(entry))
        ? Kind.CREATE
        : Kind.FETCH;
  }

  private boolean nextBetween() {
    if (between == schedule.between.codes().size()) {
      return false;
    }
    long code = schedule.between.codes().get(between);
    special = (code & 1) == 0 ? Kind.EVICT : Kind.WRITE;
    block = own((int) (code >> 1));
    time = schedule.between.times().get(between++);
    entriesBefore = entriesBeforeNext();
    return true;
  }

  private int entriesBeforeNext() {
    LongColumn entries = schedule.between.entries();
    return between < entries.size() ? (int) entries.get(between) : schedule.size();
  }

  private int own(int id) {
    return fromSchedule == null ? id : fromSchedule[id];
  }

  /** Returns what happens. */
  public Kind kind() {
    return victim ? Kind.EVICT : special == null ? Kind.FETCH : special;
  }

  /** Tells whether this is the eviction of an entry's victim, whose fetch or creation is next. */
  public boolean isVictim() {
    return victim;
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
