package dev.stallion.internal.stall.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Step;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.heuristics.Heuristic;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.internal.verification.stall.Playback;
import dev.stallion.policy.CacheView;
import dev.stallion.policy.Move;
import dev.stallion.policy.Policy;
import dev.stallion.testkit.RandomInstances;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatorStepsTest {
  /** Knows only of single requests: it looks at the first, and keeps its own queue of victims. */
  private static final class OwnQueue implements Policy {
    private final Deque<String> queue = new ArrayDeque<>();

    @Override
    public Optional<Move> decide(CacheView now) {
      String block = now.upcoming().get(0);
      if (now.isCached(block)
          || now.isArriving(block)
          || !now.isIdle(now.diskOf(block).getAsInt())) {
        return Optional.empty();
      }
      String victim =
          now.freeSlots() > 0
              ? null
              : queue.stream()
                  .filter(own -> now.isCached(own) && now.nextUse(own).isEmpty())
                  .findFirst()
                  .orElseThrow();
      queue.remove(victim);
      queue.add(block);
      return Optional.of(new Move(block, victim));
    }
  }

  private static Instance random(int seed) {
    return RandomInstances.steps(seed, 40, 12, 6, 1 + seed % 3);
  }

  @Test
  void aPolicyForSingleRequestsRunsOnSteps() {
    for (int seed = 0; seed < 400; seed++) {
      Instance cold = random(seed).toBuilder().initialCache().build();
      Verifier.replay(
          cold, PolicyRunner.run(cold, new OwnQueue(), 0, 0, 1, Control.unlimited()), 0);
    }
  }

  @Test
  void theViewAgreesWithTheInstanceAndTheClockWithTheVerifier() {
    for (int seed = 0; seed < 600; seed++) {
      Instance instance = random(seed);
      int lookahead = seed % 5;
      Random random = new Random(seed);
      List<Long> turns = new ArrayList<>();
      Policy wayward =
          now -> {
            List<Step> steps = now.steps();
            assertEquals(
                Math.min(lookahead + 1, instance.steps().count() - now.step()), steps.size());
            List<String> visible = steps.stream().flatMap(step -> step.blocks().stream()).toList();
            assertEquals(
                visible.stream().sorted().toList(), now.upcoming().stream().sorted().toList());
            visible.forEach(
                block ->
                    assertEquals(now.upcoming().indexOf(block), now.nextUse(block).getAsInt()));
            turns.add((long) now.step());
            turns.add(now.time());
            List<String> victims =
                IntStream.range(0, instance.blocks().size())
                    .mapToObj(instance.blocks()::name)
                    .filter(now::isCached)
                    .toList();
            // Now and then it evicts any block at all, even one that the running step holds.
            Optional<String> victim =
                random.nextInt(4) == 0 && !victims.isEmpty()
                    ? Optional.of(victims.get(random.nextInt(victims.size())))
                    : now.furthestCached();
            return now.nextMissing()
                .filter(block -> steps.get(0).blocks().contains(block) || random.nextBoolean())
                .flatMap(
                    block ->
                        now.freeSlots() > 0
                            ? Optional.of(new Move(block, null))
                            : victim.map(gone -> new Move(block, gone)));
          };
      Schedule schedule = PolicyRunner.run(instance, wayward, lookahead, 0, 1, Control.unlimited());
      Verifier.replay(instance, schedule, 0);
      long[] ends = new long[instance.steps().count() + 1];
      new Playback(instance, schedule)
          .play(
              new Playback.Listener() {
                @Override
                public void ran(int step, long waitingFrom, long start, long end) {
                  ends[step + 1] = end;
                }
              });
      assertEquals(Verifier.replay(instance, schedule, 0).elapsed(), ends[ends.length - 1]);
      for (int i = 0; i < turns.size(); i += 2) {
        int step = turns.get(i).intValue();
        assertTrue(
            ends[step] <= turns.get(i + 1) && turns.get(i + 1) < ends[step + 1], "seed " + seed);
      }
    }
  }

  @Test
  void aPolicyMayUseTheTimeInWhichItSeesNoRequest() {
    Instance instance =
        Instance.builder()
            .steps(Step.of("1"), Step.of().computing(9), Step.of("2"))
            .cacheSize(2)
            .fetchTime(5)
            .build();
    Policy guessing =
        new Policy() {
          @Override
          public Optional<Move> decide(CacheView now) {
            return now.nextMissing().map(block -> new Move(block, null));
          }

          @Override
          public Optional<Move> idle(CacheView now) {
            return now.isCached("2") ? Optional.empty() : Optional.of(new Move("2", null));
          }
        };
    assertEquals(
        List.of(new Fetch("1", 0, null), new Fetch("2", 6, null)),
        PolicyRunner.run(instance, guessing, 0, 0, 1, Control.unlimited()).fetches());
  }

  @Test
  void scalingAllTimesScalesTheStall() {
    for (int seed = 0; seed < 200; seed++) {
      Instance classic = RandomInstances.of(seed, 60, 12, 5, 1 + seed % 3);
      Instance slow =
          classic.toBuilder()
              .compute(1L << 33)
              .fetchTimes((long) classic.fetchTime() << 33)
              .build();
      for (Heuristic heuristic : List.of(Heuristics.DEMAND_FIFO, Heuristics.DEMAND_LRU)) {
        assertEquals(
            Verifier.replay(classic, heuristic.schedule(classic), 0).stall() << 33,
            Verifier.replay(slow, heuristic.schedule(slow), 0).stall(),
            heuristic + ", seed " + seed);
      }
    }
  }
}
