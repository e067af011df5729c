package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.assertRefused;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.oracleGeneral;
import static dev.stallion.internal.traces.Traces.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.core.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObjectsAndWritesTest {
  private static final TraceOptions OBJECTS = DEFAULTS.withObjects(true);
  private static final TraceOptions WRITE_BACK = DEFAULTS.withWriteBack(true);
  private static final TraceOptions RANGES =
      WRITE_BACK
          .withBlockSize(4)
          .withColumn(Column.OP, "op")
          .withColumn(Column.OFFSET, "at")
          .withColumn(Column.SIZE, "bytes");

  private static List<Long> sizes(Reading reading) {
    return IntStream.of(reading.trace().toArray()).mapToObj(reading.trace()::sizeOf).toList();
  }

  private static List<Use> uses(String text, TraceOptions options) {
    Trace trace = read(text, options).trace();
    return IntStream.range(0, trace.length()).mapToObj(trace::use).toList();
  }

  @Test
  void anObjectThatChangesSizeIsANewOne() {
    Reading binary =
        read(
            oracleGeneral(1, 5, 100, -1, 1, 6, 0, -1, 2, 5, 3_000_000_000L, -1, 3, 5, 100, -1),
            OBJECTS);
    assertEquals("5 5@3000000000 5", names(binary));
    assertEquals(List.of(100L, 3_000_000_000L, 100L), sizes(binary));
    Reading table = read("key,size_kb\na,1\nb,0\na,2\n7,3\na,2\n", OBJECTS);
    assertEquals("a a@2048 7 a@2048", names(table));
    assertEquals(List.of(1024L, 2048L, 3072L, 2048L), sizes(table));
    assertEquals(1, table.skipped().get("records of size 0"));
  }

  @Test
  void aRangeIsAnObjectAtItsOffset() {
    Reading reading = read("0,8,8192,R,0.1\n1,8,512,R,0.2\n0,8,8192,R,0.3\n", OBJECTS);
    assertEquals("0:8 1:8 0:8", names(reading));
    assertEquals(List.of(8192L, 512L, 8192L), sizes(reading));
  }

  @Test
  void stepsKeepSizes() {
    String text = "{\"ids\":[1,2,1],\"size\":[5,7,5]}\n{\"ids\":[2],\"size\":[7]}\n";
    assertEquals(List.of(5L, 7L, 7L), sizes(read(text, OBJECTS.withRecordSteps(true))));
  }

  @Test
  void objectsNeedOneColumnOfSizes() {
    assertRefused("1\n2\n", OBJECTS, "no sizes");
    assertRefused("key,t\na,1\n", OBJECTS, "Column.SIZE");
    assertRefused("key,raw_size,value_size\na,1,9\n", OBJECTS, "=raw_size", "=value_size");
    assertRefused("key,size\na,-1\n", OBJECTS, "line 2", "size");
  }

  @Test
  void aWriteCreatesTheBlocksThatItCoversAndChangesTheRest() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("op,at,bytes,repeats\n");
    List<Use> expected = new ArrayList<>();
    for (int row = 0; row < 300; row++) {
      boolean write = random.nextBoolean();
      int start = random.nextInt(12);
      int end = start + random.nextInt(14);
      int repeats = 1 + random.nextInt(2);
      text.append("%s,%s,%s,%s\n".formatted(write ? "w" : "r", start, end - start, repeats));
      for (int i = 0; i < repeats && end > start; i++) {
        for (int block = start / 4; 4 * block < end; block++) {
          boolean whole = start <= 4 * block && 4 * block + 4 <= end;
          expected.add(!write ? Use.READ : whole ? Use.CREATE : Use.CHANGE);
        }
      }
    }
    TraceOptions options = RANGES.withColumn(Column.COUNT, "repeats");
    assertEquals(expected, uses(text.toString(), options));
    for (int skip = 1; skip < 40; skip++) {
      assertEquals(
          expected.subList(skip, skip + 9),
          uses(text.toString(), options.withSkip(skip).withLimit(9)));
    }
  }

  @Test
  void anIdOrAnObjectIsWrittenWhole() {
    String text = "key,op,size\na,set,9\n7,set,9\na,get,9\n";
    TraceOptions options = WRITE_BACK.withColumn(Column.OP, "op");
    assertEquals(List.of(Use.CREATE, Use.CREATE, Use.READ), uses(text, options));
    assertEquals(uses(text, options), uses(text, options.withObjects(true)));
    assertRefused(text, WRITE_BACK.withWrites(true), "`Column.OP=op`");
  }

  @Test
  void aStepThatReadsABlockFirstCanOnlyChangeIt() {
    String text = "step,op,at,bytes\n1,r,0,4\n1,w,0,8\n1,r,4,8\n2,w,0,1\n2,w,0,4\n";
    assertEquals(
        List.of(Use.CHANGE, Use.CREATE, Use.READ, Use.CHANGE),
        uses(text, RANGES.withStepColumns(List.of("step"))));
  }

  @Test
  void writesAloneAreReads() {
    assertEquals(List.of(Use.READ), uses("0,8,4096,W,0.1\n", DEFAULTS.withWrites(true)));
  }
}
