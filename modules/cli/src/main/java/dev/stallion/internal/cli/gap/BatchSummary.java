package dev.stallion.internal.cli.gap;

import dev.stallion.gap.GapReport;
import dev.stallion.gap.Quantity;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.gap.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums up the gaps of many instances, with a row for each program. */
final class BatchSummary {
  private static final int PLACES = 4;

  private static final class Tally {
    final List<Quantity> finiteRatios = new ArrayList<>();
    final List<Quantity> differences = new ArrayList<>();
    int unbounded;
    int undecided;
    int refuted;
  }

  private final Map<String, Tally> programs = new LinkedHashMap<>();
  private int instances;

  void add(GapReport report) {
    instances++;
    for (GapReport.Row row : report.rows()) {
      Tally tally = tally(row.name());
      if (row.isRefuted()) {
        tally.refuted++;
      } else if (!report.optimum().isPoint()) {
        tally.undecided++;
      } else {
        tally.differences.add(row.difference().low());
        if (row.ratio().low().isUnbounded()) {
          tally.unbounded++;
        } else {
          tally.finiteRatios.add(row.ratio().low());
        }
      }
    }
    report.skipped().forEach(each -> tally(each.name()).undecided++);
  }

  Table table() {
    List<Fields> rows = new ArrayList<>();
    programs.forEach(
        (name, tally) ->
            rows.add(
                new Fields()
                    .put("program", name)
                    .put("instances", instances)
                    .put(
                        "with a gap",
                        tally.differences.stream().filter(gap -> gap.value() > 0).count())
                    .put("unbounded", tally.unbounded)
                    .put("largest ratio", largest(tally.finiteRatios))
                    .put("mean ratio", mean(tally.finiteRatios))
                    .put("largest difference", largest(tally.differences))
                    .put("mean difference", mean(tally.differences))
                    .put("undecided", tally.undecided)
                    .put("refuted", tally.refuted)));
    return Table.of(rows);
  }

  private Tally tally(String program) {
    return programs.computeIfAbsent(program, name -> new Tally());
  }

  private static @Nullable String largest(List<Quantity> values) {
    return values.stream()
        .max(Quantities::compare)
        .map(most -> Summary.decimal(most.value(), PLACES))
        .orElse(null);
  }

  private static @Nullable String mean(List<Quantity> values) {
    return values.isEmpty()
        ? null
        : Summary.decimal(
            values.stream().mapToDouble(Quantity::value).sum() / values.size(), PLACES);
  }
}
