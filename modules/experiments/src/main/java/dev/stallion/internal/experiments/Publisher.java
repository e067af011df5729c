package dev.stallion.internal.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.reports.ExperimentReport;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** While open, keeps a folder's table and report in step with a run. */
final class Publisher implements AutoCloseable {
  /** After writing, it rests this many times as long, so that a large table costs little. */
  private static final int REST = 20;

  private static final String USUAL_COLUMNS =
      """
      input name seed model method cacheSize cachePercent fetchTime disks layout bandwidth queueDepth
      writeTime writeBandwidth link status stall elapsed fetches writes
      extraSlots lowerBound boundSource lpValue backend termination requests blocks
      seconds readSeconds version checksum error steps""";

  private final Folder folder;
  private final Ledger table;
  private final Function<List<Map<String, String>>, String> report;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private long solvedWhenPublished;
  private long restUntil = System.nanoTime();

  Publisher(Folder folder, Ledger table, Function<List<Map<String, String>>, String> report) {
    this.folder = folder;
    this.table = table;
    this.report = report;
    Future<?> unused = timer.scheduleWithFixedDelay(this::publishIfDue, 1, 1, TimeUnit.SECONDS);
  }

  synchronized void publish() {
    List<Map<String, String>> rows = table.rows();
    folder.publish(GridRun.TABLE, withUsualColumnsFirst(rows).csv().getBytes(UTF_8));
    folder.publish(GridRun.REPORT, report.apply(rows).getBytes(UTF_8));
  }

  @Override
  public synchronized void close() {
    timer.shutdown();
  }

  private static Table withUsualColumnsFirst(List<Map<String, String>> rows) {
    Stream<String> all = rows.stream().flatMap(row -> row.keySet().stream()).distinct().sorted();
    return new Table(
        Stream.concat(Arrays.stream(USUAL_COLUMNS.split("\\s", -1)), all)
            .distinct()
            .filter(column -> !column.equals(ExperimentReport.PROFILE))
            .toList(),
        rows.stream().map(Fields::of).toList());
  }

  private synchronized void publishIfDue() {
    long started = System.nanoTime();
    long solved = table.tally().solved();
    if (timer.isShutdown() || solved == solvedWhenPublished || started - restUntil < 0) {
      return;
    }
    try {
      publish();
      solvedWhenPublished = solved;
    } catch (RuntimeException | OutOfMemoryError e) {
      // The cells are safe in the journal, and a lasting fault is reported when the run ends.
      LoggerFactory.getLogger(Publisher.class).debug("cannot write the rows so far", e);
    }
    long now = System.nanoTime();
    restUntil = now + REST * (now - started);
  }
}
