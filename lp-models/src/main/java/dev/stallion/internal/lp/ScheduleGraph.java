package dev.stallion.internal.lp;

import dev.stallion.core.Blocks;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The k-slot schedules of an instance, as the paths of a graph that is built as it is explored.
 *
 * <p>A move is one time unit, in which every idle disk may wait, or start any fetch with any
 * victim. Left out are only the schedules that waste on purpose: those with a fetch that no request
 * uses, that evict the block which is wanted now, or that stall while every disk is idle. A
 * schedule's point is the sum of what its moves' events add. The size is exponential in the number
 * of blocks. Not thread-safe.
 */
final class ScheduleGraph {
  /** The number of the state at time 0, and of the event that gives the point there. */
  static final int FIRST = 0;

  private static final int MOST_KEPT_MOVES = 100_000;
  private static final int NONE = Blocks.NONE;
  private static final Flight IDLE = new Flight(NONE, 0, 0, 0);

  /** A fetch that starts in a gap. */
  record Start(int block, int victim, int gap) {}

  /** One time unit, which leads to a state. States and events are known by their numbers. */
  @SuppressWarnings("ArrayRecordComponent")
  record Move(int to, int[] events, List<Start> starts) {}

  /**
   * A group's fetch. The first gap and the victim are 0 if the program does not tell them apart.
   */
  private record Flight(int request, int timeLeft, int from, int victimWait) {}

  /** The complete blocks are a bit set, and so are those of them that await their first use. */
  private record State(int served, long stalled, long cached, long unused, List<Flight> flights) {}

  private final DiskGroups groups;
  private final Instance instance;
  private final ProgramRows rows;
  private final ReuseIntervals waits;
  private final List<State> states = new ArrayList<>();
  private final Map<State, Integer> stateNumbers = new HashMap<>();
  private final List<Map<Variable, Long>> events = new ArrayList<>();
  private final Map<List<Integer>, Integer> eventNumbers = new HashMap<>();
  private final List<List<Move>> kept = new ArrayList<>();
  private int keptMoves;

  /** Starts the graph of an instance with at most 64 blocks. */
  ScheduleGraph(DiskGroups groups, ProgramRows rows) {
    this.groups = groups;
    this.rows = rows;
    instance = groups.instance();
    waits = new ReuseIntervals(instance);
    long cached = Arrays.stream(instance.initialCache()).mapToLong(block -> 1L << block).sum();
    number(new State(0, 0, withoutSpent(cached, 0), 0, Collections.nCopies(groups.count(), IDLE)));
    event(List.of(), rows::start);
  }

  /** Tells whether so little has been explored that it is worth keeping for another search. */
  boolean isSmall() {
    return keptMoves < MOST_KEPT_MOVES;
  }

  boolean isLast(int state) {
    return states.get(state).served() == instance.length();
  }

  /** Returns what an event adds to each variable. */
  Map<Variable, Long> contribution(int event) {
    return events.get(event);
  }

  /** Returns the moves from a state that is not the last. */
  List<Move> moves(int state) {
    if (!kept.get(state).isEmpty()) {
      return kept.get(state);
    }
    List<Move> moves = new ArrayList<>();
    decide(states.get(state), 0, List.of(), moves);
    if (isSmall()) {
      kept.set(state, moves);
      keptMoves += moves.size();
    }
    return moves;
  }

  /** Returns the schedule of a path from time 0, naming each spent block that was a free slot. */
  Schedule schedule(List<Move> path) {
    Set<Integer> present = new TreeSet<>(Arrays.stream(instance.initialCache()).boxed().toList());
    List<Fetch> fetches = new ArrayList<>();
    for (int time = 0; time < path.size(); time++) {
      for (Start start : path.get(time).starts()) {
        int victim = start.victim();
        if (victim == NONE && present.size() == instance.cacheSize()) {
          victim =
              present.stream()
                  .filter(block -> waits.of(block, start.gap()) >= instance.length())
                  .findFirst()
                  .orElseThrow();
        }
        present.remove(victim);
        present.add(start.block());
        fetches.add(
            new Fetch(
                instance.blocks().name(start.block()),
                time,
                victim == NONE ? null : instance.blocks().name(victim)));
      }
    }
    return Schedule.of(fetches);
  }

  /** Tries every decision of this group and the later ones, then lets one time unit pass. */
  private void decide(State state, int group, List<Start> starts, List<Move> moves) {
    if (group == groups.count()) {
      tick(state, starts).ifPresent(moves::add);
      return;
    }
    decide(state, group + 1, starts, moves);
    if (!state.flights().get(group).equals(IDLE)) {
      return;
    }
    long taken =
        Long.bitCount(state.cached())
            + state.flights().stream().filter(f -> !f.equals(IDLE)).count();
    long victims = state.cached() & ~state.unused() & ~(1L << instance.request(state.served()));
    for (int block : waits.blocks()) {
      int request = waits.of(block, state.served());
      if (request < instance.length()
          && groups.ofRequest(request) == group
          && !holds(state.cached(), block)) {
        if (taken < instance.cacheSize()) {
          start(state, request, NONE, starts, moves);
        }
        for (long rest = victims; rest != 0; rest &= rest - 1) {
          start(state, request, Long.numberOfTrailingZeros(rest), starts, moves);
        }
      }
    }
  }

  /** Starts the fetch for a request, and goes on to the next group. */
  private void start(State state, int request, int victim, List<Start> starts, List<Move> moves) {
    int gap = state.served();
    List<Flight> flights = new ArrayList<>(state.flights());
    flights.set(
        groups.ofRequest(request),
        rows.tellsIntervals()
            ? new Flight(
                request,
                instance.fetchTime(),
                gap,
                victim == NONE ? ProgramRows.FREE_SLOT : waits.of(victim, gap))
            : new Flight(request, instance.fetchTime(), 0, 0));
    long cached = victim == NONE ? state.cached() : state.cached() & ~(1L << victim);
    decide(
        new State(gap, state.stalled(), cached, state.unused(), flights),
        groups.ofRequest(request) + 1,
        Stream.concat(starts.stream(), Stream.of(new Start(instance.request(request), victim, gap)))
            .toList(),
        moves);
  }

  private Optional<Move> tick(State state, List<Start> starts) {
    int t = state.served();
    boolean serves = holds(state.cached(), instance.request(t));
    if (!serves
        && (state.stalled() == rows.longestStall()
            || state.flights().stream().allMatch(IDLE::equals))) {
      return Optional.empty();
    }
    int gap = serves ? t + 1 : t;
    IntArrayList happened = new IntArrayList();
    if (!serves) {
      happened.add(event(List.of(t), () -> rows.stall(t)));
    }
    long arrived = 0;
    List<Flight> flights = new ArrayList<>();
    for (Flight flight : state.flights()) {
      int group = flights.size();
      int progress = instance.fetchTime() - flight.timeLeft();
      if (serves && !flight.equals(IDLE)) {
        happened.add(event(List.of(group, t, progress), () -> rows.inFlight(group, t, progress)));
      }
      if (flight.timeLeft() == 1) {
        arrived |= 1L << instance.request(flight.request());
        happened.add(
            event(
                List.of(flight.request(), flight.from(), gap, flight.victimWait()),
                () -> rows.fetch(flight.request(), flight.from(), gap, flight.victimWait())));
      }
      flights.add(
          flight.timeLeft() <= 1
              ? IDLE
              : new Flight(
                  flight.request(), flight.timeLeft() - 1, flight.from(), flight.victimWait()));
    }
    long stalled = serves || rows.longestStall() == Long.MAX_VALUE ? 0 : state.stalled() + 1;
    long unused = (state.unused() & ~(1L << instance.request(t))) | arrived;
    State after =
        new State(
            gap,
            stalled,
            withoutSpent(state.cached() | arrived, gap),
            unused,
            List.copyOf(flights));
    return Optional.of(new Move(number(after), happened.toIntArray(), starts));
  }

  /** Unless the program names victims, a block that is never requested again is a free slot. */
  private long withoutSpent(long cached, int gap) {
    long kept = cached;
    for (long rest = cached; rest != 0 && !rows.tellsIntervals(); rest &= rest - 1) {
      if (waits.of(Long.numberOfTrailingZeros(rest), gap) >= instance.length()) {
        kept &= ~Long.lowestOneBit(rest);
      }
    }
    return kept;
  }

  private int number(State state) {
    return stateNumbers.computeIfAbsent(
        state,
        absent -> {
          states.add(state);
          kept.add(List.of());
          return states.size() - 1;
        });
  }

  /** Returns an event's number. Its key's length tells its kind. */
  private int event(List<Integer> key, Supplier<Expression> contribution) {
    return eventNumbers.computeIfAbsent(
        key,
        absent -> {
          events.add(contribution.get().terms());
          return events.size() - 1;
        });
  }

  private static boolean holds(long set, int block) {
    return (set >>> block & 1) != 0;
  }
}
