package dev.stallion.internal.stall.reverse;

import static dev.stallion.internal.core.Tournament.NEVER;
import static dev.stallion.internal.stall.reverse.ReverseOrder.NO_KEY;

import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.core.Tournament;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The backward machine: it runs a {@link ReverseOrder} under a {@link WriteRule}, in O(n log D).
 * The drain bound, the sweep, local search and each path of the decision diagram are such runs.
 *
 * <p>A disk whose backlog ends at time e holds ⌈(e − clock) / F⌉ slots, and a step starts as soon
 * as its blocks fit beside these. A disk's queue is brought up to date only when a step touches it.
 */
final class ReverseRun {
  private final ReverseOrder order;
  private final WriteRule rule;
  private final int capacity;
  private final @Nullable Listener listener;
  private final Disk[] disks;

  /** The keys of the blocks that wait, apart from those being written. */
  private final PositionSet waiting;

  /** For each disk, when it holds one slot fewer than it is counted with. */
  private final Tournament frees;

  private final IntArrayList toggled = new IntArrayList();
  private int step;
  private long occupied;
  private long clock;
  private long waitingHash;
  private @Nullable Mark mark;

  /** Hears what a run does. All times are backward times. */
  interface Listener {
    /** Returns a time before which a step may not start. */
    default long earliest(int step) {
      return 0;
    }

    /** A step starts, once the blocks that it needs have stopped waiting. */
    void started(int step, long time);

    /** A request's step is about to start, and its disk's backlog without it ends at this time. */
    default void needed(int request, long backlogEnd) {}

    /** A write has ended. Each disk's writes come in order, but may come some steps late. */
    default void written(int disk, int key, long end) {}
  }

  private static final class Disk {
    final int index;
    final long fetchTime;

    final SuspendedWrites suspended = new SuspendedWrites();

    int queued;
    int lowest; // no waiting key of the disk is lower
    int writing = NO_KEY;
    boolean bound; // by the choice FINISH
    long finish = NEVER;
    long backlogEnd;
    long slots;

    Disk(int index, long fetchTime) {
      this.index = index;
      this.fetchTime = fetchTime;
    }

    void copy(Disk source) {
      queued = source.queued;
      lowest = source.lowest;
      writing = source.writing;
      bound = source.bound;
      finish = source.finish;
      backlogEnd = source.backlogEnd;
      slots = source.slots;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Mark(
      Disk[] disks, Tournament frees, int step, long occupied, long clock, long waitingHash) {}

  /** Starts after the last step. */
  ReverseRun(ReverseOrder order, int capacity, WriteRule rule, @Nullable Listener listener) {
    this.order = order;
    this.rule = rule;
    this.capacity = capacity;
    this.listener = listener;
    disks = newDisks();
    step = order.steps();
    waiting = new PositionSet(order.requestOf.length);
    frees = new Tournament(disks.length);
  }

  /** Runs the steps down to this one. */
  void runTo(int target) {
    for (int to = order.firstRequest(step); step > target; ) {
      int from = order.firstRequest(--step);
      for (int t = from; t < to; t++) {
        if (order.heldKeyAt[t] != NO_KEY) {
          withdraw(disks[order.diskAt[t]], order.heldKeyAt[t]);
        }
      }
      makeRoom(to - from);
      if (listener != null) {
        clock = Math.max(clock, listener.earliest(step));
        listener.started(step, clock);
        for (int t = from; t < to; t++) {
          listener.needed(t, disks[order.diskAt[t]].backlogEnd);
        }
      }
      clock += order.compute(step);
      for (int t = to - 1; t >= from; t--) {
        if (order.keyAt[t] != NO_KEY) {
          release(disks[order.diskAt[t]], t);
        }
      }
      to = from;
    }
  }

  /** Runs to the end, writes the cold blocks that remain, and returns the stall. */
  long complete() {
    runTo(0);
    long end = clock;
    for (Disk disk : disks) {
      catchUp(disk);
      int warm = order.coldEnd[disk.index];
      int last = order.firstKey[disk.index + 1] - 1;
      for (int key = waiting.floor(last); key >= warm; key = waiting.floor(key)) {
        withdraw(disk, key);
      }
      if (disk.writing >= warm) {
        withdraw(disk, disk.writing);
      }
      end = Math.max(end, disk.backlogEnd);
      writeUntil(disk, end);
    }
    return end - order.totalCompute();
  }

  long clock() {
    return clock;
  }

  /** Returns the sum of the times at which the disks could have emptied the cache. */
  double backlog() {
    double sum = 0;
    for (Disk disk : disks) {
      sum += (double) Math.max(clock, disk.backlogEnd);
    }
    return sum;
  }

  /** Returns a hash of all that decides the rest of a marked run, apart from the clock. */
  long fingerprint() {
    long hash = 0;
    for (Disk disk : disks) {
      catchUp(disk);
      if (disk.finish != NEVER) {
        hash += HashCommon.murmurHash3((disk.finish - clock + 1) << 32 | (disk.writing + 1L));
      }
    }
    return hash + waitingHash;
  }

  /** Remembers this state for {@link #rewind}. The rule must not suspend writes. */
  void mark() {
    toggled.clear();
    mark = new Mark(newDisks(), new Tournament(disks.length), step, occupied, clock, waitingHash);
    copy(disks, frees, mark.disks, mark.frees);
  }

  void rewind() {
    Mark saved = Objects.requireNonNull(mark);
    for (int i = toggled.size() - 1; i >= 0; i--) {
      int entry = toggled.getInt(i);
      if (entry >= 0) {
        waiting.remove(entry);
      } else {
        waiting.add(~entry);
      }
    }
    toggled.clear();
    copy(saved.disks, saved.frees, disks, frees);
    step = saved.step;
    occupied = saved.occupied;
    clock = saved.clock;
    waitingHash = saved.waitingHash;
  }

  private static void copy(Disk[] disks, Tournament frees, Disk[] toDisks, Tournament toFrees) {
    toFrees.copy(frees);
    for (Disk disk : disks) {
      toDisks[disk.index].copy(disk);
    }
  }

  private Disk[] newDisks() {
    Disk[] made = new Disk[order.disks()];
    Arrays.setAll(made, disk -> new Disk(disk, order.fetchTime(disk)));
    return made;
  }

  /** Lets time pass until so many more blocks fit. */
  private void makeRoom(int blocks) {
    while (occupied + blocks > capacity) {
      Disk disk = disks[frees.winner()];
      long time = frees.earliest();
      clock = Math.max(clock, time);
      occupied--;
      frees.set(disk.index, --disk.slots == 0 ? NEVER : time + disk.fetchTime);
    }
  }

  /** Takes a block that is needed again out of its disk's backlog, unless it has been written. */
  private void withdraw(Disk disk, int key) {
    if (disk.writing != key && !waiting.contains(key)) {
      return;
    }
    catchUp(disk);
    // Every higher key is withdrawn in this step too, so the progress of all of them can go.
    long lost = disk.suspended.forgetFrom(key);
    disk.backlogEnd += lost;
    if (waiting.contains(key)) {
      dequeue(disk, key);
      disk.backlogEnd -= disk.fetchTime;
      if (lost > 0 || disk.slots <= 1) {
        recount(disk);
      } else {
        disk.slots--;
        occupied--;
      }
    } else if (disk.writing == key && disk.bound) {
      disk.writing = NO_KEY;
    } else if (disk.writing == key) {
      disk.backlogEnd -= disk.finish - clock;
      startNext(disk, clock);
      recount(disk);
    }
  }

  /** Makes the block of a request wait, and lets its disk start or restart on it. */
  private void release(Disk disk, int request) {
    int key = order.keyAt[request];
    catchUp(disk);
    if (disk.finish == NEVER) {
      start(disk, key, clock + disk.fetchTime);
      disk.backlogEnd = disk.finish;
      count(disk, 1);
      return;
    }
    disk.backlogEnd += disk.fetchTime;
    disk.slots++;
    occupied++;
    if (disk.bound || key > disk.writing) {
      enqueue(disk, key);
      return;
    }
    long progress = disk.fetchTime - (disk.finish - clock);
    boolean fresh = progress == 0;
    WriteRule.Choice choice =
        fresh ? WriteRule.Choice.RESTART : rule.choose(request, disk.writing, progress);
    if (choice == WriteRule.Choice.CONTINUE || choice == WriteRule.Choice.FINISH) {
      disk.bound = choice == WriteRule.Choice.FINISH;
      enqueue(disk, key);
      return;
    }
    if (choice == WriteRule.Choice.SUSPEND) {
      disk.suspended.add(disk.writing, progress);
    } else if (!fresh) {
      disk.backlogEnd += progress;
      recount(disk);
    }
    enqueue(disk, disk.writing);
    start(disk, key, clock + disk.fetchTime);
  }

  private void catchUp(Disk disk) {
    writeUntil(disk, clock);
  }

  private void writeUntil(Disk disk, long time) {
    while (disk.finish <= time) {
      if (listener != null && disk.writing != NO_KEY) {
        listener.written(disk.index, disk.writing, disk.finish);
      }
      startNext(disk, disk.finish);
    }
  }

  private void startNext(Disk disk, long time) {
    if (disk.queued == 0) {
      start(disk, NO_KEY, NEVER);
      return;
    }
    int key = waiting.ceiling(disk.lowest);
    disk.lowest = key;
    dequeue(disk, key);
    start(disk, key, time + disk.fetchTime - disk.suspended.resume(key));
  }

  private static void start(Disk disk, int key, long finish) {
    disk.writing = key;
    disk.finish = finish;
    disk.bound = false;
  }

  private void recount(Disk disk) {
    long backlog = Math.max(0, disk.backlogEnd - clock);
    count(disk, (backlog + disk.fetchTime - 1) / disk.fetchTime);
  }

  private void count(Disk disk, long slots) {
    occupied += slots - disk.slots;
    disk.slots = slots;
    frees.set(disk.index, slots == 0 ? NEVER : disk.backlogEnd - (slots - 1) * disk.fetchTime);
  }

  private void enqueue(Disk disk, int key) {
    waiting.add(key);
    disk.lowest = disk.queued++ == 0 ? key : Math.min(disk.lowest, key);
    if (mark != null) {
      toggled.add(key);
      waitingHash += HashCommon.murmurHash3(key + 1L);
    }
  }

  private void dequeue(Disk disk, int key) {
    waiting.remove(key);
    disk.queued--;
    if (mark != null) {
      toggled.add(~key);
      waitingHash -= HashCommon.murmurHash3(key + 1L);
    }
  }
}
