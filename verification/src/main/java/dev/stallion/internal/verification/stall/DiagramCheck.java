package dev.stallion.internal.verification.stall;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Steps;
import dev.stallion.internal.verification.common.Entries;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Checks a diagram certificate in exact integers. It goes backwards through the steps with a list
 * of states, and splits and merges them as it is told. Whatever it is told, some state stays at or
 * below each real schedule, so the least total is a bound. The page docs/research/certificates.md
 * has the proof.
 *
 * <p>A request adds at most two fetch times to a state, one by its release and one by its split. So
 * no time passes twice {@link Steps#MAX_TIME}.
 */
public final class DiagramCheck {
  private static final int CREATED = 0;
  private static final long STATES_PER_REPORT = 1 << 20;

  private final Instance instance;
  private final Entries entries;
  private final ChoiceReader choices;
  private final Backlogs[] disks;

  /** For each request, the rank with which its block waits after it, or {@link #CREATED}. */
  private final int[] ranks;

  /** For each disk: its highest rank of a cold block, and the highest that may still wait. */
  private final int[] lastCold;

  private final int[] highest;

  private final long states;
  private long visited;
  private int width = 1;
  private long[] clocks = new long[1];
  private long eventsLeft;

  /** The request after which the next event comes. */
  private long eventAt;

  /**
   * No state holds more slots: a merged one holds no more than its parent with the earlier clock.
   */
  private long mostHeld;

  // Scratch space for a step: the slots that each state holds, and the last tick before it frees
  // one;
  // then the same for one disk.
  private long[] held = new long[1];
  private long[] soonest = new long[1];
  private long[] rests = new long[1];
  private long[] slots = new long[1];

  // Scratch space for an event: some states, the states that they join, and the states that stay.
  private int[] chosen = new int[1];
  private int[] joined = new int[1];
  private int[] staying = new int[1];

  private DiagramCheck(Instance instance, Entries entries) {
    this.instance = instance;
    this.entries = entries;
    states = DiagramWork.states(instance, entries);
    choices = new ChoiceReader(entries);
    eventsLeft = entries.number("events", 0, Long.MAX_VALUE);
    ranks = new int[instance.length()];
    lastCold = new int[instance.disks()];
    highest = new int[instance.disks()];
    rank();
    disks = new Backlogs[instance.disks()];
    Arrays.setAll(disks, disk -> new Backlogs(instance.fetchTimeOf(disk), highest[disk] + 1));
  }

  public static long provedBound(Instance instance, Entries entries) {
    try {
      return new DiagramCheck(instance, entries).run();
    } catch (OutOfMemoryError e) {
      throw new LimitException(
          "the diagram certificate is too wide to check in this heap; raise it with"
              + " JAVA_OPTS=-Xmx...");
    }
  }

  /**
   * Ranks each disk's cold blocks, then its cached ones, then the block of each of its requests.
   */
  private void rank() {
    int[] rankOf = new int[instance.blocks().size()];
    int[] cached = instance.initialCache();
    for (int block : cached) {
      rankOf[block] = -1;
    }
    for (int block = 0; block < rankOf.length; block++) {
      lastCold[instance.diskOf(block)] += rankOf[block] + 1;
    }
    int[] nextCold = lastCold.clone();
    System.arraycopy(lastCold, 0, highest, 0, highest.length);
    for (int block : cached) {
      rankOf[block] = ++highest[instance.diskOf(block)];
    }
    for (int t = 0; t < ranks.length; t++) {
      int block = instance.request(t);
      int disk = instance.diskOf(block);
      ranks[t] =
          rankOf[block] > 0
              ? rankOf[block]
              : instance.isCreated(block) ? CREATED : nextCold[disk]--;
      rankOf[block] = ++highest[disk];
    }
  }

  private long run() {
    Steps steps = instance.steps();
    eventAt = ranks.length;
    long nextReport = STATES_PER_REPORT;
    findEvent();
    for (int step = steps.count() - 1; step >= 0; step--) {
      int from = steps.start(step);
      int to = steps.end(step);
      for (int t = to - 1; t >= from; t--) {
        int disk = diskOf(t);
        disks[disk].forget(highest[disk]--);
      }
      step(instance.cacheSize() - (to - from), steps.compute(step));
      for (int t = to - 1; t >= from; t--) {
        release(t);
      }
      if (visited >= nextReport) {
        entries.progress().accept(visited, states);
        nextReport = visited + STATES_PER_REPORT;
      }
    }
    if (eventAt >= 0) {
      throw entries.invalid("has an event after the last request");
    }
    choices.requireEnd();
    return leastTotal() - steps.totalCompute();
  }

  private int diskOf(int request) {
    return instance.diskOf(instance.request(request));
  }

  /** Moves each clock to the first time at which the disks hold few enough slots, and on. */
  private void step(long allowed, long compute) {
    while (mostHeld > allowed) {
      for (int s = 0; s < width; s++) {
        held[s] = 0;
        soonest[s] = Backlogs.NEVER;
      }
      for (Backlogs disk : disks) {
        disk.countSlots(clocks, width, held, soonest, rests, slots);
      }
      // A state that holds too many waits until it frees a slot.
      for (int s = 0; s < width; s++) {
        clocks[s] += (soonest[s] + 1) & ((allowed - held[s]) >> 63);
      }
      mostHeld = 0;
      for (int s = 0; s < width; s++) {
        mostHeld = Math.max(mostHeld, held[s]);
      }
      mostHeld -= mostHeld > allowed ? 1 : 0;
    }
    for (int s = 0; s < width; s++) {
      clocks[s] += compute;
    }
  }

  private void release(int request) {
    Backlogs disk = disks[diskOf(request)];
    disk.raise(clocks, width);
    visited += width;
    if (ranks[request] != CREATED) {
      disk.add(ranks[request]);
      mostHeld++;
    }
    for (boolean first = true; eventAt == request; first = false, findEvent()) {
      visited += width;
      if (choices.bit()) {
        merge();
      } else if (first) {
        split(disk);
      } else {
        throw entries.invalid("has a split that is not the first event of its request");
      }
    }
  }

  private void findEvent() {
    if (eventsLeft-- == 0) {
      eventAt = -1;
      return;
    }
    eventAt -= choices.gamma();
    if (eventAt < 0) {
      throw entries.invalid("has an event before the first request");
    }
  }

  private void split(Backlogs disk) {
    int count = choose();
    if (width + count > clocks.length) {
      resize(Math.toIntExact((width + count) * 3L / 2));
    }
    change(values -> copied(values, chosen, count, width));
    disk.round(chosen, count, width, clocks);
    width += count;
    mostHeld++;
  }

  private void merge() {
    int count = choose();
    int left = width - count;
    if (left == 0) {
      throw entries.invalid("has a merge that leaves no state");
    }
    for (int s = 0, i = 0; s < width; s++) {
      staying[s - i] = s;
      i += i < count && chosen[i] == s ? 1 : 0;
    }
    int length = Integer.SIZE - Integer.numberOfLeadingZeros(left - 1);
    for (int i = 0; i < count; i++) {
      int target = choices.number(length);
      if (target >= left) {
        throw entries.invalid("merges into state " + target + " of only " + left);
      }
      joined[i] = staying[target];
    }
    for (Backlogs disk : disks) {
      disk.raise(clocks, width);
    }
    change(values -> copied(lowered(values, count), staying, left, 0));
    width = left;
    for (Backlogs disk : disks) {
      disk.simplify(width);
    }
    if (clocks.length / 16 > width + 16) {
      resize(4 * width);
    }
  }

  private void resize(int room) {
    for (Backlogs disk : disks) {
      disk.dropUnused();
    }
    change(values -> Arrays.copyOf(values, room));
    chosen = Arrays.copyOf(chosen, room);
    held = new long[room];
    soonest = new long[room];
    rests = new long[room];
    slots = new long[room];
    joined = new int[room];
    staying = new int[room];
  }

  /** Reads a list of states, and returns its length. */
  private int choose() {
    long count = choices.gamma();
    long state = -1;
    for (int i = 0; i < count; i++) {
      state += choices.gamma() + 1;
      if (state >= width) {
        throw entries.invalid("lists state " + state + " of only " + width);
      }
      chosen[i] = (int) state;
    }
    return (int) count;
  }

  private void change(UnaryOperator<long[]> move) {
    clocks = move.apply(clocks);
    for (Backlogs disk : disks) {
      disk.change(move);
    }
  }

  private long[] lowered(long[] values, int count) {
    for (int i = 0; i < count; i++) {
      long lead = values[joined[i]] - values[chosen[i]];
      values[joined[i]] -= lead & ~(lead >> 63);
    }
    return values;
  }

  private static long[] copied(long[] values, int[] states, int count, int to) {
    for (int i = 0; i < count; i++) {
      values[to + i] = values[states[i]];
    }
    return values;
  }

  private long leastTotal() {
    for (int disk = 0; disk < disks.length; disk++) {
      for (int rank = highest[disk]; rank > lastCold[disk]; rank--) {
        disks[disk].forget(rank);
      }
      for (int s = 0; s < width; s++) {
        clocks[s] = Math.max(clocks[s], disks[disk].end(s));
      }
    }
    return Arrays.stream(clocks, 0, width).min().orElseThrow();
  }
}
