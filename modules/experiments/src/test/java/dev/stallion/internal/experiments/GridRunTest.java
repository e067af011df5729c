package dev.stallion.internal.experiments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Backend;
import dev.stallion.core.Formulation;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Time;
import dev.stallion.internal.formats.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridRunTest {
  private static final String TRACE = "1\n2\n3\n1\n4\n2\n5\n1\n3\n4\n";
  private static final Options USUAL = Options.defaults();
  private static final Recipe AUTO = Recipe.of(USUAL);
  private static final Recipe LRU = Recipe.of(USUAL.withMethod("demand-lru"));

  @TempDir Path scratch;
  private Path out;
  private Path journal;
  private Path table;
  private Path trace;

  @BeforeEach
  void writeTrace() throws IOException {
    out = scratch.resolve("out");
    journal = out.resolve("cells.jsonl");
    table = out.resolve("results.csv");
    trace = Files.writeString(scratch.resolve("a.txt"), TRACE);
  }

  @Test
  void rowsHoldTheResultsInGridOrderFromOneReading() throws IOException {
    AtomicInteger readings = new AtomicInteger();
    Input counted =
        new Input(
            "a",
            "",
            true,
            () -> {
              readings.incrementAndGet();
              return file(trace).content().get();
            });
    run(new Grid(List.of(counted), List.of(k("2"), k("60%")), List.of(AUTO, LRU)));
    assertEquals(1, readings.get());
    assertEquals(List.of("2", "2", "3", "3"), column("cacheSize"));
    assertEquals(List.of("", "", "60", "60"), column("cachePercent"));
    assertEquals(List.of("auto", "demand-lru", "auto", "demand-lru"), column("method"));
    for (Map<String, String> row : rows()) {
      Instance instance =
          Instance.builder()
              .requests(Stallion.readTrace(trace))
              .cacheSize(Integer.parseInt(row.get("cacheSize")))
              .fetchTime(3)
              .build();
      Result result = Stallion.solve(instance, USUAL.withMethod(row.get("method")));
      assertEquals(String.valueOf(result.stall()), row.get("stall"));
      assertEquals(result.status().toString(), row.get("status"));
      assertEquals(Sha256.of(Files.readAllBytes(trace)), row.get("checksum"));
      assertEquals("plain", row.get("input.format"));
      assertEquals("test", row.get("version"));
    }
  }

  @Test
  void anotherTimeLimitSolvesOnlyWhatMoreTimeCouldImprove() {
    Options lru = USUAL.withMethod("demand-lru");
    Grid cut = grid(Recipe.of(USUAL.withTimeLimit(Duration.ofNanos(1))));
    Map<String, String> open =
        Map.of("method", "auto", "status", "feasible", "termination", "time-limit", "seconds", "0");
    run(cut, new GridRun.Resources(solver((instance, method) -> new Outcome(open, null)), 1, 1000));

    Duration minute = Duration.ofMinutes(1);
    Grid raised =
        grid(Recipe.of(USUAL.withTimeLimit(minute)), Recipe.of(lru.withTimeLimit(minute)));
    assertEquals(new Tally(2, 2, 0, 0, null), run(raised));
    Duration hour = Duration.ofHours(1);
    Grid again = grid(Recipe.of(USUAL.withTimeLimit(hour)), Recipe.of(lru.withTimeLimit(hour)));
    assertEquals(new Tally(2, 0, 2, 0, null), run(again));
    assertEquals(new Tally(2, 0, 2, 0, null), run(grid(AUTO, LRU)));
    // The proof took longer than this.
    assertEquals(1, run(grid(Recipe.of(USUAL.withTimeLimit(Duration.ofNanos(2))))).solved());
  }

  @Test
  void aCellThatCtrlCCutShortIsSolvedAgain() throws IOException {
    Options lp = USUAL.withMethod("synchronized");
    assertEquals(1, solvedAfter(lp, "time-limit", "9.5"));
    assertEquals(1, solvedAfter(lp, "interrupted", "9.5"));
    assertEquals(1, solvedAfter(lp.withTimeLimit(Duration.ofMinutes(1)), "time-limit", "9.5"));
    assertEquals(0, solvedAfter(lp.withTimeLimit(Duration.ofMinutes(1)), "time-limit", "60.1"));
  }

  /** Stores a cell that CLP left unfinished, and counts what the next run solves. */
  private long solvedAfter(Options options, String termination, String seconds) throws IOException {
    Files.deleteIfExists(journal);
    Files.deleteIfExists(table);
    Map<String, String> cut =
        Map.of(
            "method",
            "synchronized",
            "backend",
            "clp",
            "status",
            "feasible",
            "termination",
            termination,
            "seconds",
            seconds);
    Grid grid = grid(Recipe.of(options));
    run(grid, new GridRun.Resources(solver((instance, method) -> new Outcome(cut, null)), 1, 1000));
    return run(grid).solved();
  }

  @Test
  void aRerunSolvesOnlyWhatIsMissingOrChanged() throws IOException {
    assertEquals(2, run(grid(AUTO, LRU)).solved());
    String first = Files.readString(table);
    assertEquals(new Tally(2, 0, 2, 0, null), run(grid(AUTO, LRU)));
    assertEquals(first, Files.readString(table));

    for (Options changed :
        List.of(
            USUAL.withBackend(Backend.OJALGO),
            USUAL.withExtraSlots(1),
            USUAL.withFormulation(Formulation.PAPER))) {
      assertEquals(new Tally(2, 1, 1, 0, null), run(grid(Recipe.of(changed), LRU)));
    }
    for (Layout layout : List.of(Layout.stripe(), Layout.stripe(2), Layout.hash())) {
      Parameters disks = k("2").with(Settings.DISKS, 2).with(Settings.LAYOUT, layout);
      assertEquals(1, run(new Grid(List.of(file(trace)), List.of(disks), List.of(LRU))).solved());
    }
    Input shorter = Input.of(trace, TraceOptions.defaults().withLimit(6), null);
    assertEquals(1, run(new Grid(List.of(shorter), List.of(k("2")), List.of(LRU))).solved());
    Files.writeString(trace, TRACE.replace('5', '1'));
    assertEquals(2, run(grid(AUTO, LRU)).solved());

    Files.writeString(trace, TRACE);
    assertEquals(0, run(grid(AUTO, LRU)).solved());
    assertEquals(first, Files.readString(table));
  }

  @Test
  void anEditedEntryOfABatchIsTheOnlyOneSolvedAgain() throws IOException {
    String entry = "{\"cacheSize\":2,\"fetchTime\":3,\"initialCache\":[%s],\"requests\":[1,2,3]}\n";
    Path batch = scratch.resolve("b.jsonl");
    Grid grid = new Grid(List.of(file(batch)), List.of(Parameters.NONE), List.of(AUTO));
    Files.writeString(batch, entry.formatted("1") + entry.formatted("2") + entry.formatted("1"));
    assertEquals(new Tally(3, 2, 1, 0, null), run(grid));
    Files.writeString(batch, entry.formatted("1") + entry.formatted("3") + entry.formatted("1"));
    assertEquals(new Tally(3, 1, 2, 0, null), run(grid));
    assertEquals(List.of(batch + "#1", batch + "#2", batch + "#3"), column("input"));
  }

  @Test
  void failedCellsAreRecordedAndTriedAgain() throws IOException {
    Path late = scratch.resolve("late.txt");
    Parameters twoDisks = k("2").with(Settings.DISKS, 2);
    Grid grid =
        new Grid(
            List.of(file(late), file(trace)),
            List.of(twoDisks),
            List.of(Recipe.of(USUAL.withMethod("flow")), LRU));
    assertEquals(3, run(grid).failed());
    assertEquals(List.of("failed", "failed", "failed", "feasible"), column("status"));
    assertTrue(column("error").get(0).contains("no such file"));
    assertTrue(column("error").get(2).contains("disk"));
    assertEquals(List.of("2", "2", "2", "2"), column("disks"));

    Files.writeString(late, "7\n8\n");
    Tally again = run(grid);
    assertEquals(List.of(1L, 1L, 2L), List.of(again.solved(), again.reused(), again.failed()));
  }

  @Test
  void aJournalCutAnywhereIsCompletedAndNeverShortened() throws IOException {
    run(grid(AUTO, LRU));
    List<String> stalls = column("stall");
    byte[] whole = Files.readAllBytes(journal);
    for (int length = 0; length < whole.length; length += length < 50 ? 7 : 61) {
      byte[] cut = Arrays.copyOf(whole, length);
      Files.write(journal, cut);
      run(grid(AUTO, LRU));
      assertEquals(stalls, column("stall"));
      assertArrayEquals(cut, Arrays.copyOf(Files.readAllBytes(journal), length));
      assertEquals(0, run(grid(AUTO, LRU)).solved());
    }
  }

  @Test
  void aFolderOfFormatOneIsStillOpened() throws IOException {
    Files.createDirectories(out);
    try (InputStream stored = GridRunTest.class.getResourceAsStream("/format-1/cells.jsonl")) {
      Files.copy(stored, journal);
    }
    Path instance =
        Files.writeString(
            scratch.resolve("i.json"), "{\"disks\":2,\"initialCache\":[1],\"requests\":[1,2,3,1]}");
    Recipe limited = Recipe.of(USUAL.withTimeLimit(Duration.ofMillis(2500)).withExtraSlots(0));
    Grid grid =
        new Grid(List.of(file(trace), file(instance)), List.of(k("2")), List.of(limited, LRU));
    Tally tally = run(grid);
    assertEquals(new Tally(4, 0, 4, 0, null), tally);
    assertEquals(List.of("optimal", "feasible", "optimal", "feasible"), column("status"));
  }

  @Test
  void filesThatTheUserWroteOrEditedAreKept() throws IOException {
    Files.createDirectories(out);
    Files.writeString(out.resolve("report.html"), "mine");
    run(grid(AUTO));
    String edited = Files.readString(table) + "my note\n";
    Files.writeString(table, edited);
    run(grid(LRU));
    run(grid(AUTO));
    assertEquals("mine", Files.readString(out.resolve("report.kept-1.html")));
    assertEquals(edited, Files.readString(out.resolve("results.kept-1.csv")));
    try (Stream<Path> files = Files.list(out)) {
      assertEquals(5, files.count());
    }
  }

  @Test
  void aForeignOrLaterJournalIsRefusedAndLeftAlone() throws IOException {
    Files.createDirectories(out);
    Map<String, String> complaints =
        Map.of(
            "my cells\n", "does not hold an experiment",
            "{\"kind\":\"stallion-experiment\",\"format\":2}\n", "has format 2");
    for (Map.Entry<String, String> entry : complaints.entrySet()) {
      Files.writeString(journal, entry.getKey());
      String message = assertThrows(InputException.class, () -> run(grid(AUTO))).getMessage();
      assertTrue(message.contains(entry.getValue()), message);
      assertEquals(entry.getKey(), Files.readString(journal));
    }
  }

  @Test
  void namesStayText() throws IOException {
    List<String> names = List.of("=1+1", "+a", "-2+3", "@SUM(A1)", "\t=x", " =x", "a,\"b\"\n=c");
    Workload workload = file(trace).content().get().only();
    List<Input> inputs = names.stream().map(n -> Input.generated(n, "-5", () -> workload)).toList();
    run(new Grid(inputs, List.of(k("2")), List.of(LRU)));
    assertEquals(
        List.of("'=1+1", "'+a", "'-2+3", "'@SUM(A1)", "'\\x09=x", "' =x", "a,\"b\"\\x0a=c"),
        column("input"));
    assertEquals("-5", column("seed").get(0));
  }

  @Test
  void theBudgetAndTheThreadsBoundTheCellsInProgress() {
    assertEquals(4, mostAtOnce(4, 1000));
    assertEquals(2, mostAtOnce(4, 250));
    assertEquals(1, mostAtOnce(4, 50));
  }

  @Test
  void aCellThatRunsOutOfMemoryIsTriedOnceMore() {
    AtomicInteger tries = new AtomicInteger();
    Outcome crowded = Outcome.failed(Failure.of(new RuntimeException(new OutOfMemoryError())));
    CellSolver solver =
        solver((i, o) -> tries.incrementAndGet() == 1 ? crowded : Outcome.solving(i, o));
    assertEquals(1, run(grid(AUTO), new GridRun.Resources(solver, 2, 1000)).solved());
    Tally hopeless = run(grid(LRU), new GridRun.Resources(solver((i, o) -> crowded), 2, 1000));
    assertEquals(Failure.Kind.MEMORY, hopeless.gravest().kind());
  }

  @Test
  void aBrokenSolverEndsTheRunAndKeepsFinishedCells() {
    CellSolver solver =
        solver(
            (instance, method) -> {
              if (method.entrant().name().equals("auto")) {
                return Outcome.solving(instance, method);
              }
              throw new LimitException("gone");
            });
    GridRun.Resources resources = new GridRun.Resources(solver, 1, 1000);
    assertThrows(LimitException.class, () -> run(grid(AUTO, LRU), resources));
    assertEquals(new Tally(2, 1, 1, 0, null), run(grid(AUTO, LRU)));
  }

  /** Runs four cells of 100 bytes, each of which lingers to let others join it. */
  private int mostAtOnce(int threads, long memory) {
    CountDownLatch all = new CountDownLatch(4);
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    CellSolver solver =
        solver(
            (instance, method) -> {
              most.accumulateAndGet(running.incrementAndGet(), Math::max);
              all.countDown();
              try {
                all.await(600, TimeUnit.MILLISECONDS);
              } catch (InterruptedException e) {
                throw new AssertionError(e);
              }
              running.decrementAndGet();
              return Outcome.solving(instance, method);
            });
    out = scratch.resolve("budget" + memory);
    List<Parameters> sizes = List.of(k("1"), k("2"), k("3"), k("4"));
    run(
        new Grid(List.of(file(trace)), sizes, List.of(LRU)),
        new GridRun.Resources(solver, threads, memory));
    return most.get();
  }

  private static CellSolver solver(BiFunction<Instance, Recipe, Outcome> solve) {
    return new CellSolver() {
      @Override
      public int parallelism() {
        return 1;
      }

      @Override
      public long footprint(Instance instance, Recipe method) {
        return 100;
      }

      @Override
      public Outcome solve(Instance instance, Recipe method) {
        return solve.apply(instance, method);
      }
    };
  }

  private static Parameters k(String size) {
    return Parameters.NONE
        .with(Settings.CACHE_SIZE, CacheSize.parse(size))
        .with(Settings.FETCH_TIME, Time.ticks(3));
  }

  private static Input file(Path path) {
    return Input.of(path, TraceOptions.defaults(), null);
  }

  private Grid grid(Recipe... methods) {
    return new Grid(List.of(file(trace)), List.of(k("2")), List.of(methods));
  }

  private Tally run(Grid grid) {
    return run(grid, new GridRun.Resources(new LocalSolver(), 2, 1L << 30));
  }

  private Tally run(Grid grid, GridRun.Resources resources) {
    try (GridRun experiment = new GridRun(grid, out, "test", tally -> {})) {
      experiment.run(resources, rows -> "report of " + rows.size());
      return experiment.tally();
    }
  }

  private List<Map<String, String>> rows() throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    return format.parse(new StringReader(Files.readString(table))).getRecords().stream()
        .map(CSVRecord::toMap)
        .toList();
  }

  private List<String> column(String name) throws IOException {
    return rows().stream().map(row -> row.get(name)).toList();
  }
}
