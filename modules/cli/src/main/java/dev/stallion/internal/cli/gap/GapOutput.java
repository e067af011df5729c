package dev.stallion.internal.cli.gap;

import dev.stallion.internal.cli.options.OutputFile;
import dev.stallion.internal.cli.options.OutputOptions;
import dev.stallion.internal.cli.options.ReportFile;
import picocli.CommandLine.Mixin;

/** The options that say where the gap command's output goes, and in which form. */
final class GapOutput {
  @Mixin private OutputOptions options = new OutputOptions();
  @Mixin TableForm form = new TableForm();
  @Mixin OutputFile file = new OutputFile();
  @Mixin ReportFile report = new ReportFile();

  boolean isJson() {
    return options.json();
  }
}
