package dev.stallion.internal.stall.device;

/**
 * The least time in which some equal links can move a volume, given the sizes that blocks have.
 *
 * <p>One of the links moves at least its share, in at least m operations. It takes at least the
 * latency and all transfers; at least the operations' times, shared among the Q places of its
 * queue; and at least the time of the ⌈m/Q⌉ operations that follow each other in one place.
 */
final class TransferBound {
  private final Link link;
  private final int links;
  private final long largest;
  private final long shortest;

  TransferBound(DeviceProblem problem, Link link, int links) {
    this.link = link;
    this.links = links;
    largest = problem.largest;
    shortest = link.transfer(problem.smallest);
  }

  /** Returns the least time for a volume, which is 0 unless that is positive. */
  long of(long volume) {
    if (volume <= 0) {
      return 0;
    }
    long share = divideUp(volume, links);
    return of(share, divideUp(share, largest));
  }

  /** Returns the least time for one link to move a volume in at least so many operations. */
  long of(long volume, long operations) {
    long latency = link.latency();
    long transfers = Math.max(link.transfer(volume), operations * shortest);
    long rounds = divideUp(operations, link.depth());
    long inLastRound = operations - (rounds - 1) * link.depth();
    return Math.max(
        Math.max(latency + transfers, divideUp(operations * latency + transfers, link.depth())),
        rounds * (latency + shortest) + (inLastRound - 1) * shortest);
  }

  /** Returns the slope of a line that is nowhere below {@link #of(long)}. */
  double slope() {
    double transfer = Math.max(link.ticksPerUnit(), (double) shortest / largest);
    return Math.max(transfer, ((double) link.latency() / largest + transfer) / link.depth())
        / links;
  }

  /** Returns that line's value at 0. */
  double intercept() {
    return link.latency() + link.transfer(largest) + 2;
  }

  private static long divideUp(long dividend, long divisor) {
    return divisor == 1 ? dividend : (dividend + divisor - 1) / divisor;
  }
}
