package dev.stallion.internal.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stallion.compare.Entrant;
import dev.stallion.core.LimitException;
import dev.stallion.core.Trace;
import dev.stallion.experiment.Counts;
import dev.stallion.experiment.Experiment;
import dev.stallion.internal.formats.Workload;
import dev.stallion.policy.Policy;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked without Python. The package's own tests cover the rest. */
class BridgeTest {
  private static ByteBuffer array(long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Long.BYTES);
    Buffers.longs(bytes).put(values);
    return bytes;
  }

  private static Arguments arguments(String... namesAndValues) {
    Arguments arguments = new Arguments();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      arguments.add(namesAndValues[i], new String[] {namesAndValues[i + 1]});
    }
    return arguments;
  }

  @Test
  void runsOfNumbersGiveTheTraceOfSingleOnes() {
    long[] numbers = {30, 31, 32, 33, 7, 31, 32, 7, 7, -2, -1, 0, 1};
    Trace trace = new Column(array(numbers)).trace();
    assertArrayEquals(Trace.of(numbers).toArray(), trace.toArray());
    assertEquals("18446744073709551615", trace.blocks().name(trace.block(10)));
  }

  @Test
  void aFrameIsReadAsATableAndItsTextStaysText() {
    Column[] columns = {new Column(array(0, 0, 1)), new Column(array(0, 1, 0), "a,\"b\"\0é")};
    Trace trace =
        Inputs.table(
                new Frame(new String[] {"token", "key"}, columns),
                arguments("idColumn", "key", "stepColumn", "token"))
            .trace();
    assertEquals(2, trace.steps().count());
    assertEquals(List.of("a,\"b\"", "é"), List.of(trace.blocks().name(0), trace.blocks().name(1)));
  }

  @Test
  void aStoppedExperimentKeepsOnlyItsFinishedCells(@TempDir Path folder) throws Exception {
    Workload input = Inputs.json("{\"requests\":[1,2,1],\"initialCache\":[1]}");
    Call call = Call.begin();
    Policy stuck =
        now -> {
          call.stop();
          while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          return Optional.empty();
        };
    Entrant[] entrants = {Entrant.method("auto"), Entrant.policy(() -> stuck).withVersion("1")};
    Experiment grid =
        Grids.withInput(
                Grids.of(new String[0], entrants, arguments("cacheSize", "2", "fetchTime", "3")),
                "mine",
                input)
            .withThreads(1);
    assertThrows(LimitException.class, () -> Grids.run(grid, folder.toString()));
    assertFalse(Thread.interrupted());

    var again = grid.withEntrants(List.of(entrants[0])).run(folder);
    assertEquals(new Counts(1, 0, 1, 0), again.counts());
    assertEquals(0, again.otherCells());
    assertEquals(2, again.rows().get(0).objective().orElseThrow());
  }
}
