package dev.stallion.internal.verification.stall;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Blocks;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Step;
import dev.stallion.core.Steps;
import dev.stallion.core.VerificationException;
import dev.stallion.testkit.RandomInstances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StallReplayTest {
  private static final Instance INSTANCE =
      Instance.builder()
          .steps(
              Step.of("a", "b").computing(4),
              Step.of("c").creating("c"),
              Step.of().computing(2),
              Step.of("d"))
          .initialCache("a")
          .cacheSize(2)
          .fetchTime(3)
          .build();
  private static final Fetch B = new Fetch("b", 0, null);
  private static final Fetch C = new Fetch("c", 7, "a");

  private static Score replay(Fetch... entries) {
    return StallReplay.score(INSTANCE, Schedule.of(List.of(entries)), 0);
  }

  private static void assertRejected(String reason, Fetch... entries) {
    String message = assertThrows(VerificationException.class, () -> replay(entries)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aCreationTakesASlotButNoDiskAndIsNoFetch() {
    Score score = replay(B, new Fetch("d", 7, "b"), C);
    assertEquals(List.of(3L, 11L, 2), List.of(score.stall(), score.elapsed(), score.fetches()));
    assertEquals(5, replay(B, new Fetch("d", 7, "b"), new Fetch("c", 9, "a")).stall());
  }

  @Test
  void eachViolationIsNamed() {
    assertRejected("evicted while step 1 uses it until 7", B, new Fetch("d", 6, "a"));
    assertRejected("created by step 2, but no entry", B);
    assertRejected("created with no victim", B, new Fetch("c", 7, null));
    assertRejected("before the step that creates it", B, C, new Fetch("d", 7, "c"));
    assertRejected("needed by step 4", B, C);
    assertRejected("needed by step 1", B, new Fetch("d", 3, "a"));
  }

  @Test
  void agreesWithAMachineThatTicks() {
    int rejected = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Instance instance = RandomInstances.steps(seed, 6, 5, 4, 1 + seed % 3);
      Machine machine = new Machine(instance, new Random(seed));
      long elapsed = machine.run();
      Schedule schedule = Schedule.of(machine.entries);
      if (machine.cheated) {
        rejected++;
        assertThrows(VerificationException.class, () -> StallReplay.score(instance, schedule, 0));
      } else {
        assertEquals(elapsed, StallReplay.score(instance, schedule, 0).elapsed(), "seed " + seed);
      }
    }
    assertTrue(rejected > 500 && rejected < 2500, rejected + " rejected");
  }

  /** Makes random entries tick by tick, and now and then one that breaks a rule. */
  private static final class Machine {
    final List<Fetch> entries = new ArrayList<>();
    boolean cheated;
    private final Instance instance;
    private final Random random;
    private final Map<Integer, Long> usableFrom = new HashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final long[] idleFrom;
    private long time;

    Machine(Instance instance, Random random) {
      this.instance = instance;
      this.random = random;
      idleFrom = new long[instance.disks()];
      Arrays.stream(instance.initialCache()).forEach(block -> usableFrom.put(block, 0L));
    }

    long run() {
      Steps steps = instance.steps();
      for (int step = 0; step < steps.count(); step++) {
        List<Integer> needed =
            IntStream.range(steps.start(step), steps.end(step))
                .mapToObj(instance::request)
                .toList();
        for (long done = 0; done < steps.compute(step); time++) {
          for (int i = 0; i < 3 && instance.length() > 0; i++) {
            tryEntry(needed, done > 0);
          }
          if (needed.stream().allMatch(this::isComplete)) {
            used.addAll(needed);
            done++;
          }
        }
      }
      return time;
    }

    private void tryEntry(List<Integer> needed, boolean running) {
      int block = instance.request(random.nextInt(instance.length()));
      int victim = random.nextInt(instance.blocks().size() + 1) - 1;
      int disk = instance.diskOf(block);
      boolean creates = isUnborn(block);
      boolean room =
          victim == Blocks.NONE
              ? usableFrom.size() < instance.cacheSize()
              : isComplete(victim) && !isUnborn(victim) && !(running && needed.contains(victim));
      boolean legal = room && !usableFrom.containsKey(block) && (creates || idleFrom[disk] <= time);
      boolean wise =
          needed.contains(block) ? !needed.contains(victim) : !creates && random.nextInt(4) == 0;
      if (legal ? wise : random.nextInt(100) == 0) {
        Blocks names = instance.blocks();
        entries.add(new Fetch(names.name(block), time, victim < 0 ? null : names.name(victim)));
        cheated |= !legal;
        if (legal) {
          usableFrom.remove(victim);
          usableFrom.put(block, creates ? time : time + instance.fetchTimeOf(disk));
          idleFrom[disk] = creates ? idleFrom[disk] : usableFrom.get(block);
        }
      }
    }

    private boolean isUnborn(int block) {
      return instance.isCreated(block) && !used.contains(block);
    }

    private boolean isComplete(int block) {
      return usableFrom.getOrDefault(block, Long.MAX_VALUE) <= time;
    }
  }
}
