package dev.stallion.internal.cli.solve;

import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.Interrupt;
import dev.stallion.internal.cli.options.PolicyOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.ResultOutput;
import dev.stallion.internal.cli.options.SolverOptions;
import dev.stallion.internal.cli.options.Written;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.SolutionFiles;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.methods.Methods;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs one method on each instance of a file. */
@Command(name = "solve", description = "Find a verified schedule and a lower bound.")
public final class SolveCommand implements Runnable {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "A trace, an instance, or JSON Lines of instances; - is standard input.")
  private Path file = Source.STANDARD;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();

  @Mixin private SolverOptions solver = new SolverOptions(Settings.options());
  @Mixin private PolicyOptions policyOptions = new PolicyOptions();

  @Written(standard = false)
  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "Also write the program's objective, values and duals to this JSON file.")
  private @Nullable Path solutionFile;

  private Optional<NamedValues> solution = Optional.empty();

  @Mixin private ResultOutput output = new ResultOutput();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    Options options = solver.options();
    Entrant entrant = policyOptions.single(options.method());
    Parameters parameters = instanceOptions.parameters(reader.encoding());
    InputFile input = reader.read(file, parameters);
    List<Workload> workloads = input.workloads();
    List<Instance> instances =
        workloads.stream().map(workload -> workload.instance(parameters)).toList();
    solver.requireReadBy(
        instances.stream()
            .map(Instance::model)
            .distinct()
            .flatMap(model -> entrant.settings(model).stream())
            .collect(Collectors.toSet()));
    requireOneProgram(instances, options);
    Set<String> warned = new HashSet<>();
    try (Interrupt interrupt = new Interrupt()) {
      for (int i = 0; i < instances.size(); i++) {
        Result result =
            solve(workloads.get(i), instances.get(i), entrant, options.withStopSignal(interrupt));

        for (String warning : SolverOptions.unused(options, result)) {
          if (warned.add(warning)) {
            LoggerFactory.getLogger(SolveCommand.class).warn(warning);
          }
        }
        // A method that takes no lookahead has its sight in its name.
        boolean chosen =
            entrant.settings(result.instance().model()).contains(Settings.LOOKAHEAD.name());
        Sight sight = chosen ? entrant.sight(result.instance(), options) : Sight.UNKNOWN;
        output.add(workloads.get(i), result, sight, input.batch());
      }
      output.writeResults();
    }
    if (solutionFile != null) {
      NamedValues found =
          solution.orElseThrow(
              () ->
                  new LimitException(
                      "the solver stopped with no point for --solution; give it more time"));
      AtomicFile.write(solutionFile, out -> SolutionFiles.write(out, found));
    }
    output.writeReport("solve", file);
  }

  private void requireOneProgram(List<Instance> instances, Options options) {
    if (solutionFile == null) {
      return;
    }
    if (instances.size() != 1) {
      throw new InputException(
          "--solution holds one solution, but there are "
              + instances.size()
              + " instances; give one");
    }
    boolean solvesOne =
        StandardProgram.ofMethod(options.method(), options.formulation())
            .filter(program -> !program.isInteger() || options.backendName().isPresent())
            .isPresent();
    if (!solvesOne) {
      throw new InputException(
          "--solution needs a program; use --method interval, synchronized, shared-stall or clock, or exact with --backend");
    }
  }

  private Result solve(Workload workload, Instance instance, Entrant entrant, Options options) {
    if (entrant.followsBlockNumbers()) {
      workload.warnIfUnnumbered();
    }
    try (ProgressLine<Progress> progress = ProgressLine.of(instance.model())) {
      Options reporting = options.withProgress(progress);
      return solutionFile == null
          ? entrant.run(instance, reporting)
          : Methods.named(instance.model(), options.method())
              .solve(instance, reporting, solved -> solution = solved.solution().get());
    } catch (LimitException e) {
      throw new LimitException(workload.place() + ": " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw Limits.outgrown(instance, e);
    }
  }
}
