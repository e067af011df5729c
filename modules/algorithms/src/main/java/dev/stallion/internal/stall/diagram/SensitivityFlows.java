package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.stall.reverse.ReverseOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * The flows that give a pass its {@link Weights}: that of the drain run, and those of the latest
 * passes. A pass loses time that the drain run does not, which makes other windows critical, and
 * the next pass must not be blind to them.
 *
 * @param capacity the slots of the runs
 * @param flows the drain run's first
 */
record SensitivityFlows(int capacity, List<CriticalWindows> flows) {
  private static final int PASSES = 3;

  /** Returns the flows for a first pass. */
  static SensitivityFlows of(ReverseOrder order, int capacity) {
    return new SensitivityFlows(
        capacity, List.of(new CriticalWindows(order, capacity, new long[order.steps()])));
  }

  /** Returns the flows for the pass after one whose steps had these starts. */
  SensitivityFlows after(ReverseOrder order, long[] starts) {
    List<CriticalWindows> more = new ArrayList<>(flows);
    if (more.size() > PASSES) {
      more.remove(1);
    }
    more.add(new CriticalWindows(order, capacity, starts));
    return new SensitivityFlows(capacity, List.copyOf(more));
  }
}
