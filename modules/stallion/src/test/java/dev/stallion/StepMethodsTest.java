package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Step;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.methods.Methods;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What holds for every method on steps. */
class StepMethodsTest {
  private static final List<String> NAMES =
      Methods.names(Model.STALL).stream()
          .map(
              usage ->
                  usage
                      .replace("[:P]", "")
                      .replace("[:N]", ":2")
                      .replace(":N", ":2")
                      .replace("R+", "lru+"))
          .toList();

  private static final Set<String> LINEAR_PROGRAMS =
      Set.of("interval", "synchronized", "clock", "shared-stall");

  /**
   * Returns the result of a method that must run on steps. That is every one but the linear
   * programs, and the flow on several disks, which must refuse and name one that runs.
   */
  private static Optional<Result> solved(Instance instance, String name, Options options) {
    if (LINEAR_PROGRAMS.contains(name)
        || (name.equals("flow") && Feature.SEVERAL_DISKS.isIn(instance))) {
      String message =
          assertThrows(InputException.class, () -> Stallion.solve(instance, options), name)
              .getMessage();
      assertTrue(message.matches(".*does not handle .*; use .*method.auto.?"), message);
      return Optional.empty();
    }
    return Optional.of(Stallion.solve(instance, options));
  }

  @Test
  void theFlowProvesTheOptimumOfStepsOnOneDisk() {
    assertTrue(NAMES.containsAll(List.of("auto", "flow", "exact", "diagram", "grid", "sweep")));
    Options flow = Options.defaults().withMethod("flow");
    Instance five =
        Instance.builder()
            .requests("1", "2", "3", "4", "5")
            .cacheSize(2)
            .fetchTime(3)
            .compute(2)
            .build();
    // The first fetch is waited for whole, and each of the other four for one tick.
    assertEquals(7, Stallion.solve(five, flow).stall());
    for (Golden golden : Golden.steps()) {
      if (golden.instance().disks() == 1) {
        Result result = Stallion.solve(golden.instance(), flow);
        assertEquals(Status.OPTIMAL, result.status(), golden.name());
        assertEquals(golden.stall(), result.stall(), golden.name());
      }
    }
  }

  @Test
  void eachThatMustRunBracketsTheOptimum() {
    List<Instance> instances = new ArrayList<>();
    instances.add(Instance.builder().steps(Step.of(), Step.of()).cacheSize(1).fetchTime(2).build());
    instances.add(Instance.builder().cacheSize(1).disks(2).fetchTimes(2, 3).build());
    for (int seed = 0; seed < 120; seed++) {
      instances.add(RandomInstances.tinySteps(seed, 1 + seed % 3));
    }
    instances.removeIf(Instance::isClassic);
    for (int i = 0; i < instances.size(); i++) {
      Instance instance = instances.get(i);
      long optimum = StallSearch.optimum(instance);
      assertEquals(Status.OPTIMAL, Stallion.solve(instance).status());
      for (String name : NAMES) {
        Options options = Options.defaults().withMethod(name);
        String place = name + ", instance " + i;
        solved(instance, name, i % 4 == 0 ? options.withExtraSlots(3) : options)
            .ifPresent(
                result -> {
                  assertTrue(result.lowerBound() <= optimum, place);
                  assertTrue(result.extraSlots() > 0 || result.stall() >= optimum, place);
                });
      }
    }
  }

  @Test
  void aClassicInstanceOnAFinerTickHasTheSameStall() {
    long scale = 1_000_000_000_039L;
    for (int seed = 0; seed < 60; seed++) {
      Instance classic = RandomInstances.of(seed, 30, 9, 6, 1 + seed % 3);
      Instance fine =
          classic.toBuilder().compute(scale).fetchTimes(scale * classic.fetchTime()).build();
      // On requests, read-ahead has a form of its own, which may drop a guess sooner.
      for (String name :
          NAMES.stream().filter(each -> !each.matches("(lru\\+)?read-ahead:2")).toList()) {
        Options options = Options.defaults().withMethod(name);
        solved(fine, name, options)
            .filter(result -> !name.equals("sweep") || result.status() == Status.OPTIMAL)
            .ifPresent(
                result ->
                    assertEquals(
                        Stallion.solve(classic, options).stall() * scale, result.stall(), name));
      }
    }
  }
}
