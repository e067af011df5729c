package dev.stallion.internal.stall.diagram;

import java.util.Arrays;

/**
 * Finds, among the states kept so far, the one that loses least by taking another's place.
 *
 * <p>It is a k-d tree on the {@link StateFeatures} of a layer, which is filled as states are kept.
 * Each node has the pointwise minimum of the states under it, whose loss bounds theirs. A search
 * starts in the state's own leaf and works outwards, and makes a few dozen comparisons.
 */
final class StateKdTree {
  static final int NONE = -1;

  private static final int ROOT = 1;
  private static final int LEAF = 12;
  private static final int SAMPLE = 8;
  private static final int FEATURES_TRIED = 16;

  /** A node is entered only if it might cut the best loss found to this share. */
  private static final float GREED = 0.33f;

  /** A search ends at a partner who uses no more than this share of the allowance. */
  private static final float ENOUGH = 0.3f;

  /** A search ends after about so many comparisons. */
  private static final int EFFORT = 60;

  private final Layer layer;
  private final StateFeatures features;

  // For each state.
  private int[] leafOf = {};
  private float[] allowances = {};

  /**
   * The states by leaf. Once the tree is built, each leaf's range starts with those it has kept.
   */
  private int[] members = {};

  // For each node. Its children are neighbours, and its minimum is the feature vector at corners +
  // node.
  private int[] parents = {};
  private int[] firstChild = {};
  private int[] firstMember = {};
  private int[] sizes = {};
  private float[] mostAllowed = {};
  private int[] pending = {};
  private int nodes;
  private int corners;

  private boolean thorough;
  private int turn;
  private long comparisons;

  StateKdTree(Layer layer, StateFeatures features) {
    this.layer = layer;
    this.features = features;
  }

  long comparisons() {
    return comparisons;
  }

  /** Gives each state of the layer a leaf. */
  void build() {
    int width = layer.width();
    if (members.length < width) {
      int room = layer.clocks().length;
      leafOf = new int[room];
      allowances = new float[room];
      members = new int[room];
      parents = new int[room + 2];
      firstChild = new int[room + 2];
      firstMember = new int[room + 2];
      sizes = new int[room + 2];
      mostAllowed = new float[room + 2];
      pending = new int[room + 2];
    }
    for (int state = 0; state < width; state++) {
      members[state] = state;
    }
    corners = width;
    nodes = ROOT + 1;
    divide(ROOT, 0, width);
  }

  /**
   * Forgets the kept states. Only a thorough search is sure to find a state that dominates another.
   */
  void clear(boolean thorough) {
    this.thorough = thorough;
    Arrays.fill(sizes, 0, nodes, 0);
  }

  /** Keeps a state, which may lose so much. States come in order of rising allowance. */
  void add(int state, float allowance) {
    int leaf = leafOf[state];
    members[firstMember[leaf] + sizes[leaf]] = state;
    allowances[state] = allowance;
    boolean lowered = true;
    for (int node = leaf; node >= ROOT; node = parents[node]) {
      mostAllowed[node] = allowance;
      if (sizes[node]++ == 0) {
        features.copy(corners + node, state);
      } else {
        lowered = lowered && features.lower(corners + node, state);
      }
    }
  }

  /** Notes that a kept state has been lowered, and has a smaller allowance left. */
  void lowered(int state, float allowance) {
    allowances[state] = allowance;
    int node = leafOf[state];
    while (node >= ROOT && features.lower(corners + node, state)) {
      node = parents[node];
    }
  }

  /**
   * Returns a kept state to take this one's place, or NONE. For a merge it loses a small share of
   * its own allowance by joining this one. Otherwise it is above this one by no more than the given
   * allowance.
   */
  int partner(int state, boolean merging, float allowance) {
    int partner = NONE;
    float share = 1;
    int waiting = 0;
    long end = thorough ? Long.MAX_VALUE : comparisons + EFFORT;
    int done = leafOf[state];
    int node = done;
    while (true) {
      int limit = (int) (GREED * share * (merging ? mostAllowed[node] : allowance));
      comparisons++;
      boolean promising = sizes[node] > 0 && features.loss(corners + node, state, limit) <= limit;
      if (promising && firstChild[node] > 0) {
        pending[waiting++] = firstChild[node] + 1;
        pending[waiting++] = firstChild[node];
      } else if (promising) {
        comparisons += sizes[node];
        for (int i = firstMember[node] + sizes[node] - 1; i >= firstMember[node]; i--) {
          int kept = members[i];
          float allowed = merging ? allowances[kept] : allowance;
          // Features are rounded, so the true loss may be one unit more.
          int loss = features.loss(kept, state, (int) (share * allowed));
          if (loss + 1f <= share * allowed) {
            partner = kept;
            share = (loss + 1f) / allowed;
            if (loss == 0 || !merging || share < ENOUGH) {
              return kept;
            }
          } else if (loss == 0 && layer.dominates(kept, state)) {
            return kept;
          }
        }
      }
      if (comparisons >= end) {
        return partner;
      } else if (waiting > 0) {
        node = pending[--waiting];
      } else if (done == ROOT) {
        return partner;
      } else {
        node = done ^ 1;
        done = parents[done];
      }
    }
  }

  private void divide(int node, int from, int to) {
    if (to - from <= LEAF) {
      firstChild[node] = 0;
      firstMember[node] = from;
      for (int i = from; i < to; i++) {
        leafOf[members[i]] = node;
      }
      return;
    }
    int middle = partition(from, to);
    // Each side gets two states or more, so that there are fewer nodes than states.
    int least = Math.max(2, (to - from) / 16);
    middle = Math.max(from + least, Math.min(to - least, middle));
    int child = nodes;
    nodes += 2;
    firstChild[node] = child;
    parents[child] = node;
    parents[child + 1] = node;
    divide(child, from, middle);
    divide(child + 1, middle, to);
  }

  /** Cuts a range at the mean of the feature that varies most in a sample, and returns the cut. */
  private int partition(int from, int to) {
    int stride = (to - from) / SAMPLE;
    int first = from + Math.floorMod(turn++, stride);
    int chosen = 0;
    int mean = 0;
    long widest = -1;
    for (int index = 0; index < Math.min(FEATURES_TRIED, features.features()); index++) {
      int sum = 0;
      long squares = 0;
      for (int i = 0; i < SAMPLE; i++) {
        int value = features.feature(members[first + i * stride], index);
        sum += value;
        squares += (long) value * value;
      }
      long spread = SAMPLE * squares - (long) sum * sum;
      if (spread > widest) {
        widest = spread;
        chosen = index;
        mean = sum / SAMPLE;
      }
    }
    int middle = from;
    for (int i = from; i < to; i++) {
      int state = members[i];
      members[i] = members[middle];
      members[middle] = state;
      middle += (features.feature(state, chosen) - mean - 1) >>> 31;
    }
    return middle;
  }
}
