package dev.stallion.internal.cli.generate;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.OutputFile;
import dev.stallion.internal.cli.options.SettingOptions;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.TraceSettings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.generators.Generated;
import dev.stallion.internal.generators.Generators;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a generated workload as a plain trace, or as instances once k and F are known. */
@Command(
    name = "generate",
    description = {
      "Write a seeded workload or one of the papers' families.",
      "A family, or a workload with -k and -F, is written as an instance; any other as a trace."
    })
public final class GenerateCommand implements Runnable {
  @CommandLine.Parameters(
      paramLabel = "SPEC",
      completionCandidates = Forms.class,
      description = "A name, with any parameters to change. The defaults: ${COMPLETION-CANDIDATES}")
  private String spec = "";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed, unless SPEC has one. Default: 1.")
  private Long seed = 1L;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Write N instances as JSON Lines, with seeds rising from --seed. Default: 1.")
  private Integer count = 1;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();

  @Mixin
  private SettingOptions<TraceOptions> deviceOptions =
      new SettingOptions<>(
          TraceSettings.ALL.stream()
              .filter(setting -> Set.of("blockSize", "writeBack").contains(setting.name()))
              .toList());

  @Mixin private OutputFile output = new OutputFile();

  @Override
  public void run() {
    if (count < 1) {
      throw new InputException("--count is " + count + "; it must be at least 1");
    }
    Parameters given = instanceOptions.parameters(null);
    Generated first = Generators.generate(spec, seed);
    boolean bare = given.equals(Parameters.NONE) && deviceOptions.given().isEmpty();
    if (count == 1 && first.instance().isEmpty() && bare) {
      output.write(out -> InstanceWriter.writePlain(out, first.trace()));
      return;
    }
    if (count > 1 && first.spec().equals(Generators.generate(spec, seed + 1).spec())) {
      throw new InputException(
          "--count would repeat %s; use a random workload, with its seed in --seed"
              .formatted(first.spec()));
    }
    output.write(
        out -> {
          for (int i = 0; i < count; i++) {
            writeInstance(out, i == 0 ? first : Generators.generate(spec, seed + i), given);
          }
        });
  }

  private void writeInstance(OutputStream out, Generated generated, Parameters given) {
    Instance instance =
        Workload.of(generated.spec(), generated.trace(), generated.instance())
            .with(deviceOptions.applyTo(TraceOptions.defaults()))
            .instance(given);
    InstanceWriter.fields(generated.spec(), instance).writeLine(out);
  }

  static final class Forms implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Generators.forms().stream().map(form -> "\n  " + form).iterator();
    }
  }
}
