package dev.stallion.internal.bridge;

import dev.stallion.compare.Entrant;
import dev.stallion.experiment.Experiment;
import dev.stallion.experiment.Results;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.MessageText;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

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

  /** Runs an experiment, and returns the rows of results.csv in JSON, with every value as text. */
  public static String run(Experiment grid, String folder) {
    Results results = Call.interrupting(() -> grid.run(Path.of(folder)));
    List<String> errors = results.rows().stream().flatMap(row -> row.error().stream()).toList();
    if (errors.size() == results.rows().size()) {
      results.orThrow();
    } else if (!errors.isEmpty()) {
      LoggerFactory.getLogger(Grids.class)
          .warn(
              "{} failed, as the column error records; the first: {}",
              MessageText.count(errors.size(), "cell"),
              errors.get(0));
    }
    return Json.of(
        new Fields()
            .put("rows", results.rows().stream().map(row -> Fields.of(row.columns())).toList()));
  }
}
