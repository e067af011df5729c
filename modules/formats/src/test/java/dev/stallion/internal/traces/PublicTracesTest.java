package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.names;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.detection.FormatDetector;
import dev.stallion.internal.io.Source;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The counts of the public traces, which were made by another program. */
@EnabledIfEnvironmentVariable(named = "STALLION_TRACES", matches = ".+")
class PublicTracesTest {
  private static final TraceOptions BY_ID = DEFAULTS.withColumn(Column.ID, "5");

  private static Reading open(String file, TraceOptions options) {
    try (Source source = Source.open(Path.of(System.getenv("STALLION_TRACES"), file), null)) {
      return FormatDetector.read(source, options);
    }
  }

  private static List<Integer> counts(Reading reading) {
    return List.of(reading.trace().length(), reading.trace().distinctBlocks());
  }

  @ParameterizedTest
  @CsvSource({
    "cs.trace.gz, plain, 6781, 6781, 1409",
    "gli.trace.gz, plain, 6015, 6015, 2529",
    "ps.trace.gz, plain, 10448, 10448, 3083",
    "cpp.trace.gz, plain, 9047, 9047, 1223",
    "multi1.trace.gz, plain, 15858, 15858, 2606",
    "2_pools.trace.gz, plain, 100000, 100000, 9939",
    "loop.trace.gz, plain, 505500, 505500, 1011",
    "P3.lis.zst, arc, 238578, 3912296, 762543",
    "P3-head.lis, arc, 5000, 134701, 127072",
    "OLTP-head.lis, arc, 10000, 10000, 5529",
    "cloudPhysicsIO.txt, plain, 113872, 113872, 48974",
    "cloudPhysicsIO.oracleGeneral.bin, oracleGeneral, 113872, 113872, 48974"
  })
  void ids(String file, String format, int records, int requests, int blocks) {
    Reading reading = open(file, DEFAULTS);
    assertEquals(format, reading.format());
    assertEquals(records, reading.records());
    assertEquals(List.of(requests, blocks), counts(reading));
  }

  @ParameterizedTest
  @CsvSource({
    "qwen.route.csv.gz, 7461, 44766, 3733",
    "gptoss.route.csv.gz, 5280, 10560, 2267",
    "mooncake-synthetic.jsonl.gz, 3993, 121877, 43924"
  })
  void steps(String file, int steps, int requests, int blocks) {
    TraceOptions options =
        file.startsWith("mooncake")
            ? DEFAULTS.withColumn(Column.ID, "hash_ids").withRecordSteps(true)
            : DEFAULTS
                .withColumn(Column.DEVICE, "layer")
                .withColumn(Column.ID, "expert")
                .withStepColumns(List.of("turn", "phase", "step", "layer"));
    Reading reading = open(file, options);
    assertEquals(steps, reading.trace().steps().count());
    assertEquals(List.of(requests, blocks), counts(reading));
  }

  @Test
  void theReadsOfMsrSpanTwoMinutes() {
    Reading reading = open("msr-cambridge1-sample.csv", DEFAULTS.withTimestamps(true));
    assertEquals(119.94, reading.times().orElseThrow().length().doubleValue(), 0.005);
  }

  @Test
  void threeFormsOfOneTraceAgree() {
    String plain = names(open("cloudPhysicsIO.txt", DEFAULTS));
    assertEquals(plain, names(open("cloudPhysicsIO.oracleGeneral.bin", DEFAULTS)));
    assertEquals(plain, names(open("cloudPhysicsIO.csv", BY_ID)));
  }

  @ParameterizedTest
  @CsvSource({
    "msr-cambridge1-sample.csv, msr, 1000, 508, 1, 1537, 1449, 2473, 1917",
    "tencent-cbs-sample.bz2, tencent, 50000, 24521, 2038, 161418, 139099, 378253, 348239",
    "tencent-cbs-head.csv, tencent, 5000, 2313, 477, 12894, 11529, 41946, 40102",
    "cloudPhysicsIO.csv, csv, 113872, 46974, 1, 485700, 210000, 1141869, 269210",
    "blkparse-nvme.txt, blkparse, 963, 963, 1, 963, 963, 963, 963",
    "blkparseout_btrfs.txt, blkparse, 1824, 1301, 1, 256549, 256549, 319155, 313302"
  })
  void ranges(
      String file,
      String format,
      long ios,
      long reads,
      int devices,
      int readRequests,
      int readBlocks,
      int requests,
      int blocks) {
    TraceOptions options =
        format.equals("csv")
            ? DEFAULTS
                .withColumn(Column.OFFSET, "lbn")
                .withOffsetUnit(512)
                .withColumn(Column.SIZE, "size")
                .withColumn(Column.OP, "op")
                .withOps(List.of("28"), List.of("2a"))
            : DEFAULTS;
    Reading readsOnly = open(file, options);
    assertEquals(format, readsOnly.format());
    assertEquals(
        ios, readsOnly.records() - readsOnly.skipped().getOrDefault("events of other stages", 0L));
    assertEquals(ios - reads, readsOnly.skipped().getOrDefault("writes", 0L));
    assertEquals(List.of(readRequests, readBlocks), counts(readsOnly));
    Reading all = open(file, options.withWrites(true));
    assertEquals(List.of(requests, blocks), counts(all));
    assertEquals(devices, Math.max(1, all.trace().blocks().deviceNames().size()));
    assertEquals(all.trace().blocks().deviceNames().size(), readsOnly.devices());
  }
}
