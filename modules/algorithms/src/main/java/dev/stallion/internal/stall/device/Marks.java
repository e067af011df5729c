package dev.stallion.internal.stall.device;

import java.util.BitSet;
import java.util.List;

/**
 * Chosen instants at which the cache's content is counted. Instant 2i is the start of step i, and
 * 2i + 1 its end. Segment s is the time between marks s − 1 and s, so there is one more segment
 * than there are marks.
 */
public final class Marks {
  private final int[] instants;
  private final int[] before;
  private final long[] compute;

  /** Marks about so many steps, evenly among the requests, and the ends of a chain's windows. */
  public static Marks spread(DeviceProblem problem, int steps, WindowChain chain) {
    BitSet chosen = new BitSet();
    for (int index = 0; index < steps; index++) {
      int step =
          steps >= problem.steps
              ? Math.min(index, problem.steps - 1)
              : problem.stepOf[(int) ((long) index * problem.requests / steps)];
      // While marks are far apart, the two instants of one step say almost the same.
      chosen.set(2 * step, 2 * step + (problem.steps < 4L * steps ? 2 : 1));
    }
    List<WindowChain.Window> windows = chain.windows();
    for (int index = 0; index < windows.size(); index += 1 + windows.size() / steps) {
      chosen.set(Math.max(0, 2 * windows.get(index).from() + 1));
      chosen.set(2 * windows.get(index).to());
    }
    return new Marks(problem, chosen);
  }

  private Marks(DeviceProblem problem, BitSet chosen) {
    instants = chosen.stream().toArray();
    before = new int[problem.steps + 1];
    compute = new long[instants.length + 1];
    for (int step = 0; step < problem.steps; step++) {
      int running = before[step] + (chosen.get(2 * step) ? 1 : 0);
      compute[running] += problem.compute[step];
      before[step + 1] = running + (chosen.get(2 * step + 1) ? 1 : 0);
    }
  }

  public int count() {
    return instants.length;
  }

  /** Returns the compute that lies in a segment. */
  public long compute(int segment) {
    return compute[segment];
  }

  int instant(int mark) {
    return instants[mark];
  }

  /** Returns the number of marks at earlier steps, which is the segment in which a step waits. */
  int before(int step) {
    return before[step];
  }
}
