package dev.stallion.internal.stall.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.LimitException;
import dev.stallion.core.Schedule;
import dev.stallion.core.Trace;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.policy.Move;
import dev.stallion.policy.Policy;
import dev.stallion.testkit.RandomInstances;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final int ALL = Integer.MAX_VALUE;

  private static final Policy AGGRESSIVE =
      now ->
          now.nextMissing()
              .flatMap(
                  block ->
                      now.freeSlots() > 0
                          ? Optional.of(new Move(block, null))
                          : now.furthestCached()
                              .filter(
                                  v -> now.nextUse(v).orElse(ALL) > now.nextUse(block).getAsInt())
                              .map(victim -> new Move(block, victim)));

  // Blocks 0 and 2 are on disk 0, blocks 1 and 3 on disk 1.
  private static final Instance SMALL =
      Instance.builder()
          .requests("2", "3", "hidden")
          .initialCache("0", "1")
          .cacheSize(2)
          .fetchTime(3)
          .disks(2)
          .build();

  @Test
  void aggressiveAsAPolicyIsAggressiveWhenItSeesAllAndLruWhenItSeesNothing() {
    for (int seed = 0; seed < 500; seed++) {
      Instance instance = RandomInstances.of(seed, 80, 14, 7, 1 + seed % 4);
      assertEquals(
          Heuristics.AGGRESSIVE.schedule(instance).fetches(),
          run(instance, AGGRESSIVE, ALL).fetches());
      assertEquals(
          Heuristics.DEMAND_LRU.schedule(instance).fetches(),
          run(instance, AGGRESSIVE, 0).fetches());
    }
  }

  @Test
  void nothingThatAPolicySeesDependsOnRequestsBeyondItsLookahead() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int lookahead = random.nextInt(6);
      long[] requests = random.longs(30, 0, 8).toArray();
      long[] otherFuture = Arrays.copyOf(requests, 45);
      for (int t = 20; t < otherFuture.length; t++) {
        otherFuture[t] = t == 20 ? 8 : random.nextInt(12);
      }
      int blind = 20 - lookahead;
      assertEquals(observed(requests, lookahead, blind), observed(otherFuture, lookahead, blind));
      assertNotEquals(
          observed(requests, lookahead, blind + 1), observed(otherFuture, lookahead, blind + 1));
    }
  }

  @Test
  void namesEachIllegalMove() {
    assertEquals(
        "at time 0, before request 1, policy unnamed evicts block \"3\", which is not in the cache",
        failure(new Move("2", "3")));
    assertFails("\"0\", which is already in the cache", new Move("0", "1"));
    assertFails("\"2\" with no victim while the cache is full", new Move("2", null));
    assertFails("\"2\", which is already being fetched", new Move("2", "0"), new Move("2", "1"));
    assertFails("\"4\" while disk 0 is busy", new Move("2", "0"), new Move("4", "1"));
    assertFails("\"2\", which is still being fetched", new Move("2", "0"), new Move("3", "2"));
    assertFails("\"hidden\", which it has not seen", new Move("hidden", "0"));
    assertFails("\"nowhere\", which it has not seen", new Move("nowhere", "0"));
  }

  @Test
  void endsAPolicyThatNeverFetchesOrNeverFetchesTheRightBlock() {
    assertFails("never fetches block \"2\"");
    Policy circling =
        now ->
            now.isIdle(0)
                ? Optional.of(now.isCached("0") ? new Move("4", "0") : new Move("0", "4"))
                : Optional.empty();
    String message =
        assertThrows(VerificationException.class, () -> run(SMALL, circling, 0)).getMessage();
    assertTrue(message.endsWith("fetches without serving block \"2\""), message);
  }

  @Test
  void reportsAPolicyThatThrowsOrRunsOutOfTime() {
    Policy peeking = now -> Optional.of(new Move(now.upcoming().get(1), "0"));
    InputException thrown = assertThrows(InputException.class, () -> run(SMALL, peeking, 0));
    assertTrue(thrown.getCause() instanceof IndexOutOfBoundsException);
    assertThrows(InputException.class, () -> run(SMALL, now -> null, 0));
    assertThrows(InputException.class, () -> run(SMALL, AGGRESSIVE, -1));
    Control stopped = Control.unlimited().orWhen(() -> true);
    assertThrows(LimitException.class, () -> PolicyRunner.run(SMALL, AGGRESSIVE, 0, 0, 1, stopped));
  }

  @Test
  void unrequestedBlocksLieOnTheDisksThatTheVerifierGivesThem() {
    for (Layout layout : List.of(Layout.stripe(2), Layout.hash(), Layout.device())) {
      Instance instance =
          Instance.builder()
              .requests("a:1", "b:1", "a:2", "b:5", "a:1", "b:9", "a:7")
              .cacheSize(50)
              .fetchTime(Integer.MAX_VALUE)
              .disks(3)
              .layout(layout)
              .build();
      Deque<String> wishes =
          new ArrayDeque<>(List.of("c:1", "a:3", "d:4", "b:2", "17", "c:2", "e:6"));
      Policy wasteful =
          now ->
              !wishes.isEmpty() && now.isIdle(now.diskOf(wishes.peek()).getAsInt())
                  ? Optional.of(new Move(wishes.remove(), null))
                  : AGGRESSIVE.decide(now);
      assertEquals(13, Verifier.replay(instance, run(instance, wasteful, 0), 0).fetches());
    }
  }

  /** Returns the answer to every question, each time the policy is asked before a position. */
  private static List<String> observed(long[] requests, int lookahead, int before) {
    List<String> log = new ArrayList<>();
    Policy curious =
        now -> {
          if (now.position() < before) {
            log.add(now.time() + " " + now.upcoming() + now.nextMissing() + now.furthestCached());
            for (int number = 0; number < 12; number++) {
              String name = Integer.toString(number);
              log.add(now.nextUse(name) + " " + now.diskOf(name) + now.isCached(name));
            }
          }
          return AGGRESSIVE.decide(now);
        };
    // With more disks than slots one is always idle, so the policy is asked at every position.
    Instance.Builder builder = SMALL.toBuilder().requests(Trace.of(requests));
    run(builder.cacheSize(4).disks(5).build(), curious, lookahead);
    return log;
  }

  private static void assertFails(String expected, Move... moves) {
    String message = failure(moves);
    assertTrue(message.contains(expected), message);
  }

  private static String failure(Move... moves) {
    ArrayDeque<Move> script = new ArrayDeque<>(List.of(moves));
    Policy scripted = now -> Optional.ofNullable(script.poll());
    return assertThrows(VerificationException.class, () -> run(SMALL, scripted, 1)).getMessage();
  }

  private static Schedule run(Instance instance, Policy policy, int lookahead) {
    return PolicyRunner.run(instance, policy, lookahead, 0, 1, Control.unlimited());
  }
}
