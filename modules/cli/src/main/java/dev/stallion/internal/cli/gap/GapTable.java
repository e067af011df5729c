package dev.stallion.internal.cli.gap;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Termination;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Quantity;
import dev.stallion.gap.Range;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.lp.StandardProgram;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A gap report as text or JSON. The page docs/gaps.md defines the fields.
 *
 * @param refutation where the instance and schedule that refute a program were saved
 */
public record GapTable(Instance instance, GapReport report, Optional<Fields> refutation) {
  private static final int PLACES = 6;

  /** A longer fraction would stretch the table; the JSON has them all. */
  private static final int LONGEST_FRACTION = 15;

  /** Returns the facts, with the optimum added, and then the tables. */
  public String text(Facts facts) {

    facts.add("optimum", "stall " + range(report.optimum(), MessageText::grouped));
    if (report.termination() != Termination.FINISHED) {
      facts.add("stopped", report.termination().toString());
    }
    report.skipped().forEach(each -> facts.add("skipped", each.name() + ": " + each.reason()));
    for (GapReport.Row row : report.rows()) {
      if (row.isRefuted()) {
        facts.add(
            "refuted",
            MessageText.printable(row.name())
                + (row.value().isUnbounded()
                    ? " has no feasible point"
                    : " is above the stall of a schedule")
                + ", so one of its rows is not valid");
      } else if (!row.trusted()) {
        facts.add(
            "not proved",
            MessageText.printable(row.name()) + " is a bound only if its rows are valid");
      }
    }
    for (GapReport.Row row : report.rows()) {
      if (!row.isRefuted() && row.value().value() > row.bound().value()) {
        facts.add(
            "over value",
            "the optimum over the value of %s is %s"
                .formatted(
                    MessageText.printable(row.name()), range(row.valueRatio(), GapTable::text)));
      }
    }
    addSynchronized(facts);
    return facts
        + Table.of(report.rows().stream().map(this::boundText).toList()).text()
        + Table.of(
                report.rows().stream()
                    .flatMap(
                        row -> row.rounding().map(rounding -> roundingText(row, rounding)).stream())
                    .toList())
            .text();
  }

  /** Returns the report's fields in JSON. */
  public Fields fields() {
    return new Fields()
        .put(ResultSchema.LOWER_BOUND.name(), report.optimum().low())
        .put(ResultSchema.UPPER_BOUND.name(), report.optimum().high())
        .put(ResultSchema.TERMINATION.name(), report.termination())
        .put("refuted", report.rows().stream().anyMatch(GapReport.Row::isRefuted))
        .put("refutation", refutation)
        .put("rows", report.rows().stream().map(this::fields).toList())
        .put(
            "skipped",
            report.skipped().stream()
                .map(each -> new Fields().put("program", each.name()).put("reason", each.reason()))
                .toList());
  }

  /** Returns a confirmed number as it is, and marks any other with a tilde. */
  public static String text(Quantity quantity) {
    if (quantity.isUnbounded()) {
      return "unbounded";
    }
    BigDecimal number = BigDecimal.valueOf(quantity.value()).round(new MathContext(PLACES));
    String decimal = Summary.decimal(quantity.value(), Math.max(PLACES, number.scale()));
    return quantity
        .exact()
        .map(Fraction::toString)
        .filter(fraction -> fraction.equals(decimal) || fraction.length() <= LONGEST_FRACTION)
        .map(fraction -> fraction.equals(decimal) ? decimal : fraction + " (" + decimal + ")")
        .orElse("~" + decimal);
  }

  /** Returns the number, null if unbounded, and beside it the text of what is confirmed. */
  public static Fields exactly(String field, @Nullable Quantity quantity) {
    if (quantity == null) {
      return new Fields().put(field, null).put(field + "Exact", null);
    }
    return quantity.isUnbounded()
        ? new Fields().put(field, null).put(field + "Exact", "unbounded")
        : new Fields()
            .put(field, quantity.value())
            .put(field + "Exact", quantity.exact().orElse(null));
  }

  private Fields fields(GapReport.Row row) {
    Range<Integer> slots = row.slotsToMatch();
    return new Fields()
        .put("program", row.name())
        .put("slots", slots(row))
        .put("trusted", row.trusted())
        .put("refuted", row.isRefuted())
        .putAll(exactly("value", row.value()))
        .putAll(exactly("bound", row.bound()))
        .putAll(exactly("ratioLow", row.ratio().low()))
        .putAll(exactly("ratioHigh", row.ratio().high()))
        .putAll(exactly("valueRatioLow", row.valueRatio().low()))
        .putAll(exactly("valueRatioHigh", row.valueRatio().high()))
        .putAll(exactly("differenceLow", row.difference().low()))
        .putAll(exactly("differenceHigh", row.difference().high()))
        .put("slotsToMatchLow", slots.low() == GapReport.Row.NEVER ? null : slots.low())
        .put("slotsToMatchHigh", slots.high() == GapReport.Row.NEVER ? null : slots.high())
        .put("rounding", row.rounding().map(GapTable::roundingFields).orElse(null));
  }

  private static Fields roundingFields(GapReport.Rounding rounding) {
    return new Fields()
        .put(ResultSchema.STALL.name(), rounding.stall())
        .put(ResultSchema.EXTRA_SLOTS.name(), rounding.extraSlots())
        .put("parts", rounding.parts())
        .put("mostExtraSlots", rounding.mostExtraSlots())
        .put("promisedSlots", rounding.promisedSlots());
  }

  /** Tells the two synchronized programs apart, and says which programs have more than k slots. */
  private void addSynchronized(Facts facts) {
    for (GapReport.Row row : report.rows()) {
      String method =
          Stream.of(StandardProgram.LOCKSTEP, StandardProgram.SYNCHRONIZED)
              .filter(program -> program.toString().equals(row.name()))
              .map(
                  program ->
                      "; solve runs it as --method synchronized --formulation "
                          + program.formulation().orElseThrow())
              .collect(Collectors.joining());
      if (row.assumedSlots() > 0 || !method.isEmpty()) {
        facts.add(
            "program",
            "%s has k + D - 1 = %s%s"
                .formatted(
                    MessageText.printable(row.name()),
                    MessageText.count(slots(row), "slot"),
                    method));
      }
    }
  }

  private long slots(GapReport.Row row) {
    return (long) instance.cacheSize() + row.assumedSlots();
  }

  private Fields boundText(GapReport.Row row) {
    Fields known =
        new Fields()
            .put("program", row.name())
            .put("value", row.value().isUnbounded() ? "none" : text(row.value()))
            .put("bound", row.isRefuted() ? "refuted" : text(row.bound()));
    return row.isRefuted()
        ? known
        : known
            .put("ratio", range(row.ratio(), GapTable::text))
            .put("difference", range(row.difference(), GapTable::text))
            .put("slots to match", slots(row.slotsToMatch()));
  }

  private static Fields roundingText(GapReport.Row row, GapReport.Rounding rounding) {
    return new Fields()
        .put("rounding", row.name())
        .put("stall", MessageText.grouped(rounding.stall()))
        .put("extra slots", MessageText.grouped(rounding.extraSlots()))
        .put("parts", MessageText.grouped(rounding.parts()))
        .put("most in a part", MessageText.grouped(rounding.mostExtraSlots()))
        .put("limit", MessageText.grouped(rounding.promisedSlots()));
  }

  private static String slots(Range<Integer> slots) {
    if (slots.high() == GapReport.Row.NEVER) {
      return slots.isPoint() ? "never" : "at least " + slots.low();
    }
    return range(slots, String::valueOf);
  }

  private static <T> String range(Range<T> range, Function<T, String> text) {
    return text.apply(range.low()) + (range.isPoint() ? "" : " to " + text.apply(range.high()));
  }
}
