package dev.stallion.internal.benchmarks;

import java.util.Locale;

/**
 * A measured time, as a table shows it.
 *
 * @param finished false if the work was stopped, so that it needs more than this
 */
record Time(double seconds, boolean finished) {
  Time finishedIf(boolean condition) {
    return new Time(seconds, condition);
  }

  /** Returns how many times another this is. */
  String over(Time base) {
    return (finished ? "" : "> ") + Markdown.ratio(seconds / base.seconds);
  }

  @Override
  public String toString() {
    String format = seconds >= 1 ? "%.1f s" : seconds < 0.00995 ? "%.2f ms" : "%.0f ms";
    return (finished ? "" : "> ")
        + String.format(Locale.ROOT, format, seconds >= 1 ? seconds : seconds * 1e3);
  }
}
