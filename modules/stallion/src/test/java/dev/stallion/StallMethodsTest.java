package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Backend;
import dev.stallion.core.BoundSource;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Termination;
import dev.stallion.core.Trace;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StallMethodsTest {
  private static Options method(String name) {
    return Options.defaults().withMethod(name);
  }

  /** Returns an instance whose gap no method closes quickly. */
  private static Instance hard(int length) {
    long[] requests = new Random(5).longs(length, 0, 60).toArray();
    return Instance.builder()
        .requests(Trace.of(requests))
        .cacheSize(16)
        .fetchTime(9)
        .disks(4)
        .build();
  }

  @Test
  void exactAndAutoProveEveryReferenceOptimum() {
    for (Golden golden : Stream.concat(Golden.all().stream(), Golden.steps().stream()).toList()) {
      for (String name : List.of("exact", "auto", "diagram")) {
        Result result = Stallion.solve(golden.instance(), method(name));
        assertEquals(golden.stall(), result.stall(), golden.name());
        assertEquals(Status.OPTIMAL, result.status(), golden.name());
        assertEquals(BoundSource.CERTIFICATE, result.boundSource(), golden.name());
      }
    }
  }

  @Test
  void theDrainBoundFollowsItsDefinition() {
    for (int seed = 0; seed < 700; seed++) {
      Instance instance = RandomInstances.of(seed, 70, 20, 9, 1 + seed % 5);
      Result grid = Stallion.solve(instance, method("grid"));
      assertEquals(DrainCertificates.of(instance).value(), grid.lowerBound(), "seed " + seed);
      assertTrue(grid.stall() <= grid.lowerBound() && grid.extraSlots() <= instance.disks());
    }
  }

  @Test
  void autoNeedsNoSearchWithAnExtraSlotForEachDisk() {
    Options options = method("auto").withExtraSlots(4).withTimeLimit(Duration.ZERO);
    Result result = Stallion.solve(hard(3000), options);
    assertEquals(Status.AT_MOST_OPTIMAL, result.status());
    assertEquals(Termination.FINISHED, result.termination());
    assertThrows(
        LimitException.class, () -> Stallion.solve(hard(3000), method("grid").withExtraSlots(0)));
  }

  @Test
  void aFixedWidthIsRepeatable() {
    for (int extraSlots = 0; extraSlots <= 1; extraSlots++) {
      Options options = method("diagram").withWidth(24).withExtraSlots(extraSlots);
      Result first = Stallion.solve(hard(2000), options);
      Result again = Stallion.solve(hard(2000), options.withTimeLimit(Duration.ofHours(1)));
      assertEquals(Termination.FINISHED, first.termination());
      assertEquals("24", first.settings().get("width"));
      assertEquals(first.schedule().fetches(), again.schedule().fetches());
      assertArrayEquals(
          first.certificate().orElseThrow().column("choices"),
          again.certificate().orElseThrow().column("choices"));
    }
  }

  @Test
  void aWidthBeyondMemoryIsRefusedUnlessTheInstanceCannotFillIt() {
    Options options = method("diagram").withWidth(Integer.MAX_VALUE);
    assertEquals(Status.OPTIMAL, Stallion.solve(hard(60), options).status());
    String message =
        assertThrows(LimitException.class, () -> Stallion.solve(hard(3000), options)).getMessage();
    assertTrue(message.startsWith("`width=2147483647` does not fit in memory"), message);
  }

  @Test
  void exactRunsTheClockMipWhenABackendIsNamed() {
    Golden golden = Golden.paper("ab-two-disks");
    Result result = Stallion.solve(golden.instance(), method("exact").withBackend(Backend.SCIP));
    assertEquals(golden.stall(), result.stall());
    assertEquals(BoundSource.CERTIFICATE, result.boundSource());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(Backend.SCIP, result.backend().orElseThrow());
    assertThrows(
        InputException.class,
        () -> Stallion.solve(golden.instance(), method("exact").withBackend(Backend.GLOP)));
  }

  @Test
  void extraSlotsGiveTheLargerCachesOptimumAndABoundForK() {
    for (int seed = 0; seed < 150; seed++) {
      Instance instance = RandomInstances.tiny(seed, 1 + seed % 3);
      Instance larger = instance.toBuilder().cacheSize(instance.cacheSize() + 1).build();
      long optimum = StallSearch.optimum(instance);
      Result exact = Stallion.solve(instance, method("exact").withExtraSlots(1));
      Result auto = Stallion.solve(instance, method("auto").withExtraSlots(1));
      assertEquals(StallSearch.optimum(larger), exact.stall(), "seed " + seed);
      assertTrue(exact.lowerBound() <= optimum && auto.lowerBound() <= optimum, "seed " + seed);
      assertTrue(auto.stall() <= auto.lowerBound(), "seed " + seed);
    }
  }

  @Test
  void theSweepBracketsTheOptimumWithACertificate() {
    for (Golden golden : Golden.all()) {
      Result result = Stallion.solve(golden.instance(), method("sweep"));
      assertTrue(result.lowerBound() <= golden.stall() && golden.stall() <= result.stall());
      assertEquals(BoundSource.CERTIFICATE, result.boundSource(), golden.name());
    }
  }

  @Test
  void anEmptySequenceHasNoStall() {
    Instance.Builder empty = Instance.builder().cacheSize(1).fetchTime(3);
    for (String name : List.of("auto", "sweep", "exact", "diagram", "grid")) {
      for (int disks = 1; disks <= 2; disks++) {
        Result result = Stallion.solve(empty.disks(disks).build(), method(name));
        assertEquals(0, result.elapsed());
        assertEquals(Status.OPTIMAL, result.status());
      }
    }
  }

  @Test
  void aRunThatEndsByProofIsReproducible() {
    Result first = Stallion.solve(hard(150), method("exact"));
    assertEquals(Status.OPTIMAL, first.status());
    for (int run = 0; run < 3; run++) {
      Result again = Stallion.solve(hard(150), method("exact"));
      assertEquals(first.schedule().fetches(), again.schedule().fetches());
      assertEquals(first.boundSource(), again.boundSource());
    }
  }

  @Test
  void aPassedLimitStillGivesAScheduleAndABound() {
    Result result = Stallion.solve(hard(20_000), method("auto").withTimeLimit(Duration.ZERO));
    assertEquals(Termination.TIME_LIMIT, result.termination());
    assertEquals(Status.FEASIBLE, result.status());
    assertTrue(result.lowerBound() > 0);
  }

  @Test
  void aStopSignalReturnsTheBestReported() {
    List<Progress> reports = new ArrayList<>();
    AtomicBoolean stop = new AtomicBoolean();
    Options options =
        method("auto")
            .withStopSignal(stop::get)
            .withProgress(report -> stop.set(reports.add(report) && reports.size() == 12));
    Result result = Stallion.solve(hard(3000), options);
    assertEquals(Termination.INTERRUPTED, result.termination());
    assertEquals(result.stall(), reports.get(11).objective().orElseThrow());
    assertTrue(result.stall() < reports.get(0).objective().orElseThrow());
  }
}
