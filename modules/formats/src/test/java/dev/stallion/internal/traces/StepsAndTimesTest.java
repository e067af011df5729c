package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.assertRefused;
import static dev.stallion.internal.traces.Traces.read;
import static dev.stallion.internal.traces.Traces.steps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsAndTimesTest {
  private static final TraceOptions TIMED = DEFAULTS.withTimestamps(true);
  private static final String MSR =
      """
      128166400000000001,web,0,Read,0,8192,900
      128166400000000000,web,0,Write,0,512,700
      128166400000000031,web,0,Read,4096,4096,800
      128166400000000031,web,0,Read,0,4096,800
      """;
  private static final String ROUTES =
      """
      token,layer,expert
      0,0,5
      0,0,7
      0,1,5
      0,1,5
      1,0,7
      0,0,5
      """;
  private static final TraceOptions BY_LAYER =
      DEFAULTS.withColumn(Column.DEVICE, "layer").withStepColumns(List.of("token", "2"));

  @Test
  void aRecordIsAStep() {
    assertEquals("web/0:0 web/0:1|web/0:1|web/0:0", steps(MSR, DEFAULTS.withRecordSteps(true)));
    assertEquals("6 7|9", steps("6 2 0 0\n9 1 0 1\n", DEFAULTS.withRecordSteps(true)));
  }

  @Test
  void consecutiveRowsThatAgreeAreAStep() {
    assertEquals("0:5 0:7|1:5|0:7|0:5", steps(ROUTES, BY_LAYER));
    assertEquals(
        Map.of("headings", 1L, "repeats within a step", 1L), read(ROUTES, BY_LAYER).skipped());
    assertEquals(
        "web/0:0 web/0:1|web/0:1 web/0:0",
        steps(MSR, DEFAULTS.withStepColumns(List.of("timestamp"))));
    assertRefused(ROUTES, BY_LAYER.withStepColumns(List.of("turn")), "`stepColumns", "\"token\"");
    assertRefused(ROUTES + ",0,1\n1,1,1\n", BY_LAYER, "line 8", "step (column 1) is missing");
  }

  @Test
  void skipAndLimitMayCutAStep() {
    assertEquals("0:7|1:5", steps(ROUTES, BY_LAYER.withSkip(1).withLimit(2)));
    assertEquals("web/0:1@0|web/0:1@3000", steps(MSR, TIMED.withSkip(1).withLimit(2)));
  }

  @Test
  void blocksAreCreatedOnlyOnRequest() {
    assertEquals(3, read(ROUTES, BY_LAYER.withCreationAtFirstUse(true)).trace().createdBlocks());
    assertEquals(0, read(ROUTES, BY_LAYER).trace().createdBlocks());
  }

  @Test
  void onlyARecordsFirstRequestHasItsTime() {
    assertEquals("web/0:0@0|web/0:1|web/0:1@3000|web/0:0@3000", steps(MSR, TIMED));
    assertEquals(
        "web/0:0 web/0:1@0|web/0:1@3000|web/0:0@3000", steps(MSR, TIMED.withRecordSteps(true)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spc | 0,0,512,R,0.25;0,0,512,R,1.000000001 | 750000001",
        "alibaba | 0,R,0,512,1577808000000001;0,R,0,512,1577808000000008 | 7000",
        "tencent | 1538323201,8,1,0,7;1538323203,8,1,0,7 | 2000000000",
        "systor | 1456135200.013118000,0.1,R,0,0,512;1456135200.013119000,0.1,R,0,0,512 | 1000",
        "disksim | 0.5 0 0 1 1;2.000001 0 0 1 1 | 1500001",
        "blkparse | 8,0 0 1 0.000000005 4 Q R 0 + 8 [a];8,0 0 2 1.000000000 4 Q R 0 + 8 [a] | 999999995",
        "fio | fio version 3 iolog;1 /a add;5 /a read 0 1;9 /a read 0 1 | 4000",
        "csv | time_ms,key;1.5,a;4,a | 2500000",
        "csv | Timestamp (ns),key;1700000000000000001,a;1700000000000000003,a | 2",
        "csv | ts_s,key;-0.1,a;0.30000000000000004,a | 400000000",
        "csv | time,key;2024-02-28 23:59:59.5,a;2024-03-01T01:00:00+01:00,a | 86400500000000",
        "jsonl | {\"t_us\":1e3,\"id\":1};{\"t_us\":1.5e3,\"id\":1} | 500000"
      })
  void eachFormatHasItsOwnUnit(String format, String lines, long nanos) {
    String text = lines.replace(';', '\n');
    Reading reading = read(text, TIMED);
    assertEquals(format, reading.format());
    assertEquals(
        List.of(0L, nanos), List.of(reading.trace().timestamp(0), reading.trace().timestamp(1)));
    Reading surveyed = read(text, DEFAULTS);
    assertEquals(nanos, surveyed.times().orElseThrow().length().movePointRight(9).longValueExact());
    assertFalse(surveyed.trace().hasTimestamps());
    assertTrue(surveyed.trace().steps().isClassic());
  }

  @Test
  void oracleGeneralCountsUnsignedSeconds() {
    Trace trace = read(Traces.oracleGeneral(10, 5, 1, -1, 12, 6, 1, -1), TIMED).trace();
    assertEquals(2_000_000_000L, trace.timestamp(1));
    byte[] late = Traces.oracleGeneral((1L << 31) - 1, 5, 1, -1, 1L << 31, 6, 1, -1);
    assertEquals(1_000_000_000L, read(late, TIMED).trace().timestamp(1));
  }

  @Test
  void otherTablesNameTheirColumnAndUnit() {
    String text = "when,key\n10,a\n13,b\n";
    assertRefused(text, TIMED, "`timeColumn", "`timeUnit");
    assertRefused(text, TIMED.withTimeColumn("when"), "`timeUnit");
    TraceOptions named = TIMED.withTimeColumn("when").withTimeUnit(Duration.ofNanos(100));
    assertEquals("a@0|b@300", steps(text, named));
    assertEquals("100ns", read(text, named).settings().get("timeUnit"));
    assertEquals(steps(MSR, TIMED), steps(MSR, TIMED.withTimeColumn("timestamp")));
    assertRefused(MSR, TIMED.withTimeColumn("ResponseTime"), "leave out `timeColumn");
    Reading.TimeSpan unknown = read(text.replace("when", "time"), DEFAULTS).times().orElseThrow();
    assertEquals(
        List.of("3", false), List.of(unknown.length().toPlainString(), unknown.inSeconds()));
    assertEquals(
        "web/0:1@30", steps(MSR, TIMED.withTimeUnit(Duration.ofNanos(1))).split("\\|", -1)[2]);
  }

  @Test
  void badTimesAreErrorsOnlyIfTheyAreUsed() {
    TraceOptions writes = DEFAULTS.withWrites(true);
    assertRefused(MSR, writes.withTimestamps(true), "line 2", "backwards, by 0.0000001 s");
    assertEquals(1, read(MSR, writes).times().orElseThrow().backwardSteps());
    for (String bad : List.of("1.28E+17", "########", "soon", "99999999999999999999")) {
      String text = MSR.replaceFirst("128166400000000031", bad);
      assertRefused(text, TIMED, "line 3", "time");
      assertEquals(4, read(text, DEFAULTS).trace().length());
    }
    assertRefused(
        MSR.replace("128166400000000031", "928166400000000031"), TIMED, "line 3", "overflows");
    assertRefused("time_s,id\n0,a\n9000000000000000000,b\n", TIMED, "line 3", "overflows");
  }

  @Test
  void formatsWithoutTimesSaySo() {
    for (String text : List.of("1\n2\n", "6 2 0 0\n", "fio version 2 iolog\n/a read 0 1\n")) {
      assertRefused(text, TIMED, "no time", "leave out `timestamps");
      assertTrue(read(text, DEFAULTS).times().isEmpty());
    }
  }
}
