package dev.stallion.internal.cli.export;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.Interrupt;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.ResultOutput;
import dev.stallion.internal.cli.options.SettingOptions;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.SolutionFiles;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.lp.BuiltProgram;
import dev.stallion.internal.lp.OutsidePoint;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.StallProgram;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Turns another solver's solution of an exported program into a verified schedule. */
@Command(
    name = "round",
    description = "Round a solution of an exported program to a verified schedule.")
public final class RoundCommand implements Runnable {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The trace or instance, with the options that export was given.")
  private Path file = Source.STANDARD;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "SOLUTION",
      description = "From solve --solution, or from CBC, CLP, CPLEX, GLPK, Gurobi, HiGHS or SCIP.")
  private Path solutionFile = Source.STANDARD;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();
  @Mixin private ProgramOptions programOptions = new ProgramOptions();

  @Mixin
  private SettingOptions<Options> rounding =
      new SettingOptions<>(List.of(Settings.EXTRA_SLOTS, Settings.DECOMPOSITION));

  @Mixin private ResultOutput output = new ResultOutput();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    if (file.equals(Source.STANDARD) && solutionFile.equals(Source.STANDARD)) {
      throw new InputException("FILE and SOLUTION cannot both be standard input; name one of them");
    }
    Relaxation relaxation = programOptions.relaxation();
    Options options = rounding.applyTo(Options.defaults());
    Workload workload = reader.read(file).only();
    Instance instance =
        InstanceOptions.forPrograms(
            workload, instanceOptions.parameters(reader.encoding()), "round");
    NamedValues solution = SolutionFiles.read(solutionFile, reader.encoding());
    // Until there is a program, there is nothing to save, so Ctrl-C ends the process as usual.
    Function<Options, Result> rounder = rounder(relaxation, instance, solution);
    try (Interrupt interrupt = new Interrupt()) {
      output.add(workload, round(rounder, options.withStopSignal(interrupt)), Sight.UNKNOWN, false);
      output.writeResults();
    }
    output.writeReport("round", file);
  }

  private static Function<Options, Result> rounder(
      Relaxation relaxation, Instance instance, NamedValues solution) {
    if (StandardProgram.names().contains(relaxation.name())) {
      BuiltProgram built = StandardProgram.named(relaxation.name()).build(instance);
      return options -> OutsidePoint.round(built, solution, options);
    }
    StallProgram own = relaxation.build(instance);
    return options -> own.round(OutsidePoint.of(own.program(), solution), options);
  }

  private Result round(Function<Options, Result> rounder, Options options) {
    try {
      return rounder.apply(options);
    } catch (InputException e) {
      throw new InputException(solutionFile + ": " + e.getMessage(), e);
    }
  }
}
