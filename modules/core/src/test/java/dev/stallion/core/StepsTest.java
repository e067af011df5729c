package dev.stallion.core;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofNanos;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.internal.core.InstanceDigest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class StepsTest {
  private static Instance.Builder abc() {
    return Instance.builder().requests("a", "b", "c").cacheSize(2).fetchTime(3);
  }

  /** Returns each step as its number of blocks and its compute time. */
  private static List<String> shape(Steps steps) {
    return IntStream.range(0, steps.count())
        .mapToObj(i -> (steps.end(i) - steps.start(i)) + ":" + steps.compute(i))
        .toList();
  }

  private static void assertRefused(String reason, Executable action) {
    String message = assertThrows(InputException.class, action).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void requestsAreStepsOfOneBlockAndOneTick() {
    Instance steps = abc().steps(Step.of("a"), Step.of("b"), Step.of("c")).build();
    Instance real = abc().fetchTime(ofMillis(6)).compute(ofMillis(2)).build();
    assertTrue(steps.isClassic() && real.isClassic());
    assertEquals(InstanceDigest.of(abc().build()), InstanceDigest.of(steps));
    assertEquals(InstanceDigest.of(abc().build()), InstanceDigest.of(real));
    assertEquals(Optional.of(ofMillis(10)), real.duration(5));
    assertEquals(Optional.empty(), steps.duration(5));
  }

  @Test
  void everyFeatureChangesTheDigest() {
    List<Instance> all =
        Stream.of(
                abc().disks(2),
                abc().disks(2).compute(2),
                abc().disks(2).fetchTimes(3, 2),
                abc().disks(2).fetchTimes(2, 3),
                abc().disks(2).fetchTimes(3 + (1L << 32)),
                abc().disks(2).steps(Step.of("a", "b"), Step.of("c")),
                abc().disks(2).steps(Step.of("a"), Step.of("b", "c")),
                abc().disks(2).steps(Step.of("a").creating("a"), Step.of("b", "c")),
                abc().disks(2).steps(Step.of("a"), Step.of("b", "c"), Step.of()))
            .map(Instance.Builder::build)
            .toList();
    assertEquals(all.size(), all.stream().map(InstanceDigest::of).distinct().count());
    all.stream().skip(1).forEach(instance -> assertFalse(instance.isClassic()));
    for (Instance instance : all) {
      assertEquals(InstanceDigest.of(instance), InstanceDigest.of(instance.toBuilder().build()));
    }
  }

  @Test
  void theTickIsTheLongestThatDividesAllTimes() {
    Instance.Builder real = abc().fetchTime(ofNanos(1_500_000)).compute(ofNanos(2_400_000));
    assertEquals(Optional.of(ofNanos(300_000)), real.build().tick());
    assertEquals(5, real.build().fetchTime());
    assertEquals(List.of("1:8", "1:8", "1:8"), shape(real.build().steps()));
    assertEquals(1500, real.tick(ofNanos(1000)).build().fetchTime());
    Instance mixed = abc().compute(2).tick(ofMillis(10)).fetchTime(ofMillis(25)).build();
    assertEquals(List.of(5L, 4L), List.of(mixed.fetchTimeOf(0), mixed.steps().compute(0)));
  }

  @Test
  void whatComputeLeavesBetweenTimestampsIsAnEmptyStep() {
    Trace trace =
        Trace.of(1, 2, 3, 4, 5).withTimestamps(new long[] {70, Trace.NO_TIMESTAMP, 170, 175, 195});
    Instance paced = abc().requests(trace).fetchTime(ofNanos(50)).compute(ofNanos(10)).build();
    assertEquals(List.of("1:1", "1:1", "0:8", "1:1", "1:1", "0:1", "1:1"), shape(paced.steps()));
    assertEquals(3, paced.steps().stepOf(2));
    Instance slower = paced.toBuilder().compute(ofNanos(50)).build();
    assertTrue(slower.isClassic());
  }

  @Test
  void aPrefixKeepsStepsCreationAndTimes() {
    Trace trace =
        Trace.ofSteps(
                List.of(Step.of("a").computing(4), Step.of(), Step.of("b", "c").creating("b", "c")))
            .withTimestamps(new long[] {0, 5, 9});
    Trace cut = trace.prefix(2);
    assertEquals(List.of("1:4", "0:1", "1:1"), shape(cut.steps()));
    assertEquals(List.of(false, true), List.of(cut.isCreated(0), cut.isCreated(1)));
    assertEquals(9, cut.timestamp(2));
    assertEquals(List.of(), shape(trace.prefix(0).steps()));
  }

  @Test
  void badStepsAreRefusedByNumber() {
    assertRefused(
        "step 2 needs 3 blocks at once, but k is 2; the least cache size (`cacheSize`) is 3",
        abc().steps(Step.of("a"), Step.of("a", "b", "c"))::build);
    assertRefused("step 1 lists block \"a\" twice", () -> abc().steps(Step.of("a", "a")));
    assertRefused(
        "both creates and writes", () -> abc().steps(Step.of("a").creating("a").writing("a")));
    assertRefused("not among its blocks", () -> abc().steps(Step.of("a").creating("b")));
    assertRefused(
        "initial cache", abc().steps(Step.of("a").creating("a")).initialCache("a")::build);
    assertRefused("step 2 is 0", () -> abc().steps(Step.of(), Step.of().computing(0)));
    assertRefused("before it starts", () -> Steps.of(2, 1));
    assertRefused("cover 1 requests", () -> Trace.of(1, 2).withSteps(Steps.of(1)));
    assertRefused("use the stall model", abc().compute(2).model(Model.PIPELINED)::build);
  }

  @Test
  void badTimesAreRefused() {
    assertRefused("compute time needs one too", abc().fetchTime(ofMillis(1))::build);
    assertRefused("the fetch time is in ticks", abc().compute(ofMillis(1))::build);
    assertRefused("the compute time is in ticks", abc().fetchTime(ofMillis(1)).compute(1)::build);
    assertRefused("need units", abc().requests(Trace.of(1).withTimestamps(new long[] {0}))::build);
    assertRefused("backwards at step 2", () -> Trace.of(1, 2).withTimestamps(new long[] {5, 4}));
    assertRefused("one for each disk", abc().fetchTimes(1, 2)::build);
    assertRefused("at least 1 ns", () -> abc().compute(Duration.ZERO));
    assertRefused("overflow", abc().compute(Steps.MAX_TIME / 2)::build);
    assertRefused("overflow", abc().fetchTimes(Long.MAX_VALUE)::build);
    assertRefused("overflow", () -> abc().fetchTime(Duration.ofDays(1_000_000)));
  }
}
