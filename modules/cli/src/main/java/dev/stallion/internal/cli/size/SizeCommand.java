package dev.stallion.internal.cli.size;

import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.Interrupt;
import dev.stallion.internal.cli.options.OutputOptions;
import dev.stallion.internal.cli.options.PolicyOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.SolverOptions;
import dev.stallion.internal.cli.options.Written;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.cli.text.StandardOutput;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.Source;
import dev.stallion.sizing.Resource;
import dev.stallion.sizing.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds how much cache or bandwidth an input needs. */
@Command(
    name = "size",
    description = "Find how much cache or bandwidth keeps the stall within a target.")
public final class SizeCommand implements Runnable {
  private static final String TOO_SMALL = "tooSmall.json";
  private static final String ENOUGH = "enough.json";

  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "A trace or an instance; - is standard input.")
  private Path file = Source.STANDARD;

  @Option(
      names = "--find",
      paramLabel = "WHAT",
      description = "cache or bandwidth. Default: cache.")
  private String find = Resource.CACHE.toString();

  @Option(
      names = "--slowdown",
      paramLabel = "SHARE",
      description = "The target, as stall over compute, such as 10%%.")
  private @Nullable String slowdown;

  @Option(
      names = "--stall",
      paramLabel = "TIME",
      description = "The target as a time instead, such as 2s.")
  private @Nullable String stall;

  @Written(files = {TOO_SMALL, ENOUGH})
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Keep the two results in this folder, as " + TOO_SMALL + " and " + ENOUGH + ".")
  private @Nullable Path folder;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();

  @Mixin
  private SolverOptions solver =
      new SolverOptions(
          Settings.options().stream()
              .filter(
                  setting -> setting != Settings.DECOMPOSITION && setting != Settings.EXTRA_SLOTS)
              .toList());

  @Mixin private PolicyOptions policyOptions = new PolicyOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    SizeQuestion question = SizeQuestion.parse(find, slowdown, stall);
    Options options = solver.options();
    Entrant entrant = policyOptions.single(options.method());
    Parameters parameters = question.open(instanceOptions.parameters(reader.encoding()));
    List<Workload> workloads = reader.read(file, parameters).workloads();
    if (workloads.size() != 1) {
      throw new InputException(
          "size takes one instance, but there are " + workloads.size() + "; give one");
    }
    Workload workload = workloads.get(0);
    Instance instance = workload.instance(parameters);
    solver.requireReadBy(entrant.settings(instance.model()));
    if (entrant.followsBlockNumbers()) {
      workload.warnIfUnnumbered();
    }
    prepareFolder();
    SizeText text;
    try (Interrupt interrupt = new Interrupt();
        ProgressLine<Progress> progress = ProgressLine.of(instance.model())) {
      Options watched = options.withStopSignal(interrupt).withProgress(progress);
      text = question.answer(workload, instance, entrant, watched);
      keep(text.best().tooSmall(), TOO_SMALL, workload);
      keep(text.best().enough(), ENOUGH, workload);
    }
    if (output.json()) {
      text.fields().writeLine(StandardOutput.get());
    } else {
      StandardOutput.get().print(text);
    }
  }

  private void prepareFolder() {
    if (folder == null) {
      return;
    }
    try {
      Files.createDirectories(folder);
      AtomicFile.requireWritable(folder.resolve(ENOUGH));
    } catch (IOException e) {
      throw new InputException(
          folder + ": cannot make this folder; name one that you can write to", e);
    }
  }

  /** Writes a result, if there is one. */
  private void keep(Optional<Trial> trial, String name, Workload workload) {
    if (folder == null) {
      return;
    }
    Path kept = folder.resolve(name);
    if (trial.isPresent()) {
      AtomicFile.write(kept, out -> ResultWriter.write(out, trial.get().result(), workload));
    } else if (Files.exists(kept)) {
      LoggerFactory.getLogger(SizeCommand.class)
          .warn("{} is from an earlier run; this one has no such result", kept);
    }
  }
}
