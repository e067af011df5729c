package dev.stallion.internal.reports;

/** The mean of a level in each bin of a window. A change of the level takes O(1) time. */
final class Load {
  private final Window window;
  private final long binLength;
  private final long[] changes;
  private final double[] corrections;

  Load(Window window) {
    this.window = window;
    binLength = window.binLength();
    changes = new long[window.bins() + 1];
    corrections = new double[window.bins() + 1];
  }

  /** Raises the level by 1 for a time. */
  void add(long start, long end) {
    if (window.overlaps(start, end)) {
      change(start, 1);
      change(end, -1);
    }
  }

  double[] means() {
    double[] means = new double[window.bins()];
    long level = 0;
    for (int bin = 0; bin < means.length; bin++) {
      level += changes[bin];
      means[bin] = level - corrections[bin] / (window.edge(bin + 1) - window.edge(bin));
    }
    return means;
  }

  /** Changes the level from a time on. */
  void change(long time, long change) {
    // It changes from the start of the bin, and the correction says how much too early that is.
    long offset = window.clamp(time) - window.from();
    int bin = (int) (offset / binLength);
    changes[bin] += change;
    corrections[bin] += (double) change * (offset - bin * binLength);
  }
}
