package dev.stallion.internal.cli.gap;

import dev.stallion.core.Instance;
import dev.stallion.core.Termination;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Quantity;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.gap.Restarts;
import dev.stallion.internal.gap.Scored;
import dev.stallion.internal.gap.SearchSpec;
import dev.stallion.internal.io.MessageText;

/** How a search went, and its best instance, as text or JSON. */
record SearchSummary(SearchSpec spec, Restarts.Outcome outcome, Scored best, Exhibit exhibit) {
  static String line(Scored finding) {
    return finding.refutes()
        ? "a refutation at " + finding.candidate().limits()
        : line(finding.score(), finding.instance());
  }

  static String line(Quantity score, Instance instance) {
    return "%s at %s".formatted(GapTable.text(score), GapSearch.Limits.of(instance));
  }

  String text() {
    String stopped =
        outcome.termination() == Termination.FINISHED ? "" : "; stopped: " + outcome.termination();
    return exhibit.text(
        new Facts()
            .add("search", spec.objective() + " within " + spec.limits())
            .add(
                "tried",
                "%s in %s%s"
                    .formatted(
                        MessageText.count(outcome.evaluations(), "instance"),
                        MessageText.count(outcome.restarts(), "restart"),
                        stopped))
            .add(
                "best",
                line(best) + (best.minimal() || best.refutes() ? "" : ", not fully shrunk")));
  }

  Fields fields() {
    return new Fields()
        .put("objective", spec.objective())
        .putAll(GapTable.exactly("score", best.refutes() ? null : best.score()))
        .put("refuted", best.refutes())
        .put("minimal", best.minimal())
        .put("restarts", outcome.restarts())
        .put("evaluations", outcome.evaluations())
        .put("termination", outcome.termination())
        .putAll(exhibit.fields());
  }
}
