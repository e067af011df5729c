package dev.stallion.internal.stall.flow;

/**
 * The nodes' labels, which at all times are valid curves that fit the cache. The root's label is 0,
 * and the sink's is S_{n−1}. An arc is <em>tight</em> if its labels differ by just its gain.
 *
 * <p>Each page of about √n gaps has an offset, so that lowering every label from some gap on takes
 * O(√n).
 */
final class Labels {
  /** Holds the gaps where S_t − E_t is 1. In the others it is 0. */
  final BitVector inFlight;

  private final int[] started;
  private final int[] offsets;
  private final int pageBits;

  Labels(int gaps) {
    inFlight = new BitVector(gaps);
    started = new int[gaps];
    pageBits = (Integer.SIZE - Integer.numberOfLeadingZeros(gaps)) / 2;
    offsets = new int[(gaps >> pageBits) + 1];
  }

  int gaps() {
    return started.length;
  }

  int started(int t) {
    return started[t] + offsets[t >> pageBits];
  }

  int ended(int u) {
    return started(u) - inFlight.at(u);
  }

  /** Tells whether a stride of just this many gaps leads from S_t to E_u, and is tight. */
  boolean isStride(int t, int u, int length) {
    return u - t == length && started(t) == ended(u);
  }

  int sink() {
    return started(started.length - 1);
  }

  /** Returns the first gap of a range whose S is this label, as the last one's is. */
  int firstWith(int label, int first, int last) {
    while (first < last) {
      int middle = (first + last) >>> 1;
      if (started(middle) < label) {
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    return last;
  }

  void set(int t, int start, boolean fetching) {
    started[t] = start - offsets[t >> pageBits];
    inFlight.set(t, fetching);
  }

  /**
   * Lowers by 1 the labels from a gap on, but for the nodes in two sets, which end by the last gap.
   *
   * <p>S also stays where it would fall below the S before it, and E where it would fall below S −
   * 1. No unit passes such a node, and each arc out of it is implied by one out of a node in the
   * sets.
   *
   * @return the last gap whose S stayed
   */
  int lowerExcept(int from, int last, BitVector ends, BitVector starts) {
    int stayed = from - 1;
    int floor = from == 0 ? 0 : started(from - 1);
    int t = from;
    for (; t < started.length && (t <= last || stayed == t - 1); t++) {
      int old = started(t);
      int start = Math.max(floor, old - 1 + starts.at(t));
      set(t, start, old - inFlight.at(t) - 1 + ends.at(t) < start);
      stayed = start == old ? t : stayed;
      floor = start;
    }
    int page = (t >> pageBits) + 1;
    for (int end = (int) Math.min(started.length, (long) page << pageBits); t < end; t++) {
      started[t]--;
    }
    for (; page < offsets.length; page++) {
      offsets[page]--;
    }
    return stayed;
  }

  /** Returns the curve S. The labels must not be used afterwards. */
  int[] startedCurve() {
    for (int page = 0; page < offsets.length; page++) {
      int end = (int) Math.min(started.length, (page + 1L) << pageBits);
      for (int t = page << pageBits; t < end; t++) {
        started[t] += offsets[page];
      }
    }
    return started;
  }
}
