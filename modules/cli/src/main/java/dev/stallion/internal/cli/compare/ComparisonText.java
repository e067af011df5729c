package dev.stallion.internal.cli.compare;

import dev.stallion.compare.Comparison;
import dev.stallion.compare.Ratio;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.cli.text.UnmetText;
import dev.stallion.internal.core.OpenGap;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.formats.Workload;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/** A comparison for people: what is known of the optimum, the scores, and their diagnosis. */
record ComparisonText(Workload workload, Comparison comparison) {
  private static final int PLACES = 4;

  String text() {
    Result reference = comparison.reference();
    Facts facts = Summary.setting(workload, instance()).add("optimum", optimum());
    if (!reference.status().isServed()) {
      UnmetText.addRequests(facts, reference);
    }
    String label = "settings";
    for (Comparison.Entry entry : ComparisonTable.entries(comparison)) {
      if (!Settings.variant(entry.settings()).isEmpty()) {
        facts.add(label, Summary.method(entry.name(), entry.settings()));
        label = "";
      }
    }
    return facts + scores().text() + diagnoses().text();
  }

  private Table scores() {
    Model model = instance().model();
    List<String> header = new ArrayList<>(List.of("method"));
    ResultSchema.MEASURES.stream()
        .filter(figure -> figure.isIn(model))
        .forEach(figure -> header.add(figure.label()));
    ResultSchema.TRAFFIC.stream()
        .filter(figure -> figure.written().test(instance()))
        .forEach(figure -> header.add(figure.label()));
    if (model.hasFetchTime()) {
      header.add("slowdown");
    }
    header.add(model.objective() + " ratio");
    if (model.hasFetchTime()) {
      header.add("elapsed ratio");
    }
    Collections.addAll(
        header, ComparisonTable.hasSpeed(model) ? "speed" : "guarantee", "lookahead");
    return new Table(
        header, ComparisonTable.entries(comparison).stream().map(this::score).toList());
  }

  private Fields score(Comparison.Entry entry) {
    String objective = instance().model().objective();
    Fields cells =
        new Fields()
            .put("method", entry.name())
            .put("speed", ComparisonTable.speed(entry))
            .put("lookahead", entry.sight());
    if (!(entry instanceof Comparison.Row row)) {
      return cells.put(objective, ((Comparison.Unserved) entry).status());
    }
    row.guarantee().ifPresent(most -> cells.put("guarantee", rounded(most, RoundingMode.CEILING)));
    double slowdown = ComparisonTable.slowdown(instance(), row.score());
    if (Double.isFinite(slowdown)) {
      cells.put("slowdown", String.format(Locale.ROOT, "%.2f%%", 100 * slowdown));
    }
    return cells
        .putAll(Summary.shown(ResultSchema.MEASURES, instance(), row.score()))
        .putAll(Summary.traffic(instance(), row.score()))
        .put(objective + " ratio", row.ratio().map(ComparisonText::range))
        .put("elapsed ratio", row.elapsedRatio().map(ComparisonText::range));
  }

  private Table diagnoses() {
    return Table.of(
        comparison.rows().stream()
            .filter(row -> row.score().diagnosis().isPresent())
            .map(
                row ->
                    new Fields()
                        .put("diagnosis", "  " + row.name())
                        .putAll(Summary.shown(ResultSchema.DIAGNOSIS, instance(), row.score())))
            .toList());
  }

  private Instance instance() {
    return comparison.reference().instance();
  }

  private String optimum() {
    Result reference = comparison.reference();
    if (!reference.status().isServed()) {
      return "none: the instance is infeasible";
    }
    String range = RealTimes.text(instance(), comparison.lowerBound());
    OptionalLong upper = comparison.upperBound();
    if (upper.isEmpty()) {
      range = "at least " + range;
    } else if (upper.getAsLong() > comparison.lowerBound()) {
      range = "between %s and %s".formatted(range, RealTimes.text(instance(), upper.getAsLong()));
      if (instance().model().hasFetchTime()) {
        long stall = upper.getAsLong();
        long elapsed = reference.elapsed() - reference.stall() + stall;
        range +=
            ", a gap of " + new OpenGap(stall - comparison.lowerBound(), stall, elapsed).shares();
      }
    }
    String stopped =
        reference.termination() == Termination.FINISHED
            ? ""
            : "; stopped: " + reference.termination();
    return "%s %s (bound: %s%s)"
        .formatted(instance().model().objective(), range, reference.boundSource(), stopped);
  }

  /** A range is rounded outwards, so that it still holds the ratio. */
  private static String range(Ratio ratio) {
    return ratio.isExact()
        ? rounded(ratio.low(), RoundingMode.HALF_UP)
        : rounded(ratio.low(), RoundingMode.FLOOR)
            + " to "
            + rounded(ratio.high(), RoundingMode.CEILING);
  }

  private static String rounded(double value, RoundingMode mode) {
    return Double.isInfinite(value)
        ? "unbounded"
        : new BigDecimal(Summary.decimal(value, ComparisonTable.DATA_PLACES))
            .setScale(PLACES, mode)
            .toPlainString();
  }
}
