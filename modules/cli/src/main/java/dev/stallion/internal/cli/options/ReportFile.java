package dev.stallion.internal.cli.options;

import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.reports.CommandReport;
import dev.stallion.internal.reports.FigureFiles;
import dev.stallion.internal.reports.Style;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that name a command's HTML report and its figures. Without them, nothing here does
 * any work.
 */
public final class ReportFile {
  @Written(standard = false)
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write a self-contained HTML page with charts to this file.")
  private @Nullable Path file;

  @Mixin private FigureOptions figures;

  private final CommandReport report = new CommandReport();

  /** Offers the figures' size, and these other settings of charts. */
  public ReportFile(List<Setting<Style, ?>> offered) {
    figures =
        new FigureOptions(Stream.concat(offered.stream(), Stream.of(Style.FIGURE_SIZE)).toList());
  }

  public ReportFile() {
    this(List.of());
  }

  /** Adds a section, if there is to be a report. */
  public void add(Consumer<CommandReport> section) {
    if (isWanted()) {
      section.accept(report);
    }
  }

  /** Tells whether the next section will have charts. */
  public boolean hasRoom() {
    return isWanted() && report.hasRoom();
  }

  /** Draws and writes the page. Call it last, so that a failure here loses no other output. */
  public void write(String command, String input) {
    if (!isWanted()) {
      return;
    }
    Style style = Style.of(figures.options().settings());
    report
        .warnings(style)
        .forEach(text -> LoggerFactory.getLogger(ReportFile.class).warn("{}", text));
    if (file != null) {
      byte[] page = report.html(command, input, style).getBytes(StandardCharsets.UTF_8);
      AtomicFile.write(file, out -> out.write(page));
    }
    if (figures.isGiven()) {
      FigureFiles files = report.figures(style);
      files.write(figures.folderFor(files.names()));
    }
  }

  private boolean isWanted() {
    return file != null || figures.isGiven();
  }
}
