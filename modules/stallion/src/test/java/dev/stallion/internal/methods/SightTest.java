package dev.stallion.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Sight;
import dev.stallion.core.Step;
import dev.stallion.internal.stall.online.ReplacementRule;
import dev.stallion.internal.verification.stall.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each method to what it says that it sees. */
class SightTest {
  private static final int SHARED = 40;
  private static final Options THREE_AHEAD = Options.defaults().withLookahead(Rational.of(3));

  static List<String> limited() {
    return Methods.of(Model.STALL).stream()
        .filter(method -> method.kind() == Method.Kind.ONLINE)
        .map(method -> method.usage().replace("[:P]", "").replace("[:N]", ""))
        .flatMap(
            name ->
                Arrays.stream(ReplacementRule.values()).map(rule -> name.replace("R+", rule + "+")))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @MethodSource("limited")
  void noChoiceDependsOnAStepThatIsOutOfSight(String method) {
    assertEquals(0, leaks(method, sightOf(method)), method);
  }

  @Test
  void theTestCatchesAMethodThatSeesMore() {
    assertEquals(Sight.WHOLE_FUTURE, sightOf("demand-min"));
    assertTrue(leaks("demand-min", Sight.ONLINE) > 0);
    assertTrue(leaks("arc+oracle:4", sightOf("arc+oracle:3")) > 0);
  }

  private static Sight sightOf(String method) {
    return Methods.named(Model.STALL, method).sight(instance(0, 0), THREE_AHEAD);
  }

  /**
   * Counts the pairs of instances that part at a step, but get different fetches before it shows.
   */
  private static int leaks(String method, Sight sight) {
    int leaks = 0;
    for (int seed = 0; seed < 60; seed++) {
      int lastBlind = SHARED - 1 - (int) sight.lookahead().orElseThrow().numerator();
      Result one = Stallion.solve(instance(seed, 1), THREE_AHEAD.withMethod(method));
      Result other = Stallion.solve(instance(seed, 2), THREE_AHEAD.withMethod(method));
      leaks += fetchesUntil(one, lastBlind).equals(fetchesUntil(other, lastBlind)) ? 0 : 1;
    }
    return leaks;
  }

  private static List<Fetch> fetchesUntil(Result result, int lastStep) {
    long[] ends = new long[result.instance().steps().count()];
    new Playback(result.instance(), result.schedule())
        .play(
            new Playback.Listener() {
              @Override
              public void ran(int step, long waitingFrom, long start, long end) {
                ends[step] = end;
              }
            });
    return result.schedule().fetches().stream()
        .filter(fetch -> fetch.start() < ends[lastStep])
        .toList();
  }

  /** Even seeds give single requests, and every fourth creates blocks. */
  private static Instance instance(int seed, int future) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Instance.Builder builder =
        Instance.builder()
            .cacheSize(3 + random.nextInt(6))
            .fetchTime(1 + random.nextInt(4))
            .disks(1 + random.nextInt(3));
    List<Step> steps = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int block = 0; steps.size() < 2 * SHARED; ) {
      if (steps.size() == SHARED) {
        random = new Random(31L * seed + future);
      }
      Set<String> blocks = new LinkedHashSet<>();
      for (int width = seed % 2 == 0 ? 1 : random.nextInt(4); width > 0; width--) {
        block = random.nextInt(4) > 0 ? block + 1 : random.nextInt(12);
        blocks.add(String.valueOf(block));
      }
      List<String> creates =
          blocks.stream().filter(name -> seed % 4 == 3 && seen.add(name)).toList();
      steps.add(new Step(List.copyOf(blocks), seed % 2 == 0 ? 1 : 1 + random.nextInt(8), creates));
    }
    return builder.steps(steps).build();
  }
}
