package dev.stallion.internal.cli.options;

import static java.util.Objects.requireNonNull;

import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.reports.Style;
import dev.stallion.report.ChartOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The folder for a command's figures, and the settings of its charts. */
public final class FigureOptions {
  private static final String FLAG = "--figures";

  @Written(figures = true)
  @Option(
      names = FLAG,
      paramLabel = "DIR",
      description =
          "Also write each chart as SVG and PDF, and each table as CSV and LaTeX, in this folder.")
  private @Nullable Path folder;

  @Mixin private SettingOptions<Style> settings;
  @Spec private @Nullable CommandSpec mixin;

  public FigureOptions(List<Setting<Style, ?>> offered) {
    settings = new SettingOptions<>(offered);
  }

  public boolean isGiven() {
    return folder != null;
  }

  /** Returns the settings that were given. */
  public ChartOptions options() {
    ChartOptions options = ChartOptions.defaults();
    for (Map.Entry<Setting<Style, ?>, List<String>> given : settings.given().entrySet()) {
      for (String text : given.getValue()) {
        options = options.with(given.getKey().name(), text);
      }
    }
    return options;
  }

  /** Returns the folder, having checked that files of these names in it are no other file. */
  public Path folderFor(List<String> names) {
    Path given = requireNonNull(folder);
    FileGuard.check(
        requireNonNull(mixin).commandLine().getCommandSpec(),
        FLAG,
        names.stream().map(given::resolve).toList());
    return given;
  }
}
