package dev.stallion.internal.stall.flow;

import dev.stallion.internal.core.Control;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Sends units from the root to the sink along longest paths, and keeps the labels valid.
 *
 * <p>A {@link PathSearch} works back from the sink. Where it is stuck for a while, {@link
 * CutSearch} looks from the other side. If that finds a cut, the labels beyond it fall by 1, and
 * the search goes on from where it was. So labels are repaired only around each bottleneck, and
 * most places are a bottleneck once or twice, whatever F is. The exception is a loop, where cut
 * after cut spans many laps. There {@link BatchAugmenter} takes over. Where paths differ in only a
 * few places, as with a small cache and a long fetch, {@link Shortcuts} skip the rest.
 *
 * <p>The constants affect only the speed.
 */
final class Augmenter {
  /** What a turn of either side may take even where windows are short. */
  private static final int LEAST_TURN = 64;

  /** A step of the search costs about so many of the look from the other side. */
  private static final int STEP_COST = 8;

  /** Few cuts are longer than so many windows. */
  private static final int LONG_CUT = 32;

  /**
   * A path that has taken this many steps for each gap, and each pass that they last took, gets
   * exact labels.
   */
  private static final int MOST_STEPS = 3;

  /** The steps that lead up to cuts are totted up for this many equal parts of the trace. */
  private static final int PARTS = 256;

  /** A part is crowded only after so many long cuts, with few paths from each to the next. */
  private static final int FEWEST_CUTS = 8;

  private static final int MOST_PATHS_BETWEEN = 3;

  /** Shortcuts pay after so many paths with no cut, if about this share of a path changes. */
  private static final int CALM_PATHS = 2;

  private static final int FRAGILE_SHARE = 16;

  private final Labels labels;
  private final TightWindows windows;
  private final PathSearch search;
  private final CutSearch cutSearch;
  private final Supplier<SinkDistances> newDistances;
  private final BatchAugmenter batches;
  private final int gaps;
  private final long[] costs = new long[PARTS];
  private final int[] cuts = new int[PARTS];
  private final int[] lastCuts = new int[PARTS]; // as a count of paths

  /** The search's extra allowance after a cut that spans many laps, as the next one will too. */
  private long headStart;

  private long mostSteps = MOST_STEPS;
  private int paths;
  private int length; // of the last path that was searched afresh
  private int calm; // the paths since the last cut
  private long counted;
  private long tolerable; // the cost of one part's cuts beyond which a batch is tried
  private int crowded = -1; // a gap in the midst of those cuts

  Augmenter(Flow flow, Labels labels, WindowGains gains, int fetchTime) {
    this.labels = labels;
    gaps = labels.gaps();
    windows = new TightWindows(labels, flow, gains, fetchTime);
    search = new PathSearch(flow, labels, windows, fetchTime);
    cutSearch = new CutSearch(flow, labels, windows, fetchTime);
    newDistances = () -> new SinkDistances(flow, labels, gains, fetchTime);
    batches = new BatchAugmenter(flow, labels, windows, search, newDistances);
    tolerable = gaps / 2;
  }

  /** Sends some units, but no more than this many, and returns how many. */
  int augment(int limit, Control control) {
    if (calm > 0 && findsLikePath()) {
      return send(limit);
    }
    finish();
    if (crowded >= 0 && limit >= BatchAugmenter.FEWEST) {
      int sent = batches.send(crowded, limit, control);
      crowded = -1;
      calm = 0;
      tolerable *= 2;
      counted = search.work();
      Arrays.fill(costs, 0);
      Arrays.fill(cuts, 0);
      return sent;
    }
    int sink = labels.sink();
    if (!findPath()) {
      SinkDistances distances = newDistances.get();
      mostSteps = (long) MOST_STEPS * distances.measure();
      distances.raiseLabels();
      windows.update(0, gaps - 1);
      search.revive();
      if (!search.finds(gaps, true)) {
        throw new IllegalStateException("no path attains the sink's label");
      }
    }
    length = search.length();
    calm = sink == labels.sink() ? calm : -1;
    return send(limit);
  }

  private int send(int limit) {
    paths++;
    calm++;
    int sent = search.send(limit);
    if (calm >= CALM_PATHS && search.fragile() < length / FRAGILE_SHARE) {
      search.learnShortcuts();
    }
    return sent;
  }

  /** Enters all units that were sent in the flow. */
  void finish() {
    search.shortcuts.flush();
  }

  /** Looks briefly for a path like the last, by its shortcuts and round its dead ends. */
  private boolean findsLikePath() {
    search.begin(gaps, true);
    return search.advance(length + headStart);
  }

  /**
   * Looks for a path by local repairs, and tells whether it found one before they grew too costly.
   * The two sides take turns, and each turn that settles nothing doubles their allowances.
   */
  private boolean findPath() {
    search.revive();
    search.begin(gaps, true);
    long deadline = search.work() + mostSteps * (gaps + LEAST_TURN);
    int leftmost = gaps;
    int head = gaps;
    long extra = headStart;
    while (!search.advance(extra + LEAST_TURN + lap(search.leftmost()) / STEP_COST)) {
      if (search.work() > deadline) {
        return false;
      }
      boolean exhausted = search.head() == gaps;
      boolean further = search.leftmost() < leftmost || search.head() < head;
      leftmost = search.leftmost();
      head = search.head();
      long allowance = STEP_COST * extra + LONG_CUT * ((long) LEAST_TURN + lap(leftmost));
      if (further && !exhausted) {
        extra = Math.max(headStart, extra / 2);
      } else if (cutSearch.isCut(
          leftmost, search.starts(), exhausted ? Long.MAX_VALUE : allowance)) {
        cut(leftmost);
        extra = headStart;
      } else if (exhausted) {
        throw new IllegalStateException("the search missed a path to the sink");
      } else {
        extra = 2 * extra + cutSearch.steps() / STEP_COST + 1;
      }
    }
    return true;
  }

  /** Returns the length of the shortest best window into a gap. */
  private int lap(int gap) {
    return gap - windows.latest(gap);
  }

  private void cut(int from) {
    int stayed = labels.lowerExcept(from, cutSearch.last(), cutSearch.ends, cutSearch.starts);
    int last = windows.update(from, Math.max(stayed, cutSearch.last()));
    search.revive();
    int middle = (from + last) >>> 1;
    boolean spansLaps = (last - from) / BatchAugmenter.FEWEST > lap(middle);
    headStart = spansLaps ? cutSearch.steps() / 2 : 0;
    if (spansLaps) {
      int part = (int) ((long) last * PARTS / gaps);
      if (paths - lastCuts[part] > MOST_PATHS_BETWEEN) {
        costs[part] = 0;
        cuts[part] = 0;
      }
      cuts[part] += paths > lastCuts[part] ? 1 : 0;
      lastCuts[part] = paths;
      costs[part] += Math.min(search.work() - counted, (long) STEP_COST * (last - from));
      crowded = costs[part] > tolerable && cuts[part] >= FEWEST_CUTS ? middle : crowded;
    }
    counted = search.work();
  }
}
