package dev.stallion.internal.cli.export;

import dev.stallion.core.Formulation;
import dev.stallion.core.InputException;
import dev.stallion.internal.cli.options.Plugins;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a program. */
final class ProgramOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "The program of: interval (default), synchronized, shared-stall, clock, exact.")
  private @Nullable String method;

  @Option(
      names = "--formulation",
      paramLabel = "NAME",
      description = "For interval and synchronized: compact (default) or paper.")
  private @Nullable Formulation formulation;

  @Option(
      names = "--program",
      paramLabel = "NAME",
      completionCandidates = ProgramNames.class,
      description = "Or the program by name: ${COMPLETION-CANDIDATES}, or one from a --plugin.")
  private @Nullable String programName;

  @Mixin private Plugins plugins = new Plugins();

  Relaxation relaxation() {
    plugins.install();
    if (programName != null) {
      if (method != null || formulation != null) {
        throw new InputException(
            "--program names the program outright; leave out --method and --formulation");
      }
      return Relaxations.named(programName);
    }
    String name = Objects.requireNonNullElse(method, "interval");
    return StandardProgram.ofMethod(
            name, Objects.requireNonNullElse(formulation, Formulation.COMPACT))
        .map(program -> Relaxations.named(program.toString()))
        .orElseThrow(
            () ->
                new InputException(
                    "--method %s has no program; use interval, synchronized, shared-stall, clock or exact"
                        .formatted(MessageText.quoted(name))));
  }

  static final class ProgramNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return StandardProgram.names().iterator();
    }
  }
}
