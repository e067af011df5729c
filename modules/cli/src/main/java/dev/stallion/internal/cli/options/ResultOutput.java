package dev.stallion.internal.cli.options;

import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.internal.cli.text.StandardOutput;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.cli.text.TimelineText;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;

/** The options that say where results go, and in which form. */
public final class ResultOutput {
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private OutputFile resultFile = new OutputFile();
  @Mixin private ReportFile report = new ReportFile();

  private final List<Map.Entry<Workload, Result>> results = new ArrayList<>();

  /** Prints a result at once, with what its method could see, and keeps it for the files. */
  public void add(Workload workload, Result result, Sight sight, boolean batch) {
    results.add(Map.entry(workload, result));
    report.add(
        page -> page.add(workload.title(), () -> Summary.of(workload, result, sight), result));
    if (resultFile.isStandard()) {
      return;
    }
    if (output.json()) {
      ResultWriter.summary(result, workload).writeLine(StandardOutput.get());
    } else if (batch) {
      StandardOutput.get().println(Summary.line(workload, result));
    } else {
      StandardOutput.get().print(Summary.of(workload, result, sight));
      TimelineText.of(result).ifPresent(timeline -> StandardOutput.get().print("\n" + timeline));
    }
  }

  public void writeResults() {
    if (resultFile.isGiven()) {
      resultFile.write(
          out -> results.forEach(each -> ResultWriter.write(out, each.getValue(), each.getKey())));
    }
  }

  /** Call it last, so that a failure here loses no other output. */
  public void writeReport(String command, Path input) {
    report.write(command, input.toString());
  }
}
