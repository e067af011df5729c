package dev.stallion;

import static dev.stallion.Models.assertOptimal;
import static dev.stallion.Models.generated;
import static dev.stallion.Models.method;
import static dev.stallion.Models.solve;
import static dev.stallion.testkit.Notation.realtime;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fetch;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Status;
import dev.stallion.core.Windows;
import dev.stallion.internal.verification.realtime.RealtimeSearch;
import dev.stallion.testkit.RandomInstances;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RealtimeTest {
  private static final String TABLE_1 = "a[2,3) e[2,3) d[3,4) c[5,6) b[5,6) a[5,6)";

  private static Result greedy(Instance instance, String speed, String lookahead) {
    return Stallion.solve(
        instance,
        method("greedy").withSpeed(Rational.parse(speed)).withLookahead(Rational.parse(lookahead)));
  }

  private static List<Long> starts(Result result) {
    return result.schedule().fetches().stream().map(Fetch::start).toList();
  }

  @Test
  void offlineMethodsAgreeWithExhaustiveSearch() {
    int feasible = 0;
    for (int seed = 0; seed < 4000; seed++) {
      Instance instance = RandomInstances.in(Model.REALTIME, seed, 30, 6);
      long optimum = RealtimeSearch.optimum(instance);
      feasible += optimum == RealtimeSearch.INFEASIBLE ? 0 : 1;
      for (String name : List.of("eager-lfd", "lazy-lfd", "combined")) {
        Result result = solve(instance, name);
        if (optimum == RealtimeSearch.INFEASIBLE) {
          assertEquals(Status.INFEASIBLE, result.status(), name + seed);
        } else if (name.equals("eager-lfd")) {
          assertTrue(result.fetches() >= optimum, name + seed);
        } else {
          assertOptimal(optimum, result, name + seed);
        }
      }
    }
    assertTrue(feasible > 1000 && feasible < 3000, "feasible: " + feasible);
  }

  @Test
  void certifiesInstancesTooLargeToSearch() {
    int optimal = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Instance instance = RandomInstances.in(Model.REALTIME, seed, 600, 40);
      Result lazy = solve(instance, "lazy-lfd");
      Result combined = solve(instance, "combined");
      if (solve(instance, "eager-lfd").status() != Status.INFEASIBLE) {
        assertOptimal(lazy.fetches(), combined, "seed " + seed);
        assertTrue(
            IntStream.range(0, lazy.fetches())
                .allMatch(i -> combined.schedule().start(i) <= lazy.schedule().start(i)));
        optimal++;
      }
    }
    assertTrue(optimal > 300, "optimal: " + optimal);
  }

  @Test
  void extraSlotsGiveTheOptimumOfTheLargerCache() {
    for (int seed = 0; seed < 500; seed++) {
      Instance instance = RandomInstances.in(Model.REALTIME, seed, 20, 6);
      Result larger =
          Stallion.solve(instance.toBuilder().cacheSize(instance.cacheSize() + 2).build());
      Result result = Stallion.solve(instance, Options.defaults().withExtraSlots(2));
      assertEquals(larger.status().isServed(), result.status().isServed());
      if (larger.status().isServed()) {
        assertEquals(larger.fetches(), result.fetches());
        assertNotEquals(Status.FEASIBLE, result.status());
        assertTrue(result.lowerBound() <= RealtimeSearch.optimum(instance));
      }
    }
  }

  @Test
  void greedyMeetsTheDeadlinesOfRandomInstancesWithTheLemmasLookahead() {
    for (int seed = 0; seed < 2000; seed++) {
      Instance instance = RandomInstances.in(Model.REALTIME, seed, 60, 10);
      Result optimum = Stallion.solve(instance);
      if (!optimum.status().isServed()) {
        continue;
      }
      for (String speed : List.of("4/3", "1.5", "2", "3", "4")) {
        Result result = Stallion.solve(instance, method("greedy").withSpeed(Rational.parse(speed)));
        assertTrue(result.status().isServed(), "seed " + seed + ", speed " + speed);
      }
      Result equal = greedy(instance, "1", String.valueOf(1 + seed % 9));
      assertTrue(equal.status() == Status.MISSED || equal.fetches() >= optimum.fetches());
    }
  }

  @Test
  void greedyFetchesWhatAPlainScanOfItsRuleDoes() {
    for (int seed = 0; seed < 500; seed++) {
      Instance instance = RandomInstances.in(Model.REALTIME, seed, 40, 8);
      Result result = greedy(instance, "2", String.valueOf(instance.cacheSize()));
      Schedule schedule = result.schedule();
      Windows windows = instance.windows().orElseThrow();
      Set<Integer> cached = new HashSet<>();
      int fetch = 0;
      for (long half = 0; fetch < schedule.size(); half++) {
        Map<Integer, Long> due = new LinkedHashMap<>();
        for (int t = 0; t < instance.length(); t++) {
          if (2 * (windows.deadline(t) - instance.cacheSize()) <= half
              && half < 2 * windows.evictTime(t)) {
            due.putIfAbsent(instance.request(t), windows.deadline(t));
          }
        }
        Integer absent =
            due.keySet().stream().filter(block -> !cached.contains(block)).findFirst().orElse(null);
        long latest =
            cached.size() < instance.cacheSize()
                ? Long.MAX_VALUE
                : cached.stream()
                    .mapToLong(block -> due.getOrDefault(block, Long.MAX_VALUE))
                    .max()
                    .orElseThrow();
        boolean starts = absent != null && latest > due.get(absent);
        assertEquals(starts, schedule.start(fetch) == half, "seed " + seed);
        if (starts) {
          assertEquals(absent, schedule.block(fetch));
          assertEquals(latest, due.getOrDefault(schedule.victim(fetch), Long.MAX_VALUE));
          cached.remove(schedule.victim(fetch++));
          cached.add(absent);
        }
      }
    }
  }

  @Test
  void greedyCannotSeeBeyondItsLookahead() {
    // Lemma 5 with e = d: both endings are feasible, and look the same until it is too late.
    List<Status> outcomes = new ArrayList<>();
    for (String last : List.of("a", "b")) {
      String requests = "a[1,1) b[2,2) w[3,3) x[4,4) y[5,5) z[6,6) " + last + "[6,6)";
      assertOptimal(6, Stallion.solve(realtime(2, requests)), last);
      assertEquals(Status.FEASIBLE, greedy(realtime(2, requests), "1", "4").status());
      outcomes.add(greedy(realtime(2, requests), "1", "3").status());
    }
    assertEquals(List.of(Status.MISSED, Status.FEASIBLE), outcomes);
  }

  @Test
  void fractionalTimesAreExact() {
    Result result = greedy(realtime(3, "a[2,2) b[2,2) c[2,2)"), "1.5", "2");
    assertEquals(
        List.of("0", "2/3", "4/3"),
        starts(result).stream()
            .map(start -> new Rational(start, result.schedule().ticksPerUnit()).toString())
            .toList());
    assertEquals(Status.INFEASIBLE, greedy(result.instance(), "1.4999999", "2").status());
  }

  @Test
  void tableOneNeedsThreeSlotsAndAFreshNextRequest() {
    for (String name : List.of("eager-lfd", "lazy-lfd", "combined")) {
      assertEquals(List.of(0L, 1L, 2L, 3L, 4L), starts(solve(realtime(3, TABLE_1), name)), name);
    }
    Result result = Stallion.solve(realtime(2, TABLE_1));
    assertEquals(List.of(0, 1, 2), result.unmet());
    assertThrows(IllegalStateException.class, result::fetches);
  }

  @Test
  void eagerIsNotWithinAFactorOfTwo() {
    for (int[] row : new int[][] {{3, 5, 15, 7}, {10, 200, 2000, 209}}) {
      Instance instance = generated("eager-lower-bound:k=" + row[0] + ",rounds=" + row[1]);
      assertEquals(row[2], solve(instance, "eager-lfd").fetches());
      assertOptimal(row[3], Stallion.solve(instance), "k = " + row[0]);
    }
  }

  @Test
  void lazySolvesWhatThePrintedAlgorithmDoesNot() {
    assertOptimal(3, solve(realtime(2, "a[1,2) b[2,3) a[3,4) c[4,5)"), "lazy-lfd"), "line 25");
    assertOptimal(2, solve(realtime(2, "a[2,3) b[4,5) a[5,6)"), "lazy-lfd"), "line 17");
    assertOptimal(4, solve(realtime(2, "a[1,6) b[2,3) c[4,5) b[6,7)"), "lazy-lfd"), "Theorem 3");
  }

  @Test
  void greedyEvictsAVisibleBlockWhenItMust() {
    assertEquals(
        Status.FEASIBLE, greedy(realtime(2, "a[1,2) b[2,3) c[3,4) a[4,5)"), "2", "2").status());
  }

  @Test
  void greedyDoesNotTradeBlocksThatAreDueTogether() {
    assertEquals(
        Status.FEASIBLE,
        greedy(realtime(2, "e[4,5) a[5,5) f[6,6) b[7,8) a[7,7)"), "4/3", "6").status());
  }

  @Test
  void theLemmasLookaheadIsNotEnoughAtEverySpeed() {
    Instance instance = realtime(2, "a[5,5) c[5,5) e[6,6) d[7,7) c[8,8) a[8,8)");
    assertEquals(Status.OPTIMAL, Stallion.solve(instance).status());
    assertEquals(Status.MISSED, greedy(instance, "5/4", "8").status());
  }

  @Test
  void theLowerBoundInstancesNeedEmptyWindows() {
    assertEquals(
        Status.INFEASIBLE,
        Stallion.solve(realtime(2, "a[1,2) b[2,3) x[3,4) y[4,5) z[5,6) a[5,6)")).status());
    assertEquals(
        Status.INFEASIBLE, Stallion.solve(realtime(1, "a[1,2) b[2,3) c[3,4) a[4,5)")).status());
    for (String last : List.of("a", "b", "c")) {
      // Theorem 4 says that this needs a lookahead of 1.
      Instance instance = realtime(1, "a[1,1) b[2,2) c[3,3) " + last + "[4,4)");
      assertEquals(Status.OPTIMAL, Stallion.solve(instance).status());
      assertEquals(Status.FEASIBLE, greedy(instance, "2", "1/2").status());
    }
  }

  @Test
  void roundingCostsAtMostOneSlot() {
    Instance tight = realtime(1, "a[1.5,1.5) b[2.5,2.5)");
    Result result = Stallion.solve(tight);
    assertEquals(List.of(Status.AT_MOST_OPTIMAL, 1), List.of(result.status(), result.extraSlots()));
    assertThrows(
        InputException.class, () -> Stallion.solve(tight, Options.defaults().withExtraSlots(0)));
    assertOptimal(2, Stallion.solve(realtime(1, "a[1.5,1.5) b[3.5,3.5)")), "no slot needed");
    assertEquals(
        Status.INFEASIBLE, Stallion.solve(realtime(1, "a[5.5,7) b[5.5,7) c[5.5,7)")).status());
  }

  @Test
  void requestsAreSortedStablyAndTimesMayBeHuge() {
    Instance instance = realtime(2, "c[2000000000000000000,2000000000000000001) b[5,9) a[5,6)");
    assertEquals(
        List.of("b", "a", "c"),
        Stallion.solve(instance).schedule().fetches().stream().map(Fetch::block).toList());
    assertOptimal(3, solve(instance, "lazy-lfd"), "huge");
    assertThrows(LimitException.class, () -> solve(instance, "greedy"));
  }
}
