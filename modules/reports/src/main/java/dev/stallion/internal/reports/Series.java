package dev.stallion.internal.reports;

import dev.stallion.core.Options;
import dev.stallion.core.Sight;
import java.util.List;

/**
 * Whose rows belong on one line of a chart.
 *
 * @param lookahead the lookahead that was asked for, if the method reads one
 */
record Series(String method, String lookahead) {
  private static final int LONGEST_NAME = 32;

  /** Tells whether this is the method that stands for the optimum. */
  boolean isReference() {
    return method.equals(Options.defaults().method());
  }

  /** Tells whether this is drawn as the optimum, and so needs no line of its own. */
  boolean isOptimum(List<Trial> trials) {
    return trials.stream()
        .allMatch(
            trial ->
                trial.cells().stream()
                    .allMatch(cell -> !cell.series().equals(this) || trial.isOptimum(cell)));
  }

  /** Returns the method's name, followed by what it sees if that is the same in all its rows. */
  String label(List<ResultRow> rows) {
    List<Sight> sights = rows.stream().map(ResultRow::sight).distinct().toList();
    return label(method, sights.size() == 1 ? sights.get(0) : Sight.UNKNOWN);
  }

  static String label(String method, Sight sight) {
    return Text.shortened(method, LONGEST_NAME)
        + (sight.equals(Sight.UNKNOWN) ? "" : " (" + sight + ")");
  }
}
