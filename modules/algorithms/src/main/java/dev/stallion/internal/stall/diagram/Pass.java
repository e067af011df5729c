package dev.stallion.internal.stall.diagram;

import static dev.stallion.internal.stall.reverse.ReverseOrder.NO_KEY;

import dev.stallion.internal.stall.reverse.ReverseOrder;

/**
 * One pass of the diagram over all steps, which can pause after any of them. It splits a state when
 * a new block outranks its write in progress, if the {@link SplitSelector} finds that worth while,
 * and narrows the layer when that has grown. With no limit on the width it makes every such split,
 * so each path is a schedule and the best is optimal.
 */
abstract class Pass<T> {
  /** The factor by which a layer grows between narrowings. */
  private static final int GROWTH = 2;

  /** After so many chances to split a layer is narrowed anyway, since its scores have moved. */
  private static final int STALE = 48;

  /** A layer this many times smaller than the limit loses nothing. */
  private static final int SMALL = 64;

  /** Where the disks have less weight than this, a bound keeps only a small layer. */
  private static final double SLIGHT = 1e-3;

  /** A layer with more columns than this gets fewer states, so that a pass takes O(n·W). */
  static final int COLUMNS = 256;

  /** Visiting a column costs as much as this many states in it. */
  private static final int UPKEEP = 32;

  final ReverseOrder order;
  final Layer layer;
  final SplitSelector splitter;
  private final Weights weights;
  private final LayerReducer reducer;
  private final boolean merging;
  private final long[] starts;
  private int limit;
  private int step;
  private int[] states = {};
  private int[] unsplit = {};
  private long work;
  private int mostColumns;
  private boolean exact = true;

  // Since the last narrowing: the width that it left, its best state, and the chances to split.
  private int lastNarrowed = 1;
  private int leader;
  private int chances;

  /**
   * Starts after the last step.
   *
   * @param limit the most states left by a narrowing
   * @param ceiling the most that the {@linkplain LayerReducer depth} may be, in fetch times
   */
  Pass(
      ReverseOrder order,
      SensitivityFlows sensitivity,
      boolean merging,
      int limit,
      double ceiling) {
    this.order = order;
    this.limit = limit;
    this.merging = merging;
    layer = new Layer(order, sensitivity.capacity());
    weights = new Weights(order, sensitivity);
    splitter = new SplitSelector(layer, weights);
    StateFeatures features = new StateFeatures(order, weights);
    reducer = new LayerReducer(order, layer, features, merging, ceiling);
    step = order.steps();
    starts = new long[step];
  }

  /**
   * Deals with some outranked states that do not get both children.
   *
   * @param states the states, in rising order, whose children have been priced
   */
  abstract void forgo(int request, int[] states, int count);

  /** Hears of a {@link Layer#split} that is about to happen. */
  abstract void splitting(int request, int[] states, int count);

  /**
   * Hears which states are about to leave.
   *
   * @param targets for each state, the state that takes its place, or itself if it stays
   * @param staying those that stay, in rising order
   */
  abstract void narrowing(int request, int[] targets, int[] staying, int count);

  /** Returns what the pass has found, once no step is left. */
  abstract T finding();

  /** Returns the bytes of certificate written so far. */
  long bytes() {
    return 0;
  }

  /** Returns the states that a checker of the certificate so far must visit. */
  long visits() {
    return 0;
  }

  /** Returns the number of steps that are left. */
  final int stepsLeft() {
    return step;
  }

  /** Returns the work done so far, in units of about one step of a single backward run. */
  final long work() {
    return (work + 48 * reducer.comparisons()) / 128;
  }

  final int limit() {
    return limit;
  }

  final void limit(int states) {
    limit = states;
  }

  final int mostColumns() {
    return mostColumns;
  }

  final double meanDepth() {
    return reducer.meanDepth();
  }

  /** Returns the time at which each step started, in the state that then seemed best. */
  final long[] starts() {
    return starts;
  }

  /** Tells whether nothing has been given up, so that the result is the optimum. */
  final boolean isExact() {
    return exact;
  }

  /** Returns the least stall of the last layer, once no step is left. */
  final long stall() {
    layer.end();
    return layer.clocks()[layer.earliest()] - order.totalCompute();
  }

  final void takeStep() {
    layer.step(--step);
    starts[step] = layer.clocks()[leader] - order.compute(step);
    int from = order.firstRequest(step);
    for (int t = order.firstRequest(step + 1) - 1; t >= from; t--) {
      if (order.keyAt(t) != NO_KEY) {
        release(t);
      }
    }
    work += (layer.width() + (long) UPKEEP) * (2 * order.disks() + 4);
  }

  private void release(int request) {
    int disk = order.diskAt(request);
    layer.advance(disk);
    if (states.length < layer.clocks().length) {
      states = new int[layer.clocks().length];
      unsplit = new int[states.length];
    }
    int count = layer.outranked(disk, order.keyAt(request), states);
    layer.release(disk, order.keyAt(request));
    work += 8L * (layer.width() + UPKEEP);
    if (count == 0) {
      return;
    }
    weights.moveTo(step);
    int small = Math.max(1, limit / SMALL);
    int allowed = merging && weights.onDisks() < SLIGHT ? small : affordable();
    if (layer.width() > Math.min(small, allowed - 1)) {
      count = worthSplitting(request, count, allowed);
    }
    if (count > 0) {
      splitting(request, states, count);
      layer.split(disk, states, count);
      splitter.split(states, count);
    }
    int width = layer.width();
    if (width > (long) GROWTH * Math.min(lastNarrowed, allowed)
        || (++chances >= STALE && width > 1)) {
      narrow(request, allowed, width <= Math.min(small, allowed));
    }
  }

  /** Returns the limit, or less if states are so large that the work would outgrow it. */
  private int affordable() {
    long columns = Math.max(COLUMNS, layer.columns() - order.disks());
    return (int) Math.max(1, ((long) limit + UPKEEP) * COLUMNS / columns - UPKEEP);
  }

  /** Cuts the list of outranked states down to those that get both children. */
  private int worthSplitting(int request, int count, int allowed) {
    int disk = order.diskAt(request);
    if (merging && allowed == 1) {
      exact = false;
      return 0;
    }
    splitter.price(disk);
    work += 4L * (layer.width() + UPKEEP) * (layer.disk(disk).count() + 2);
    int worthy = 0;
    for (int i = 0; i < count; i++) {
      int state = states[i];
      states[worthy] = state;
      unsplit[i - worthy] = state;
      worthy += splitter.isWorthSplitting(state) ? 1 : 0;
    }
    exact &= worthy == count;
    forgo(request, unsplit, count - worthy);
    return worthy;
  }

  private void narrow(int request, int allowed, boolean lossless) {
    for (int disk = 0; disk < order.disks(); disk++) {
      layer.advance(disk);
    }
    int width = layer.width();
    mostColumns = Math.max(mostColumns, layer.columns());
    work += (width + 24L) * (8 * layer.columns() + 512);
    exact &= lossless;
    int[] targets = reducer.narrow(allowed, lossless);
    if (states.length < width) {
      states = new int[layer.clocks().length];
      unsplit = new int[states.length];
    }
    chances = 0;
    lastNarrowed = 0;
    for (int state = 0; state < width; state++) {
      states[lastNarrowed] = state;
      lastNarrowed += targets[state] == state ? 1 : 0;
    }
    for (int i = 0; i < lastNarrowed; i++) {
      splitter.allow(i, reducer.bearable(states[i]));
      leader = states[i] == reducer.leader() ? i : leader;
    }
    if (lastNarrowed < width) {
      narrowing(request, targets, states, lastNarrowed);
    }
    layer.keep(states, lastNarrowed);
  }
}
