package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.stall.reverse.ReverseOrder;
import java.util.Arrays;

/**
 * Decides which states of a layer stay, and which state takes the place of each other.
 *
 * <p>A state whose score is x temperatures above the best is taken to decide the result with a
 * chance of e^−x. Going from the best score to the worst, a state gives way if that risks less than
 * e^−depth: by lowering a kept state for a bound, or by just leaving for a beam. So good states
 * give way only to those that dominate them, and poor ones freely. The depth is steered so that the
 * layer stays a little under its limit, and has a ceiling, so that easy stretches stay narrow.
 */
final class LayerReducer {
  // Temperatures, in fetch times. More disks share the weight, so that each choice matters less.
  private static final double MERGING_HEAT = 0.15;
  private static final int FEW_DISKS = 4;
  private static final double DROPPING_HEAT = 0.03;

  /** The share of the limit that the depth is steered towards. */
  private static final double AIM = 0.85;

  private static final double FIRST_RETREAT = 0.4;

  // The function ln(1 + e^x), in steps of 1/16 from x = −32.
  private static final int RESOLUTION = 16;
  private static final int LOWEST = -32;
  private static final float[] SOFTPLUS = new float[48 * RESOLUTION];

  static {
    for (int i = 0; i < SOFTPLUS.length; i++) {
      SOFTPLUS[i] = (float) StrictMath.log1p(StrictMath.exp((double) i / RESOLUTION + LOWEST));
    }
  }

  private final Layer layer;
  private final StateFeatures features;
  private final StateKdTree tree;
  private final boolean merging;
  private final double temperature;
  private final double heat; // the same in ticks
  private final double ceiling;

  private int[] targets = {};
  private long[] ranked = {};
  private double depth;
  private double depthSum;
  private long statesSeen;

  // For the layer in hand: its best score, the score of one temperature, and if nothing may be
  // lost.
  private int best;
  private double unit;
  private boolean lossless;

  LayerReducer(
      ReverseOrder order, Layer layer, StateFeatures features, boolean merging, double ceiling) {
    this.layer = layer;
    this.features = features;
    this.merging = merging;
    temperature =
        merging
            ? MERGING_HEAT * Math.sqrt((double) FEW_DISKS / Math.max(FEW_DISKS, order.disks()))
            : DROPPING_HEAT;
    this.ceiling = ceiling / temperature;
    tree = new StateKdTree(layer, features);
    heat = temperature * Weights.typicalFetchTime(order);
    depth = Math.min(4, this.ceiling);
  }

  long comparisons() {
    return tree.comparisons();
  }

  /** Returns the mean depth so far, over all states seen, in fetch times. */
  double meanDepth() {
    return temperature * (statesSeen == 0 ? ceiling : depthSum / (double) statesSeen);
  }

  /**
   * Returns, for each state, the state that takes its place, or itself if it stays.
   *
   * @param limit the most states that may stay
   * @param lossless whether a state gives way only if it is dominated; the layer must be in its
   *     limit
   */
  int[] narrow(int limit, boolean lossless) {
    int width = layer.width();
    if (targets.length < width) {
      targets = new int[layer.clocks().length];
      ranked = new long[targets.length];
    }
    this.lossless = lossless;
    features.compute(layer);
    tree.build();
    unit = heat * features.unitsPerTime();
    best = Integer.MAX_VALUE;
    for (int state = 0; state < width; state++) {
      targets[state] = state;
      ranked[state] = state;
      best = Math.min(best, features.score(state));
    }
    int count = sift(width);
    for (double retreat = FIRST_RETREAT; count > limit; retreat *= 1.5) {
      depth -= retreat;
      count = sift(count);
    }
    depthSum += depth * width;
    statesSeen += width;
    depth = Math.min(ceiling, Math.max(-1, depth) + AIM - (double) count / (limit + 0.5));
    for (int state = 0; state < width; state++) {
      while (targets[targets[state]] != targets[state]) {
        targets[state] = targets[targets[state]];
      }
    }
    return targets;
  }

  /** Goes through the first so many ranked states, and returns how many stay. */
  private int sift(int count) {
    for (int i = 0; i < count; i++) {
      ranked[i] = (long) features.score((int) ranked[i]) << Integer.SIZE | (int) ranked[i];
    }
    Arrays.sort(ranked, 0, count);
    tree.clear(lossless);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int state = (int) ranked[i];
      float allowance = allowance(state);
      int partner = tree.partner(state, merging, allowance);
      if (partner == StateKdTree.NONE) {
        tree.add(state, allowance);
        ranked[kept++] = state;
      } else {
        targets[state] = partner;
        if (merging && features.merge(partner, state)) {
          tree.lowered(partner, allowance(partner));
        }
      }
    }
    return kept;
  }

  /** Returns a state of the best score among those that stay, after a narrowing. */
  int leader() {
    return (int) ranked[0];
  }

  /** Returns the time that a state can bear to lose, after a narrowing. */
  double bearable(int state) {
    return allowance(state) / features.unitsPerTime();
  }

  /** Returns the loss of score that a state can bear. */
  private float allowance(int state) {
    double x = (features.score(state) - best) / unit - depth;
    int index = (int) ((Math.min(x, -LOWEST) - LOWEST) * RESOLUTION);
    if (lossless || index < 0) {
      return 0;
    }
    double loss = index < SOFTPLUS.length ? SOFTPLUS[index] : x;
    if (!merging && x > 0) {
      loss = 1 / CriticalWindows.decay(Math.min(x, 20)) + x;
    }
    return (float) Math.min(1 << 30, loss * unit);
  }
}
