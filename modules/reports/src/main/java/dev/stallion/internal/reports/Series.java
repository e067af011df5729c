package dev.stallion.internal.reports;

import dev.stallion.core.Options;
import dev.stallion.core.Sight;
import dev.stallion.internal.io.MessageText;
import java.util.ArrayList;
import java.util.List;

/**
 * Whose rows belong on one line of a chart.
 *
 * @param lookahead the lookahead that was asked for, if the method reads one
 * @param extraSlots the slots beyond k that it was allowed, if that was said
 */
record Series(String method, String lookahead, String extraSlots) {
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

  /** Returns the same with an option left open. */
  Series without(Parameter option) {
    return new Series(
        method,
        option == Parameter.LOOKAHEAD ? "" : lookahead,
        option == Parameter.EXTRA_SLOTS ? "" : extraSlots);
  }

  /**
   * Returns the method's name, followed by what it sees and its extra slots. The user's label
   * stands alone, unless the method has several lines.
   *
   * @param own the rows on this line
   * @param all the lines of the chart
   */
  String label(List<ResultRow> own, List<Series> all, Style style) {
    List<Sight> sights = own.stream().map(ResultRow::sight).distinct().toList();
    List<String> notes = new ArrayList<>();
    if (sights.size() == 1 && !sights.get(0).equals(Sight.UNKNOWN)) {
      notes.add(sights.get(0).toString());
    }
    if (!extraSlots.isEmpty() && Double.parseDouble(extraSlots) > 0) {
      notes.add(MessageText.count((long) Double.parseDouble(extraSlots), "extra slot"));
    }
    boolean alone = all.stream().allMatch(other -> equals(other) || !other.method.equals(method));
    return label(method, String.join(", ", notes), alone, style);
  }

  static String label(String method, String note, boolean alone, Style style) {
    String name = style.labels().getOrDefault(method, Text.shortened(method, LONGEST_NAME));
    return note.isEmpty() || (alone && style.labels().containsKey(method))
        ? name
        : name + " (" + note + ")";
  }
}
