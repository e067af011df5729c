package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Bandwidth;
import dev.stallion.core.BoundSource;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Step;
import dev.stallion.core.Termination;
import dev.stallion.core.WriteBack;
import dev.stallion.testkit.DeviceSearch;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomDevices;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DevicesTest {
  @Test
  void autoProvesEveryGoldenOptimum() {
    for (Golden golden : Golden.devices()) {
      Result result = Stallion.solve(golden.instance());
      assertEquals(golden.stall(), result.stall(), golden.name());
      assertEquals(Status.OPTIMAL, result.status(), golden.name());
      assertTrue(
          result.stall() == 0 || result.boundSource() == BoundSource.CERTIFICATE, golden.name());
    }
  }

  @Test
  void sweepAndExtraSlotsKeepTheBoundForTheCacheAsItIs() {
    for (int seed = 0; seed < 100; seed++) {
      Instance instance = RandomDevices.draw(new Random(seed), 1 + seed % 2);
      long optimum = DeviceSearch.optimum(instance);
      Result quick = Stallion.solve(instance, Options.defaults().withMethod("sweep"));
      assertTrue(quick.lowerBound() <= optimum && optimum <= quick.stall(), "seed " + seed);
      Result roomy = Stallion.solve(instance, Options.defaults().withExtraSlots(1));
      assertTrue(roomy.lowerBound() <= optimum && roomy.stall() <= optimum, "seed " + seed);
      assertEquals(
          optimum, Stallion.solve(instance, Options.defaults().withMethod("exact")).stall());
    }
  }

  @Test
  void aLargerInstanceEndsByItselfOrWhenTold() {
    Instance instance =
        RandomDevices.draw(new Random(3), 2, 40, 150).toBuilder()
            .initialCache()
            .cacheSize(8)
            .queueDepth(2)
            .build();
    Result first = Stallion.solve(instance, Options.defaults().withStopSignal(() -> true));
    Result last = Stallion.solve(instance, Options.defaults().withTimeLimit(Duration.ofHours(1)));
    assertEquals(Termination.INTERRUPTED, first.termination());
    assertEquals(Termination.FINISHED, last.termination());
    assertTrue(first.lowerBound() <= last.lowerBound() && last.stall() < first.stall());
  }

  @Test
  void aQueueHidesTheLatencyOfAStride() {
    Instance instance =
        Instance.builder()
            .requests(IntStream.range(0, 1000).mapToObj(n -> "" + 32 * n).toArray(String[]::new))
            .cacheSize(64)
            .fetchTime(Duration.ofNanos(80_000))
            .compute(Duration.ofNanos(5_000))
            .queueDepth(32)
            .build();
    Result result = Stallion.solve(instance);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(Duration.ofNanos(80_000), instance.duration(result.stall()).orElseThrow());
  }

  @Test
  void wholeBlocksThatAreWrittenNeedNoFetch() {
    Instance instance =
        Instance.builder()
            .steps(
                Step.of("a").creating("a"), Step.of("b").creating("b"), Step.of("c").creating("c"))
            .blockSize(4096)
            .cacheSize(3 * 4096L)
            .bandwidth(Bandwidth.parse("1GB/s"))
            .fetchTime(Duration.ofNanos(80_000))
            .compute(Duration.ofNanos(1_000))
            .writeBack(WriteBack.defaults().withDurable(true))
            .build();
    assertEquals(0, Stallion.solve(instance).stall());
  }
}
