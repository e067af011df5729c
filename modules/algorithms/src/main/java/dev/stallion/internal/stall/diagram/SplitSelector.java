package dev.stallion.internal.stall.diagram;

import java.util.Arrays;

/**
 * Decides which splits are worth making, before any state is copied.
 *
 * <p>The <em>price</em> of a child is the weighted time by which it lies above its parent. If the
 * cheaper child costs less than the state can bear, the next narrowing would only undo the split.
 * So a bound leaves such a state whole, and a beam takes the cheaper child alone. That saves most
 * of the copies and comparisons, and most of the certificate.
 */
final class SplitSelector {
  private final Layer layer;
  private final Weights weights;

  // One entry for each state.
  private long[] bearable = {};
  private long[] finishing = {};
  private long[] restarting = {};
  private long[] phases = {};

  SplitSelector(Layer layer, Weights weights) {
    this.layer = layer;
    this.weights = weights;
  }

  /** Sets the time that a state can bear to lose. */
  void allow(int state, double time) {
    makeRoom();
    bearable[state] = (long) Math.min(0x1p62, time * weights.precision());
  }

  /** Follows {@link Layer#split}. */
  void split(int[] states, int count) {
    makeRoom();
    int first = layer.width() - count;
    for (int i = 0; i < count; i++) {
      bearable[first + i] = bearable[states[i]];
    }
  }

  /** Prices the children of every state, after {@link Layer#outranked}. */
  void price(int disk) {
    makeRoom();
    int width = layer.width();
    Arrays.fill(finishing, 0, width, 0);
    Arrays.fill(restarting, 0, width, 0);
    double[] weight = weights.of(layer, disk);
    for (int column = 0; column < layer.disk(disk).count(); column++) {
      add(disk, column, Math.max(1, (long) (weight[column] * weights.precision())));
    }
  }

  private void add(int disk, int column, long weight) {
    layer.phases(disk, column, phases);
    long fetchTime = layer.disk(disk).fetchTime();
    long[] cuts = layer.cuts();
    int width = layer.width();
    for (int s = 0; s < width; s++) {
      long early = phases[s] - cuts[s];
      finishing[s] -= weight * (early & (early >> 63));
    }
    for (int s = 0; s < width; s++) {
      restarting[s] += weight * ((fetchTime - phases[s]) & ~((phases[s] - cuts[s]) >> 63));
    }
  }

  /** Tells whether a state cannot bear to lose the price of either child. */
  boolean isWorthSplitting(int state) {
    return ((finishing[state] - bearable[state]) | (restarting[state] - bearable[state])) >= 0;
  }

  /** Tells whether the child that restarts is the cheaper. */
  boolean prefersRestart(int state) {
    return restarting[state] < finishing[state];
  }

  private void makeRoom() {
    int room = layer.clocks().length;
    if (bearable.length < room) {
      bearable = Arrays.copyOf(bearable, room);
      finishing = new long[room];
      restarting = new long[room];
      phases = new long[room];
    }
  }
}
