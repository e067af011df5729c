package dev.stallion.internal.cli.convert;

import dev.stallion.core.Instance;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.OutputFile;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.Source;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Writes the instances that solve would pose, so that another program needs no trace reader. */
@Command(
    name = "convert",
    description = {
      "Write a trace as an instance file.",
      "Give the options that solve is given; its result then checks against the file alone."
    })
public final class ConvertCommand implements Runnable {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "A trace, an instance, or JSON Lines of instances; - is standard input.")
  private Path file = Source.STANDARD;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();
  @Mixin private OutputFile output = new OutputFile();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    Parameters parameters = instanceOptions.parameters(reader.encoding());
    List<Workload> workloads = reader.read(file, parameters).workloads();
    List<Instance> instances =
        workloads.stream().map(workload -> workload.instance(parameters)).toList();
    output.write(
        out -> {
          for (int i = 0; i < instances.size(); i++) {
            InstanceWriter.fields(workloads.get(i).name(), instances.get(i)).writeLine(out);
          }
        });
    // The file does not say how the trace was read, or what was skipped.
    if (output.isGiven() && !output.isStandard() && instances.size() == 1) {
      System.out.print(Summary.setting(workloads.get(0), instances.get(0)));
    }
  }
}
