package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.assertRefused;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What blkparse, fio, DiskSim and the SYSTOR traces hold beyond their usual lines. */
class ToolOutputTest {
  private static final String STATISTICS =
      """
       Reads Queued:       1,204,    4,816KiB\t Writes Queued:           0,        0KiB
       Read Dispatches:        2,        8KiB\t Write Dispatches:        0,        0KiB
       Reads Requeued:         1\t\t Writes Requeued:         0
       Reads Completed:        2,        8KiB\t Writes Completed:        0,        0KiB
       Read Merges:            0,        0KiB\t Write Merges:            0,        0KiB
       Read depth:             1        \t Write depth:             0
       PC Reads Queued:        0,        0KiB\t PC Writes Queued:        0,        0KiB
       PC Read Disp.:          1,        0KiB\t PC Write Disp.:          0,        0KiB
       PC Reads Req.:          0\t\t PC Writes Req.:          0
       PC Reads Compl.:        1\t\t PC Writes Compl.:        0
       IO unplugs:             0        \t Timer unplugs:           0
       Allocation wait:        0        \t Allocation wait:         0
       Dispatch wait:          0        \t Dispatch wait:           0
       Completion wait:        0        \t Completion wait:         0
      """;

  private static String events(String... tails) {
    return Stream.of(tails)
        .map(tail -> "  8,16   3       12     0.000001000   951  " + tail + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void blkparseEventsOfEveryShape() {
    String text =
        events(
            "A   R 8 + 8 <- (8,17) 0",
            "Q   R 8 + 8 [a \"b]",
            "Q FWS [x + y]",
            "Q   R 36 [ata_id]",
            "D   R 36 (12 00 00 00 24 00 ..) [ata_id]",
            "C   R (12 00 00 00 24 00 ..) [0]",
            "R   R [0]",
            "X   R 16 / 24 [c\" d]",
            "P   N [a]",
            "U   N [a] 1",
            "UT  N [swapper] 2",
            "m   N cfq951S / insert_request \"",
            "1f,0 m   N bfq951S add_request",
            "Q  RM 16 + 8 [(null)]",
            "Q  DS 64 + 8 [fstrim]",
            "Q WBS 24 + 8 []",
            "D   R 8 + 8 (    1200) [a]",
            "C  WS 0 (     300) [0]",
            "C   R 8 + 8 [-5]");
    assertEquals("8,16:1 8,16:2 8,16:3", names(text, DEFAULTS.withWrites(true)));
    assertEquals("8,16:1", names(text, DEFAULTS.withStage("D")));
    assertEquals("8,16:1", names(text, DEFAULTS.withStage("C")));
    assertRefused(text + events("C   R 8 + 8"), DEFAULTS, "line 20", "cut short");
  }

  @Test
  void blkparseSummariesOfAnyProcess() {
    for (String process :
        List.of("2to3", "4", "8,0 0 1", "", "\"x", "#x", "###", "Total", "a (1) b")) {
      String text =
          "Input file sdb.blktrace.0 added\n"
              + events("Q   R 8 + 8 [" + process + "]")
              + (process + " (951)\n" + STATISTICS + process + " (952, ...)\n" + STATISTICS)
              + ("\nCPU3 (sdb):\n" + STATISTICS + "\nTotal (sdb):\n" + STATISTICS)
              + """

              Throughput (R/W): 1,024KiB/s / 0KiB/s
              Events (sdb): 1 entries
              Skips: 0 forward (0 -   0.0%)
              Trace started at Fri Jan  5 12:00:00 2024

              discarded traces containing low-level device driver specific data (only available in binary output)
              """;
      assertEquals("8,16:1", names(text, DEFAULTS), process);
    }
  }

  @Test
  void anEventMayFollowANoticeThatAFullBufferCut() {
    String notices = "Input file sdb.blktrace.0 added\n".repeat(128);
    String text = notices + "Input file sdb.blk" + events("Q R 8 + 8 [a]", "Q R 16 + 8 [a]");
    assertEquals("8,16:1 8,16:2", names(text + "trace.128 added\n", DEFAULTS));
    assertEquals("259,0:1 8,16:2", names(text.replace("blk  8,16", "blktrace.12259,0"), DEFAULTS));
  }

  @ParameterizedTest
  @CsvSource({
    "D0+1 R0+1 D0+1 R0+1 D0+1 C0+1 D0+1, 0 0",
    "D0+1 D1+1 R1+1 R0+1 D0+1 D1+1, 0 1",
    "D0+1 D0+1 R0+1 D0+1, 0 0",
    "R0+1 D0+1, 0",
    "D0+1 C0+1 R0+1 D0+1, 0 0",
    "D0+2 C0+1 R1+1 D1+1, 0 1",
    "D1+1 R1+1 D0+3, 1 0 2",
    "D0+2 R0+2 D0+1 D1+1 D1+1, 0 1 1"
  })
  void aRequeuedIoIsOneRequest(String history, String blocks) {
    String[] tails =
        Stream.of(history.split(" ", -1))
            .map(
                e ->
                    "%s R %s + %s [0]"
                        .formatted(e.charAt(0), 8 * (e.charAt(1) - '0'), 8 * (e.charAt(3) - '0')))
            .toArray(String[]::new);
    assertEquals(blocks, names(events(tails), DEFAULTS.withStage("D")).replace("8,16:", ""));
  }

  @Test
  void theStageIsFoundAfterManyMessages() {
    String text = events("m N x").repeat(500) + events("D R 8 + 8 [a]");
    assertEquals("8,16:1", names(text, DEFAULTS));
    assertEquals("D", read(text, DEFAULTS).settings().get("stage"));
  }

  @Test
  void fioNamesMayHoldAnything() {
    for (String file : List.of("/srv/a b", "/srv/a  b", "7 read", "\"x", "/a add", "#x")) {
      String two =
          "fio version 2 iolog\nF add\nF read 4096 1\nF sync 0 0\nF close\n".replace("F", file);
      assertEquals(file + ":1", names(two, DEFAULTS));
      assertEquals(
          file + ":1", names("fio version 3 iolog\n5 " + file + " read 4096 1\n", DEFAULTS));
    }
    assertRefused("fio version 2 iolog\n/a read 0 1/a read 0 1\n", DEFAULTS, "line 2");
    assertRefused("fio version 3 iolog\n/a b read 0 1\n", DEFAULTS, "line 2");
  }

  @Test
  void rowsWithNoOperationAreCounted() {
    String rows =
        "1456135200.5,0.002,R,4,8192,4096\n1456135200.6,,,4,0,512\n1456135200.7,0.1,W,4,0,1\n";
    String text = "Timestamp,Response,IOType,LUN,Offset,Size\n" + rows;
    TraceOptions named =
        DEFAULTS
            .withColumn(Column.OP, "3")
            .withColumn(Column.DEVICE, "4")
            .withColumn(Column.OFFSET, "5")
            .withColumn(Column.SIZE, "6");
    for (TraceOptions options : List.of(DEFAULTS, named)) {
      assertEquals("4:2", names(text, options));
      assertEquals(
          Map.of("rows with no operation", 1L, "writes", 1L), read(rows, options).skipped());
      assertRefused(text + "1456135200.8,0.1", options, "line 5");
    }
  }

  @Test
  void diskSimCountsSectorsAndMarksReadsInItsLowestFlag() {
    String text = "0.25 0 8 16 1\n1.5 1 8 8 81\n2.0 0 64 8 0\n2.0 0 0 1 0x1\n3 0 80 1 a\n";
    assertEquals("0:1 0:2 1:1 0:0", names(text, DEFAULTS));
    assertEquals("disksim", read(text, DEFAULTS).format());
    String bytes = "1 0 4096 8192 1\n2 0 0 4096 0\n";
    assertRefused(bytes, DEFAULTS, "`format=disksim`", "`offsetUnit=1` `sizeUnit=1`");
    assertEquals(
        "0:1 0:2", names(bytes, DEFAULTS.withFormat("disksim").withOffsetUnit(1).withSizeUnit(1)));
  }
}
