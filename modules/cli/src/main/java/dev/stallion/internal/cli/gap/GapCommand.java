package dev.stallion.internal.cli.gap;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.VerificationException;
import dev.stallion.gap.GapSearch;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.Interrupt;
import dev.stallion.internal.cli.options.OutputFile;
import dev.stallion.internal.cli.options.OutputOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.ReportFile;
import dev.stallion.internal.cli.options.SolverOptions;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.experiments.Cluster;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.gap.Estimator;
import dev.stallion.internal.gap.Measurer;
import dev.stallion.internal.gap.Restarts;
import dev.stallion.internal.gap.Scored;
import dev.stallion.internal.gap.SearchSpec;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.relaxation.Relaxation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets the linear programs beside the optimum, on given instances or on one that it finds. */
@Command(
    name = "gap",
    description = "Set the linear programs beside the optimum, or search for large gaps.")
public final class GapCommand implements Runnable {
  private static final Duration DEFAULT_LIMIT = Duration.ofMinutes(1);

  @CommandLine.Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "A trace, an instance, or JSON Lines of instances; - is standard input. "
              + "With --search, an instance to start from.")
  private @Nullable Path file;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();

  @Option(
      names = "--program",
      paramLabel = "NAME",
      split = ",",
      description =
          "Any of: drain, interval, lockstep, clock, synchronized, shared-stall (the default is "
              + "these six), interval-paper, or one from a --plugin.")
  private List<String> programs = new ArrayList<>();

  @Mixin
  private SolverOptions solver =
      new SolverOptions(
          List.of(
              Settings.TIME_LIMIT.explained(
                  "Seconds, or a time such as 500ms, for each instance or for the whole search.",
                  "60s for an instance, and none for a search"),
              Settings.GAP,
              Settings.BACKEND));

  @Option(names = "--master", paramLabel = "URL", description = "Search on this Spark cluster.")
  private @Nullable String master;

  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private OutputFile outputFile = new OutputFile();
  @Mixin private ReportFile report = new ReportFile();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    Parameters parameters = instanceOptions.parameters(reader.encoding());
    InstanceOptions.requireStall(parameters, "gap");
    Options options = solver.options();
    programs.forEach(name -> Estimator.named(name, options));
    if (search.isWanted()) {
      search(parameters, options);
    } else if (master != null) {
      throw new InputException("only --search runs on Spark; add it, or leave out --master");
    } else if (file == null) {
      throw new InputException("gap needs a FILE to measure, or --search (see gap --help)");
    } else {
      measure(file, parameters, options.withTimeLimit(options.timeLimit().orElse(DEFAULT_LIMIT)));
    }
    report.write("gap", search.isWanted() ? "--search" : String.valueOf(file));
  }

  private void measure(Path input, Parameters parameters, Options options) {
    List<Workload> workloads = reader.read(input).workloads();
    List<Instance> instances =
        workloads.stream()
            .map(each -> InstanceOptions.forPrograms(each, parameters, "gap"))
            .toList();
    try (Interrupt interrupt = new Interrupt()) {
      outputFile.write(
          out -> {
            for (int i = 0; i < workloads.size(); i++) {
              Workload workload = workloads.get(i);
              Instance instance = instances.get(i);
              GapTable table =
                  table(
                      workload.place(),
                      instance,
                      Optional.empty(),
                      options.withStopSignal(interrupt));
              String shown = table.text(Summary.setting(workload, instance));
              report.add(page -> page.add(workload.title(), () -> shown, table.report()));
              if (output.json()) {
                ResultWriter.setting(instance, workload).putAll(table.fields()).writeLine(out);
              } else {
                out.write((i == 0 ? shown : "\n" + shown).getBytes(StandardCharsets.UTF_8));
              }
            }
          });
    }
  }

  private void search(Parameters parameters, Options options) {
    if (options.gap() > 0) {
      throw new InputException("--search needs exact optima; leave out --gap");
    }
    if (outputFile.isStandard() && output.json()) {
      throw new InputException("-o - and --json both want standard output; leave one out");
    }
    Optional<Instance> start =
        Optional.ofNullable(file)
            .map(
                path ->
                    InstanceOptions.forPrograms(reader.read(path).only(), Parameters.NONE, "gap"));
    GapSearch wanted = search.search(parameters, start);
    SearchSpec spec = SearchSpec.of(wanted, options);
    Restarts.Outcome outcome;
    try (Interrupt interrupt = new Interrupt()) {
      Options limited = options.withStopSignal(interrupt);
      outcome = climb(spec, Restarts.Budget.of(wanted, limited), limited);
    }
    Scored best =
        outcome
            .best()
            .orElseThrow(
                () ->
                    new LimitException(
                        "the search ended (%s) with no instance for %s; give it more time or wider limits"
                            .formatted(outcome.termination(), spec.objective())));
    if (outputFile.isStandard()) {
      outputFile.write(out -> InstanceWriter.write(out, best.instance()));
    }
    GapTable table =
        table(
            "the best instance",
            best.instance(),
            spec.objective()
                .relaxation()
                .map(Relaxation::name)
                .filter(name -> !StandardProgram.names().contains(name)),
            options.withTimeLimit(DEFAULT_LIMIT));
    SearchSummary summary = new SearchSummary(spec, outcome, best, table);
    report.add(page -> page.add("the best instance", summary::text, table.report()));
    if (outputFile.isStandard()) {
      return;
    }
    if (output.json()) {
      summary.writeJson(System.out);
    } else {
      System.out.print(summary.text());
    }
  }

  private Restarts.Outcome climb(SearchSpec spec, Restarts.Budget budget, Options options) {
    Optional<String> url = Cluster.master(master);
    if (url.isEmpty()) {
      return Restarts.run(spec, budget, Control.start(options), this::improved);
    }
    try (Cluster cluster = Cluster.connector().connect(url.get())) {
      return cluster.search(spec, budget, Control.start(options), this::improved);
    }
  }

  private void improved(Scored finding) {
    if (outputFile.isGiven() && !outputFile.isStandard()) {
      outputFile.write(out -> InstanceWriter.write(out, finding.instance()));
    }
    if (ProgressLine.isWanted()) {
      System.err.println("best so far: " + SearchSummary.line(finding));
    }
  }

  /** Unless programs are named, a user's own that was searched for joins the usual ones. */
  private GapTable table(
      String place, Instance instance, Optional<String> searched, Options options) {
    List<Estimator> bounds =
        (programs.isEmpty()
                ? Stream.concat(Measurer.USUAL.stream(), searched.stream())
                : programs.stream())
            .distinct()
            .map(name -> Estimator.named(name, options))
            .toList();
    try (ProgressLine<Progress> progress = ProgressLine.of(instance.model())) {
      return new GapTable(Measurer.measure(instance, bounds, options.withProgress(progress)));
    } catch (VerificationException e) {
      throw new VerificationException(place + ": " + e.getMessage(), e);
    }
  }
}
