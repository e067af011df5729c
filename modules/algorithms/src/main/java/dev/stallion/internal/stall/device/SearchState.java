package dev.stallion.internal.stall.device;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A moment of a schedule in {@link ExactSearch}, with the action that led to it. */
final class SearchState {
  /** Where a block is. */
  enum Status {
    ABSENT,
    ARRIVING,
    CLEAN,
    DIRTY,
    WRITING
  }

  enum Action {
    FETCH,
    WRITE,
    EVICT,
    START,
    WAIT
  }

  final @Nullable SearchState parent;
  final Action action;
  final int block;
  final Status[] status;

  /** For each block, the ticks until its operation ends. */
  final long[] busyFor;

  /** The number of steps that have started. */
  int started;

  /** The ticks until the last of them ends. */
  long computing;

  long time;
  long stall;

  /** No schedule through this moment stalls less. */
  long estimate;

  SearchState(DeviceProblem problem) {
    parent = null;
    action = Action.WAIT;
    block = DeviceProblem.NONE;
    status = new Status[problem.blocks];
    Arrays.setAll(status, each -> problem.warm[each] ? Status.CLEAN : Status.ABSENT);
    busyFor = new long[problem.blocks];
  }

  /** Starts as a copy of its parent. */
  SearchState(SearchState parent, Action action, int block) {
    this.parent = parent;
    this.action = action;
    this.block = block;
    status = parent.status.clone();
    busyFor = parent.busyFor.clone();
    started = parent.started;
    computing = parent.computing;
    time = parent.time;
    stall = parent.stall;
  }

  /** Returns all that decides what can follow. */
  @SuppressWarnings("EnumOrdinal") // A key lives only as long as its search.
  LongArrayList key() {
    LongArrayList key = new LongArrayList(2 + status.length);
    key.add(started);
    key.add(computing);
    for (int each = 0; each < status.length; each++) {
      key.add(busyFor[each] << 3 | status[each].ordinal());
    }
    return key;
  }

  /** Lets time pass to the next end of a step or an operation, and tells whether there is one. */
  boolean advance() {
    long wait = computing > 0 ? computing : Long.MAX_VALUE;
    for (long busy : busyFor) {
      wait = busy > 0 ? Math.min(wait, busy) : wait;
    }
    if (wait == Long.MAX_VALUE) {
      return false;
    }
    time += wait;
    stall += computing > 0 ? 0 : wait;
    computing = Math.max(0, computing - wait);
    for (int each = 0; each < status.length; each++) {
      if (busyFor[each] > 0 && (busyFor[each] -= wait) == 0) {
        status[each] = Status.CLEAN;
      }
    }
    return true;
  }
}
