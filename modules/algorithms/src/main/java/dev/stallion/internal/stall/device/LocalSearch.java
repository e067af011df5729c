package dev.stallion.internal.stall.device;

import dev.stallion.internal.stall.device.PlanPlayer.Run;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Local search over plans. A move evicts a few blocks that were kept, keeps others in their place,
 * and times the fetches anew. Each takes O(n log n) time.
 */
final class LocalSearch {
  private static final int MOST_CHANGES = 3;

  /** A block is picked as the one that takes most space for longest among up to so many. */
  private static final int MOST_DRAWS = 64;

  private final DeviceProblem problem;
  private final long[] earliest;
  private final SplittableRandom random;

  /** Takes for each step a time before which it cannot start. */
  LocalSearch(DeviceProblem problem, long[] earliest, long seed) {
    this.problem = problem;
    this.earliest = earliest;
    random = new SplittableRandom(seed);
  }

  /** Returns a random neighbour of a run. */
  Run move(Run current) {
    Plan before = current.plan();
    BitSet evicted = new BitSet();
    BitSet retained = (BitSet) before.retained().clone();
    for (int changes = random.nextInt(MOST_CHANGES + 1); changes > 0; changes--) {
      int request = pickKept(before);
      if (retained.get(request)) {
        retained.clear(request);
      } else {
        evicted.set(request);
      }
    }
    Plan plan =
        Planner.onDemand(
            problem, request -> before.fetches(request) || evicted.get(request), retained);
    long[] backlog = new Writes(problem, plan).backlog(hopedStarts(current));
    int[] omissions = Planner.omissions(problem, before);
    int[] tried =
        omissions.length == 0
            ? omissions
            : random
                .ints(random.nextInt(2 * MOST_CHANGES), 0, omissions.length)
                .distinct()
                .map(index -> omissions[index])
                .toArray();
    plan =
        Planner.keeping(
            problem, plan, tried, random.nextBoolean() ? backlog : new long[problem.steps]);
    return PlanPlayer.play(problem, timed(plan, current));
  }

  private Plan timed(Plan plan, Run current) {
    long[] backlog = new Writes(problem, plan).backlog(hopedStarts(current));
    if (problem.disks == 1) {
      return Planner.advanced(problem, plan, backlog);
    }
    BitSet kept = new BitSet();
    for (int request = 0; request < problem.requests; request++) {
      kept.set(request, !plan.fetches(request));
    }
    Arrays.setAll(backlog, step -> Math.min(backlog[step], problem.capacity - problem.width[step]));
    return BackwardRounds.plan(
        problem, random.nextBoolean(), backlog, new Preference(kept, plan.retained()));
  }

  /** Returns times between the current run's and the earliest. */
  private long[] hopedStarts(Run current) {
    double hope = random.nextBoolean() ? 0 : random.nextDouble();
    long[] starts = current.starts().clone();
    Arrays.setAll(starts, step -> starts[step] - (long) (hope * (starts[step] - earliest[step])));
    return starts;
  }

  private int pickKept(Plan plan) {
    int picked = 0;
    double most = -1;
    for (int draws = 1 + random.nextInt(MOST_DRAWS); draws > 0; draws--) {
      int request = random.nextInt(problem.requests);
      int step = problem.stepOf[request];
      int length =
          plan.retained().get(request)
              ? problem.steps - step
              : plan.fetches(request) || problem.creates(request)
                  ? 0
                  : step - problem.idleFrom(request);
      double space = (double) length * problem.sizeAt(request);
      if (space > most) {
        most = space;
        picked = request;
      }
    }
    return picked;
  }
}
