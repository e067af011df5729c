package dev.stallion.internal.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.report.Charts;
import dev.stallion.testkit.RandomDevices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BottleneckTest {
  @TempDir Path folder;

  private Result solve(String device, int steps, IntFunction<String> step) throws IOException {
    String list = IntStream.range(0, steps).mapToObj(step).collect(Collectors.joining(","));
    Path file =
        Files.writeString(folder.resolve("i.json"), "{%s,\"steps\":[%s]}".formatted(device, list));
    return Stallion.solve(Stallion.readInstance(file), Options.defaults().withMethod("sweep"));
  }

  /** Reads forty blocks, once each. */
  private Result scan(int slots, int latency, int transfer, int depth, int compute)
      throws IOException {
    return solve(
        "\"cacheSize\":%s,\"fetchTime\":%s,\"transferTime\":%s,\"queueDepth\":%s"
            .formatted(slots, latency, transfer, depth),
        40,
        i -> "{\"blocks\":[\"b%s\"],\"compute\":%s}".formatted(i, compute));
  }

  private static void assertBinds(Limit limit, Result result, Result relieved) {
    Bottleneck found = Bottleneck.of(result).orElseThrow();
    assertEquals(limit, found.limits().get(0), found.verdict());
    assertTrue(relieved.stall() < 0.6 * result.stall(), "relieving it must help");
  }

  private static Limit largestTerm(Result result) {
    return new ForcedStall(result.instance()).whole().orElseThrow().largestTerm();
  }

  @Test
  void bandwidthBindsASlowLink() throws IOException {
    Result result = scan(40, 2, 10, 8, 1);
    assertBinds(Limit.BANDWIDTH, result, scan(40, 2, 5, 8, 1));
    assertEquals(Limit.BANDWIDTH, largestTerm(result));
    assertEquals(
        "steps 1 to 40 must fetch 40 blocks, which forces 363 ticks of stall (100%) in a cache of any size",
        Bottleneck.of(result).orElseThrow().worstWindow().orElseThrow());
  }

  @Test
  void theQueueBindsWhenItIsTooShallowToHideTheLatency() throws IOException {
    Result result = scan(40, 100, 1, 2, 1);
    assertBinds(Limit.QUEUE, result, scan(40, 100, 1, 4, 1));
    assertEquals(Limit.QUEUE, largestTerm(result));
  }

  @Test
  void latencyBindsWhenTheQueueHasPlacesToSpare() throws IOException {
    Result result = scan(40, 1000, 1, 64, 1);
    assertBinds(Limit.LATENCY, result, scan(40, 500, 1, 64, 1));
    assertEquals(Limit.LATENCY, largestTerm(result));
  }

  @Test
  void spaceBindsWhenAnIdleLinkHasNoRoomToWorkAhead() throws IOException {
    assertBinds(Limit.SPACE, scan(1, 2, 5, 8, 10), scan(2, 2, 5, 8, 10));
  }

  @Test
  void namesTheStepsThatMustWrite() throws IOException {
    Result result =
        solve(
            "\"cacheSize\":4,\"fetchTime\":1,\"transferTime\":1,\"queueDepth\":4,\"writeBack\":{\"transferTime\":10,\"durable\":true}",
            20,
            i -> "{\"blocks\":[\"b%1$s\"],\"creates\":[\"b%1$s\"]}".formatted(i));
    Bottleneck found = Bottleneck.of(result).orElseThrow();
    assertTrue(found.verdict().startsWith("bandwidth of writes: "), found.verdict());
    assertEquals(
        "steps 1 to 20 must write 16 blocks, which forces 143 ticks of stall (100%)",
        found.worstWindow().orElseThrow());
  }

  @Test
  void aWarmUpIsLeftOut() throws IOException {
    Instance warm = scan(4, 2, 10, 8, 1).instance().toBuilder().warmUp(20).build();
    Result best = Stallion.solve(warm, Options.defaults().withMethod("sweep"));
    String window = Bottleneck.of(best).orElseThrow().worstWindow().orElseThrow();
    assertTrue(window.startsWith("steps 20 to 40 must fetch 17 blocks"), window);
    Result demand = Stallion.solve(warm, Options.defaults().withMethod("demand-lru"));
    assertEquals("20 40" + " 12".repeat(20), StallProfile.text(demand).orElseThrow());
    assertEquals(3, Charts.losses(demand, best).size());
  }

  @Test
  void theWaitsAddUpToTheStallAndTheWindowsForceNoMore() {
    Random random = new Random(7);
    for (int round = 0; round < 150; round++) {
      Instance drawn = RandomDevices.draw(random, 1 + round % 2);
      int warmUp = round % 3 == 0 ? random.nextInt(drawn.steps().count()) : 0;
      Instance instance = drawn.toBuilder().warmUp(warmUp).build();
      Result result = Stallion.solve(instance, Options.defaults().withMethod("sweep"));
      Waits waits = new Waits(result);
      assertEquals(result.stall(), Arrays.stream(Limit.values()).mapToLong(waits::on).sum());
      ForcedStall forced = new ForcedStall(instance);
      assertTrue(forced.total() <= result.stall());
      assertTrue(forced.inAnyCache() <= result.stall());
      if (round % 21 == 0) {
        CommandReport report = new CommandReport();
        report.add("", () -> "", result);
        assertEquals(
            Bottleneck.of(result).isPresent(),
            report.html("solve", "", Style.DEFAULT).contains("What binds"));
      }
    }
  }
}
