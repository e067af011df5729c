package dev.stallion.internal.core;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * A program's solution under the names that its export has. A file that has no names gives numbers
 * from 1 in their place.
 *
 * @param values a variable that is left out is 0
 * @param duals empty if there are none
 * @param dualsAdvice how to have the solver that wrote it write the duals
 */
public record NamedValues(
    OptionalDouble objective,
    Map<String, Double> values,
    Map<String, Double> duals,
    String dualsAdvice) {
  public NamedValues(
      OptionalDouble objective, Map<String, Double> values, Map<String, Double> duals) {
    this(objective, values, duals, "give a file with duals (in Gurobi, JSON with JSONSolDetail=1)");
  }
}
