package dev.stallion.internal.cli.experiment;

import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.experiment.Counts;
import dev.stallion.experiment.Experiment;
import dev.stallion.experiment.Results;
import dev.stallion.internal.cli.options.FigureOptions;
import dev.stallion.internal.cli.options.FileGuard;
import dev.stallion.internal.cli.options.Flags;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.PolicyOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.SettingOptions;
import dev.stallion.internal.cli.options.SolverOptions;
import dev.stallion.internal.cli.options.Written;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.cli.text.StandardOutput;
import dev.stallion.internal.experiments.Cluster;
import dev.stallion.internal.experiments.GridRun;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.SettingType;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.Style;
import dev.stallion.report.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Runs a grid of inputs, settings and methods into a folder. */
@Command(
    name = "experiment",
    description = {
      "Run a grid of inputs, settings and methods; write results.csv and report.html.",
      "An option shown with commas takes a list of values, or a range such as 1..20.",
      "Finished cells survive a kill, and a rerun solves only what is missing or has changed."
    })
public final class ExperimentCommand implements Runnable {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "Traces, instance files, or generators such as zipf:n=10000,blocks=500.")
  private List<String> inputs = new ArrayList<>();

  @Written(files = {GridRun.TABLE, GridRun.REPORT, GridRun.JOURNAL})
  @Option(names = "--out", paramLabel = "DIR", description = "The experiment's folder.")
  private @Nullable Path out;

  @Option(
      names = "--spec",
      paramLabel = "FILE",
      description = "A JSON file of inputs and options, which the command line overrides.")
  private @Nullable Path specFile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Cells to solve at once. Default: the number of processors.")
  private @Nullable Integer threads;

  @Option(
      names = "--memory",
      paramLabel = "BYTES",
      description = "Budget for the cells solved at once, such as 8GiB. Default: 3/4 of the heap.")
  private @Nullable String memory;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Solve the cells on this Spark cluster. Needs the Spark build.")
  private @Nullable String master;

  @Option(names = "--json", description = "Print the counts of cells as JSON.")
  private boolean json;

  @Mixin private InstanceOptions instances = new InstanceOptions(ExperimentCommand::isAxis);

  @Mixin
  private SettingOptions<Options> methodOption =
      new SettingOptions<>(List.of(Settings.METHOD), ExperimentCommand::isAxis);

  @Mixin
  private SolverOptions solver =
      new SolverOptions(SolverOptions.tuning(), ExperimentCommand::isAxis);

  @Mixin private PolicyOptions policies = new PolicyOptions();
  @Mixin private FigureOptions figures = new FigureOptions(Style.SETTINGS);
  @Mixin private ReadOptions reader = new ReadOptions();
  @CommandLine.Spec private @Nullable CommandSpec command;

  @Override
  public void run() {
    if (specFile != null) {
      applySpec(specFile, Objects.requireNonNull(command));
    }
    if (inputs.isEmpty()) {
      throw new InputException("there is no input; name files or generators, or give --spec FILE");
    } else if (out == null) {
      throw new InputException("--out is missing; name a folder for the results");
    }
    Experiment experiment = grid().withChartOptions(figures.options());
    experiment = threads == null ? experiment : experiment.withThreads(threads);
    experiment =
        memory == null
            ? experiment
            : experiment.withMemory(SettingType.BYTES.parse("memory", memory));
    experiment = Cluster.master(master).map(experiment::withMaster).orElse(experiment);
    Results results;
    try (ProgressLine<Counts> progress =
        new ProgressLine<>(new Counts(0, 0, 0, 0), ProgressLine::bar)) {
      results = experiment.withProgress(progress).run(out);
    }
    print(results);
    if (figures.isGiven()) {
      Figures drawn = results.figures();
      Path folder = figures.folderFor(drawn.names());
      drawn.write(folder);
      if (!json) {
        StandardOutput.get()
            .println(
                MessageText.printable(
                    "Wrote %s in %s, which captions.txt there describes"
                        .formatted(MessageText.count(drawn.names().size(), "file"), folder)));
      }
    }
    results.orThrow();
  }

  private static boolean isAxis(Setting<?, ?> setting) {
    return setting.is(Setting.Trait.AXIS);
  }

  private Experiment grid() {
    Map<Setting<?, ?>, List<String>> lists = new LinkedHashMap<>(instances.given());
    lists.putAll(solver.given());
    lists.putAll(methodOption.given());
    Experiment grid =
        Experiment.of(inputs.toArray(String[]::new))
            .withOptions(solver.options())
            .withTraceOptions(reader.options());
    for (Map.Entry<Setting<?, ?>, List<String>> list : lists.entrySet()) {
      String name = list.getKey().name();
      if (list.getValue().isEmpty()) {
        throw new InputException(Flags.of(name) + " lists nothing; give a value, or leave it out");
      } else if (!Set.of(Settings.METHOD, Settings.BACKEND, Settings.GRAPH)
          .contains(list.getKey())) {
        grid = grid.with(name, list.getValue().toArray(String[]::new));
      }
    }
    // These may come from users' files, which only the command line knows how to load.
    List<String> methods =
        lists.getOrDefault(Settings.METHOD, List.of(Options.defaults().method()));
    grid = grid.withEntrants(policies.entrants(methods));
    return instances
        .parameters(reader.encoding())
        .get(Settings.GRAPH)
        .map(grid::withGraph)
        .orElse(grid);
  }

  /** Parses the command line again, with the spec's options before the user's own. */
  private void applySpec(Path file, CommandSpec command) {
    SpecFile spec = new SpecFile(file, command);
    CommandLine root = command.root().commandLine();
    List<String> arguments = new ArrayList<>(root.getParseResult().originalArgs());
    arguments.addAll(arguments.indexOf(command.name()) + 1, spec.arguments());
    try {
      root.parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
    if (inputs.isEmpty()) {
      inputs = spec.inputs();
    }
    FileGuard.check(command);
  }

  private void print(Results results) {
    Counts tally = results.counts();
    if (json) {
      new Fields()
          .put("cells", tally.cells())
          .put("solved", tally.solved())
          .put("reused", tally.reused())
          .put("failed", tally.failed())
          .writeLine(StandardOutput.get());
    } else {
      StandardOutput.get()
          .printf(
              "%s: %s solved, %s reused, %s failed%n",
              MessageText.count(tally.cells(), "cell"),
              MessageText.grouped(tally.solved()),
              MessageText.grouped(tally.reused()),
              MessageText.grouped(tally.failed()));
      StandardOutput.get()
          .println(MessageText.printable("Wrote " + results.table() + " and " + results.report()));
      long others = results.otherCells();
      if (others > 0) {
        StandardOutput.get()
            .println(
                "The folder also keeps " + MessageText.count(others, "cell") + " of earlier grids");
      }
    }
  }
}
