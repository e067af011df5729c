package dev.stallion.internal.stall.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Instance;
import dev.stallion.core.Score;
import dev.stallion.core.Step;
import dev.stallion.core.VerificationException;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.policy.CacheView;
import dev.stallion.policy.Move;
import dev.stallion.policy.Policy;
import dev.stallion.testkit.RandomDevices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DevicePolicyTest {
  private static final Instance SMALL =
      Instance.builder()
          .steps(
              List.of(
                  Step.of("a").creating("a"),
                  Step.of("b").computing(9),
                  Step.of("big"),
                  Step.of("a")))
          .sizes(Map.of("a", 1L, "b", 1L, "big", 3L))
          .cacheSize(3)
          .fetchTime(2)
          .transferTime(1)
          .queueDepth(2)
          .writeBack(WriteBack.defaults())
          .build();

  /** Knows only slots: it fetches the next missing block if that does no harm. */
  private static final Policy PLAIN =
      now ->
          now.nextMissing()
              .flatMap(
                  block ->
                      now.freeSlots() > 0
                          ? Optional.of(new Move(block, null))
                          : now.furthestCached()
                              .filter(
                                  victim ->
                                      now.nextUse(victim).orElse(Integer.MAX_VALUE)
                                          > now.nextUse(block).orElseThrow())
                              .map(victim -> new Move(block, victim)));

  /** Makes legal moves of every kind at random, and notes the time of the last request. */
  private static final class Wayward implements Policy {
    private final Random random;
    private final Instance instance;
    private CacheView view;
    private long lastServed;

    Wayward(Instance instance, long seed) {
      this.instance = instance;
      random = new Random(seed);
    }

    @Override
    public Optional<Move> idle(CacheView now) {
      view = now;
      return Optional.empty();
    }

    @Override
    public Optional<Move> decide(CacheView now) {
      view = now;
      String block = instance.blocks().name(random.nextInt(instance.blocks().size()));
      int choice = random.nextInt(6);
      if (choice < 2 && now.canWrite(block)) {
        return Optional.of(Move.writing(block));
      } else if (choice == 2 && now.isCached(block)) {
        return Optional.of(Move.evicting(block));
      } else if (choice == 3
          && !now.isCached(block)
          && !now.isArriving(block)
          && now.diskOf(block).stream().anyMatch(now::isIdle)
          && now.sizeOf(block) <= now.freeSpace()) {
        return Optional.of(new Move(block, null));
      }
      return PLAIN.decide(now);
    }

    @Override
    public void served(String block) {
      lastServed = view.time();
    }
  }

  private static Score run(Instance instance, Policy policy, int lookahead) {
    return Verifier.replay(
        instance, PolicyRunner.run(instance, policy, lookahead, 0, 1, Control.unlimited()), 0);
  }

  @Test
  void aPolicyThatKnowsNoDeviceAndOneThatMovesAtRandomMakeValidSchedules() {
    for (int seed = 0; seed < 400; seed++) {
      Instance instance =
          RandomDevices.draw(new Random(seed * 7919L), 1 + seed % 3, 4 + seed % 9, 40);
      int lookahead = List.of(0, 1, 5, Integer.MAX_VALUE).get(seed % 4);
      try {
        run(instance, PLAIN, lookahead);
        Wayward wayward = new Wayward(instance, seed);
        Score score = run(instance, wayward, lookahead);
        assertTrue(wayward.lastServed < score.elapsed(), "the policy's clock ran late");
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  @Test
  void writingAheadHidesTheWrite() {
    Policy cleaning = now -> now.canWrite("a") ? Optional.of(Move.writing("a")) : PLAIN.decide(now);
    assertEquals(3 + 3 + 5 + 3, run(SMALL, PLAIN, 0).stall());
    assertEquals(3 + 5 + 3, run(SMALL, cleaning, 0).stall());
  }

  @Test
  void theViewShowsSizesDirtAndTheQueue() {
    List<String> seen = new ArrayList<>();
    Policy watching =
        now -> {
          if (now.time() == 1) {
            seen.add(
                "%s %s %s %s %s %s"
                    .formatted(
                        now.freeSpace(),
                        now.inFlight(0),
                        now.isDirty("a"),
                        now.sizeOf("b"),
                        now.latencyOf(0) + now.transferTimeOf("b"),
                        now.capacity()));
          }
          return PLAIN.decide(now);
        };
    run(SMALL, watching, 0);
    assertEquals(List.of("2 0 true 1 3 3", "1 1 true 1 3 3"), seen);
  }

  @Test
  void illegalMovesAreNamed() {
    assertRefused("writes block \"a\", which is yet to be created", 0, Move.writing("a"));
    assertRefused("writes block \"b\", which is not dirty", 4, Move.writing("b"));
    assertRefused("writes block \"a\", which is already being written", 4, Move.writing("a"));
    assertRefused("though its size is 3 and only 1 is free", 13, new Move("big", null));
  }

  private static void assertRefused(String ending, long time, Move move) {
    Policy policy = now -> now.time() == time ? Optional.of(move) : PLAIN.decide(now);
    String message =
        assertThrows(VerificationException.class, () -> run(SMALL, policy, 0)).getMessage();
    assertTrue(message.endsWith(ending), message);
  }
}
