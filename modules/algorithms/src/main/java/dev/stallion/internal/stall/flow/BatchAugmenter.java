package dev.stallion.internal.stall.flow;

import dev.stallion.internal.core.Control;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Supplier;

/**
 * Sends many units at once, on paths of different gains that run side by side.
 *
 * <p>In a loop each unit has a path of its own, and the paths' gains differ by what happens at the
 * loop's ends. Sent in order of gain, each would need a cut of its own. Instead, units are drawn
 * from the root to the best gaps of one lap, and held there. Then all labels rise as far as the
 * sink allows, which gives each held unit a tight path to the sink or back to the root. Units only
 * ever take tight arcs, so the flow stays optimal for its size whichever gaps are chosen.
 */
final class BatchAugmenter {
  /** Fewer units than this are sent more cheaply one by one. */
  static final int FEWEST = 8;

  private final Flow flow;
  private final Labels labels;
  private final TightWindows windows;
  private final PathSearch search;
  private final Supplier<SinkDistances> newDistances;
  private int first; // no unit is held before this gap
  private int held;
  private int returned;

  BatchAugmenter(
      Flow flow,
      Labels labels,
      TightWindows windows,
      PathSearch search,
      Supplier<SinkDistances> newDistances) {
    this.flow = flow;
    this.labels = labels;
    this.windows = windows;
    this.search = search;
    this.newDistances = newDistances;
  }

  /**
   * Sends up to so many units through the lap before a gap, and returns how many, perhaps none. If
   * it is stopped, the units still held leave by an exit that is not tight, and no path may follow.
   */
  int send(int gap, int limit, Control control) {
    SinkDistances distances = newDistances.get();
    distances.measure();
    draw(gap, limit, distances);
    int drawn = held;
    returned = 0;
    while (held > 0 && !control.stopped()) {
      distances.measure();
      distances.raiseLabels();
      windows.update(0, labels.gaps() - 1);
      int before = held;
      release();
      if (held == before) {
        throw new IllegalStateException("no held unit has a tight path");
      }
    }
    return drawn - returned;
  }

  private void draw(int gap, int limit, SinkDistances distances) {
    // A lap is about as long as the best window. Gaps of a path that is taken just fail.
    IntArrayList unused = new IntArrayList();
    first = Math.max(0, windows.latest(Math.max(0, windows.latest(gap))));
    for (int t = first; t < gap; t++) {
      if (!flow.spent.has(t)) {
        unused.add(t);
      }
    }
    unused.sort(
        (a, b) -> {
          int loss = Integer.compare(distances.ofStart(a), distances.ofStart(b));
          return loss != 0 ? loss : Integer.compare(b, a);
        });
    search.revive();
    for (int i = 0; i < unused.size() && held < limit; i++) {
      int t = unused.getInt(i);
      if (!flow.spent.has(t) && search.finds(t, true)) {
        search.send(1);
        flow.cross(t, 1);
        search.holding.add(t);
        held++;
      }
    }
  }

  private void release() {
    int waiting = held;
    search.keepDirect(first);
    while (held > 0 && search.finds(labels.gaps(), false)) {
      held -= search.send(1);
    }
    search.allowDetours();
    // Detours are slow to search. While most units manage without, new labels are the cheaper way.
    if (held > waiting / 2) {
      releaseByDetours();
    }
  }

  private void releaseByDetours() {
    int before;
    do {
      before = held;
      search.revive();
      while (held > 0 && search.finds(labels.gaps(), false)) {
        held -= search.send(1);
      }
    } while (held > 0 && held < before);
    search.revive();
    for (int hop = 1; hop <= flow.hops() && held > 0; hop++) {
      while (flow.from(hop) == Flow.ROOT
          && flow.units(hop) > 0
          && held > 0
          && search.finds(flow.to(hop), false)) {
        held -= search.send(1);
        flow.add(hop, -1);
        returned++;
      }
    }
  }
}
