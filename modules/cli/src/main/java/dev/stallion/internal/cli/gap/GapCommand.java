package dev.stallion.internal.cli.gap;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.gap.Objective;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.SolverOptions;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets the linear programs beside the optimum, on given instances or on one that it finds. */
@Command(
    name = "gap",
    description = "Set the linear programs beside the optimum, and find or prove worst cases.")
public final class GapCommand implements Runnable {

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

  @Option(
      names = "--point",
      description =
          "Also print each program's fractional optimum, and an inequality that cuts it off. Default programs: interval, clock.")
  private boolean point;

  @Mixin
  private SolverOptions solver =
      new SolverOptions(
          List.of(
              Settings.TIME_LIMIT.explained(
                  "Seconds, or a time such as 500ms, for each instance or for the whole search.",
                  "60s for an instance, and none for a search"),
              Settings.GAP,
              Settings.BACKEND,
              Settings.LOOKAHEAD));

  @Option(names = "--master", paramLabel = "URL", description = "Search on this Spark cluster.")
  private @Nullable String master;

  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private GapOutput output = new GapOutput();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    Parameters parameters = instanceOptions.parameters(reader.encoding());
    InstanceOptions.requireStall(parameters, "gap");
    Options options = solver.options();
    SearchOptions.Mode mode = search.mode();
    requireFitting(mode);
    Measuring measuring = new Measuring(programs, options, output);
    if (mode == SearchOptions.Mode.MEASURE) {
      solver.requireReadBy(Set.of());
      List<Workload> workloads = reader.read(requireNonNull(file)).workloads();
      measuring.all(
          workloads,
          workloads.stream()
              .map(each -> InstanceOptions.forPrograms(each, parameters, "gap"))
              .toList(),
          point);
    } else {
      Objective objective = search.objective();
      solver.requireReadBy(
          objective.entrant().map(each -> each.settings(Model.STALL)).orElse(Set.of()));
      Searches searches = new Searches(output, measuring, options, master);
      if (mode == SearchOptions.Mode.ALL) {
        searches.exhaust(search.exhaustive(objective, parameters));
      } else {
        searches.climb(
            search.climbing(objective, parameters, Optional.ofNullable(file).map(this::start)));
      }
    }
    output.report.write(
        "gap", mode == SearchOptions.Mode.MEASURE ? String.valueOf(file) : mode.flag());
    measuring.requireNoneRefuted();
  }

  private void requireFitting(SearchOptions.Mode mode) {
    output.form.requireOneForm(output.isJson());
    boolean measures = mode == SearchOptions.Mode.MEASURE;
    if (measures && master != null) {
      throw new InputException(
          "only --search and --all run on Spark; add one, or leave out --master");
    } else if (measures && file == null) {
      throw new InputException(
          "gap needs a FILE to measure, or --search or --all (see gap --help)");
    } else if (mode == SearchOptions.Mode.ALL && file != null) {
      throw new InputException("--all makes its own instances; leave out " + file);
    } else if (!measures && reader.options().writeBack()) {
      throw new InputException(
          "the search does not handle --write-back; leave it out, or use solve or compare");
    } else if (point && (!measures || output.form.isWanted())) {
      throw new InputException(
          "--point shows the instances of a FILE one by one; leave out the search, or the summary");
    } else if (mode == SearchOptions.Mode.SEARCH && output.form.isWanted()) {
      throw new InputException("--search has no table; leave out --summary, --csv and --latex");
    }
  }

  private Instance start(Path path) {
    return InstanceOptions.forPrograms(reader.read(path).only(), Parameters.NONE, "gap");
  }
}
