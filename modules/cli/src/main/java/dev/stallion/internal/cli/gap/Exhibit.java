package dev.stallion.internal.cli.gap;

import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.gap.Objective;
import dev.stallion.internal.cli.options.ReportFile;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.cli.text.TimelineText;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.gap.Optima;
import dev.stallion.internal.io.MessageText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An instance that a search found, with what shows why it is bad.
 *
 * @param schedules for a heuristic or a policy, its schedule and then an optimal one; else none
 */
record Exhibit(Instance instance, List<Result> schedules, Optional<GapTable> table) {
  private static final int MOST_LISTED_FETCHES = 20;

  static Exhibit of(
      Objective objective, Instance instance, Options options, Optional<GapTable> table) {
    List<Result> schedules =
        objective
            .entrant()
            .map(
                entrant ->
                    List.of(
                        entrant.run(instance, options),
                        Optima.solve(instance, Control.unlimited())))
            .orElse(List.of());
    return new Exhibit(instance, schedules, table);
  }

  /** Returns the facts with the instance added, the bounds, and the schedules. */
  String text(Facts facts) {
    facts
        .add(
            "requests", names(Arrays.stream(instance.trace().toArray())) + "  (disk = block mod D)")
        .add(
            "cached",
            instance.initialCache().length == 0
                ? "nothing"
                : names(Arrays.stream(instance.initialCache())));
    StringBuilder text =
        new StringBuilder(table.map(bounds -> bounds.text(facts)).orElseGet(facts::toString));
    for (int i = 0; i < schedules.size(); i++) {
      Result result = schedules.get(i);
      text.append('\n').append(heading(i)).append('\n');
      text.append(TimelineText.of(result).orElseGet(() -> listed(result)));
    }
    return text.toString();
  }

  Fields fields() {
    Fields fields =
        new Fields()
            .put("instance", InstanceWriter.fields(null, instance))
            .put("report", table.map(GapTable::fields));
    return schedules.isEmpty()
        ? fields
        : fields
            .put("heuristic", fields(schedules.get(0)))
            .put("optimal", fields(schedules.get(1)));
  }

  void addTo(ReportFile report, String title, String text) {
    table.ifPresent(bounds -> report.add(page -> page.add(title, () -> text, bounds.report())));
    for (int i = 0; i < schedules.size(); i++) {
      Result result = schedules.get(i);
      String shown = i == 0 && table.isEmpty() ? text : heading(i);
      String name = name(i);
      report.add(page -> page.add(name, () -> shown, result));
    }
  }

  private static Fields fields(Result result) {
    List<Fields> fetches =
        result.schedule().fetches().stream()
            .map(
                fetch ->
                    new Fields()
                        .put("block", fetch.block())
                        .put("start", fetch.start())
                        .put("evict", fetch.evict()))
            .toList();
    return ResultWriter.summary(result, null).put("schedule", fetches);
  }

  private String name(int schedule) {
    return schedule == 0 ? MessageText.printable(schedules.get(0).method()) : "optimal";
  }

  private String heading(int schedule) {
    Result result = schedules.get(schedule);
    return "%s: stall %s, elapsed %s".formatted(name(schedule), result.stall(), result.elapsed());
  }

  /** Stands in for a timeline that is too long to draw. */
  private static String listed(Result result) {
    int more = result.schedule().size() - MOST_LISTED_FETCHES;
    return result.schedule().fetches().stream()
            .limit(MOST_LISTED_FETCHES)
            .map(
                fetch ->
                    "at %s fetch %s%s\n"
                        .formatted(
                            fetch.start(),
                            fetch.block(),
                            fetch.evict() == null ? "" : ", evict " + fetch.evict()))
            .collect(Collectors.joining())
        + (more > 0 ? "and " + more + " more, which --json lists\n" : "");
  }

  private String names(IntStream blocks) {
    return blocks.mapToObj(instance.blocks()::name).collect(Collectors.joining(" "));
  }
}
