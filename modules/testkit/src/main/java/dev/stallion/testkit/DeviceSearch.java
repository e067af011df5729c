package dev.stallion.testkit;

import dev.stallion.core.Events.Kind;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of a small instance of the device model, by breadth-first search over ticks. At each
 * tick it tries every sequence of fetches, creations, evictions and writes that the rules allow. It
 * leaves out only fetches of blocks that will not be read, and writes of dead blocks.
 */
public final class DeviceSearch {
  /** A best schedule, and its stall. */
  public record Optimum(long stall, Schedule schedule) {}

  private record Event(Kind kind, int block, long time, @Nullable Event before) {}

  private enum Held {
    ABSENT,
    FETCHING,
    /** It has its space for the step that will create it. */
    RESERVED,
    CLEAN,
    DIRTY,
    WRITING
  }

  /** The next step, the ticks left of the one before, and for each block, of its operation. */
  private static final class State {
    private final Held[] held;
    private final long[] left;
    private int step;
    private long computing;
    private @Nullable Event history;

    State(Held[] held, long[] left) {
      this.held = held;
      this.left = left;
    }

    State copy() {
      State copy = new State(held.clone(), left.clone());
      copy.step = step;
      copy.computing = computing;
      copy.history = history;
      return copy;
    }

    String key() {
      StringBuilder key = new StringBuilder().append((char) step).append((char) computing);
      for (int block = 0; block < held.length; block++) {
        key.append(held[block].name().charAt(0)).append((char) left[block]);
      }
      return key.toString();
    }
  }

  private final Instance instance;
  private final Steps steps;
  private final int blocks;
  private final boolean shared;
  private final boolean durable;
  private final Set<String> seen = new HashSet<>();
  private long time;

  private DeviceSearch(Instance instance) {
    this.instance = instance;
    steps = instance.steps();
    blocks = instance.blocks().size();
    shared = instance.writeBack().map(WriteBack::isShared).orElse(false);
    durable = instance.writeBack().map(WriteBack::isDurable).orElse(false);
  }

  /** Returns the least stall. */
  public static long optimum(Instance instance) {
    return solve(instance).stall();
  }

  /** Returns the least stall with a schedule that reaches it, unless there is a warm-up. */
  public static Optimum solve(Instance instance) {
    return new DeviceSearch(instance).run();
  }

  private Optimum run() {
    State first = new State(new Held[blocks], new long[blocks]);
    Arrays.fill(first.held, Held.ABSENT);
    for (int block : instance.initialCache()) {
      first.held[block] = Held.CLEAN;
    }
    for (List<State> now = List.of(first); !now.isEmpty(); time++) {
      Deque<State> open = new ArrayDeque<>(now);
      now = new ArrayList<>();
      while (!open.isEmpty()) {
        State state = open.pop();
        if (state.step == steps.count() && state.computing == 0) {
          return new Optimum(
              time
                  - IntStream.range(instance.warmUp(), steps.count())
                      .mapToLong(steps::compute)
                      .sum(),
              schedule(state));
        } else if (seen.add(state.key())) {
          for (int block = 0; block < blocks && state.step < steps.count(); block++) {
            addMoves(state, block, open);
          }
          // A tick of the warm-up is free, and its last step may be drawn out.
          boolean inLast = state.step == instance.warmUp() && state.computing > 0;
          (inLast || state.step < instance.warmUp() ? open : now).add(afterTick(state));
          if (inLast
              || (state.computing == 0 && state.step + 1 == instance.warmUp() && isReady(state))) {
            open.add(drawnOut(state));
          }
        }
      }
    }
    throw new IllegalStateException("no schedule serves " + instance);
  }

  private void addMoves(State state, int block, Deque<State> open) {
    Use next = nextUse(state.step, block);
    Use current = state.computing > 0 ? use(state.step - 1, block) : null;
    boolean dead = next == Use.CREATE || (next == null && !durable);
    Held held = state.held[block];
    if (held == Held.ABSENT && next != null && fits(state, block)) {
      if (next == Use.CREATE) {
        open.add(after(state, Kind.CREATE, block, Held.RESERVED));
      } else {
        start(state, Kind.FETCH, block, Held.FETCHING, open);
      }
    }
    if (current == null && (held == Held.CLEAN || (held == Held.DIRTY && dead))) {
      open.add(after(state, Kind.EVICT, block, Held.ABSENT));
    }
    if (held == Held.DIRTY && !dead && (current == null || current == Use.READ)) {
      start(state, Kind.WRITE, block, Held.WRITING, open);
    }
  }

  /** Starts a fetch or a write, if its queue has room. */
  private void start(State state, Kind kind, int block, Held moving, Deque<State> open) {
    int disk = instance.diskOf(block);
    int inFlight = 0;
    long last = 0;
    for (int other = 0; other < blocks; other++) {
      if (state.left[other] > 0
          && instance.diskOf(other) == disk
          && (shared || state.held[other] == moving)) {
        inFlight++;
        last = Math.max(last, state.left[other]);
      }
    }
    if (inFlight < instance.queueDepth()) {
      TransferTimes times = kind == Kind.FETCH ? instance.readTimes() : instance.writeTimes();
      State started = after(state, kind, block, moving);
      started.left[block] = Math.max(times.latency(disk), last) + times.transfer(block);
      open.add(started);
    }
  }

  private State after(State state, Kind kind, int block, Held held) {
    State changed = state.copy();
    changed.held[block] = held;
    changed.history = new Event(kind, block, time, state.history);
    return changed;
  }

  /** Starts the next step if it can start, and lets one tick pass. */
  private State afterTick(State state) {
    State later = state.copy();
    if (state.computing == 0 && isReady(state)) {
      for (int t = steps.start(state.step); t < steps.end(state.step); t++) {
        if (instance.use(t) != Use.READ) {
          later.held[instance.request(t)] = instance.hasDirtyBlocks() ? Held.DIRTY : Held.CLEAN;
        }
      }
      later.computing = steps.compute(later.step++);
    }
    later.computing = Math.max(0, later.computing - 1);
    for (int block = 0; block < blocks; block++) {
      if (later.left[block] > 0 && --later.left[block] == 0) {
        later.held[block] = Held.CLEAN;
      }
    }
    return later;
  }

  private State drawnOut(State state) {
    State later = afterTick(state);
    later.computing++;
    return later;
  }

  private boolean isReady(State state) {
    for (int t = steps.start(state.step); t < steps.end(state.step); t++) {
      Held held = state.held[instance.request(t)];
      if (held == Held.ABSENT
          || held == Held.FETCHING
          || (held == Held.WRITING && instance.use(t) != Use.READ)) {
        return false;
      }
    }
    return true;
  }

  private boolean fits(State state, int block) {
    long used = instance.sizeOf(block);
    for (int other = 0; other < blocks; other++) {
      used += state.held[other] == Held.ABSENT ? 0 : instance.sizeOf(other);
    }
    return used <= instance.capacity();
  }

  private @Nullable Use use(int step, int block) {
    return firstUse(steps.start(step), steps.end(step), block);
  }

  private @Nullable Use nextUse(int step, int block) {
    return firstUse(steps.start(step), instance.length(), block);
  }

  private @Nullable Use firstUse(int from, int to, int block) {
    for (int t = from; t < to; t++) {
      if (instance.request(t) == block) {
        return instance.use(t);
      }
    }
    return null;
  }

  private Schedule schedule(State last) {
    Deque<Event> events = new ArrayDeque<>();
    for (Event event = last.history; event != null; event = event.before()) {
      events.push(event);
    }
    Schedule.Builder schedule = Schedule.builder();
    events.forEach(event -> schedule.add(event.kind(), event.block(), event.time()));
    return schedule.build(instance.blocks());
  }
}
