package dev.stallion.internal.stall.device;

/**
 * How the work of an operation is measured: by its transfer, of which a link does one at a time, or
 * by its whole time in the queue, which has Q places. Each direction takes the tighter measure.
 */
public record Loads(DeviceProblem problem, boolean fetchQueue, boolean writeQueue) {
  public static Loads of(DeviceProblem problem) {
    double fetches = 0;
    double writes = 0;
    int depth = problem.reads[0].depth();
    for (int block = 0; block < problem.blocks; block++) {
      int disk = problem.disk[block];
      fetches += problem.reads[disk].latency() - (depth - 1.0) * problem.fetchTransfer[block];
      writes += problem.writes[disk].latency() - (depth - 1.0) * problem.writeTransfer[block];
    }
    return problem.sharedLink
        ? new Loads(problem, fetches + writes > 0, fetches + writes > 0)
        : new Loads(problem, fetches > 0, writes > 0);
  }

  /** Returns the number of links. Those of the fetches come first. */
  public int links() {
    return problem.writeBack && !problem.sharedLink ? 2 * problem.disks : problem.disks;
  }

  public int writeLink(int disk) {
    return links() - problem.disks + disk;
  }

  /** Returns the work that a link can do in one tick. */
  public int rate(int link) {
    return (link < problem.disks ? fetchQueue : writeQueue) ? problem.reads[0].depth() : 1;
  }

  long fetch(int block) {
    return problem.fetchTransfer[block]
        + (fetchQueue ? problem.reads[problem.disk[block]].latency() : 0);
  }

  long write(int block) {
    return problem.writeTransfer[block]
        + (writeQueue ? problem.writes[problem.disk[block]].latency() : 0);
  }
}
