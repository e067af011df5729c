package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import dev.stallion.internal.core.PositionSet;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Plans the fetches by running time backwards, where a fetch becomes a write: whenever a link is
 * free, it takes the waiting block whose previous use is furthest away.
 *
 * <p>This is Kimbrel and Karlin's reverse aggressive (SIAM J. Comput. 29(4), 2000) with sizes and
 * queues, where it has no guarantee. It knows of write-back only the space that it is told to leave
 * free. It takes O(n·D) time for n requests on D disks.
 */
final class BackwardRun {
  private static final long NEVER = Long.MAX_VALUE;

  private final DeviceProblem problem;
  private final boolean restarts;

  /** The requests by disk, and within a disk from the furthest previous use to the nearest. */
  private final int[] byRank;

  private final int[] rank;
  private final PositionSet waiting;
  private final Device[] devices;
  private final int[] release;
  private final int[] order;
  private int unordered;
  private int coldLeft;
  private int step;
  private long used;
  private long now;

  private final class Device {
    final Link link;
    final int endRank;
    final OperationQueue flights = new OperationQueue();

    /** The waiting request of least rank, or {@code NONE}. */
    int best = NONE;

    long linkFree;

    Device(Link link, int endRank) {
      this.link = link;
      this.endRank = endRank;
    }

    long nextEvent() {
      long done = flights.size() == 0 ? NEVER : flights.time(0);
      return best != NONE && flights.size() < link.depth()
          ? Math.min(done, Math.max(now, linkFree))
          : done;
    }

    void act() {
      if (flights.size() > 0 && flights.time(0) <= now) {
        finish(flights.request(0));
        flights.remove(0);
      } else {
        int request = byRank[best];
        withdraw(best);
        linkFree = now + problem.fetchTransfer[problem.block[request]];
        flights.add(request, linkFree + link.latency());
      }
    }

    void offer(int request) {
      waiting.add(rank[request]);
      best = best == NONE ? rank[request] : Math.min(best, rank[request]);
    }

    void withdraw(int place) {
      waiting.remove(place);
      if (place == best) {
        int following = waiting.ceiling(place);
        best = following < endRank ? following : NONE;
      }
    }

    /** Keeps a block that an earlier step needs before it has left. */
    void keep(int request) {
      if (waiting.contains(rank[request])) {
        withdraw(rank[request]);
        return;
      }
      int index = flights.size() - 1;
      while (flights.request(index) != request) {
        index--;
      }
      cancel(index);
    }

    /** Lets the newest operation give way to a better block, if it is less than half done. */
    void reconsider() {
      int last = flights.size() - 1;
      if (last < 0
          || best == NONE
          || best > rank[flights.request(last)]
          || problem.isCold(flights.request(last))) {
        return;
      }
      int request = flights.request(last);
      long latency = flights.size() == link.depth() ? link.latency() : 0;
      long left = flights.time(last) - link.latency() + latency - now;
      if (2 * left > problem.fetchTransfer[problem.block[request]] + latency) {
        cancel(last);
        offer(request);
      }
    }

    private void cancel(int index) {
      if (index == flights.size() - 1) {
        linkFree = Math.min(linkFree, now);
      }
      flights.remove(index);
    }
  }

  private BackwardRun(DeviceProblem problem, boolean restarts, BitSet spared) {
    this.problem = problem;
    this.restarts = restarts;
    int requests = problem.requests;
    int[] free = new int[problem.disks + 1];
    for (int request = 0; request < requests; request++) {
      free[problem.disk[problem.block[request]] + 1]++;
    }
    Arrays.parallelPrefix(free, Integer::sum);
    devices = new Device[problem.disks];
    Arrays.setAll(devices, disk -> new Device(problem.reads[disk], free[disk + 1]));
    byRank = new int[requests];
    rank = new int[requests];
    for (int request = requests - 1; request >= 0; request--) {
      if (problem.isCold(request)) {
        place(request, free);
        coldLeft++;
      }
    }
    placeTier(spared, false, free);
    if (!spared.isEmpty()) {
      placeTier(spared, true, free);
    }
    waiting = new PositionSet(requests);
    release = new int[requests];
    Arrays.fill(release, Plan.KEPT);
    order = new int[requests];
    unordered = requests;
  }

  /**
   * Returns a plan.
   *
   * @param restarts whether an operation that has just begun gives way to a better block
   * @param reserve for each step, the space to leave free, which must leave room for its blocks
   */
  static Plan plan(DeviceProblem problem, boolean restarts, long[] reserve, BitSet spared) {
    return new BackwardRun(problem, restarts, spared).run(reserve);
  }

  private void placeTier(BitSet spared, boolean tier, int[] free) {
    for (int request = problem.requests - 1; request >= 0; request--) {
      if (problem.previous[request] == NONE
          && !problem.isCold(request)
          && spared.get(request) == tier) {
        place(request, free);
      }
    }
    for (int request = 0; request < problem.requests; request++) {
      int next = problem.next[request];
      if (next != NONE && spared.get(next) == tier) {
        place(next, free);
      }
    }
  }

  private void place(int request, int[] free) {
    rank[request] = free[problem.disk[problem.block[request]]]++;
    byRank[rank[request]] = request;
  }

  private Plan run(long[] reserve) {
    for (step = problem.steps - 1; step >= 0; ) {
      int from = problem.first[step];
      int to = problem.first[step + 1];
      for (int request = from; request < to; request++) {
        int later = problem.next[request];
        if (later == NONE || problem.creates(later) || release[later] != Plan.KEPT) {
          used += problem.sizeAt(request);
        } else {
          deviceOf(request).keep(later);
        }
      }
      while (used > problem.capacity - reserve[step]) {
        actBy(NEVER);
      }
      settle(now);
      long end = now + problem.compute[step--];
      settle(end);
      for (int request = from; request < to; request++) {
        if (problem.creates(request)) {
          used -= problem.sizeAt(request);
        } else {
          deviceOf(request).offer(request);
        }
      }
      for (int request = from; restarts && request < to; request++) {
        deviceOf(request).reconsider();
      }
    }
    while (coldLeft > 0) {
      actBy(NEVER);
    }
    return new Plan(Arrays.copyOfRange(order, unordered, order.length), release, new BitSet());
  }

  /** Lets time pass. At its end operations finish, but none starts: better blocks may come. */
  private void settle(long time) {
    while (actBy(time)) {
      // Each event is the work.
    }
    now = time;
  }

  private boolean actBy(long limit) {
    Device first = devices[0];
    long time = NEVER;
    for (Device device : devices) {
      long event = device.nextEvent();
      boolean due = event < limit || (device.flights.size() > 0 && device.flights.time(0) == limit);
      if (due && event < time) {
        first = device;
        time = event;
      }
    }
    if (time == NEVER) {
      return false;
    }
    now = time;
    first.act();
    return true;
  }

  private void finish(int request) {
    used -= problem.sizeAt(request);
    release[request] = step + 1;
    order[--unordered] = request;
    coldLeft -= problem.isCold(request) ? 1 : 0;
  }

  private Device deviceOf(int request) {
    return devices[problem.disk[problem.block[request]]];
  }
}
