package dev.stallion.experiment;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.Objects.requireNonNull;

import dev.stallion.Simulation;
import dev.stallion.compare.Entrant;
import dev.stallion.core.AccessGraph;
import dev.stallion.core.InputException;
import dev.stallion.core.Layout;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.experiments.Axis;
import dev.stallion.internal.experiments.CellSolver;
import dev.stallion.internal.experiments.Cluster;
import dev.stallion.internal.experiments.Grid;
import dev.stallion.internal.experiments.GridRun;
import dev.stallion.internal.experiments.LocalSolver;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Time;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.ExperimentReport;
import dev.stallion.internal.reports.Style;
import dev.stallion.report.ChartOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Every input under every setting with every entrant. Each combination is a <em>cell</em>, which is
 * stored as it finishes, so a second run solves only what is missing or has changed. Immutable:
 * each {@code with} method returns a changed copy, and a list replaces the one before.
 *
 * <pre>{@code
 * Results results = Experiment.of("trace.gz", "zipf:n=20000,blocks=2000")
 *     .withCacheSizes("2%", "5%", "10%").withFetchTimes("8")
 *     .withEntrants(Policies.none().withCommand("python3 mine.py").load("auto", "arc+stride"))
 *     .run(Path.of("study")).orThrow();
 * }</pre>
 */
public final class Experiment {
  private final Axes axes;

  // How the cells are run, which does not change their results. Only changed() writes these.
  private OptionalInt threads = OptionalInt.empty();
  private long memory = Runtime.getRuntime().maxMemory() / 4 * 3;
  private Optional<String> master = Optional.empty();
  private ChartOptions charts = ChartOptions.defaults();
  private Consumer<Counts> progress = counts -> {};

  private Experiment(Axes axes) {
    this.axes = axes;
  }

  /**
   * Starts an experiment that runs {@code auto} on these inputs with their own settings.
   *
   * @param inputs trace or instance files, generators such as "zipf:n=1000", or "-" for standard
   *     input
   */
  public static Experiment of(String... inputs) {
    return new Experiment(new Axes(List.of(inputs)));
  }

  /** Adds a trace in memory as an input, which the rows call by this name. */
  public Experiment withTrace(String name, Trace trace) {
    return withWorkload(Workload.of(name, trace));
  }

  /** Adds an input in memory. The bridge to Python calls this by its name. */
  private Experiment withWorkload(Workload input) {
    return changed(
        copy ->
            copy.axes.traces = Stream.concat(copy.axes.traces.stream(), Stream.of(input)).toList());
  }

  /** Sets how trace files are read. */
  public Experiment withTraceOptions(TraceOptions options) {
    return changed(copy -> copy.axes.reading = requireNonNull(options, "options"));
  }

  /**
   * Sets any setting of an instance or a solver by its name in a spec file, as in {@code
   * with("disks", "1..4")} or {@code with("timeLimit", "500ms")}. It overrides {@link
   * #withOptions}.
   *
   * @throws InputException if there is no such setting, or it does not take these values
   */
  public Experiment with(String setting, String... values) {
    if (setting.equals(Settings.METHOD.name())) {
      return withEntrants(
          Axis.parse(Settings.METHOD, List.of(values)).values().stream()
              .map(Entrant::method)
              .toList());
    }
    Setting<?, ?> known =
        Settings.named(setting)
            .orElseThrow(
                () ->
                    new InputException(
                        "an experiment has no setting " + MessageText.quoted(setting)));
    return changed(copy -> copy.axes.set(Axis.parse(known, List.of(values))));
  }

  /** Sets the models. Each passes over the lists and the entrants that it has no use for. */
  public Experiment withModels(Model... models) {
    return along(Settings.MODEL, List.of(models));
  }

  /** Sets the cache sizes: slots, shares of the distinct blocks such as "10%", or bytes. */
  public Experiment withCacheSizes(String... sizes) {
    return with(Settings.CACHE_SIZE.name(), sizes);
  }

  /** Sets the fetch times: ticks, or real times such as "100us". */
  public Experiment withFetchTimes(String... times) {
    return with(Settings.FETCH_TIME.name(), times);
  }

  /** Gives each disk its own fetch time in every cell, in place of {@link #withFetchTimes}. */
  public Experiment withDiskFetchTimes(String... times) {
    return with(Settings.FETCH_TIMES.name(), times);
  }

  /** Sets the times for which each request or step computes. */
  public Experiment withComputeTimes(String... times) {
    return with(Settings.COMPUTE.name(), times);
  }

  /** Sets the real length of a tick. */
  public Experiment withTick(Duration length) {
    return along(Settings.TICK, List.of(Time.of(length)));
  }

  /** Sets the numbers of disks. */
  public Experiment withDisks(int... disks) {
    return along(Settings.DISKS, IntStream.of(disks).boxed().toList());
  }

  /** Sets the rule that puts blocks on disks. */
  public Experiment withLayout(Layout layout) {
    return along(Settings.LAYOUT, List.of(requireNonNull(layout, "layout")));
  }

  /** Sets the access graph of the pipelined model. */
  public Experiment withGraph(AccessGraph graph) {
    return along(Settings.GRAPH, List.of(requireNonNull(graph, "graph")));
  }

  /**
   * Sets the entrants. One without a {@linkplain Entrant#version version} is run anew each time.
   */
  public Experiment withEntrants(List<Entrant> entrants) {
    return changed(copy -> copy.axes.entrants = List.copyOf(entrants));
  }

  /** Sets the lookaheads of the entrants that read one; {@link Simulation#UNLIMITED} shows all. */
  public Experiment withLookaheads(Rational... lookaheads) {
    return along(Settings.LOOKAHEAD, List.of(lookaheads));
  }

  /** Sets the seeds of random generators and methods. The default is the options' seed. */
  public Experiment withSeeds(long... seeds) {
    return along(Settings.SEED, LongStream.of(seeds).boxed().toList());
  }

  /** Sets the options of every cell. Their method, listener and stop signal play no part. */
  public Experiment withOptions(Options options) {
    return changed(copy -> copy.axes.options = requireNonNull(options, "options"));
  }

  /** Sets how report.html and {@link Results#figures} draw the cells. */
  public Experiment withChartOptions(ChartOptions options) {
    return changed(copy -> copy.charts = requireNonNull(options, "options"));
  }

  /** Sets the most cells in progress at once. The default is the number of processors. */
  public Experiment withThreads(int threads) {
    if (threads < 1) {
      throw new InputException(spell("{threads} is %s; it must be at least 1", threads));
    }
    return changed(copy -> copy.threads = OptionalInt.of(threads));
  }

  /**
   * Sets the bytes that the cells in progress may need together. The default is 3/4 of the heap.
   */
  public Experiment withMemory(long bytes) {
    if (bytes < 1) {
      throw new InputException(spell("{memory} is %s; give a size such as 8GiB", bytes));
    }
    return changed(copy -> copy.memory = bytes);
  }

  /** Solves the cells on the Spark cluster with this master URL, which needs the Spark build. */
  public Experiment withMaster(String url) {
    return changed(copy -> copy.master = Optional.of(url));
  }

  /** Sets the listener that any thread calls after each cell. It must be quick. */
  public Experiment withProgress(Consumer<Counts> listener) {
    return changed(copy -> copy.progress = requireNonNull(listener, "listener"));
  }

  /**
   * Solves the cells that a folder lacks, and writes results.csv and report.html in it. A cell that
   * fails gets a row that says why, and the rest go on.
   *
   * @throws InputException if no cell could use a setting, or the folder is in use or unwritable
   * @throws LimitException if the grid has over a million cells, or the thread is interrupted. That
   *     stops the running cells, and keeps the finished ones.
   */
  public Results run(Path folder) {
    Grid grid = axes.grid();
    Optional<Cluster.Connector> connector = master.map(url -> Cluster.connector());
    String release =
        Objects.requireNonNullElse(
            Experiment.class.getPackage().getImplementationVersion(), "unpackaged");
    try (GridRun run =
        new GridRun(grid, folder, release, tally -> progress.accept(Counts.of(tally)))) {
      if (connector.isEmpty()) {
        solve(run, new LocalSolver());
      } else {
        try (Cluster cluster = connector.get().connect(master.orElseThrow())) {
          solve(run, cluster);
        }
      }
      return new Results(folder, run, charts);
    }
  }

  private void solve(GridRun run, CellSolver solver) {
    Style style = Style.of(charts.settings());
    run.run(
        new GridRun.Resources(solver, threads.orElse(solver.parallelism()), memory),
        rows -> new ExperimentReport(rows, style).html("Experiment"));
    if (!charts.settings().isEmpty()) {
      new ExperimentReport(run.rows(), style)
          .warnings()
          .forEach(warning -> LoggerFactory.getLogger(Experiment.class).warn("{}", warning));
    }
  }

  private Experiment changed(Consumer<Experiment> change) {
    Experiment copy = new Experiment(new Axes(axes));
    copy.threads = threads;
    copy.memory = memory;
    copy.master = master;
    copy.charts = charts;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  private <T> Experiment along(Setting<?, T> setting, List<T> values) {
    return changed(copy -> copy.axes.set(new Axis<>(setting, values)));
  }
}
