package dev.stallion.internal.experiments;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/**
 * One run of a grid into a folder. The calling thread reads the inputs one after another and hands
 * out their cells, so only the inputs of running cells are in memory.
 */
public final class GridRun implements AutoCloseable {
  /** The name of the table in the folder. */
  public static final String TABLE = "results.csv";

  /** The name of the report in the folder. */
  public static final String REPORT = "report.html";

  /** The name of the journal of finished cells. */
  public static final String JOURNAL = "cells.jsonl";

  private final Grid grid;
  private final String version;
  private final Folder folder;
  private final Ledger table;

  /**
   * What a run may use.
   *
   * @param threads the most cells in progress at once
   * @param memory the bytes that the estimates of those cells may add up to
   */
  public record Resources(CellSolver solver, int threads, long memory) {}

  /**
   * Opens the folder, and keeps other runs out of it until this is closed.
   *
   * @param version the release to record with each new cell
   * @param progress hears of each cell that gets its row
   * @throws InputException if the folder is in use, cannot be written or has a later format
   */
  public GridRun(Grid grid, Path out, String version, Consumer<Tally> progress) {
    table = new Ledger(progress);
    this.grid = grid;
    this.version = version;
    folder = new Folder(out);
    table.expect(grid.inputs().stream().mapToLong(grid::cellsPerWorkload).sum());
  }

  /** Solves the missing cells, then writes the table and the report that a function draws. */
  public void run(Resources resources, Function<List<Map<String, String>>, String> report) {
    try (Publisher publisher = new Publisher(folder, table, report);
        Scheduler scheduler = new Scheduler(resources.threads(), resources.memory())) {
      grid.inputs().forEach(input -> new Pass(input, resources, scheduler).run());
      scheduler.finish();
      publisher.publish();
    }
  }

  /** Returns the rows so far, in grid order. */
  public List<Map<String, String>> rows() {
    return table.rows();
  }

  /** Returns the progress so far. Any thread may ask. */
  public Tally tally() {
    return table.tally();
  }

  /** Returns how many of the folder's finished cells are not in the grid that has run. */
  public long otherCells() {
    return folder.countOutside(table.keys());
  }

  @Override
  public void close() {
    folder.close();
  }

  private record Content(InputFile file, String readSeconds) {
    static Content of(Input input) {
      long started = System.nanoTime();
      InputFile file = input.content().get();
      return new Content(file, Outcome.secondsSince(started));
    }
  }

  /** The walk over the cells of one input. */
  private final class Pass {
    private final Input input;
    private final Resources resources;
    private final Scheduler scheduler;

    Pass(Input input, Resources resources, Scheduler scheduler) {
      this.input = input;
      this.resources = resources;
      this.scheduler = scheduler;
    }

    void run() {
      Content content;
      try {
        content = read();
      } catch (RuntimeException | OutOfMemoryError e) {
        scheduler.throwIfBroken();
        Failure failure = Failure.of(e);
        Cell cell = Cell.of(input.label(), input.seed());
        grid.settings().forEach(setting -> failAll(cell.asked(setting), setting, failure));
        return;
      }
      List<Workload> workloads = content.file().workloads();
      table.expect((workloads.size() - 1L) * grid.cellsPerWorkload(input));
      for (int i = 0; i < workloads.size(); i++) {
        String label = input.label() + (content.file().batch() ? "#" + (i + 1) : "");
        runWorkload(Cell.of(label, input.seed()), workloads.get(i), content.readSeconds());
      }
    }

    /** An input's size is unknown until it is read: it gets half the budget, or else all. */
    private Content read() {
      if (input.repeatable()) {
        try {
          return scheduler.call(resources.memory() / 2, () -> Content.of(input));
        } catch (OutOfMemoryError crowded) {
          LoggerFactory.getLogger(GridRun.class).debug("reading again, alone", crowded);
        }
      }
      return scheduler.call(resources.memory(), () -> Content.of(input));
    }

    private void runWorkload(Cell origin, Workload workload, String readSeconds) {
      if (grid.methods().stream().anyMatch(method -> method.entrant().followsBlockNumbers())) {
        workload.warnIfUnnumbered();
      }
      // Stored folders depend on what each checksum covers: a plain trace, or an instance file.
      String ofTrace = Sha256.ofOutput(out -> InstanceWriter.writePlain(out, workload.trace()));
      for (Parameters setting : grid.settings()) {
        Cell cell = origin.asked(setting);
        Instance instance;
        try {
          instance = workload.instance(setting);
          String checksum =
              isBareTrace(workload, setting)
                  ? ofTrace
                  : Sha256.ofOutput(out -> InstanceWriter.write(out, instance));
          cell = cell.posed(instance, workload, checksum);
        } catch (RuntimeException | OutOfMemoryError e) {
          failAll(cell, setting, Failure.of(e));
          continue;
        }
        for (Recipe method : grid.methodsFor(input, setting)) {
          runCell(
              cell.solvedWith(method).storedAs(keyOf(cell, method)).seeing(method.sight(instance)),
              instance,
              method,
              readSeconds);
        }
      }
    }

    /**
     * Returns the key of a stored cell that differs at most in its time limit, if its result is
     * final and came within this method's limit, and else the cell's own key.
     */
    private String keyOf(Cell posed, Recipe method) {
      String own = posed.solvedWith(method).key();
      if (folder.find(own).filter(Outcome::isFinal).isPresent()) {
        return own;
      }
      double limit = method.timeLimit();
      for (String text : folder.timeLimits()) {
        Recipe earlier = method.withTimeLimit(text);
        String key = posed.solvedWith(earlier).key();
        if (folder
            .find(key)
            .filter(Outcome::isFinal)
            .filter(stored -> Math.min(earlier.timeLimit(), stored.seconds()) <= limit)
            .isPresent()) {
          return key;
        }
      }
      return own;
    }

    private void runCell(Cell cell, Instance instance, Recipe method, String readSeconds) {
      if (table.addWanted(cell, folder::find)) {
        scheduler.submit(
            resources.solver().footprint(instance, method),
            () -> resources.solver().solve(instance, method),
            outcome -> finish(cell, outcome.with("readSeconds", readSeconds)));
      }
    }

    private void finish(Cell cell, Outcome outcome) {
      Outcome stamped = outcome.with("version", version);
      if (outcome.failure() == null) {
        folder.store(cell.key(), cell.description(), stamped);
      }
      table.resolve(cell.key(), stamped);
    }

    private void failAll(Cell cell, Parameters setting, Failure failure) {
      Outcome outcome = Outcome.failed(failure).with("version", version);
      grid.methodsFor(input, setting)
          .forEach(method -> table.add(cell.solvedWith(method), outcome));
    }
  }

  /** Tells whether the requests are all that the input and its setting's files contribute. */
  private static boolean isBareTrace(Workload workload, Parameters setting) {
    return workload.parameters().equals(Parameters.NONE)
        && workload.diskOf().isEmpty()
        && workload.initialCache().isEmpty()
        && workload.windows() == null
        && setting.get(Settings.GRAPH).isEmpty();
  }
}
