package dev.stallion.internal.bridge;

import dev.stallion.compare.Entrant;
import dev.stallion.experiment.Experiment;
import dev.stallion.experiment.Results;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;

/** Sets up experiments, and hands back their rows. */
public final class Grids {
  private Grids() {}

  /** Returns the experiment on these files and generators, with each argument as a list. */
  public static Experiment of(String[] inputs, Entrant[] entrants, Arguments arguments) {
    Experiment grid = Experiment.of(inputs).withTraceOptions(arguments.reading());
    for (Map<String, List<String>> lists :
        List.of(arguments.among(Settings.parameters()), arguments.among(Settings.options()))) {
      for (Map.Entry<String, List<String>> list : lists.entrySet()) {
        grid = grid.with(list.getKey(), list.getValue().toArray(String[]::new));
      }
    }
    return grid.withEntrants(List.of(entrants));
  }

  /** Adds an input in memory. The method is hidden, since the API names no internal type. */
  public static Experiment withInput(Experiment grid, String name, Workload workload)
      throws ReflectiveOperationException {
    Method adder = Experiment.class.getDeclaredMethod("withWorkload", Workload.class);
    adder.setAccessible(true);
    return (Experiment) adder.invoke(grid, workload.at(name));
  }

  /** Returns the rows of results.csv in JSON, with every value as text. */
  public static String rows(Results results) {
    return Json.of(
        new Fields()
            .put("rows", results.rows().stream().map(row -> Fields.of(row.columns())).toList()));
  }
}
