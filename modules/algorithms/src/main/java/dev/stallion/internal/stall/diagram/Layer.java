package dev.stallion.internal.stall.diagram;

import static dev.stallion.internal.stall.reverse.ReverseOrder.NO_KEY;

import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import java.util.Arrays;

/**
 * One layer of the diagram: its states after some steps, with its five moves. A state is a clock
 * and a function ψ for each disk. Each move is monotone, and runs down arrays that hold one value
 * for each state.
 */
final class Layer {
  private static final int FIRST_ROOM = 16;
  private static final int SHRINKING = 16;
  private static final long LATE = 1L << 62;

  private final ReverseOrder order;
  private final int capacity;
  private final DiskColumns[] disks;
  private int width = 1;
  private long[] clocks = new long[FIRST_ROOM];

  // Scratch space: one entry for each state, and one for each disk.
  private long[] held = new long[FIRST_ROOM];
  private long[] soonest = new long[FIRST_ROOM];
  private long[] rests = new long[FIRST_ROOM];
  private long[] wholes = new long[FIRST_ROOM];
  private long[] cuts = new long[FIRST_ROOM];
  private int[] copies = {};
  private final long[] frees;

  /** No state holds more slots than this beside the blocks of the last step. */
  private long mostHeld;

  Layer(ReverseOrder order, int capacity) {
    this.order = order;
    this.capacity = capacity;
    PositionSet shared = new PositionSet(order.firstKey(order.disks()));
    disks = new DiskColumns[order.disks()];
    Arrays.setAll(
        disks, d -> new DiskColumns(order.firstKey(d), order.fetchTime(d), shared, FIRST_ROOM));
    frees = new long[disks.length];
  }

  int width() {
    return width;
  }

  long[] clocks() {
    return clocks;
  }

  DiskColumns disk(int disk) {
    return disks[disk];
  }

  /** Returns the number of values in a state. */
  int columns() {
    int columns = 1;
    for (DiskColumns disk : disks) {
      columns += disk.count();
    }
    return columns;
  }

  /** Starts a step as soon as its blocks fit, and moves the clocks to its end. */
  void step(int step) {
    int from = order.firstRequest(step);
    int to = order.firstRequest(step + 1);
    for (int t = from; t < to; t++) {
      if (order.heldKeyAt(t) != NO_KEY) {
        disks[order.diskAt(t)].withdraw(order.heldKeyAt(t));
      }
    }
    if (mostHeld + to - from > capacity) {
      makeRoom(capacity - (to - from));
    }
    long compute = order.compute(step);
    for (int s = 0; s < width; s++) {
      clocks[s] += compute;
    }
  }

  /** Raises a disk's ψ to the clocks, which must precede its splits and releases. */
  void advance(int disk) {
    disks[disk].advance(clocks, width);
  }

  void release(int disk, int key) {
    disks[disk].release(key);
    mostHeld++;
  }

  /**
   * Lists the states in which a block that is about to be released outranks the write in progress,
   * and returns their number.
   */
  int outranked(int disk, int key, int[] states) {
    DiskColumns columns = disks[disk];
    int column = columns.columnBefore(key);
    if (column < 0) {
      return 0;
    }
    phases(disk, columns.count() - 1, cuts);
    long[] psi = columns.values(column);
    long offset = columns.offset(column);
    int count = 0;
    for (int s = 0; s < width; s++) {
      states[count] = s;
      count += (int) ((psi[s] + offset - clocks[s] - cuts[s]) >>> 63);
    }
    mostHeld += Math.min(1, count); // for the rounding that may follow
    return count;
  }

  /** Returns the phase at which each state's write ends, once some are {@link #outranked}. */
  long[] cuts() {
    return cuts;
  }

  /** Finds each state's phase in a column: the time from its clock to ψ, modulo F. */
  void phases(int disk, int column, long[] phases) {
    long[] psi = disks[disk].values(column);
    long offset = disks[disk].offset(column);
    for (int s = 0; s < width; s++) {
      phases[s] = psi[s] + offset - clocks[s];
    }
    disks[disk].divisor().divide(phases, wholes, width);
  }

  /**
   * Splits some {@link #outranked} states. In its own place each gets the child that finishes the
   * write in progress, and after the last state the child that restarts.
   *
   * @param states the states, in rising order
   */
  void split(int disk, int[] states, int count) {
    int first = width;
    copy(states, count);
    finish(disk, states, count);
    if (copies.length < count) {
      copies = new int[clocks.length];
    }
    for (int i = 0; i < count; i++) {
      copies[i] = first + i;
      cuts[first + i] = cuts[states[i]];
    }
    restart(disk, copies, count);
  }

  /** Replaces some outranked states by their children that finish the write. */
  void finish(int disk, int[] states, int count) {
    for (int i = 0; i < count; i++) {
      rests[i] = clocks[states[i]] + cuts[states[i]] - disks[disk].fetchTime();
      soonest[i] = disks[disk].fetchTime() - cuts[states[i]];
    }
    round(disks[disk], states, count, rests, soonest);
  }

  /** Replaces some outranked states by their children that restart. */
  void restart(int disk, int[] states, int count) {
    for (int i = 0; i < count; i++) {
      rests[i] = clocks[states[i]];
      soonest[i] = cuts[states[i]];
    }
    round(disks[disk], states, count, rests, soonest);
  }

  /**
   * Rounds ψ up into an arc of the circle modulo F.
   *
   * @param starts for each of the states, a start of its arc at or before its clock; overwritten
   */
  private void round(DiskColumns columns, int[] states, int count, long[] starts, long[] lengths) {
    long fetchTime = columns.fetchTime();
    for (int i = 0; i < count; i++) {
      held[i] = columns.values(0)[states[i]] + columns.offset(0) - starts[i];
    }
    columns.divisor().divide(held, wholes, count);
    for (int i = 0; i < count; i++) {
      starts[i] += wholes[i] * fetchTime;
    }
    for (int column = 0; column < columns.count(); column++) {
      long[] psi = columns.values(column);
      long offset = columns.offset(column);
      for (int i = 0; i < count; i++) {
        // ψ rises by at most F from one column to the next, which saves a division.
        long phase = psi[states[i]] + offset - starts[i];
        long wrap = fetchTime & ~((phase - fetchTime) >> 63);
        starts[i] += wrap;
        phase -= wrap;
        psi[states[i]] += (fetchTime - phase) & ~((phase - lengths[i]) >> 63);
      }
    }
  }

  /** Lowers the state {@code into[i]} to the state {@code from[i]}, for each i below the count. */
  void merge(int[] from, int[] into, int count) {
    merge(clocks, from, into, count);
    for (DiskColumns disk : disks) {
      for (int column = 0; column < disk.count(); column++) {
        merge(disk.values(column), from, into, count);
      }
    }
  }

  /** Keeps only these states, which are in rising order. */
  void keep(int[] states, int count) {
    gather(clocks, states, count, 0);
    width = count;
    for (DiskColumns disk : disks) {
      for (int column = 0; column < disk.count(); column++) {
        gather(disk.values(column), states, count, 0);
      }
      disk.tidy(width);
    }
    // A narrow layer may get very many columns, and each would take the room of a wide one.
    if (clocks.length / SHRINKING > width + FIRST_ROOM) {
      resize(4 * width + FIRST_ROOM);
    }
  }

  /** Ends the run after step 0, so that each clock is its state's total time. */
  void end() {
    for (int d = 0; d < disks.length; d++) {
      disks[d].withdrawFrom(order.coldEnd(d), order.firstKey(d + 1) - 1);
      for (int s = 0; s < width; s++) {
        clocks[s] = Math.max(clocks[s], disks[d].last()[s] + disks[d].tail());
      }
    }
  }

  /** Tells whether one state is nowhere above another. All disks must have advanced. */
  boolean dominates(int state, int other) {
    for (DiskColumns disk : disks) {
      for (int column = 0; column < disk.count(); column++) {
        if (disk.values(column)[state] > disk.values(column)[other]) {
          return false;
        }
      }
    }
    return clocks[state] <= clocks[other];
  }

  /** Returns the first of the states with the least clock. */
  int earliest() {
    int best = 0;
    for (int s = 1; s < width; s++) {
      best = clocks[s] < clocks[best] ? s : best;
    }
    return best;
  }

  /** Moves each clock to the first time at which the disks hold at most so many slots. */
  private void makeRoom(int allowed) {
    Arrays.fill(held, 0, width, 0);
    Arrays.fill(soonest, 0, width, LATE);
    for (DiskColumns disk : disks) {
      countSlots(disk);
    }
    long most = 0;
    for (int s = 0; s < width; s++) {
      long excess = held[s] - allowed;
      most = Math.max(most, held[s]);
      if (excess > 1) {
        clocks[s] = timeToFree(s, excess);
      } else {
        clocks[s] += (soonest[s] + 1) & (-excess >> 63);
      }
    }
    mostHeld = Math.min(most, allowed);
  }

  /** Adds a disk's slots to those held, and notes the last tick before it frees one. */
  private void countSlots(DiskColumns disk) {
    long[] last = disk.last();
    long tail = disk.tail();
    long spare = disk.fetchTime() - 1;
    for (int s = 0; s < width; s++) {
      long backlog = last[s] + tail - clocks[s];
      rests[s] = (backlog & ~(backlog >> 63)) + spare;
    }
    disk.divisor().divide(rests, wholes, width);
    for (int s = 0; s < width; s++) {
      held[s] += wholes[s];
    }
    for (int s = 0; s < width; s++) {
      long lead = rests[s] - soonest[s];
      soonest[s] += lead & ((lead & -wholes[s]) >> 63);
    }
  }

  private long timeToFree(int state, long slots) {
    long time = clocks[state];
    for (int d = 0; d < disks.length; d++) {
      long backlog = disks[d].last()[state] + disks[d].tail() - time;
      frees[d] = backlog > 0 ? time + (backlog - 1) % disks[d].fetchTime() + 1 : Long.MAX_VALUE;
    }
    for (long freed = 0; freed < slots; freed++) {
      int first = 0;
      for (int d = 1; d < disks.length; d++) {
        first = frees[d] < frees[first] ? d : first;
      }
      DiskColumns disk = disks[first];
      time = frees[first];
      boolean more = time < disk.last()[state] + disk.tail();
      frees[first] = more ? time + disk.fetchTime() : Long.MAX_VALUE;
    }
    return time;
  }

  /** Appends a copy of some states. */
  private void copy(int[] states, int count) {
    if (width + count > clocks.length) {
      resize((int) Math.min(Integer.MAX_VALUE, (width + count) * 3L / 2));
    }
    gather(clocks, states, count, width);
    for (DiskColumns disk : disks) {
      for (int column = 0; column < disk.count(); column++) {
        gather(disk.values(column), states, count, width);
      }
    }
    width += count;
  }

  private void resize(int room) {
    clocks = Arrays.copyOf(clocks, room);
    cuts = Arrays.copyOf(cuts, room);
    held = new long[room];
    soonest = new long[room];
    rests = new long[room];
    wholes = new long[room];
    for (DiskColumns disk : disks) {
      disk.resize(room);
    }
  }

  private static void gather(long[] values, int[] states, int count, int to) {
    for (int i = 0; i < count; i++) {
      values[to + i] = values[states[i]];
    }
  }

  private static void merge(long[] values, int[] from, int[] into, int count) {
    for (int i = 0; i < count; i++) {
      long lead = values[from[i]] - values[into[i]];
      values[into[i]] += lead & (lead >> 63);
    }
  }
}
