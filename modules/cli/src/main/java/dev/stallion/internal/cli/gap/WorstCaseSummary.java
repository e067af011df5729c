package dev.stallion.internal.cli.gap;

import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Quantity;
import dev.stallion.gap.Symmetry;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.gap.ExhaustiveSpec;
import dev.stallion.internal.gap.Quantities;
import dev.stallion.internal.io.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an exhaustive search proved, as text, JSON or a table. */
public record WorstCaseSummary(ExhaustiveSpec spec, WorstCase found, Optional<Exhibit> exhibit) {
  /** Returns the fields of the JSON, with the witness but not its bounds or schedules. */
  public static Fields fields(ExhaustiveSpec spec, WorstCase found) {
    Optional<Exhibit> bare =
        witness(found).map(instance -> new Exhibit(instance, List.of(), Optional.empty()));
    return new WorstCaseSummary(spec, found, bare).fields();
  }

  /** Returns the instance to show: the one that refutes a relaxation, or else the worst. */
  static Optional<Instance> witness(WorstCase found) {
    return found
        .refutation()
        .map(Result::instance)
        .or(() -> found.maximum().map(WorstCase.Witness::instance));
  }

  /** Returns what is known before the search starts. */
  static String opening(ExhaustiveSpec spec) {
    Set<Symmetry> symmetries = spec.space().symmetries();
    List<String> covered = new ArrayList<>();
    covered.add(
        symmetries.contains(Symmetry.DISK_ORDER)
            ? "up to renaming blocks and disks"
            : "up to renaming blocks");
    covered.add(symmetries.contains(Symmetry.IDLE_DISKS) ? "no idle disk" : "with idle disks");
    covered.add(
        symmetries.contains(Symmetry.INITIAL_CACHE)
            ? "the initial cache is a set of requested blocks"
            : "the initial cache has an order, and any blocks");
    if (spec.space().stallFreeOnly()) {
      covered.add("it holds the first F requests; each instance stands for every k");
    }
    return new Facts()
        .add(
            "search",
            MessageText.printable(spec.objective().toString())
                + " on every instance within "
                + spec.space().limits())
        .add(
            "instances",
            MessageText.grouped(spec.instances()) + " (" + String.join("; ", covered) + ")")
        .toString();
  }

  String text() {
    Facts facts =
        new Facts().add("covered", MessageText.grouped(found.instances()) + "; " + verdict());
    if (found.refutation().isEmpty()) {
      facts.add(
          found.complete() ? "maximum" : "highest",
          found
              .maximum()
              .map(worst -> SearchSummary.line(worst.score(), worst.instance()))
              .orElse("none: no instance counts for this objective"));
    }
    return exhibit.map(shown -> shown.text(facts)).orElseGet(facts::toString) + table().text();
  }

  /** Returns a row for each number of requests. */
  Table table() {
    List<Fields> rows = new ArrayList<>();
    for (WorstCase.Row row : found.byLength()) {
      Optional<GapSearch.Limits> size =
          row.maximum().map(worst -> GapSearch.Limits.of(worst.instance()));
      rows.add(
          new Fields()
              .put("n", row.requests())
              .put("instances", row.instances())
              .put("maximum", row.maximum().map(WorstCase.Witness::score).orElse(null))
              .put("k", size.map(GapSearch.Limits::cacheSize).orElse(null))
              .put("F", size.map(GapSearch.Limits::fetchTime).orElse(null))
              .put("D", size.map(GapSearch.Limits::disks).orElse(null))
              .put("up to n", upTo(row))
              .put("complete", row.complete() ? "yes" : "no"));
    }
    return Table.of(rows);
  }

  Fields fields() {
    GapSearch.Limits limits = spec.space().limits();
    return new Fields()
        .put("objective", spec.objective())
        .put(
            "limits",
            new Fields()
                .put("requests", limits.requests())
                .put("cacheSize", limits.cacheSize())
                .put("fetchTime", limits.fetchTime())
                .put("disks", limits.disks()))
        .put(
            "symmetries",
            spec.space().symmetries().stream()
                .sorted()
                .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList())
        .putAll(maximum(found.maximum().filter(any -> found.refutation().isEmpty())))
        .put("instances", found.instances())
        .put("instancesWithinLimits", spec.instances())
        .put("complete", found.complete())
        .put("reached", Optional.ofNullable(spec.atLeast()).map(target -> isReached()))
        .put("refuted", found.refutation().isPresent())
        .put("termination", found.termination())
        .put("byLength", found.byLength().stream().map(this::fields).toList())
        .putAll(exhibit.map(Exhibit::fields).orElseGet(Fields::new));
  }

  private Fields fields(WorstCase.Row row) {
    return new Fields()
        .put("requests", row.requests())
        .putAll(maximum(row.maximum()))
        .putAll(GapTable.exactly("maximumUpTo", upTo(row)))
        .put("instances", row.instances())
        .put("complete", row.complete())
        .put("instance", row.maximum().map(worst -> InstanceWriter.fields(null, worst.instance())));
  }

  private static Fields maximum(Optional<WorstCase.Witness> worst) {
    return GapTable.exactly("maximum", worst.map(WorstCase.Witness::score).orElse(null));
  }

  /** Returns the highest score with at most a row's requests. */
  private @Nullable Quantity upTo(WorstCase.Row row) {
    return found.byLength().stream()
        .limit(row.requests())
        .flatMap(each -> each.maximum().stream())
        .map(WorstCase.Witness::score)
        .max(Quantities::compare)
        .orElse(null);
  }

  private boolean isReached() {
    return found.refutation().isEmpty()
        && found.maximum().filter(worst -> spec.isReachedBy(worst.score())).isPresent();
  }

  private String verdict() {
    if (found.refutation().isPresent()) {
      return "stopped at the shortest instance that refutes the relaxation";
    } else if (isReached()) {
      return "stopped at the shortest instance that reaches " + spec.atLeast();
    } else if (found.termination() != Termination.FINISHED) {
      return "not complete (" + found.termination() + ")";
    }
    return spec.atLeast() == null ? "complete" : "complete, and none reaches " + spec.atLeast();
  }
}
