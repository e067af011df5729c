package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.assertRefused;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.read;
import static dev.stallion.internal.traces.Traces.steps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonLinesFormatTest {
  private static final TraceOptions STEPS = DEFAULTS.withRecordSteps(true);

  private static String json(String... records) {
    return String.join("\n", records).replace('\'', '"') + "\n";
  }

  @Test
  void anArrayOfIdsIsSeveralRequests() {
    String text = json("{'n_tokens':9,'ids':[1,2,1]}", "{'ids':[]}", "{'ids':'2','x':NaN}");
    assertEquals("1 2 1 2", names(text, DEFAULTS));
    assertEquals(Map.of("records with no id", 1L), read(text, DEFAULTS).skipped());
    assertEquals(3, read(text, DEFAULTS).records());
    assertEquals("1 2||2", steps(text, STEPS));
    assertEquals("1 2", names(text, DEFAULTS.withLimit(2)));
  }

  @Test
  void nestedFieldsAreNamedByTheirPath() {
    String text =
        json(
            "{'req':{'name':'a','op':'GET'},'name':'x'}",
            "{'name':'y','req':{'op':'PUT','name':'b'}}");
    TraceOptions options = DEFAULTS.withColumn(Column.ID, "req.name").withColumn(Column.OP, "op");
    assertEquals("a", names(text, options));
    assertEquals("x y", names(text, options.withColumn(Column.ID, "name").withWrites(true)));
    assertRefused(text, DEFAULTS.withColumn(Column.ID, "req.name"), "line 2", "`Column.OP=req.op`");
    assertRefused(text, DEFAULTS.withColumn(Column.ID, "req"), "\"req.name\"");
  }

  @Test
  void eachIdGoesWithTheValuesAroundIt() {
    String text =
        json(
            "{'token':0,'layers':[]}",
            "{'token':1,'layers':[{'experts':[5,7],'layer':0},{'layer':1,'experts':[]},{'layer':2,'experts':[5]}]}",
            "{'token':2,'layers':[]}",
            "{'token':3,'layers':[{'layer':0,'experts':[7]}]}");
    TraceOptions options =
        DEFAULTS.withColumn(Column.ID, "layers.experts").withColumn(Column.DEVICE, "layers.layer");
    assertEquals("|0:5 0:7 2:5||0:7", steps(text, options.withRecordSteps(true)));
    assertEquals(
        "0:5 0:7|2:5|0:7", steps(text, options.withStepColumns(List.of("token", "layer"))));
    assertRefused(text, DEFAULTS.withColumn(Column.ID, "experts"), "`Column.DEVICE=layers.layer`");
  }

  @Test
  void parallelArraysGoTogether() {
    TraceOptions options = STEPS.withColumn(Column.OFFSET, "at").withColumn(Column.SIZE, "len");
    assertEquals(
        "0 1 4|2", steps(json("{'at':[0,16384],'len':[8192,1]}", "{'at':8192,'len':1}"), options));
    assertRefused(json("{'at':[0,1],'len':[1]}"), options, "line 1", "field \"len\"", "missing");
    assertRefused(json("{'at':0,'len':[1,2]}"), options, "line 1", "\"len\" is a list");
  }

  @Test
  void idsAreComparedByValue() {
    assertEquals(
        "10 10 10 10 18446744073709551615 -3",
        names(json("{'id':[10,'10',1e1]}", "{'id':[10.0,18446744073709551615,-3]}"), DEFAULTS));
    assertRefused(
        json("{'id':1}", "{'id':1.2345678901234568e+18}"), DEFAULTS, "line 2", "lost digits");
  }

  @Test
  void faultsNameTheirLine() {
    String many = json("{'key':'a','t':1}").repeat(500);
    for (String before : List.of(json("{'key':'a','t':1}").repeat(2), many)) {
      String place = "line " + (before.lines().count() + 1);
      assertRefused(before + json("{'t':2}"), DEFAULTS, place, "missing");
      assertRefused(before + json("{'key':null}"), DEFAULTS, place, "missing");
      assertRefused(before + "{\"key\":\"b\"", DEFAULTS, place, "malformed");
      assertRefused(before + "Total 2\n", DEFAULTS, place);
      assertRefused(before + "2\n", DEFAULTS, place);
      assertEquals("a a", names(before + "{\"key", DEFAULTS.withLimit(2)));
    }
  }

  @Test
  void aFirstRecordWithOtherFieldsIsAHeading() {
    String text = "Run of 2024\n# note\n" + json("{'meta':{'v':1}}", "{'key':'a'}", "{'key':'b'}");
    assertEquals("a b", names(text, DEFAULTS));
    assertEquals(Map.of("headings", 2L), read(text, DEFAULTS).skipped());
    assertRefused(text + json("{}"), DEFAULTS, "line 6");
  }
}
