package dev.stallion.experiment;

import dev.stallion.core.Diagnosis;
import dev.stallion.core.Model;
import dev.stallion.core.Sight;
import dev.stallion.core.StallionException;
import dev.stallion.core.Status;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.experiments.Failure;
import dev.stallion.internal.experiments.GridRun;
import dev.stallion.internal.experiments.Tally;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.ExperimentReport;
import dev.stallion.report.ChartOptions;
import dev.stallion.report.Figures;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** What a run of an {@link Experiment} gave. Immutable. */
public final class Results {
  /** One cell, as its line of results.csv has it. Times are in ticks. */
  public static final class Row {
    private final Map<String, String> columns;

    Row(Map<String, String> columns) {
      Map<String, String> shown = new LinkedHashMap<>(columns);
      shown.remove(ExperimentReport.PROFILE);
      this.columns = Collections.unmodifiableMap(shown);
    }

    /** Returns the input as it was given, with "#3" for the third instance of a batch. */
    public String input() {
      return text("input").orElseThrow();
    }

    /** Returns the entrant's name. */
    public String method() {
      return text(ResultSchema.METHOD.name()).orElseThrow();
    }

    /** Returns k, if it is known. A cell without an instance may have only a share. */
    public OptionalLong cacheSize() {
      return whole(ResultSchema.CACHE_SIZE.name());
    }

    /** Returns how much of the future the entrant could see. */
    public Sight sight() {
      return text("sees").map(Sight::parse).orElse(Sight.UNKNOWN);
    }

    /** Returns the result's status, unless the cell failed. */
    public Optional<Status> status() {
      return Fields.of(columns).constant(ResultSchema.STATUS, Status.values());
    }

    /** Returns why the cell failed, if it did. */
    public Optional<String> error() {
      return text("error");
    }

    /** Returns the figure that the model minimises, if every request was served. */
    public OptionalLong objective() {
      return Fields.of(columns)
          .constant(ResultSchema.MODEL, Model.values())
          .map(model -> whole(model.objective()))
          .orElse(OptionalLong.empty());
    }

    /** Returns the stall over the compute, where 1 is 100%, if the model has those. */
    public OptionalDouble slowdown() {
      return Fields.of(columns).number(ExperimentReport.SLOWDOWN);
    }

    /** Returns the lower bound that the entrant proved, if every request was served. */
    public OptionalLong lowerBound() {
      return whole(ResultSchema.LOWER_BOUND.name());
    }

    /** Returns the diagnosis, in the stall model, unless the release that solved it had none. */
    public Optional<Diagnosis> diagnosis() {
      return ResultSchema.diagnosis(columns);
    }

    /** Returns every column that has a value, by name. */
    public Map<String, String> columns() {
      return columns;
    }

    @Override
    public String toString() {
      return columns.toString();
    }

    private Optional<String> text(String column) {
      return Optional.ofNullable(columns.get(column));
    }

    private OptionalLong whole(String column) {
      return text(column).stream().mapToLong(Long::parseLong).findAny();
    }
  }

  private final Path folder;
  private final ChartOptions charts;
  private final List<Map<String, String>> lines;
  private final List<Row> rows;
  private final Tally tally;
  private final long otherCells;

  Results(Path folder, GridRun run, ChartOptions charts) {
    this.folder = folder;
    this.charts = charts;
    lines = run.rows();
    rows = lines.stream().map(Row::new).toList();
    tally = run.tally();
    otherCells = run.otherCells();
  }

  /** Returns the cells in grid order. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns how many cells were solved, were reused and failed. */
  public Counts counts() {
    return Counts.of(tally);
  }

  /** Returns how many cells of earlier grids the folder also keeps. */
  public long otherCells() {
    return otherCells;
  }

  /** Returns the path of results.csv. */
  public Path table() {
    return folder.resolve(GridRun.TABLE);
  }

  /** Returns the path of report.html. */
  public Path report() {
    return folder.resolve(GridRun.REPORT);
  }

  /** Draws the report's charts and tables for print, with the experiment's chart options. */
  public Figures figures() {
    return figures(charts);
  }

  /** Draws them with other options. */
  public Figures figures(ChartOptions options) {
    return Figures.ofRows(lines, options);
  }

  /**
   * Returns these results, unless a cell failed.
   *
   * @throws StallionException as the gravest failed cell did: for verification, else for a limit,
   *     else for bad input
   */
  public Results orThrow() {
    Failure gravest = tally.gravest();
    if (gravest != null) {
      throw gravest.toException(
          "%s failed, as %s records%s"
              .formatted(
                  MessageText.count(tally.failed(), "cell"),
                  table(),
                  tally.failed() == 1 ? ": " : "; for one: "));
    }
    return this;
  }
}
