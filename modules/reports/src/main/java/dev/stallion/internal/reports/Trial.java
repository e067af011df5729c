package dev.stallion.internal.reports;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The schedules that several methods found for one instance, and what they prove together. */
record Trial(List<ResultRow> cells) {
  static final String NEAR_ZERO = "the optimum's stall may be under 1% of the compute";

  /** Gathers cells by instance. */
  static List<Trial> of(List<ResultRow> cells) {
    List<Trial> trials = new ArrayList<>();
    for (List<ResultRow> same : grouped(cells, ResultRow::configuration).values()) {
      // If some cell has no seed, the input is fixed and the seeds are those of random methods.
      Map<String, List<ResultRow>> bySeed = grouped(same, ResultRow::seed);
      (bySeed.containsKey("") ? List.of(same) : bySeed.values())
          .forEach(own -> trials.add(new Trial(own)));
    }
    return trials;
  }

  /** Groups items by a key, in order of first appearance. */
  static <T, K> Map<K, List<T>> grouped(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** Groups trials by the value that was asked of a parameter, which they all have. */
  static Collection<List<Trial>> byLevel(List<Trial> trials, Parameter parameter) {
    return grouped(trials, trial -> trial.level(parameter).asked()).values();
  }

  Parameter.Level level(Parameter parameter) {
    return Objects.requireNonNull(configuration().levels().get(parameter));
  }

  static List<ResultRow> cellsOf(List<Trial> trials) {
    return trials.stream().flatMap(trial -> trial.cells.stream()).toList();
  }

  /** Zero over zero is 1. An LP's value counts as zero within a solver's noise. */
  double ratio(double value, double base) {
    double noise = configuration().seconds() ? 1e-15 : 1e-6;
    return base > noise ? value / base : value == 0 ? 1 : Double.POSITIVE_INFINITY;
  }

  Configuration configuration() {
    return cells.get(0).configuration();
  }

  /** Returns the seed of the instance, which is empty unless all cells share it. */
  String seed() {
    return grouped(cells, ResultRow::seed).size() == 1 ? cells.get(0).seed() : "";
  }

  double lowerBound() {
    return cells.stream().mapToDouble(ResultRow::lowerBound).max().orElse(0);
  }

  /** Returns the best objective with k slots. */
  OptionalDouble upperBound() {
    return cells.stream().filter(cell -> !cell.assisted()).mapToDouble(ResultRow::objective).min();
  }

  /** Tells whether some method sought a lower bound, or the trivial one is met. */
  boolean isBounded() {
    return lowerBound() > 0 || isSolved() || cells.stream().anyMatch(ResultRow::seeksBound);
  }

  /** Returns the compute time, or 0 if the model has none. */
  double compute() {
    return cells.get(0).compute();
  }

  /** Tells whether the optimum may be so small that a ratio to it would say nothing. */
  boolean isNearZero() {
    return isBounded() && lowerBound() < 0.01 * compute();
  }

  boolean isSolved() {
    return upperBound().equals(OptionalDouble.of(lowerBound()));
  }

  /** Tells whether a cell is the reference, and is the best schedule with k slots. */
  boolean isOptimum(ResultRow cell) {
    return cell.series().isReference()
        && !cell.assisted()
        && isBounded()
        && upperBound().equals(OptionalDouble.of(cell.objective()));
  }

  /** Returns what a chart calls a cell. */
  String label(ResultRow cell, Style style) {
    return isOptimum(cell)
        ? (isSolved() ? style.label(LineChart.OPTIMUM) : LineChart.UPPER)
        : cell.series().label(List.of(cell), cells.stream().map(ResultRow::series).toList(), style);
  }

  /** Returns the mean objective of some of the cells. */
  OptionalDouble objectiveOf(Predicate<ResultRow> chosen) {
    return cells.stream().filter(chosen).mapToDouble(ResultRow::objective).average();
  }
}
