package dev.stallion.internal.bridge;

import dev.stallion.compare.Comparison;
import dev.stallion.compare.Entrant;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.internal.cli.compare.ComparisonTable;
import dev.stallion.internal.cli.options.SolverOptions;
import dev.stallion.internal.cli.size.SizeQuestion;
import dev.stallion.internal.cli.size.SizeText;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Solves, compares and sizes, and describes results as the commands do. */
public final class Jobs {
  private Jobs() {}

  public static Result solve(Workload workload, Entrant entrant, Arguments arguments) {
    Instance instance = Inputs.instance(workload, arguments);
    Options options = arguments.options();
    check(workload, instance, List.of(entrant), arguments);
    Result result = entrant.run(instance, options);
    SolverOptions.unused(options, result).forEach(LoggerFactory.getLogger(Jobs.class)::warn);
    return result;
  }

  /** Returns what {@code compare --json} prints, with the usual baselines first if wanted. */
  public static String compare(
      Workload workload, boolean baselines, Entrant[] named, Arguments arguments) {
    Instance instance = Inputs.instance(workload, arguments);
    Options options = arguments.options();
    List<Entrant> entrants =
        new ArrayList<>(baselines ? Comparison.baselines(instance, options) : List.of());
    entrants.addAll(List.of(named));
    check(workload, instance, entrants, arguments);
    return Json.text(
        new ComparisonTable(workload, Comparison.run(instance, entrants, options))::writeJson);
  }

  public static SizeText size(
      Workload workload, SizeQuestion question, Entrant entrant, Arguments arguments) {
    Instance instance = workload.instance(question.open(arguments.parameters()));
    check(workload, instance, List.of(entrant), arguments);
    return question.answer(workload, instance, entrant, arguments.options());
  }

  /** Returns what {@code size --json} prints. */
  public static String figures(SizeText answer) {
    return Json.of(answer.fields());
  }

  /** Returns what {@code solve --json} prints. */
  public static String figures(Workload workload, Result result) {
    return Json.of(ResultWriter.summary(result, workload));
  }

  /** Returns what {@code solve} prints. */
  public static String summary(Workload workload, Result result) {
    return Summary.of(workload, result, Sight.UNKNOWN);
  }

  public static void save(Workload workload, Result result, String path) {
    AtomicFile.write(Path.of(path), out -> ResultWriter.write(out, result, workload));
  }

  private static void check(
      Workload workload, Instance instance, List<Entrant> entrants, Arguments arguments) {
    SolverOptions.requireRead(
        arguments.among(Settings.options()).keySet(),
        entrants.stream()
            .flatMap(entrant -> entrant.settings(instance.model()).stream())
            .collect(Collectors.toSet()));
    if (entrants.stream().anyMatch(Entrant::followsBlockNumbers)) {
      workload.warnIfUnnumbered();
    }
  }
}
