package dev.stallion.internal.cli.compare;

import dev.stallion.compare.Comparison;
import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Result;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.Interrupt;
import dev.stallion.internal.cli.options.OutputFile;
import dev.stallion.internal.cli.options.OutputOptions;
import dev.stallion.internal.cli.options.PolicyOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.ReportFile;
import dev.stallion.internal.cli.options.SettingOptions;
import dev.stallion.internal.cli.options.SolverOptions;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.ResultReader;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.reports.LossCharts;
import dev.stallion.internal.reports.Style;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Sets heuristics, policies and outside schedules beside the optimum of each instance of a file.
 */
@Command(name = "compare", description = "Set heuristics beside the optimum or its bound.")
public final class CompareCommand implements Runnable {
  private static final Setting<Options, String> METHODS =
      Settings.METHOD.explained("Any of the methods listed below.", "every heuristic");

  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "A trace, an instance, or JSON Lines of instances; - is standard input.")
  private Path file = Source.STANDARD;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();

  @Mixin
  private SettingOptions<Options> methodOption =
      new SettingOptions<>(List.of(METHODS), setting -> true);

  @Option(
      names = "--schedule",
      paramLabel = "FILE",
      description = "A result, or a schedule in JSON or CSV, to replay; repeat for more.")
  private List<Path> scheduleFiles = new ArrayList<>();

  @Mixin private PolicyOptions policyOptions = new PolicyOptions();
  @Mixin private SolverOptions solver = new SolverOptions(SolverOptions.tuning());

  @Option(names = "--csv", description = "Print the table as CSV.")
  private boolean csv;

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private OutputFile tableFile = new OutputFile();
  @Mixin private ReportFile report = new ReportFile(List.of(Style.SLOWDOWN, Style.LABEL));
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    if (csv && output.json()) {
      throw new InputException("--csv and --json are both given; leave one out");
    }
    checkFiles();
    Options options = solver.options();
    List<String> methods = methodOption.given(METHODS);
    Parameters parameters = instanceOptions.parameters(reader.encoding());
    List<Entrant> named = policyOptions.entrants(methods);
    List<Workload> workloads = reader.read(file, parameters).workloads();
    List<Instance> instances = workloads.stream().map(each -> each.instance(parameters)).toList();
    List<List<Entrant>> schedules =
        scheduleFiles.stream().map(path -> schedules(path, workloads.size())).toList();
    List<List<Entrant>> fields = new ArrayList<>();
    Set<String> read = new HashSet<>();
    for (Instance instance : instances) {
      List<Entrant> entrants =
          new ArrayList<>(methods.isEmpty() ? Comparison.baselines(instance, options) : List.of());
      entrants.addAll(named);
      schedules.forEach(fromFile -> entrants.add(fromFile.get(fields.size())));
      entrants.forEach(entrant -> read.addAll(entrant.settings(instance.model())));
      fields.add(entrants);
    }
    solver.requireReadBy(read);
    List<ComparisonTable> tables = new ArrayList<>();
    try (Interrupt interrupt = new Interrupt()) {
      for (int i = 0; i < workloads.size(); i++) {
        tables.add(
            compare(
                workloads.get(i),
                instances.get(i),
                fields.get(i),
                options.withStopSignal(interrupt)));
      }
    }
    write(tables);
    report.write("compare", file.toString());
  }

  private void checkFiles() {
    List<Path> inputs = new ArrayList<>(scheduleFiles);
    inputs.add(file);
    if (Collections.frequency(inputs, Source.STANDARD) > 1) {
      throw new InputException("only one input can be standard input; name the others");
    }
  }

  /** Returns a file's schedule for each instance. */
  private List<Entrant> schedules(Path path, int instances) {
    List<Claims> all = ResultReader.read(path, reader.encoding());
    if (all.size() != instances) {
      throw new InputException(
          "%s holds %s for %s; give one for each instance, in the same order"
              .formatted(
                  path,
                  MessageText.count(all.size(), "schedule"),
                  MessageText.count(instances, "instance")));
    }
    return all.stream()
        .map(
            claims ->
                Entrant.schedule(
                    path.toString(), claims.schedule(), ResultReader.declaredSlots(claims)))
        .toList();
  }

  private ComparisonTable compare(
      Workload workload, Instance instance, List<Entrant> entrants, Options options) {
    if (entrants.stream().anyMatch(Entrant::followsBlockNumbers)) {
      workload.warnIfUnnumbered();
    }
    LossCharts losses = new LossCharts();
    BiConsumer<Entrant, Result> profiler =
        (entrant, result) -> {
          if (report.hasRoom()) {
            losses.add(result, entrant.sight(instance, options), !entrant.isBuiltIn());
          }
        };
    try (ProgressLine<Progress> progress = ProgressLine.of(instance.model())) {
      Comparison comparison =
          Comparison.run(instance, entrants, options.withProgress(progress), profiler);
      ComparisonTable table = new ComparisonTable(workload, comparison);
      report.add(page -> page.add(workload.title(), table::text, comparison, losses));
      return table;
    } catch (LimitException e) {
      throw new LimitException(workload.place() + ": " + e.getMessage(), e);
    } catch (VerificationException e) {
      throw new VerificationException(workload.place() + ": " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw Limits.outgrown(instance, e);
    }
  }

  private void write(List<ComparisonTable> tables) {
    tableFile.write(
        out -> {
          if (output.json()) {
            tables.forEach(table -> table.writeJson(out));
          } else if (csv) {
            out.write(ComparisonTable.csv(tables).getBytes(StandardCharsets.UTF_8));
          } else {
            List<String> texts = tables.stream().map(ComparisonTable::text).toList();
            out.write(String.join("\n", texts).getBytes(StandardCharsets.UTF_8));
          }
        });
  }
}
