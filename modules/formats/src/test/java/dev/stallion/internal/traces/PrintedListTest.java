package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.assertRefused;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.steps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedListTest {
  private static String table(String cell) {
    return "t,experts\n0,\"" + cell.replace("\"", "\"\"") + "\"\n1,7\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[3, 5, 9]",
        "[3,5,9]",
        "[ 3  5\n  9]",
        "(3, 5, 9)",
        "(3, 5, 9,)",
        "{3,5,9}",
        "3 5 9",
        "3,5,9",
        "3, 5, 9",
        "3;5;9",
        "3; 5; 9",
        "3|5|9",
        "[3. 5. 9.]",
        "[3.0, 5.0, 9.0]",
        "['3', '5', '9']",
        "[\"3\",\"5\",\"9\"]",
        "[[3, 5, 9]]",
        "[3, 5, 9, -1]",
        "c(3, 5, 9)",
        "tensor([3, 5, 9], device='cuda:0', dtype=torch.int32)",
        "array([3, 5, 9], shape=(3,), dtype=int32)",
        "[np.int64(3), np.int64(5), np.int64(9)]"
      })
  void aListIsAListHoweverItIsPrinted(String cell) {
    assertEquals("3 5 9|7", steps(table(cell), DEFAULTS.withRecordSteps(true)));
  }

  @Test
  void hashesNeedNoQuotes() {
    assertEquals("ab1 c2 ab1 d3", names("t,hash_ids\n0,ab1 c2\n1,ab1 d3\n", DEFAULTS));
  }

  @Test
  void aListBesideTheIdsIsParallel() {
    String text = "layer,experts\n0 1,3 5|3 7\n";
    assertEquals("0:3 0:5 1:3 1:7", names(text, DEFAULTS.withColumn(Column.DEVICE, "layer")));
  }

  @Test
  void aListInAJsonStringIsOneToo() {
    assertEquals("3 5 3", names("{\"experts\":\"[3, 5]\"}\n{\"experts\":\"[3]\"}\n", DEFAULTS));
  }

  @Test
  void aDamagedListIsRefusedByItsLine() {
    assertRefused(table("[3, 5"), DEFAULTS, "line 2", "brackets");
    assertRefused(table("3, 5]"), DEFAULTS, "line 2", "brackets");
    assertRefused(table("[".repeat(9999)), DEFAULTS, "line 2", "brackets");
    assertRefused(table("[3, ..., 9]"), DEFAULTS, "line 2", "tolist()");
  }

  @Test
  void aListBelowTheFirstRowsIsAskedAbout() {
    String text = "t,block\n" + "0,1\n".repeat(500) + "0,[1 2]\n";
    assertRefused(text, DEFAULTS, "line 502", "listCells=true");
    assertEquals(502, Traces.read(text, DEFAULTS.withListCells(true)).trace().length());
  }

  @Test
  void chainedIdsAreEqualJustIfTheirPrefixesAre() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    List<List<Integer>> prefixes = new ArrayList<>();
    for (int line = 0; line < 200; line++) {
      List<Integer> ids = random.ints(1 + random.nextInt(6), 0, 3).boxed().toList();
      text.append("{\"hash_ids\":").append(ids).append("}\n");
      IntStream.rangeClosed(1, ids.size()).forEach(end -> prefixes.add(ids.subList(0, end)));
    }
    List<List<Integer>> distinct = prefixes.stream().distinct().toList();
    Trace trace = Traces.read(text.toString(), DEFAULTS.withChainedIds(true)).trace();
    assertEquals(
        prefixes.stream().map(distinct::indexOf).toList(),
        IntStream.of(trace.toArray()).boxed().toList());
  }
}
