package dev.stallion.sizing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.testkit.DeviceSearch;
import dev.stallion.testkit.RandomDevices;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SizingTest {
  private static final Options USUAL = Options.defaults();

  @Test
  void theCacheIsThatOfExhaustiveSearch() {
    int[] outcomes = new int[3];
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Instance drawn = RandomDevices.draw(random, 1 + seed % 2);
      Instance instance = drawn.toBuilder().warmUp(seed % 3).build();
      long most = Math.max(0, DeviceSearch.optimum(instance) + random.nextInt(-3, 2));
      Sizing sizing = Sizing.of(instance, Resource.CACHE, Target.stall(most), USUAL);
      String where = "seed " + seed;
      sizing
          .tooSmall()
          .ifPresent(
              trial ->
                  assertTrue(optimumAt(trial) > most && trial.result().lowerBound() > most, where));
      sizing
          .enough()
          .ifPresent(
              trial ->
                  assertTrue(optimumAt(trial) <= most && trial.result().stall() <= most, where));
      if (sizing.isOutOfReach()) {
        assertTrue(DeviceSearch.optimum(instance.withExtraSlots(5)) > most, where);
        outcomes[0]++;
      } else if (sizing.needsOnlyTheLeast()) {
        long capacity = sizing.enough().orElseThrow().result().instance().capacity();
        assertThrows(
            InputException.class,
            () -> instance.toBuilder().cacheSize(capacity - 1).build(),
            where);
        outcomes[1]++;
      } else {
        assertEquals(
            sizing.tooSmall().orElseThrow().size() + 1,
            sizing.enough().orElseThrow().size(),
            where);
        outcomes[2]++;
      }
    }
    assertTrue(IntStream.of(outcomes).allMatch(count -> count >= 10));
  }

  @Test
  void theBandwidthIsFoundToFourDigits() {
    // Three megabytes arrive one after another. The last can start 2 ms after the first.
    Instance instance = megabytes("a", "b", "c");
    Sizing sizing =
        Sizing.of(instance, Resource.BANDWIDTH, Target.stall(Duration.ofMillis(5)), USUAL);
    // So 1 ms + 3 MB / rate − 2 ms is at most 5 ms from 500 MB/s on.
    assertEquals(
        List.of(499_900_000L, 500_000_000L),
        List.of(sizing.tooSmall().orElseThrow().size(), sizing.enough().orElseThrow().size()));
    assertTrue(Sizing.of(instance, Resource.BANDWIDTH, Target.slowdown(0.3), USUAL).isOutOfReach());
  }

  @Test
  void aPolicyIsSizedByWhatWasRun() {
    Instance loop =
        Instance.builder()
            .requests(IntStream.range(0, 400).mapToObj(t -> "" + t % 20).toArray(String[]::new))
            .cacheSize(1)
            .fetchTime(2)
            .warmUp(20)
            .build();
    Sizing lru =
        Sizing.of(loop, Resource.CACHE, Target.slowdown(0.1), Entrant.method("demand-lru"), USUAL);
    assertEquals(
        List.of(19L, 20L),
        List.of(lru.tooSmall().orElseThrow().size(), lru.enough().orElseThrow().size()));
    assertTrue(
        Sizing.of(loop, Resource.CACHE, Target.slowdown(0.1), USUAL).enough().orElseThrow().size()
            < 12);
  }

  @Test
  void runsThatEndOnceTheyHaveDecidedKeepTheirProofs() {
    Instance instance =
        RandomDevices.draw(new Random(3), 2, 40, 150).toBuilder()
            .initialCache()
            .queueDepth(2)
            .build();
    Sizing sizing = Sizing.of(instance, Resource.CACHE, Target.stall(130), USUAL.withGap(0.9));
    Result small = sizing.tooSmall().orElseThrow().result();
    assertTrue(small.lowerBound() > 130 && small.certificate().isPresent());
    assertTrue(sizing.enough().orElseThrow().result().stall() <= 130);
    assertEquals(
        List.of(Termination.GAP, Termination.GAP),
        List.of(sizing.termination(), small.termination()));
  }

  @Test
  void aStoppedSearchReturnsWhatItHas() {
    Sizing sizing =
        Sizing.of(
            megabytes("a", "b", "c"),
            Resource.BANDWIDTH,
            Target.stall(Duration.ofMillis(5)),
            USUAL.withStopSignal(() -> true));
    assertEquals(Termination.INTERRUPTED, sizing.termination());
    assertTrue(sizing.enough().isPresent() && sizing.tooSmall().isEmpty());
  }

  @Test
  void aTargetInOtherUnitsIsRefused() {
    assertThrows(
        InputException.class,
        () -> Sizing.of(megabytes("a"), Resource.CACHE, Target.stall(5), USUAL));
    assertThrows(InputException.class, () -> Target.slowdown(-1));
  }

  private static Instance megabytes(String... requests) {
    return Instance.builder()
        .requests(requests)
        .blockSize(1_000_000)
        .cacheSize(3_000_000)
        .queueDepth(4)
        .fetchTime(Duration.ofMillis(1))
        .compute(Duration.ofMillis(1))
        .build();
  }

  private static long optimumAt(Trial trial) {
    return DeviceSearch.optimum(trial.result().instance());
  }
}
