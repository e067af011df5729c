package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import dev.stallion.internal.stall.device.PlanPlayer.Run;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A solution of the fluid relaxation, in which blocks may be evicted and moved in parts, with its
 * dual. Nothing in it is trusted: its prices are valued exactly, and its point only guides plans.
 *
 * @param evicted for each class of intervals, the share that is evicted
 * @param stalls for each segment, the ticks of stall
 * @param backlog for each mark, the space of the blocks that await their write
 * @param rents for each mark, the ticks of stall that one unit of space is worth
 * @param shares for each link and segment, the ticks of stall that one tick of the link is worth
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record FluidPoint(
    IntervalClasses classes,
    double[] evicted,
    double[] stalls,
    double[] backlog,
    double[] rents,
    double[][] shares) {

  /** Rounds the point: each class evicts its share of its members, evenly spread. */
  Preference preference() {
    DeviceProblem problem = classes.loads.problem();
    double[] owed = new double[evicted.length];
    Preference preference = new Preference(new BitSet(), new BitSet());
    for (int request = 0; request < problem.requests; request++) {
      preference.kept().set(request, keeps(classes.intervalBefore[request], owed));
      if (problem.next[request] == NONE) {
        preference
            .retained()
            .set(request, keeps(classes.intervalAfter[problem.block[request]], owed));
      }
    }
    return preference;
  }

  private boolean keeps(int interval, double[] owed) {
    if (interval == NONE) {
      return true;
    }
    owed[interval] += evicted[interval];
    boolean evicts = owed[interval] >= 0.5;
    owed[interval] -= evicts ? 1 : 0;
    return !evicts;
  }

  /** Returns the start of each step, with each segment's stall spread over its steps. */
  long[] starts() {
    DeviceProblem problem = classes.loads.problem();
    int[] waiting = new int[stalls.length];
    for (int step = 0; step < problem.steps; step++) {
      waiting[classes.marks.before(step)]++;
    }
    long[] starts = new long[problem.steps];
    double time = 0;
    for (int step = 0, segment = 0; step < problem.steps; step++) {
      for (; segment < classes.marks.before(step); segment++) {
        time += waiting[segment] == 0 ? Math.max(0, stalls[segment]) : 0;
      }
      time += Math.max(0, stalls[segment]) / waiting[segment];
      starts[step] = (long) time;
      time += problem.compute[step];
    }
    return starts;
  }

  /** Keeps just what the point keeps, so far as that fits, and fetches the rest early. */
  Run followed() {
    DeviceProblem problem = classes.loads.problem();
    Plan nothing = Planner.onDemand(problem, request -> true, new BitSet());
    int[] wanted =
        Arrays.stream(Planner.omissions(problem, nothing)).filter(preference()::wants).toArray();
    Plan plan = Planner.keeping(problem, nothing, wanted, new long[problem.steps]);
    long[] reserve = new long[problem.steps];
    Arrays.setAll(
        reserve, step -> (long) backlog[Math.min(classes.marks.before(step), backlog.length - 1)]);
    Run run = PlanPlayer.play(problem, Planner.advanced(problem, plan, reserve));
    return problem.writeBack
        ? run.orBetter(
            PlanPlayer.play(
                problem,
                Planner.advanced(problem, plan, new Writes(problem, plan).backlog(starts()))))
        : run;
  }
}
