package dev.stallion.internal.cli.compare;

import static dev.stallion.internal.core.ResultSchema.FETCH_TIME;
import static dev.stallion.internal.core.ResultSchema.LOWER_BOUND;
import static dev.stallion.internal.core.ResultSchema.SPEED;
import static dev.stallion.internal.core.ResultSchema.UPPER_BOUND;

import dev.stallion.compare.Comparison;
import dev.stallion.compare.Ratio;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Score;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.reports.ExperimentReport;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison as JSON or CSV. The page docs/heuristics.md defines the fields. */
public record ComparisonTable(Workload workload, Comparison comparison) {
  // Rounding to these first keeps floating-point noise from tipping a bound.
  static final int DATA_PLACES = 12;

  private static final List<String> RATIOS =
      List.of("ratioLow", "ratioHigh", "elapsedRatioLow", "elapsedRatioHigh", "guarantee");

  String text() {
    return new ComparisonText(workload, comparison).text();
  }

  /** Returns the rows, and then those that left requests unmet. */
  static List<Comparison.Entry> entries(Comparison comparison) {
    return Stream.<Comparison.Entry>concat(
            comparison.rows().stream(), comparison.unserved().stream())
        .toList();
  }

  /** Tells whether a model's methods may have a faster disk, and may miss deadlines. */
  static boolean hasSpeed(Model model) {
    return Methods.of(model).stream().anyMatch(method -> method.reads(Settings.SPEED));
  }

  /** Returns the stall over the compute, or NaN if there is none. */
  static double slowdown(Instance instance, Score score) {
    return instance.model().hasFetchTime() && score.elapsed() > score.stall()
        ? (double) score.stall() / (score.elapsed() - score.stall())
        : Double.NaN;
  }

  /** Returns the speed of an entrant's disk, unless it has no schedule and read none. */
  static Optional<Rational> speed(Comparison.Entry entry) {
    return entry instanceof Comparison.Row row
        ? Optional.of(row.score().speed())
        : Settings.speed(entry.settings());
  }

  public void writeJson(OutputStream out) {
    Result reference = comparison.reference();
    Fields fields = new Fields().put(ResultSchema.MODEL, instance(), instance()).putAll(bounds());
    if (reference.status().isServed()) {
      fields.put(ResultSchema.BOUND_SOURCE, instance(), reference);
    } else {
      fields
          .put(ResultSchema.STATUS, instance(), reference.status())
          .putAll(ResultWriter.unmet(reference));
    }
    fields
        .put(ResultSchema.TERMINATION, instance(), reference)
        .putAll(ResultWriter.setting(instance(), workload))
        .put(
            "rows",
            entries(comparison).stream()
                .map(entry -> row(entry, ratio -> Double.isFinite(ratio) ? ratio : null))
                .toList())
        .writeLine(out);
  }

  /** Returns the tables under one header, which has the figures of each of their models. */
  static String csv(List<ComparisonTable> tables) {
    List<Model> models = tables.stream().map(table -> table.instance().model()).toList();
    List<Figure<?>> setting =
        List.of(
            ResultSchema.CACHE_SIZE,
            FETCH_TIME,
            ResultSchema.DISKS,
            LOWER_BOUND,
            UPPER_BOUND,
            ResultSchema.METHOD);
    List<String> header = new ArrayList<>(List.of("input"));
    header.addAll(names(setting, models));
    header.addAll(names(ResultSchema.MEASURES, models));
    header.addAll(RATIOS);
    if (tables.stream().anyMatch(table -> table.instance().tick().isPresent())) {
      Stream.concat(setting.stream(), ResultSchema.MEASURES.stream())
          .filter(figure -> figure.type() == Figure.Type.TICKS)
          .forEach(figure -> header.add(figure.inSeconds().name()));
    }
    tables.stream()
        .flatMap(table -> entries(table.comparison).stream())
        .flatMap(entry -> Settings.variant(entry.settings()).keySet().stream())
        .distinct()
        .sorted()
        .forEach(header::add);
    if (models.stream().distinct().anyMatch(ComparisonTable::hasSpeed)) {
      header.addAll(names(List.of(SPEED, ResultSchema.STATUS), models));
    }
    List<Fields> rows = tables.stream().flatMap(ComparisonTable::csvRows).toList();
    header.add("sees");
    header.addAll(names(ResultSchema.DIAGNOSIS, models));
    Stream.of(ResultSchema.LINK, ResultSchema.DEVICE, ResultSchema.TRAFFIC)
        .<Figure<?>>flatMap(List::stream)
        .map(Figure::name)
        .filter(name -> rows.stream().anyMatch(row -> row.names().contains(name)))
        .forEach(header::add);
    if (models.stream().anyMatch(Model::hasFetchTime)) {
      header.add(ExperimentReport.SLOWDOWN);
    }
    return new Table(header, rows).csv();
  }

  private static List<String> names(List<? extends Figure<?>> figures, List<Model> models) {
    return figures.stream()
        .filter(figure -> models.stream().anyMatch(figure::isIn))
        .map(Figure::name)
        .toList();
  }

  /** Each line of CSV also has the setting, and has decimals where JSON has fractions. */
  private Stream<Fields> csvRows() {
    Fields setting =
        ResultWriter.setting(instance(), null).putAll(bounds()).put("input", workload.title());
    if (!instance().hasCommonFetchTime()) {
      setting.put(FETCH_TIME.name(), RealTimes.fetchTimes(instance()));
    }
    return entries(comparison).stream()
        .map(
            entry ->
                row(entry, ComparisonTable::decimal)
                    .putAll(setting)
                    .put(
                        SPEED.name(),
                        speed(entry)
                            .map(
                                speed ->
                                    decimal((double) speed.numerator() / speed.denominator()))));
  }

  private static String decimal(double value) {
    return Double.isNaN(value)
        ? ""
        : Double.isInfinite(value) ? "Inf" : Summary.decimal(value, DATA_PLACES);
  }

  private Instance instance() {
    return comparison.reference().instance();
  }

  /** Returns those bounds on the optimum that are known. */
  private Fields bounds() {
    Fields bounds =
        comparison.reference().status().isServed()
            ? ResultWriter.bound(LOWER_BOUND, instance(), comparison.lowerBound())
            : new Fields();
    comparison
        .upperBound()
        .ifPresent(bound -> bounds.putAll(ResultWriter.bound(UPPER_BOUND, instance(), bound)));
    return bounds;
  }

  /** Returns an entrant's fields, in a form of ratios that is given NaN for those that it lacks. */
  private Fields row(Comparison.Entry entry, DoubleFunction<@Nullable Object> form) {
    Fields fields =
        new Fields()
            .put(ResultSchema.METHOD.name(), entry.name())
            .put("sees", entry.sight())
            .putAll(ResultWriter.settings(entry.settings()));
    if (!(entry instanceof Comparison.Row row)) {
      return fields
          .put(SPEED, instance(), speed(entry).orElse(Rational.ONE))
          .put(ResultSchema.STATUS, instance(), ((Comparison.Unserved) entry).status());
    }
    fields.putAll(ResultWriter.score(instance(), row.score()));
    Ratio none = new Ratio(Double.NaN, Double.NaN);
    Ratio ratio = row.ratio().orElse(none);
    Ratio elapsed = row.elapsedRatio().orElse(none);
    double[] ratios = {
      ratio.low(), ratio.high(), elapsed.low(), elapsed.high(), row.guarantee().orElse(Double.NaN)
    };
    for (int i = 0; i < ratios.length; i++) {
      fields.put(RATIOS.get(i), form.apply(ratios[i]));
    }
    if (instance().model().hasFetchTime()) {
      fields.put(ExperimentReport.SLOWDOWN, form.apply(slowdown(instance(), row.score())));
    }
    return fields;
  }
}
