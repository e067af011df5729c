package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.stall.reverse.WriteRule;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The requests at which the path to each state of a beam restarted a write. Paths share their
 * beginnings in a tree, whose dead branches are cleared away when it is full.
 */
final class RestartTree {
  private static final int ROOT = 0;

  private int[] leaves = {ROOT};
  private int[] parents = new int[1 << 8];
  private int[] requests = new int[parents.length];
  private int size = 1;

  /** Follows {@link Layer#restart} on a layer of this width. */
  void restart(int request, int width, int[] states, int count) {
    if (size + count > parents.length) {
      collect(width, count);
    }
    for (int i = 0; i < count; i++) {
      parents[size] = leaves[states[i]];
      requests[size] = request;
      leaves[states[i]] = size++;
    }
  }

  /** Follows {@link Layer#split} on a layer of this width. */
  void split(int request, int width, int[] states, int count) {
    if (size + count > parents.length) {
      collect(width, count);
    }
    if (width + count > leaves.length) {
      leaves = Arrays.copyOf(leaves, 2 * (width + count));
    }
    for (int i = 0; i < count; i++) {
      parents[size] = leaves[states[i]];
      requests[size] = request;
      leaves[width + i] = size++;
    }
  }

  /** Follows {@link Layer#keep}. */
  void keep(int[] states, int count) {
    for (int i = 0; i < count; i++) {
      leaves[i] = leaves[states[i]];
    }
  }

  /** Returns the rule under which a backward run takes the path to a state. */
  WriteRule ruleOf(int state) {
    BitSet restarts = new BitSet();
    for (int node = leaves[state]; node != ROOT; node = parents[node]) {
      restarts.set(requests[node]);
    }
    return (request, key, progress) ->
        restarts.get(request) ? WriteRule.Choice.RESTART : WriteRule.Choice.FINISH;
  }

  private void collect(int width, int wanted) {
    int[] renamed = new int[size];
    for (int s = 0; s < width; s++) {
      for (int node = leaves[s]; node != ROOT && renamed[node] == 0; node = parents[node]) {
        renamed[node] = 1;
      }
    }
    size = 1;
    for (int node = 1; node < renamed.length; node++) {
      if (renamed[node] != 0) {
        parents[size] = renamed[parents[node]];
        requests[size] = requests[node];
        renamed[node] = size++;
      }
    }
    for (int s = 0; s < width; s++) {
      leaves[s] = renamed[leaves[s]];
    }
    if (3L * (size + wanted) > parents.length) {
      parents = Arrays.copyOf(parents, Math.toIntExact(4L * (size + wanted)));
      requests = Arrays.copyOf(requests, parents.length);
    }
  }
}
