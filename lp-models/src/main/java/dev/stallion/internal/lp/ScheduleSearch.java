package dev.stallion.internal.lp;

import dev.stallion.core.Blocks;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Schedule;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k-slot schedule of least stall at whose point an expression is positive.
 *
 * <p>It is a breadth-first search over time. In each time unit every idle disk may wait, or start
 * any fetch with any victim. The expression's value is a sum over the events, so of the paths into
 * a state only one that beats all earlier ones goes on. Left out are only the schedules that waste
 * on purpose: those with a fetch that no request uses, that evict the block which is wanted now, or
 * that stall while every disk is idle. It takes time exponential in the number of blocks.
 */
final class ScheduleSearch {
  private static final int MOST_STATES = 1_000_000;
  private static final int NONE = Blocks.NONE;
  private static final Flight IDLE = new Flight(NONE, 0, 0, 0);

  /**
   * A group's fetch. The first gap and the victim are 0 if the program does not tell them apart.
   */
  private record Flight(int request, int timeLeft, int from, int victimWait) {}

  /** The complete blocks are a bit set, and so are those of them that await their first use. */
  private record State(int served, long stalled, long cached, long unused, List<Flight> flights) {}

  private record Start(int block, int victim, int gap, long time, @Nullable Start before) {}

  private record Run(State state, long value, @Nullable Start last) {}

  private final DiskGroups groups;
  private final Instance instance;
  private final ProgramRows rows;
  private final Expression target;
  private final Map<Variable, Long> weights;
  private final ReuseIntervals waits;
  private final Map<List<Integer>, Long> eventValues = new HashMap<>();
  private final Map<State, Long> best = new HashMap<>();
  private long time;
  private int reached;

  ScheduleSearch(DiskGroups groups, ProgramRows rows, Expression target) {
    this.groups = groups;
    this.rows = rows;
    this.target = target;
    instance = groups.instance();
    weights = target.terms();
    waits = new ReuseIntervals(instance);
  }

  Optional<Schedule> run() {
    if (instance.blocks().size() > Long.SIZE) {
      throw tooLarge();
    }
    long cached = Arrays.stream(instance.initialCache()).mapToLong(block -> 1L << block).sum();
    State first =
        new State(0, 0, withoutSpent(cached, 0), 0, Collections.nCopies(groups.count(), IDLE));
    Collection<Run> now =
        List.of(new Run(first, target.constantTerm() + valueOf(rows.start()), null));
    for (; !now.isEmpty(); time++) {
      Map<State, Run> next = new LinkedHashMap<>();
      for (Run path : now) {
        if (path.state().served() < instance.length()) {
          decide(path, 0, next);
        } else if (path.value() > 0) {
          return Optional.of(schedule(path));
        }
      }
      now = next.values();
    }
    return Optional.empty();
  }

  /** Tries every decision of this group and the later ones, then lets one time unit pass. */
  private void decide(Run path, int group, Map<State, Run> next) {
    if (group == groups.count()) {
      tick(path).filter(this::improves).ifPresent(after -> next.put(after.state(), after));
      return;
    }
    decide(path, group + 1, next);
    State state = path.state();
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
          decide(started(path, request, NONE), group + 1, next);
        }
        for (long rest = victims; rest != 0; rest &= rest - 1) {
          decide(started(path, request, Long.numberOfTrailingZeros(rest)), group + 1, next);
        }
      }
    }
  }

  private Run started(Run path, int request, int victim) {
    State state = path.state();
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
    return new Run(
        new State(gap, state.stalled(), cached, state.unused(), flights),
        path.value(),
        new Start(instance.request(request), victim, gap, time, path.last()));
  }

  private Optional<Run> tick(Run path) {
    State state = path.state();
    int t = state.served();
    boolean serves = holds(state.cached(), instance.request(t));
    if (!serves
        && (state.stalled() == rows.longestStall()
            || state.flights().stream().allMatch(IDLE::equals))) {
      return Optional.empty();
    }
    int gap = serves ? t + 1 : t;
    long value = path.value() + (serves ? 0 : valueOf(List.of(t), () -> rows.stall(t)));
    long arrived = 0;
    List<Flight> flights = new ArrayList<>();
    for (Flight flight : state.flights()) {
      int group = flights.size();
      int progress = instance.fetchTime() - flight.timeLeft();
      if (serves && !flight.equals(IDLE)) {
        value += valueOf(List.of(group, t, progress), () -> rows.inFlight(group, t, progress));
      }
      if (flight.timeLeft() == 1) {
        arrived |= 1L << instance.request(flight.request());
        value +=
            valueOf(
                List.of(flight.request(), flight.from(), gap, flight.victimWait()),
                () -> rows.fetch(flight.request(), flight.from(), gap, flight.victimWait()));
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
    return Optional.of(new Run(after, value, path.last()));
  }

  private boolean improves(Run path) {
    if (path.value() <= best.getOrDefault(path.state(), Long.MIN_VALUE)) {
      return false;
    }
    if (++reached > MOST_STATES) {
      throw tooLarge();
    }
    best.put(path.state(), path.value());
    return true;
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

  /** Names the spent block that a fetch took for a free slot. */
  private Schedule schedule(Run path) {
    Deque<Start> starts = new ArrayDeque<>();
    for (Start start = path.last(); start != null; start = start.before()) {
      starts.push(start);
    }
    Set<Integer> present = new TreeSet<>(Arrays.stream(instance.initialCache()).boxed().toList());
    List<Fetch> fetches = new ArrayList<>();
    for (Start start : starts) {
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
              start.time(),
              victim == NONE ? null : instance.blocks().name(victim)));
    }
    return Schedule.of(fetches);
  }

  /** Returns what an event adds to the target. Its key's length tells its kind. */
  private long valueOf(List<Integer> key, Supplier<Expression> contribution) {
    return eventValues.computeIfAbsent(key, absent -> valueOf(contribution.get()));
  }

  private long valueOf(Expression contribution) {
    return contribution.terms().entrySet().stream()
        .mapToLong(
            term -> Math.multiplyExact(term.getValue(), weights.getOrDefault(term.getKey(), 0L)))
        .reduce(0, Math::addExact);
  }

  private static boolean holds(long set, int block) {
    return (set >>> block & 1) != 0;
  }

  private static LimitException tooLarge() {
    return new LimitException(
        "the instance has too many schedules to test a row on; test it on a smaller one");
  }
}
