package dev.stallion.internal.cli.gap;

import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.VerificationException;
import dev.stallion.gap.GapReport;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.gap.Optima;
import dev.stallion.internal.gap.Refutations;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.MessageText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Saves, for each relaxation that turns out to be no lower bound, the first instance and schedule
 * that show it. A file is named by the instance's digest, so it replaces only its own like.
 */
final class RefutationFiles {
  private static final int DIGITS = 8;

  private final Optional<Path> output;
  private final Map<String, String> messages = new LinkedHashMap<>();

  /** Saves beside the output file, or in the current folder. */
  RefutationFiles(Optional<Path> output) {
    this.output = output;
  }

  /** Saves what a report newly refutes, and returns the fields that say so. */
  Optional<Fields> save(Instance instance, GapReport report, Options options) {
    Optional<Fields> saved = Optional.empty();
    for (GapReport.Row row : report.rows()) {
      if (row.isRefuted() && !messages.containsKey(row.name())) {
        String stem = "refutation-" + InstanceDigest.of(instance).substring(0, DIGITS);
        Path instanceFile = placed(stem + ".json");
        Path scheduleFile = placed(stem + "-schedule.json");
        Result result = Optima.solve(instance, Control.start(options));
        AtomicFile.write(instanceFile, out -> InstanceWriter.write(out, instance));
        AtomicFile.write(scheduleFile, out -> ResultWriter.write(out, result, null));
        messages.put(
            row.name(),
            "%s; the instance is in %s, and the schedule in %s"
                .formatted(
                    Refutations.reason(
                        MessageText.printable(row.name()), row.bound(), result.stall()),
                    instanceFile,
                    scheduleFile));
        saved =
            Optional.of(
                new Fields()
                    .put("instanceFile", instanceFile.toString())
                    .put("scheduleFile", scheduleFile.toString())
                    .put("stall", result.stall()));
      }
    }
    return saved;
  }

  /** Fails if anything was refuted. Call it last, so that no output is lost. */
  void requireNone() {
    if (!messages.isEmpty()) {
      throw new VerificationException("refuted: " + String.join("; ", messages.values()));
    }
  }

  private Path placed(String name) {
    return output.map(file -> file.resolveSibling(name)).orElse(Path.of(name));
  }
}
