package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.CertificateBuilder;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.device.SearchState.Action;
import dev.stallion.internal.stall.device.SearchState.Status;
import dev.stallion.internal.stall.schedule.PlanRunner;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The least stall of a small instance, by A* search (Hart, Nilsson and Raphael, 1968) over the
 * schedules that act only when a step or an operation ends, and evict only to make room.
 *
 * <p>If a step may be put off, some optimal schedule is one of those: move each action back to the
 * last such moment, and nothing ends later or needs more space. That search gives the bound. A
 * schedule cannot put off a step that is ready, so the search for one leaves out those moves. The
 * time is exponential in the number of blocks, and does not depend on the length of a tick.
 */
public final class ExactSearch {
  /** Few enough that any checker can repeat the search. */
  private static final int MOST_STATES = 100_000;

  private static final int MOST_BLOCKS = 24;
  private static final int MOST_STEPS = 200;

  private final DeviceProblem problem;
  private final long toBeat;
  private final boolean putsOffSteps;

  /** For each step and block, the block's first request from that step on, or {@code NONE}. */
  private final int[][] upcoming;

  private final PriorityQueue<SearchState> open =
      new PriorityQueue<>(
          Comparator.<SearchState>comparingLong(state -> state.estimate)
              .thenComparingLong(state -> -state.time));
  private final Object2LongMap<LongArrayList> leastStall = new Object2LongOpenHashMap<>();
  private @Nullable SearchState optimum;

  /** Prepares to look for a schedule that stalls less than a known one. */
  private ExactSearch(DeviceProblem problem, long toBeat, boolean putsOffSteps) {
    this.problem = problem;
    this.toBeat = toBeat;
    this.putsOffSteps = putsOffSteps;
    leastStall.defaultReturnValue(Long.MAX_VALUE);
    upcoming = new int[problem.steps + 1][problem.blocks];
    Arrays.fill(upcoming[problem.steps], NONE);
    for (int step = problem.steps - 1; step >= 0; step--) {
      upcoming[step] = upcoming[step + 1].clone();
      for (int request = problem.first[step]; request < problem.first[step + 1]; request++) {
        upcoming[step][problem.block[request]] = request;
      }
    }
  }

  public static boolean suits(DeviceProblem problem) {
    return problem.blocks <= MOST_BLOCKS && problem.steps <= MOST_STEPS;
  }

  /** Returns the best schedule, if the search gets to the end and that beats a known stall. */
  public static Optional<PlanRunner.Run> schedule(
      DeviceProblem problem, long toBeat, Control control) {
    ExactSearch search = new ExactSearch(problem, toBeat, false);
    return search.run(control) && search.stall() < toBeat
        ? Optional.of(search.schedule())
        : Optional.empty();
  }

  /** Returns the least stall, given that of some schedule, if the search gets to the end. */
  public static Optional<Bound> bound(DeviceProblem problem, long known, Control control) {
    ExactSearch search = new ExactSearch(problem, known, true);
    if (!search.run(control)) {
      return Optional.empty();
    }
    CertificateBuilder certificate = new CertificateBuilder("search", problem.instance);
    certificate.number("stall", search.stall());
    return Optional.of(Bound.certified(search.stall(), certificate.build()));
  }

  /** Searches, and tells whether it got to the end. */
  private boolean run(Control control) {
    offer(new SearchState(problem));
    while (!open.isEmpty() && leastStall.size() < MOST_STATES && !control.stopped()) {
      SearchState state = open.remove();
      if (state.started == problem.steps) {
        optimum = state;
        return true;
      } else if (state.stall == leastStall.getLong(state.key())) {
        expand(state);
      }
    }
    return open.isEmpty();
  }

  /** Returns the least stall, once the search has got to the end. */
  private long stall() {
    return optimum == null ? toBeat : optimum.stall;
  }

  private PlanRunner.Run schedule() {
    Schedule.Builder events = Schedule.builder();
    Deque<SearchState> path = new ArrayDeque<>();
    for (SearchState state = optimum; state != null; state = state.parent) {
      path.push(state);
    }
    SearchState before = new SearchState(problem);
    for (SearchState state : path) {
      if (state.action == Action.FETCH) {
        events.fetch(state.block, state.time);
      } else if (state.action == Action.WRITE) {
        events.write(state.block, state.time);
      }
      for (int block = 0; block < problem.blocks; block++) {
        boolean came = before.status[block] == Status.ABSENT;
        if (came && state.action == Action.START && state.status[block] != Status.ABSENT) {
          events.create(block, state.time);
        } else if (!came && state.status[block] == Status.ABSENT) {
          events.evict(block, state.time);
        }
      }
      before = state;
    }
    return new PlanRunner.Run(events.build(problem.instance.blocks()), stall());
  }

  private void expand(SearchState state) {
    long free = problem.capacity;
    for (int block = 0; block < problem.blocks; block++) {
      free -= state.status[block] == Status.ABSENT ? 0 : problem.size[block];
    }
    long created = state.computing > 0 ? NONE : spaceToStart(state);
    boolean cramped = created > free;
    for (int block = 0; block < problem.blocks; block++) {
      if (state.status[block] == Status.ABSENT && isReadLater(state, block)) {
        cramped |= problem.size[block] > free;
        if (problem.size[block] <= free) {
          startOperation(state, Action.FETCH, block);
        }
      } else if (state.status[block] == Status.DIRTY && !isDead(state, block)) {
        int request = inUse(state, block);
        if (request == NONE || !problem.dirties(request)) {
          startOperation(state, Action.WRITE, block);
        }
      }
    }
    for (int block = 0; block < problem.blocks && cramped; block++) {
      if (state.status[block] == Status.CLEAN && inUse(state, block) == NONE) {
        SearchState next = new SearchState(state, Action.EVICT, block);
        next.status[block] = Status.ABSENT;
        offer(next);
      }
    }
    if (created != NONE && created <= free) {
      startStep(state);
    }
    SearchState later = new SearchState(state, Action.WAIT, NONE);
    if ((created != 0 || putsOffSteps) && later.advance()) {
      offer(later);
    }
  }

  /** Returns the space that the next step needs to create its blocks, or NONE if it must wait. */
  private long spaceToStart(SearchState state) {
    long space = 0;
    for (int request = problem.first[state.started];
        request < problem.first[state.started + 1];
        request++) {
      Status status = state.status[problem.block[request]];
      if (status == Status.ABSENT && problem.creates(request)) {
        space += problem.sizeAt(request);
      } else if (status == Status.ABSENT
          || status == Status.ARRIVING
          || (status == Status.WRITING && problem.dirties(request))) {
        return NONE;
      }
    }
    return space;
  }

  private void startStep(SearchState state) {
    SearchState next = new SearchState(state, Action.START, NONE);
    for (int request = problem.first[state.started];
        request < problem.first[state.started + 1];
        request++) {
      if (problem.dirties(request) || problem.creates(request)) {
        next.status[problem.block[request]] = problem.writeBack ? Status.DIRTY : Status.CLEAN;
      }
    }
    next.computing = problem.compute[next.started++];
    offer(next);
  }

  private void startOperation(SearchState state, Action action, int block) {
    boolean fetch = action == Action.FETCH;
    Status moving = fetch ? Status.ARRIVING : Status.WRITING;
    Link link = (fetch ? problem.reads : problem.writes)[problem.disk[block]];
    long linkFree = link.latency();
    int queued = 0;
    for (int other = 0; other < problem.blocks; other++) {
      if (state.busyFor[other] > 0
          && problem.disk[other] == problem.disk[block]
          && (problem.sharedLink || state.status[other] == moving)) {
        linkFree = Math.max(linkFree, state.busyFor[other]);
        queued++;
      }
    }
    if (queued < link.depth()) {
      SearchState next = new SearchState(state, action, block);
      next.status[block] = moving;
      next.busyFor[block] =
          linkFree + (fetch ? problem.fetchTransfer : problem.writeTransfer)[block];
      offer(next);
    }
  }

  /** Drops the blocks that nobody needs, and queues the state if it could lead to a better one. */
  private void offer(SearchState state) {
    for (int block = 0; block < problem.blocks; block++) {
      Status status = state.status[block];
      boolean useless =
          status == Status.CLEAN
              ? !isReadLater(state, block)
              : status == Status.DIRTY && isDead(state, block);
      if (useless && inUse(state, block) == NONE) {
        state.status[block] = Status.ABSENT;
      }
    }
    state.estimate = state.stall + stallAhead(state);
    if (state.estimate < toBeat) {
      LongArrayList key = state.key();
      if (state.stall < leastStall.getLong(key)) {
        leastStall.put(key, state.stall);
        open.add(state);
      }
    }
  }

  /** Returns the stall that the missing blocks force, even if the cache were without limit. */
  private long stallAhead(SearchState state) {
    long[] transfers = new long[problem.disks];
    long[] operations = new long[problem.disks];
    long computed = state.computing;
    long most = 0;
    for (int step = state.started; step < problem.steps; computed += problem.compute[step++]) {
      for (int request = problem.first[step]; request < problem.first[step + 1]; request++) {
        int block = problem.block[request];
        if (state.status[block] == Status.ARRIVING) {
          most = Math.max(most, state.busyFor[block] - computed);
        } else if (state.status[block] == Status.ABSENT
            && upcoming[state.started][block] == request
            && !problem.creates(request)) {
          int disk = problem.disk[block];
          Link link = problem.reads[disk];
          transfers[disk] += problem.fetchTransfer[block];
          long queued = (++operations[disk] * link.latency() + transfers[disk]) / link.depth();
          most = Math.max(most, Math.max(link.latency() + transfers[disk], queued) - computed);
        }
      }
    }
    return most;
  }

  private boolean isReadLater(SearchState state, int block) {
    int request = upcoming[state.started][block];
    return request != NONE && !problem.creates(request);
  }

  private boolean isDead(SearchState state, int block) {
    int request = upcoming[state.started][block];
    return request == NONE ? !problem.durable : problem.creates(request);
  }

  /** Returns the running step's request for a block, or {@code NONE}. */
  private int inUse(SearchState state, int block) {
    int request = state.computing > 0 ? upcoming[state.started - 1][block] : NONE;
    return request != NONE && problem.stepOf[request] < state.started ? request : NONE;
  }
}
