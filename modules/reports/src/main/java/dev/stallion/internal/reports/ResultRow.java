package dev.stallion.internal.reports;

import dev.stallion.compare.Comparison;
import dev.stallion.core.BoundSource;
import dev.stallion.core.Instance;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.core.Status;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.ResultWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One schedule's figures, as charts use them. Times are in seconds if the instance has units.
 *
 * @param seed empty if there is none
 * @param compute the elapsed time less the stall, or 0 if the model has none
 * @param seeksBound whether the method tried for a lower bound
 * @param assisted whether the schedule uses extra slots or a faster disk
 */
record ResultRow(
    Configuration configuration,
    String seed,
    Series series,
    Sight sight,
    double objective,
    double lowerBound,
    double compute,
    boolean seeksBound,
    boolean assisted,
    OptionalDouble lpValue,
    Optional<BigDecimal> tick,
    Optional<StallProfile> profile) {

  /**
   * Returns results as lines of an experiment's table. Each trace is an input, and instances that
   * no column would tell apart get seeds.
   */
  static List<Map<String, String>> linesOf(List<Result> results) {
    List<Map<String, String>> lines = results.stream().map(ResultRow::lineOf).toList();
    number(lines, "input", "trace ");
    Trial.grouped(lines, line -> Configuration.of(Fields.of(line)))
        .values()
        .forEach(same -> number(same, "seed", ""));
    return lines;
  }

  private static Map<String, String> lineOf(Result result) {
    Map<String, String> line = ResultWriter.summary(result, null).columns();
    String lookahead = line.getOrDefault("lookahead", "");
    line.put(
        "input", Sha256.ofOutput(out -> InstanceWriter.writePlain(out, result.instance().trace())));
    line.put("seed", InstanceDigest.of(result.instance()));
    line.put(ResultSchema.LAYOUT.name(), "");
    line.put("sees", lookahead.isEmpty() ? "" : Sight.ahead(Rational.parse(lookahead)).toString());
    // A default lookahead may follow k, so only the stall model's tells lines apart.
    line.put("options.lookahead", result.diagnosis().isPresent() ? lookahead : "");
    StallProfile.text(result).ifPresent(text -> line.put(ExperimentReport.PROFILE, text));
    return line;
  }

  /** Replaces a column's values by numbers, or by nothing if all are the same. */
  private static void number(List<Map<String, String>> lines, String column, String prefix) {
    Map<String, List<Map<String, String>>> groups =
        Trial.grouped(lines, line -> line.getOrDefault(column, ""));
    int number = 0;
    for (List<Map<String, String>> same : groups.values()) {
      String name = groups.size() == 1 ? "" : prefix + ++number;
      same.forEach(line -> line.put(column, name));
    }
  }

  /** Returns the lines of a comparison whose reference serves every request. */
  static List<Fields> linesOf(Comparison comparison) {
    Instance instance = comparison.reference().instance();
    Fields reference = ResultWriter.summary(comparison.reference(), null);
    return comparison.rows().stream()
        .map(
            row ->
                new Fields()
                    .putAll(reference)
                    .putAll(ResultWriter.score(instance, row.score()))
                    .put(ResultSchema.METHOD.name(), row.name())
                    .put("sees", row.sight()))
        .toList();
  }

  /** Reads a line of an experiment's table, unless it has no schedule. */
  static Optional<ResultRow> parse(Fields line) {
    if (line.constant(ResultSchema.STATUS, Status.values()).filter(Status::isServed).isEmpty()) {
      return Optional.empty();
    }
    Configuration configuration = Configuration.of(line);
    String suffix = configuration.seconds() ? "Seconds" : "";
    OptionalDouble objective = line.number(configuration.model().objective() + suffix);
    if (objective.isEmpty()) {
      return Optional.empty();
    }
    double tick = line.number(ResultSchema.TICK_SECONDS.name()).orElse(1);
    String speed = line.text(ResultSchema.SPEED);
    return Optional.of(
        new ResultRow(
            configuration,
            line.text("seed"),
            new Series(
                line.text(ResultSchema.METHOD),
                line.text("options.lookahead"),
                line.text("options.extraSlots")),
            line.text("sees").isEmpty() ? Sight.UNKNOWN : Sight.parse(line.text("sees")),
            objective.getAsDouble(),
            line.number(ResultSchema.LOWER_BOUND.name() + suffix).orElse(0),
            tick * Math.max(0, line.number("elapsed").orElse(0) - line.number("stall").orElse(0)),
            line.constant(ResultSchema.BOUND_SOURCE, BoundSource.values())
                    .orElse(BoundSource.TRIVIAL)
                != BoundSource.TRIVIAL,
            line.number(ResultSchema.EXTRA_SLOTS.name()).orElse(0) > 0
                || (!speed.isEmpty() && !Rational.parse(speed).equals(Rational.ONE)),
            line.number(ResultSchema.LP_VALUE.name()).stream().map(value -> value * tick).findAny(),
            Optional.of(line.text(ResultSchema.TICK_SECONDS))
                .filter(text -> !text.isEmpty())
                .map(BigDecimal::new),
            StallProfile.parse(line.text(ExperimentReport.PROFILE))));
  }
}
