package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Step;
import dev.stallion.core.Steps;
import dev.stallion.internal.methods.Methods;
import dev.stallion.testkit.RandomInstances;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No method of the stall model depends on how an instance is written down. */
class ScalingTest {
  /** These have a variable for each tick, and so refuse steps that compute for longer. */
  private static final Set<String> LINEAR_PROGRAMS =
      Set.of("interval", "synchronized", "clock", "shared-stall");

  static List<String> methods() {
    return Methods.names(Model.STALL).stream()
        .map(
            usage ->
                usage
                    .replace("[:P]", "")
                    .replace("[:N]", "")
                    .replace(":N", ":2")
                    .replace("R+", "arc+"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void scalingAllTimesScalesTheStallAndTheBound(String method) {
    Options options = Options.defaults().withMethod(method);
    if (LINEAR_PROGRAMS.contains(method)) {
      Instance slower = scaled(requests(method, 0), 2);
      assertThrows(InputException.class, () -> Stallion.solve(slower, options));
      return;
    }
    for (int seed = 0; seed < 60; seed++) {
      Instance instance =
          seed % 2 == 0
              ? requests(method, seed)
              : RandomInstances.steps(seed, 12, 8, 5, disks(method, seed));
      long factor = seed % 4 < 2 ? 3 : 1_000_000_007_000L;
      Result plain = Stallion.solve(instance, options);
      Result slower = Stallion.solve(scaled(instance, factor), options);
      assertEquals(factor * plain.stall(), slower.stall(), "stall, seed " + seed);
      // The sweep's second bound, in lockstep, takes only requests of one tick.
      if (!method.equals("sweep") || !instance.isClassic()) {
        assertEquals(factor * plain.lowerBound(), slower.lowerBound(), "bound, seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void requestsAndTheirOneBlockStepsGiveTheSameResult(String method) {
    Options options = Options.defaults().withMethod(method);
    for (int seed = 0; seed < 6; seed++) {
      Instance requests = requests(method, seed);
      List<Step> steps =
          IntStream.range(0, requests.length())
              .mapToObj(position -> Step.of(requests.blocks().name(requests.request(position))))
              .toList();
      Result listed = Stallion.solve(requests, options);
      Result stepped = Stallion.solve(requests.toBuilder().steps(steps).build(), options);
      assertEquals(listed.stall(), stepped.stall(), "seed " + seed);
      assertEquals(listed.lowerBound(), stepped.lowerBound(), "seed " + seed);
    }
  }

  private static Instance requests(String method, int seed) {
    int length = LINEAR_PROGRAMS.contains(method) ? 8 : 24;
    return RandomInstances.of(seed, length, 8, 5, disks(method, seed));
  }

  private static int disks(String method, int seed) {
    return method.equals("flow") || LINEAR_PROGRAMS.contains(method) ? 1 : 1 + seed % 3;
  }

  private static Instance scaled(Instance instance, long factor) {
    Steps steps = instance.steps();
    int[] ends = IntStream.range(0, steps.count()).map(steps::end).toArray();
    long[] computes =
        IntStream.range(0, steps.count()).mapToLong(step -> factor * steps.compute(step)).toArray();
    return instance.toBuilder()
        .requests(instance.trace().withSteps(Steps.of(ends, computes)))
        .fetchTimes(
            IntStream.range(0, instance.disks())
                .mapToLong(disk -> factor * instance.fetchTimeOf(disk))
                .toArray())
        .build();
  }
}
