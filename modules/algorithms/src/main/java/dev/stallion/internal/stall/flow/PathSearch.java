package dev.stallion.internal.stall.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A depth-first search backwards over tight residual arcs, which can pause while labels fall.
 *
 * <p>The path alternates between ends and starts. It begins at an end, or at the sink, which counts
 * as E_n. It leads to the root, or to a start that holds a unit.
 */
final class PathSearch {
  private static final int NONE = -2;

  // How a node on the path is entered, unless by taking back the listed hop of that number.
  private static final int FORWARDS = -1;
  private static final int BACKWARDS = -2;
  private static final int SHORTCUT = -3;

  // The starts are tried in this order, since a start that can be crossed moves no other unit.
  private static final int PROMISING = 0;
  private static final int CROSSABLE = 1;
  private static final int ANY = 2;

  /** Holds the starts where a unit waits to go on. While there is one, paths lead only to them. */
  final BitVector holding;

  final Shortcuts shortcuts;

  private final Flow flow;
  private final Labels labels;
  private final TightWindows windows;
  private final int fetchTime;
  private final int gaps;
  private final Marks ends;
  private final Marks starts;
  private final BitVector failed; // starts that were dead ends when last tried
  private final IntArrayList path = new IntArrayList();
  private final IntArrayList arcs = new IntArrayList();
  // By rank: the words with no open start, among the starts of tight windows and among all.
  private final EmptyWords[] noWindows = new EmptyWords[ANY + 1];
  private final EmptyWords[] noStrides = new EmptyWords[ANY + 1];
  private boolean toRoot;
  private int leftmost;
  private int directFrom = NONE;
  private long work;

  /** The nodes of one kind that the search may not enter. */
  private static final class Marks {
    final BitVector onPath;
    final BitVector closed;
    final IntArrayList dead = new IntArrayList();

    Marks(int gaps) {
      onPath = new BitVector(gaps);
      closed = new BitVector(gaps);
    }

    void revive() {
      while (!dead.isEmpty()) {
        closed.remove(dead.popInt());
      }
    }
  }

  PathSearch(Flow flow, Labels labels, TightWindows windows, int fetchTime) {
    this.flow = flow;
    this.labels = labels;
    this.windows = windows;
    this.fetchTime = fetchTime;
    gaps = labels.gaps();
    ends = new Marks(gaps);
    starts = new Marks(gaps);
    failed = new BitVector(gaps);
    shortcuts = new Shortcuts(flow, labels, fetchTime);
    holding = new BitVector(gaps);
    Arrays.setAll(noWindows, rank -> new EmptyWords(gaps));
    Arrays.setAll(noStrides, rank -> new EmptyWords(gaps));
  }

  /** Returns the first gap that the search has looked at. */
  int leftmost() {
    return leftmost;
  }

  /** Returns the gap that the path has got to. */
  int head() {
    return path.topInt();
  }

  int length() {
    return path.size();
  }

  /** Returns the starts on the path. */
  BitVector starts() {
    return starts.onPath;
  }

  /** Returns the number of steps that all searches have taken. */
  long work() {
    return work;
  }

  /** Forgets the dead ends. Only after this is a search sure to find a path if there is one. */
  void revive() {
    ends.revive();
    starts.revive();
    forgetShortcuts();
  }

  private void forgetShortcuts() {
    for (int rank = PROMISING; rank <= ANY; rank++) {
      noWindows[rank].clear();
      noStrides[rank].clear();
    }
  }

  /** Keeps later searches to the network's own arcs, from a gap on, so that no unit is moved. */
  void keepDirect(int gap) {
    directFrom = gap;
    revive();
  }

  /** Lets later searches use all residual arcs again. */
  void allowDetours() {
    keepDirect(NONE);
  }

  /** Begins a search from E_u, for the root or else for a unit that is held. */
  void begin(int u, boolean forRoot) {
    while (!path.isEmpty()) {
      marks(path.size() - 1).closed.remove(pop());
    }
    forgetShortcuts();
    toRoot = forRoot;
    leftmost = Math.min(u, gaps - 1);
    push(u);
  }

  /** Searches from E_u without a pause, and tells whether it found a path. */
  boolean finds(int u, boolean forRoot) {
    begin(u, forRoot);
    return advance(Long.MAX_VALUE);
  }

  /**
   * Goes on until the path is complete, and tells whether it is. It pauses if it is back at its
   * beginning, once so many nodes have died, or where a shortcut has led to a dead end.
   */
  boolean advance(long patience) {
    while (true) {
      work++;
      int top = path.size() - 1;
      int gap = path.getInt(top);
      int tail = (top & 1) == 0 ? tailOfEnd(top, gap) : tailOfStart(top, gap);
      if (tail == Flow.ROOT) {
        return true;
      }
      if (tail != NONE) {
        push(tail);
        leftmost = Math.min(leftmost, tail);
        if (!toRoot && (top & 1) == 0 && holding.has(tail)) {
          return true;
        }
      } else if (top > 0 && arcs.getInt(top - 1) != SHORTCUT && patience-- > 0) {
        marks(top).dead.add(pop());
        if ((top & 1) == 1) {
          failed.add(gap);
        }
      } else {
        return false;
      }
    }
  }

  /** Sends as many units along the complete path as keep it tight, up to a limit, and says so. */
  int send(int limit) {
    int first = path.getInt(0) == gaps ? 1 : 0;
    int last = path.size() - 1;
    if (!toRoot) {
      holding.remove(path.getInt(last--));
    }
    int units = limit;
    for (int depth = first; depth <= last && units > 1; depth++) {
      units = Math.min(units, capacity(depth));
    }
    for (int depth = first; depth <= last; depth++) {
      if ((depth & 1) == 0) {
        sendToEnd(depth, units);
      } else {
        sendToStart(depth, units);
      }
    }
    return units;
  }

  /** Returns how many crossings of the path just sent along have changed what they take. */
  int fragile() {
    int count = 0;
    for (int depth = 1; depth < path.size(); depth += 2) {
      count += isLasting(depth) ? 0 : 1;
    }
    return count;
  }

  /** Makes shortcuts of the lasting stretches of the path to the sink that was just sent along. */
  void learnShortcuts() {
    for (int depth = 3; depth < path.size(); depth += 2) {
      if (arcs.getInt(depth - 1) == FORWARDS && isLasting(depth)) {
        shortcuts.link(path.getInt(depth), path.getInt(depth - 1));
      }
    }
  }

  /** Tells whether the path crosses to a start by an arc that takes any number of units more. */
  private boolean isLasting(int depth) {
    int t = path.getInt(depth);
    return arcs.getInt(depth) == FORWARDS && !labels.inFlight.has(t) && flow.spent.has(t);
  }

  private void push(int gap) {
    marks(path.size()).onPath.add(gap);
    marks(path.size()).closed.add(gap);
    path.add(gap);
    arcs.add(FORWARDS);
  }

  private int pop() {
    int gap = path.popInt();
    arcs.popInt();
    marks(path.size()).onPath.remove(gap);
    return gap;
  }

  private Marks marks(int depth) {
    return (depth & 1) == 0 ? ends : starts;
  }

  /** Returns an open start with a tight arc into E_u, or the root, or NONE. */
  private int tailOfEnd(int depth, int u) {
    if (shortcuts.leadFrom(u) && !starts.closed.has(shortcuts.target(u))) {
      arcs.set(depth, SHORTCUT);
      return shortcuts.target(u);
    }
    arcs.set(depth, FORWARDS);
    boolean window = u < gaps && windows.ends.has(u);
    int earliest = window ? windows.earliest(u) : 0;
    if (earliest == Flow.ROOT && toRoot) {
      return Flow.ROOT;
    }
    if (u < directFrom) {
      return NONE;
    }
    earliest = Math.max(earliest, 0);
    int label = u < gaps ? labels.ended(u) : labels.sink();
    int lastStride = u < gaps ? u - fetchTime : gaps - 1;
    boolean stride = lastStride >= 0 && labels.started(lastStride) == label;
    for (int rank = PROMISING; rank <= (directFrom == NONE ? ANY : CROSSABLE); rank++) {
      int t = window ? windowStart(earliest, windows.latest(u), rank) : NONE;
      t = t == NONE && stride ? strideStart(lastStride, label, rank) : t;
      if (t != NONE) {
        return t;
      }
    }
    if (directFrom != NONE) {
      return NONE;
    }
    if (u < gaps && flow.used.has(u) && !starts.closed.has(u) && returnable(u) > 0) {
      arcs.set(depth, BACKWARDS);
      return u;
    }
    if (window) {
      leftmost = Math.min(leftmost, Math.max(0, windows.firstStart(earliest)));
    }
    return NONE;
  }

  private int windowStart(int earliest, int latest, int rank) {
    if (latest < earliest) {
      return NONE;
    }
    int word = latest >> 6;
    long found = windows.starts.word(word) & candidates(word, rank) & -1L >>> ~latest;
    while (found == 0) {
      word = word > earliest >> 6 ? noWindows[rank].floor(word - 1) : -1;
      if (word < earliest >> 6) {
        return NONE;
      }
      found = windows.starts.word(word) & candidates(word, rank);
      if (found == 0) {
        noWindows[rank].markEmpty(word);
      }
    }
    int t = BitVector.highest(word, found);
    return t >= earliest ? t : NONE;
  }

  private int strideStart(int latest, int label, int rank) {
    int word = latest >> 6;
    long found = candidates(word, rank) & -1L >>> ~latest;
    while (found == 0 && labels.started(word << 6) == label) {
      word = noStrides[rank].floor(word - 1);
      if (word < 0) {
        break;
      }
      found = candidates(word, rank);
      if (found == 0) {
        noStrides[rank].markEmpty(word);
      }
    }
    if (found != 0 && labels.started(BitVector.highest(word, found)) == label) {
      return BitVector.highest(word, found);
    }
    if (rank == ANY) {
      leftmost = Math.min(leftmost, labels.firstWith(label, Math.max(0, word << 6), latest));
    }
    return NONE;
  }

  /** Returns a word of the open starts of some rank. Others than these have no tight arc in. */
  private long candidates(int word, int rank) {
    long crossable = labels.inFlight.words[word] ^ flow.spent.words[word];
    long wanted =
        switch (rank) {
          case PROMISING -> (crossable & ~failed.words[word]) | (toRoot ? 0 : holding.words[word]);
          case CROSSABLE -> crossable;
          default -> flow.used.words[word];
        };
    return wanted & ~starts.closed.words[word];
  }

  /** Returns an open end with a tight arc into S_t, or NONE. */
  private int tailOfStart(int depth, int t) {
    if (labels.inFlight.at(t) == flow.nextCrossingGain(t) && !ends.closed.has(t)) {
      arcs.set(depth, FORWARDS);
      return t;
    }
    if (!flow.used.has(t) || directFrom != NONE) {
      return NONE;
    }
    if (flow.strides.at(t) > 0 && !ends.closed.has(t + fetchTime)) {
      arcs.set(depth, BACKWARDS);
      return t + fetchTime;
    }
    // The hops before the last one tried need a second look only because nodes can revive.
    int hop = arcs.getInt(depth) > 0 ? openHop(arcs.getInt(depth)) : Flow.NO_HOP;
    hop = hop == Flow.NO_HOP ? openHop(flow.firstFrom(t)) : hop;
    arcs.set(depth, hop);
    return hop == Flow.NO_HOP ? NONE : flow.to(hop);
  }

  /** Returns the first hop from this one on that leads to an open end. */
  private int openHop(int first) {
    int hop = first;
    while (hop != Flow.NO_HOP && ends.closed.has(flow.to(hop))) {
      hop = flow.nextFrom(hop);
    }
    return hop;
  }

  private int returnable(int u) {
    return flow.returnable(u, labels.inFlight.at(u));
  }

  /** Returns how many units the arc into a node of the path takes while it stays tight. */
  private int capacity(int depth) {
    int gap = path.getInt(depth);
    int arc = arcs.getInt(depth);
    if ((depth & 1) == 0) {
      return arc == BACKWARDS ? returnable(gap) : Integer.MAX_VALUE;
    }
    return switch (arc) {
      case FORWARDS -> flow.nextCrossingGain(gap) > 0 ? 1 : Integer.MAX_VALUE;
      case BACKWARDS -> flow.strides.at(gap);
      default -> flow.units(arc);
    };
  }

  private void sendToStart(int depth, int units) {
    int t = path.getInt(depth);
    int arc = arcs.getInt(depth);
    failed.remove(t);
    switch (arc) {
      case FORWARDS -> flow.cross(t, units);
      case BACKWARDS -> flow.strides.add(t, -units);
      default -> flow.add(arc, -units);
    }
  }

  private void sendToEnd(int depth, int units) {
    int u = path.getInt(depth);
    int t = depth + 1 < path.size() ? path.getInt(depth + 1) : Flow.ROOT;
    if (arcs.getInt(depth) == BACKWARDS) {
      flow.cross(u, -units);
    } else if (arcs.getInt(depth) == SHORTCUT) {
      shortcuts.send(t, u, units);
    } else {
      flow.addHop(t, u, units, t != Flow.ROOT && labels.isStride(t, u, fetchTime));
    }
  }
}
