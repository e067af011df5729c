package dev.stallion.internal.stall.flow;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Lets a search jump over the stretches that path after path has in common.
 *
 * <p>A tight hop, and a tight crossing whose bonus is gone, take any number of units until a label
 * changes. Pairs of them lead back from one end to an earlier one, and so form a forest. A search
 * jumps to the root of a tree, and the units that it sends are entered in the {@link Flow} only by
 * {@link #flush}. Until then some residual arcs are hidden, so a search that fails proves nothing.
 */
final class Shortcuts {
  private final Flow flow;
  private final Labels labels;
  private final int fetchTime;

  /** Holds the ends that have a parent. */
  private final BitVector linked;

  private final IntArrayList ends = new IntArrayList();
  private final Int2IntOpenHashMap parents = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap ancestors = new Int2IntOpenHashMap();

  // The units that have yet to be entered: those into an end, and those that a start already had.
  private final Int2IntOpenHashMap arriving = new Int2IntOpenHashMap();
  private Int2IntOpenHashMap leaving = new Int2IntOpenHashMap();

  Shortcuts(Flow flow, Labels labels, int fetchTime) {
    this.flow = flow;
    this.labels = labels;
    this.fetchTime = fetchTime;
    linked = new BitVector(labels.gaps());
  }

  boolean isEmpty() {
    return ends.isEmpty();
  }

  boolean leadFrom(int u) {
    return linked.has(u);
  }

  /** Notes that any number of units can cross gap t and hop to E_u. */
  void link(int t, int u) {
    if (!linked.has(u)) {
      linked.add(u);
      ends.add(u);
      parents.put(u, t);
      ancestors.put(u, t);
    }
  }

  /** Returns the start that the shortcut from E_u leads back to. */
  int target(int u) {
    int root = u;
    while (linked.has(root)) {
      root = ancestors.get(root);
    }
    for (int node = u; node != root; ) {
      node = ancestors.put(node, root);
    }
    return root;
  }

  /** Sends units from S_t, which was the target of E_u, to that end. */
  void send(int t, int u, int units) {
    arriving.addTo(u, units);
    leaving.addTo(t, units);
  }

  /**
   * Enters all units in the flow, and forgets the shortcuts. It must precede a change of labels.
   */
  void flush() {
    ends.unstableSort(null);
    while (!ends.isEmpty()) {
      int u = ends.popInt();
      int t = parents.remove(u);
      ancestors.remove(u);
      linked.remove(u);
      int begun = leaving.remove(u);
      if (begun > 0) {
        flow.cross(u, -begun);
      }
      int units = arriving.remove(u) - begun;
      if (units > 0) {
        flow.addHop(t, u, units, labels.isStride(t, u, fetchTime));
      }
      // Those that began at S_t are taken off again when its turn comes. At a root that is all.
      if (linked.has(t)) {
        arriving.addTo(t, units);
        flow.cross(t, units);
      }
    }
    leaving = new Int2IntOpenHashMap();
  }
}
