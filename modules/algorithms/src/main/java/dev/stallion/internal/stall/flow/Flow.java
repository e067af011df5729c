package dev.stallion.internal.stall.flow;

import java.util.Arrays;

/**
 * The units on each arc of the network. Every arc is a constraint x_head − x_tail ≥ gain on the
 * curves, and runs forwards in the order E_0, S_0, E_1, S_1, ...
 *
 * <pre>
 * window     S_t → E_u    for t &lt; u; gain distinct(t, u) − k; see {@link WindowGains}
 * prefix     root → E_u   gain cold(u)
 * stride     S_t → E_u    for t + F ≤ u; gain 0
 * crossing   E_u → S_u    gain 0, but 1 for the first unit if the gap has a bonus
 * exit       S_t → sink   gain 0
 * </pre>
 *
 * <p>The bonus stands for the term −(S_u − E_u) of the objective. The first three kinds are
 * <em>hops</em>. Strides of exactly F gaps can be everywhere, and are counted by gap. Other hops
 * are numbered from 1 as they first carry flow, and linked to the others at each of their ends.
 * Exits are never taken back, so they go uncounted.
 */
final class Flow {
  /** The start of a prefix. */
  static final int ROOT = -1;

  /** The end of a list of hops. */
  static final int NO_HOP = 0;

  // A listed hop's fields.
  private static final int FROM = 0;
  private static final int TO = 1;
  private static final int UNITS = 2;
  private static final int NEXT_FROM = 3;
  private static final int NEXT_INTO = 4;
  private static final int FIELDS = 5;
  private static final int PAGE_BITS = 10;
  private static final int OFFSET_MASK = (1 << PAGE_BITS) - 1;

  /** The units on the stride of exactly F gaps that starts in each gap. */
  final CompactCounts strides;

  final CompactCounts crossings;

  /** Holds every gap whose bonus is gone, or that never had one. */
  final BitVector spent;

  /** Holds every gap that some unit has crossed, even if it was taken back. */
  final BitVector used;

  private final int gaps;
  private final int bonusGaps;
  private final CompactCounts firstFrom;
  private final CompactCounts firstInto;
  private int[][] pages = new int[1][];
  private int hops;
  private int spare = NO_HOP; // heads the list of numbers that are free again

  /** Creates the zero flow on n gaps. With overlap, all gaps but the last have a bonus. */
  Flow(int gaps, boolean overlap) {
    this.gaps = gaps;
    strides = new CompactCounts(gaps);
    crossings = new CompactCounts(gaps);
    firstFrom = new CompactCounts(gaps);
    firstInto = new CompactCounts(gaps);
    spent = new BitVector(gaps);
    used = new BitVector(gaps);
    bonusGaps = overlap ? gaps - 1 : 0;
    for (int u = bonusGaps; u < gaps; u++) {
      spent.add(u);
    }
    pages[0] = new int[FIELDS * (Math.min(gaps, OFFSET_MASK) + 1)];
  }

  /** Returns the gain of one more unit across a gap. */
  int nextCrossingGain(int u) {
    return 1 - spent.at(u);
  }

  /** Returns how many units can be taken back across a gap, at a loss of 0 or of 1 each. */
  int returnable(int u, int loss) {
    int units = crossings.at(u);
    int withBonus = units > 0 && u < bonusGaps ? 1 : 0;
    return loss == 0 ? units - withBonus : withBonus;
  }

  /** Returns the number of bonuses collected. */
  long bonuses() {
    return bonusGaps - (long) gaps + spent.count();
  }

  void cross(int u, int units) {
    crossings.add(u, units);
    used.add(u);
    spent.set(u, crossings.at(u) > 0 || u >= bonusGaps);
  }

  /** Returns the number of the last listed hop. */
  int hops() {
    return hops;
  }

  int from(int hop) {
    return get(hop, FROM);
  }

  int to(int hop) {
    return get(hop, TO);
  }

  int units(int hop) {
    return get(hop, UNITS);
  }

  /** Changes a hop's units. One that is left with none is unlisted, and its number is reused. */
  void add(int hop, int units) {
    set(hop, UNITS, units(hop) + units);
    if (units(hop) == 0) {
      unlink(hop, firstInto, to(hop), NEXT_INTO);
      if (from(hop) != ROOT) {
        unlink(hop, firstFrom, from(hop), NEXT_FROM);
      }
      set(hop, NEXT_INTO, spare);
      spare = hop;
    }
  }

  private void unlink(int hop, CompactCounts firsts, int gap, int link) {
    int before = firsts.at(gap);
    if (before == hop) {
      firsts.set(gap, get(hop, link));
      return;
    }
    while (get(before, link) != hop) {
      before = get(before, link);
    }
    set(before, link, get(hop, link));
  }

  int firstFrom(int t) {
    return firstFrom.at(t);
  }

  int nextFrom(int hop) {
    return get(hop, NEXT_FROM);
  }

  int firstInto(int u) {
    return firstInto.at(u);
  }

  int nextInto(int hop) {
    return get(hop, NEXT_INTO);
  }

  /** Sends units along a hop, which may be a stride of exactly F gaps. */
  void addHop(int from, int to, int units, boolean stride) {
    if (stride) {
      strides.add(from, units);
    } else {
      add(hop(from, to), units);
    }
  }

  /** Returns a hop's number, listing it if it is new. */
  private int hop(int from, int to) {
    // A known hop is in both lists, so the shorter settles it. The root keeps no list.
    int into = firstInto(to);
    int out = from == ROOT ? into : firstFrom(from);
    while (into != NO_HOP && out != NO_HOP) {
      if (from(into) == from) {
        return into;
      }
      if (from != ROOT && to(out) == to) {
        return out;
      }
      into = nextInto(into);
      out = from == ROOT ? into : nextFrom(out);
    }
    int hop = newHop();
    set(hop, FROM, from);
    set(hop, TO, to);
    set(hop, NEXT_INTO, firstInto(to));
    firstInto.set(to, hop);
    if (from != ROOT) {
      set(hop, NEXT_FROM, firstFrom(from));
      firstFrom.set(from, hop);
    }
    return hop;
  }

  private int newHop() {
    if (spare != NO_HOP) {
      int hop = spare;
      spare = nextInto(hop);
      return hop;
    }
    int page = ++hops >> PAGE_BITS;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    if ((hops & OFFSET_MASK) == 0) {
      pages[page] = new int[FIELDS << PAGE_BITS];
    } else if (page == 0 && FIELDS * hops == pages[0].length) {
      pages[0] = Arrays.copyOf(pages[0], FIELDS << PAGE_BITS);
    }
    return hops;
  }

  private int get(int hop, int field) {
    return pages[hop >> PAGE_BITS][(hop & OFFSET_MASK) * FIELDS + field];
  }

  private void set(int hop, int field, int value) {
    pages[hop >> PAGE_BITS][(hop & OFFSET_MASK) * FIELDS + field] = value;
  }
}
