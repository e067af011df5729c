package dev.stallion.internal.cli.gap;

import dev.stallion.core.Termination;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.gap.Candidate;
import dev.stallion.internal.gap.Restarts;
import dev.stallion.internal.gap.Scored;
import dev.stallion.internal.gap.SearchSpec;
import dev.stallion.internal.io.Words;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;

/** How a search went, and the gap report of its best instance, as text or JSON. */
record SearchSummary(SearchSpec spec, Restarts.Outcome outcome, Scored best, GapTable table) {
  static String line(Scored finding) {
    return "%s at %s".formatted(GapTable.text(finding.score()), finding.candidate().limits());
  }

  String text() {
    Candidate found = best.candidate();
    String stopped =
        outcome.termination() == Termination.FINISHED ? "" : "; stopped: " + outcome.termination();
    return table.text(
        new Facts()
            .add("search", spec.objective() + " within " + spec.limits())
            .add(
                "tried",
                "%s in %s%s"
                    .formatted(
                        Words.count(outcome.evaluations(), "instance"),
                        Words.count(outcome.restarts(), "restart"),
                        stopped))
            .add("best", line(best) + (best.minimal() ? "" : ", not fully shrunk"))
            .add("requests", joined(found.requests()) + "  (disk = block mod D)")
            .add("cached", found.cached().isEmpty() ? "nothing" : joined(found.cached())));
  }

  void writeJson(OutputStream out) {
    new Fields()
        .put("objective", spec.objective())
        .putAll(GapTable.exactly("score", best.score()))
        .put("minimal", best.minimal())
        .put("restarts", outcome.restarts())
        .put("evaluations", outcome.evaluations())
        .put("termination", outcome.termination())
        .put("instance", InstanceWriter.fields(null, best.instance()))
        .put("report", table.fields())
        .writeLine(out);
  }

  private static String joined(List<Integer> blocks) {
    return blocks.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }
}
