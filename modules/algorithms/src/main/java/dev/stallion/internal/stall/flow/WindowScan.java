package dev.stallion.internal.stall.flow;

import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.core.References;
import org.jspecify.annotations.Nullable;

/**
 * Follows the best windows into each gap in turn, in nearly constant time per gap and link.
 *
 * <p>The O(n²) windows stay implicit. Gap u needs the maximum of g(t) = S_t + gain(t, u) over t
 * &lt; u, and of the root's g, which is cold(u). A link adds 1 to g on a suffix of the gaps, so a
 * start that a later one has passed never leads again. The suffix maxima of g are described fully
 * by their <em>drops</em>, each a fall by 1 from one gap to the next. Adding 1 to a suffix removes
 * the last drop before it, or raises the maximum if there is none. A drop can be read as a cache
 * slot that has been spare since that gap.
 */
final class WindowScan {
  /** What {@link #extend} returns if the maximum stays. It is less than any link's opening. */
  static final int UNCHANGED = References.COLD - 1;

  private static final int NO_DROP = Integer.MAX_VALUE;

  /** Holds the starts scanned, but for those that were passed before they came to lead. */
  final PositionSet contenders;

  private final WindowGains gains;
  private final PositionSet drops;
  private final int @Nullable [] dropCounts; // null if no gap can have two
  private int firstDrop;
  private int rootDrops; // between the root and gap 0
  private int counted; // the blocks in the window from the last start
  private int maximum;
  private int earliest;
  private int passedFrom;
  private int passedTo;

  /** Begins before gap 0. */
  WindowScan(WindowGains gains) {
    this.gains = gains;
    contenders = new PositionSet(gains.gaps);
    drops = new PositionSet(gains.gaps);
    dropCounts = gains.hasOneLinkEach() ? null : new int[gains.gaps];
    beginAtRoot();
  }

  /** Begins again before gap 0. */
  void beginAtRoot() {
    begin(Flow.ROOT, 0, gains.cacheSize);
    counted = 0;
  }

  /** Begins after a gap with this S, and ignores all starts before it. */
  void beginAfter(int t, int label) {
    counted = gains.held(t);
    begin(t, label + counted - gains.cacheSize, 0);
    contenders.add(t);
  }

  private void begin(int start, int value, int spare) {
    drops.removeFrom(0);
    contenders.removeFrom(0);
    firstDrop = NO_DROP;
    rootDrops = spare;
    passedFrom = Flow.ROOT;
    maximum = value;
    earliest = start;
  }

  /** Returns the most that a window or prefix asks of E in the gap that was reached last. */
  int maximum() {
    return maximum;
  }

  /** Returns the first start that attains the maximum. */
  int earliest() {
    return earliest;
  }

  /** Returns the last start that attains the maximum at gap u. */
  int latest(int u) {
    return rootDrops > 0 ? Flow.ROOT : Math.min(firstDrop, u - 1);
  }

  /** Returns the last start that is as good at gap u as any from t on. */
  int latestFrom(int t, int u) {
    int drop = drops.ceiling(t);
    return drop == PositionSet.NONE ? u - 1 : drop;
  }

  /**
   * Extends the windows to the next gap, u. If that raised the maximum, it returns a gap before
   * which no start leads any more, and otherwise {@link #UNCHANGED}.
   */
  int extend(int u) {
    if (gains.hasOneLinkEach()) {
      // A request that repeats the last is in every window already.
      return gains.opens[u] == u ? UNCHANGED : addLink(gains.opens[u]);
    }
    int limit = UNCHANGED;
    for (int link = gains.firstLink(u); link < gains.firstLink(u + 1); link++) {
      limit = Math.max(limit, addLink(gains.opens[link]));
    }
    return limit;
  }

  /** Adds the start u, where S rises by so much. Tells whether it alone leads now. */
  boolean start(int u, int rise) {
    int lead = rise + gains.held(u) - counted;
    counted = gains.held(u);
    if (lead < 0) {
      addDrops(u - 1, -lead);
    }
    for (; lead > 0 && (firstDrop != NO_DROP || rootDrops > 0); lead--) {
      raiseFrom(u);
    }
    contenders.add(u);
    if (lead <= 0) {
      return false;
    }
    maximum += lead;
    earliest = u;
    return true;
  }

  /**
   * Makes each link open just after the drop that it removes when all labels are 0: a created block
   * takes the slot that was let go last. Each window then gains as much as the best one with the
   * same end and no earlier start did, which {@link #latestFrom} finds again.
   */
  void openLinksEarly() {
    int[] opens = gains.opens;
    for (int u = 0; u < gains.gaps; u++) {
      for (int link = gains.firstLink(u); link < gains.firstLink(u + 1); link++) {
        opens[link] = opens[link] > 0 ? drops.floor(opens[link] - 1) + 1 : opens[link];
        addLink(opens[link]);
      }
      start(u, 0);
    }
  }

  private int addLink(int opening) {
    counted++;
    if (opening > firstDrop || (rootDrops > 0 && opening != References.COLD)) {
      raiseFrom(opening);
      return UNCHANGED;
    }
    maximum++;
    if (opening > earliest) {
      earliest = contenders.ceiling(opening);
    }
    return opening;
  }

  private void addDrops(int gap, int count) {
    if (gap == Flow.ROOT) {
      rootDrops += count;
      return;
    }
    drops.add(gap);
    firstDrop = Math.min(firstDrop, gap);
    if (dropCounts != null) {
      dropCounts[gap] = count;
    }
  }

  /** Takes a range out of the contenders. In a run of requests each range widens the last. */
  private void pass(int from, int to) {
    if (from <= passedFrom && passedTo <= to) {
      contenders.removeBetween(from, passedFrom);
      contenders.removeBetween(passedTo, to);
    } else {
      contenders.removeBetween(from, to);
    }
    passedFrom = from;
    passedTo = to;
  }

  /** Adds 1 to g from a gap on, which must have a drop before it. */
  private void raiseFrom(int gap) {
    int drop = gap > firstDrop ? drops.floor(gap - 1) : Flow.ROOT;
    pass(drop + 1, gap);
    if (drop == Flow.ROOT) {
      rootDrops--;
    } else if (dropCounts == null || --dropCounts[drop] == 0) {
      drops.remove(drop);
      if (drop == firstDrop) {
        int next = drops.ceiling(drop);
        firstDrop = next == PositionSet.NONE ? NO_DROP : next;
      }
    }
  }
}
