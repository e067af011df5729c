package dev.stallion.internal.formats;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.detection.FormatDetector;
import dev.stallion.internal.io.Source;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The content of a file that a command works on: a trace, an instance, or a batch of instances.
 *
 * @param batch whether the file is JSON Lines, whose output has one line for each instance
 */
public record InputFile(List<Workload> workloads, boolean batch) {
  /** The name of the format of instance files. */
  public static final String INSTANCE = "instance";

  /** Reads a file, or standard input for "-". */
  public static InputFile read(Path file, TraceOptions options) {
    return read(file, options, null);
  }

  /** Reads a file for a model. For the real-time model, a table needs no header. */
  public static InputFile read(Path file, TraceOptions options, @Nullable Model model) {
    try (Source source =
        Source.open(file, options.encoding().orElse(null), FormatDetector::isEvident)) {
      boolean table =
          model == Model.REALTIME && options.format().isEmpty() && !JsonReader.isJson(source);
      return read(source, table ? options.withFormat(WindowTable.FORMAT) : options);
    }
  }

  /** Reads a source, telling instances from traces by content unless the options name a format. */
  public static InputFile read(Source source, TraceOptions options) {
    boolean records = options.format().isEmpty() && FormatDetector.isJsonLines(source, options);
    boolean json =
        options
            .format()
            .map(INSTANCE::equals)
            .orElseGet(() -> !records && JsonReader.isJson(source));
    boolean table =
        !json
            && !records
            && options
                .format()
                .map(WindowTable.FORMAT::equals)
                .orElseGet(() -> options.columns().isEmpty() && WindowTable.recognises(source));
    if (!json && !table) {
      Workload trace = Workload.of(source.name(), FormatDetector.read(source, options));
      return new InputFile(List.of(trace), false);
    }
    if (options.skip() > 0
        || options.limit().isPresent()
        || !options.devices().isEmpty()
        || !options.where().isEmpty()) {
      throw new InputException(
          source.name()
              + spell(
                  " is an instance file, which is read whole; leave out {skip}, {limit}, {where} and {device}"));
    }
    if (options.recordSteps()
        || !options.stepColumns().isEmpty()
        || options.createsAtFirstUse()
        || options.computeColumn().isPresent()
        || options.timestamps()) {
      throw new InputException(
          source.name()
              + spell(
                  " is an instance file, which states its own steps; leave out {step}, {stepColumn}, {computeColumn}, {create} and {timestamps}"));
    }
    if (options.objects()
        || options.scopeColumn().isPresent()
        || options.chainedIds().orElse(false)) {
      throw new InputException(
          spell(
              "%s is an instance file, which states its own blocks and sizes; leave out {objects}, {scopeColumn} and {chain}",
              source.name()));
    }
    if (options.writes() || options.offsetUnit().or(options::sizeUnit).isPresent()) {
      LoggerFactory.getLogger(InputFile.class)
          .warn(
              spell("{}: an instance file lists blocks, so {writes} and the units play no part"),
              source.name());
    }
    if (table) {
      return new InputFile(List.of(WindowTable.read(source, options).with(options)), false);
    }
    List<Workload> workloads =
        JsonReader.readAll(source, InstanceReader::readOneOrList).stream()
            .flatMap(List::stream)
            .map(workload -> workload.with(options))
            .toList();
    if (workloads.isEmpty()) {
      throw new InputException(
          source.name()
              + " holds no instance; one looks like {\"cacheSize\":2,\"fetchTime\":3,\"requests\":[\"a\",\"b\"]}");
    }
    return workloads.size() > 1 || source.hasExtension("jsonl")
        ? new InputFile(workloads, true)
        : new InputFile(List.of(workloads.get(0).at(source.name())), false);
  }

  /** Returns the one workload of a file that must not hold several. */
  public Workload only() {
    if (workloads.size() > 1) {
      throw new InputException(
          workloads.get(1).place() + ": a second instance starts here; give a file that holds one");
    }
    return workloads.get(0);
  }
}
