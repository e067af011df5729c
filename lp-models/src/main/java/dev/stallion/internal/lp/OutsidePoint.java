package dev.stallion.internal.lp;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.backend.Matrix;
import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.lp.Point;
import dev.stallion.lp.Program;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** Reads another solver's numbers as a point of a program. */
public final class OutsidePoint {
  private OutsidePoint() {}

  /**
   * Returns the point with these values. Solvers leave out zeros, and a user may have added
   * variables. A fixed variable that is missing or 0 takes its fixed value, since files that are
   * still in use have z = 0 for a first request.
   *
   * @throws InputException if the names are those of another program or instance
   */
  public static Point of(Program program, NamedValues given) {
    return of(program, OutsideNames.restored(program.matrix(), given).values());
  }

  private static Point of(Program program, Map<String, Double> values) {
    Matrix matrix = program.matrix();
    List<String> foreign =
        values.keySet().stream().filter(name -> program.variable(name).isEmpty()).toList();
    for (String name : foreign) {
      if (program.variable(name.replaceFirst("_[0-9]+$", "_0")).isPresent()) {
        throw new InputException(
            "the %s program has no variable %s; give the instance and the options that export was given"
                .formatted(program.name(), name));
      }
    }
    if (!foreign.isEmpty() && foreign.size() == values.size()) {
      throw new InputException(
          spell(
              "the %s program has none of these variables, such as %s; give the {method} and {formulation} that export was given",
              program.name(), foreign.get(0)));
    } else if (!foreign.isEmpty()) {
      LoggerFactory.getLogger(OutsidePoint.class)
          .warn(
              "ignoring {} variables that the {} program lacks, such as {}",
              foreign.size(),
              program.name(),
              foreign.get(0));
    }
    return program.point(
        variable -> {
          double value = values.getOrDefault(variable.name(), 0.0);
          long lower = matrix.lower(variable.column());
          return value == 0 && lower == matrix.upper(variable.column()) ? (double) lower : value;
        });
  }

  /**
   * Rounds the point, and proves what it can of the optimum.
   *
   * @throws InputException if the point breaks a row
   */
  public static Result round(BuiltProgram built, NamedValues file, Options options) {
    NamedValues given = OutsideNames.restored(built.program().matrix(), file);
    Control control = Control.start(options);
    Point point = of(built.program(), given.values());
    point.requireFeasible();
    Matrix matrix = built.program().matrix();
    Optional<double[]> duals =
        Optional.of(given.duals())
            .filter(all -> !all.isEmpty())
            .map(
                all ->
                    IntStream.range(0, matrix.rows())
                        .mapToDouble(row -> all.getOrDefault(matrix.rowName(row), 0.0))
                        .toArray());
    LpEvidence evidence = LpEvidence.of(built, point, duals, control);
    if (duals.isEmpty() && !matrix.hasIntegers() && evidence.bound().certificate() == null) {
      LoggerFactory.getLogger(OutsidePoint.class)
          .warn("the solution has no duals, so it proves no lower bound; {}", given.dualsAdvice());
    }
    return new PointRounding(built, point).result(evidence, options, control);
  }
}
