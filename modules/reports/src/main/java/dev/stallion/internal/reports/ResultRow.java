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
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.ResultWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One schedule's figures, as charts use them. Times are in seconds if the instance has units.
 *
 * @param seed empty if there is none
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
    boolean seeksBound,
    boolean assisted,
    OptionalDouble lpValue) {

  /** Returns a served result's row, in which a digest of the instance stands for the input. */
  static Optional<ResultRow> of(Result result) {
    Fields line = ResultWriter.summary(result, null);
    String lookahead = line.text("lookahead");
    // A default lookahead may follow k, so only the stall model's tells lines apart.
    return parse(
        line.put("input", InstanceDigest.of(result.instance()))
            .put("seed", "")
            .put(ResultSchema.LAYOUT.name(), "")
            .put("sees", lookahead.isEmpty() ? "" : Sight.ahead(Rational.parse(lookahead)))
            .put("options.lookahead", result.diagnosis().isPresent() ? lookahead : ""));
  }

  /** Returns the rows of a comparison whose reference serves every request. */
  static List<ResultRow> of(Comparison comparison) {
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
        .map(line -> parse(line).orElseThrow())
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
            new Series(line.text(ResultSchema.METHOD), line.text("options.lookahead")),
            line.text("sees").isEmpty() ? Sight.UNKNOWN : Sight.parse(line.text("sees")),
            objective.getAsDouble(),
            line.number(ResultSchema.LOWER_BOUND.name() + suffix).orElse(0),
            line.constant(ResultSchema.BOUND_SOURCE, BoundSource.values())
                    .orElse(BoundSource.TRIVIAL)
                != BoundSource.TRIVIAL,
            line.number(ResultSchema.EXTRA_SLOTS.name()).orElse(0) > 0
                || (!speed.isEmpty() && !Rational.parse(speed).equals(Rational.ONE)),
            line.number(ResultSchema.LP_VALUE.name()).stream()
                .map(value -> value * tick)
                .findAny()));
  }
}
