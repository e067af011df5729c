package dev.stallion.internal.stall.device;

import java.util.BitSet;

/**
 * A schedule without its times: what is fetched, in which order, and how early.
 *
 * <p>A block stays in the cache from one request to the next unless that one fetches or creates it.
 * After its last request it leaves, unless it is retained. During every step, the blocks that stay
 * and those whose fetch is released must fit in the cache together.
 *
 * @param order the requests that fetch their block; each link serves them in this order
 * @param release for each request, the first step during which its fetch may hold space, or {@link
 *     #KEPT}
 * @param retained the last requests of blocks that stay to the end, which spares them a write
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record Plan(int[] order, int[] release, BitSet retained) {
  /** The release of a request that needs no fetch. */
  static final int KEPT = -1;

  boolean fetches(int request) {
    return release[request] != KEPT;
  }

  /** Tells whether the block leaves the cache after this request. */
  boolean leavesAfter(DeviceProblem problem, int request) {
    int next = problem.next[request];
    return next == DeviceProblem.NONE
        ? !retained.get(request)
        : fetches(next) || problem.creates(next);
  }
}
