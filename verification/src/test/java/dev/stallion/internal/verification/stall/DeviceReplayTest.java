package dev.stallion.internal.verification.stall;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Step;
import dev.stallion.core.VerificationException;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.DeviceSearch;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomDevices;
import dev.stallion.testkit.StallSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DeviceReplayTest {
  private static final WriteBack DURABLE = WriteBack.defaults().withDurable(true);

  /** Latency 2, and one tick for each unit of size. */
  private static Instance.Builder device(long capacity, Step... steps) {
    return Instance.builder()
        .steps(steps)
        .sizes(Map.of("a", 1L, "b", 2L, "c", 3L))
        .cacheSize(capacity)
        .fetchTime(2)
        .transferTime(1)
        .queueDepth(2);
  }

  /** Block a is cached, changed from 0 to 2 and read again after b, for which it must leave. */
  private static Instance changeAndReturn(WriteBack writeBack) {
    return device(2, Step.of("a").writing("a").computing(2), Step.of("b"), Step.of("a"))
        .initialCache("a")
        .writeBack(writeBack)
        .build();
  }

  /** Reads events such as "fetch a 0, evict b 3". */
  private static Schedule schedule(String text) {
    Blocks.Builder blocks = Blocks.builder();
    Schedule.Builder schedule = Schedule.builder();
    for (String event : text.split(", ", -1)) {
      String[] words = event.split(" ", -1);
      schedule.add(
          Events.Kind.valueOf(words[0].toUpperCase(Locale.ROOT)),
          blocks.add(words[1]),
          Long.parseLong(words[2]));
    }
    return schedule.build(blocks.build());
  }

  private static Score replay(Instance instance, String events) {
    return Verifier.replay(instance, schedule(events), 0);
  }

  private static void assertRejected(Instance instance, String events, String message) {
    assertEquals(
        message,
        assertThrows(VerificationException.class, () -> replay(instance, events)).getMessage());
  }

  @Test
  void latenciesOverlapAndTransfersTakeTurns() {
    Instance instance = device(6, Step.of("a"), Step.of("b"), Step.of("c")).build();
    Score score = replay(instance, "fetch a 0, fetch b 0, fetch c 3");
    // They arrive at 3, 5 and 8.
    assertEquals(
        List.of(9L, 6L, 6L), List.of(score.elapsed(), score.stall(), score.bytesFetched()));
    assertEquals(8.0 / 9, score.diagnosis().orElseThrow().diskUse());
    assertEquals(2, score.diagnosis().orElseThrow().latePrefetches());
    assertRejected(
        instance,
        "fetch a 0, fetch b 0, fetch c 2",
        "at time 2, block \"c\" is fetched while the queue of disk 0 is full, with 2 in flight until 3");
  }

  @Test
  void aFetchMayNeedSeveralEvictions() {
    Instance instance = device(3, Step.of("a", "b"), Step.of("c")).initialCache("a", "b").build();
    assertEquals(5, replay(instance, "evict a 1, evict b 1, fetch c 1").stall());
    assertRejected(
        instance,
        "evict b 1, fetch c 1",
        "at time 1, block \"c\" is fetched, which overfills the cache: its size is 3, and only 2 of 3 is free");
    assertEquals(1, Verifier.replay(instance, schedule("fetch c 0"), 1).extraSlots());
    assertRejected(
        instance,
        "fetch x 0",
        "at time 0, block \"x\" is not a block of the instance, so it has no size");
  }

  @Test
  void aBusyBlockCannotBeEvicted() {
    Instance instance = changeAndReturn(DURABLE);
    assertRejected(
        instance, "evict a 1", "at time 1, block \"a\" is evicted while step 1 uses it until 2");
    assertRejected(
        instance,
        "write a 2, evict a 4",
        "at time 4, block \"a\" is evicted while its write runs until 5");
    assertRejected(
        instance,
        "write a 2, evict a 5, fetch b 5, evict b 6",
        "at time 6, block \"b\" is evicted while its fetch runs until 9");
    assertRejected(
        instance, "evict b 0", "at time 0, block \"b\" is evicted though it is not in the cache");
  }

  @Test
  void aDirtyBlockIsWrittenBeforeItLeaves() {
    Instance instance = changeAndReturn(WriteBack.defaults());
    String events = "write a 2, evict a 5, fetch b 5, evict b 10, fetch a 10";
    Score score = replay(instance, events);
    assertEquals(10, score.stall());
    assertEquals(1, score.writes());
    assertEquals(List.of(3L, 1L), List.of(score.bytesFetched(), score.bytesWritten()));
    assertRejected(
        instance,
        "evict a 2, fetch b 2",
        "at time 2, block \"a\" is evicted while dirty, so its data is lost; write it first, since a later step reads it");

    List<String> heard = new ArrayList<>();
    Playback playback = new Playback(instance, schedule(events));
    playback.play(
        new Playback.Listener() {
          @Override
          public void dirtied(int block, long time) {
            heard.add("dirty " + block + " " + time);
          }

          @Override
          public void written(int block, int disk, long start, long end) {
            heard.add("write " + block + " " + start + "-" + end);
          }

          @Override
          public void evicted(int block, long time) {
            heard.add("evict " + block + " " + time);
          }
        });
    assertEquals(List.of("dirty 0 0", "write 0 2-5", "evict 0 5", "evict 1 10"), heard);
    assertEquals(1, playback.slots());
  }

  @Test
  void onlyDurableDataOutlivesItsLastUse() {
    Instance.Builder builder = device(2, Step.of("a").creating("a"), Step.of("b"));
    String events = "create a 0, evict a 1, fetch b 1";
    assertEquals(4, replay(builder.writeBack(WriteBack.defaults()).build(), events).stall());
    assertRejected(
        builder.writeBack(DURABLE).build(),
        events,
        "at time 1, block \"a\" is evicted while dirty, so its data is lost; write it first, since it is durable");
  }

  @Test
  void aBlockThatIsCreatedAgainIsDeadMeanwhile() {
    Step create = Step.of("a").creating("a");
    Instance instance = device(2, create, Step.of("b"), create, create).writeBack(DURABLE).build();
    String start = "create a 0, evict a 1, fetch b 1, evict b 6";
    assertEquals(4, replay(instance, start + ", create a 6").stall());
    assertRejected(
        instance,
        start + ", fetch a 6",
        "at time 6, block \"a\" is fetched, but its data is lost: it was evicted without a write");
    assertRejected(
        instance,
        start,
        "at time 6, block \"a\" is created by step 3, but no entry gives it a slot");
    assertRejected(
        instance,
        "create b 0",
        "at time 0, block \"b\" is created, but its next use does not create it");
    assertRejected(
        instance,
        "create a 0, evict a 0",
        "at time 0, block \"a\" is evicted before the step that creates it has run");
  }

  @Test
  void aWriteAndAChangeExcludeEachOther() {
    Step change = Step.of("a").writing("a").computing(2);
    Instance instance =
        device(2, change, Step.of("a"), change).initialCache("a").writeBack(DURABLE).build();
    // The read goes on during the write, and the second change waits for its end.
    assertEquals(2, replay(instance, "write a 2").stall());
    assertRejected(
        instance, "write a 1", "at time 1, block \"a\" is written while a step changes it until 2");
    assertRejected(
        instance,
        "write a 2, write a 3",
        "at time 3, block \"a\" is written again while its write runs until 5");
    assertRejected(instance, "write a 0", "at time 0, block \"a\" is written though it is clean");
    assertRejected(
        instance, "write b 0", "at time 0, block \"b\" is written though it is not in the cache");
    assertRejected(
        device(2, change).initialCache("a").build(),
        "write a 2",
        "at time 2, block \"a\" is written, but the instance has no write-back");
  }

  @Test
  void aSharedLinkHasOneQueue() {
    Instance.Builder builder = changeAndReturn(DURABLE).toBuilder().cacheSize(3).queueDepth(1);
    assertEquals(2, replay(builder.build(), "fetch b 0, write a 2").stall());
    assertRejected(
        builder.writeBack(DURABLE.withLink(WriteBack.Link.SHARED)).build(),
        "fetch b 0, write a 2",
        "at time 2, block \"a\" is written while the queue of disk 0 is full, with 1 in flight until 4");
  }

  @Test
  void otherModelsHaveOnlyFetches() {
    assertRejected(
        Instance.builder().model(Model.PDM).requests("a").cacheSize(1).build(),
        "fetch a 0, evict a 5",
        "the schedule has writes, creations or evictions without a fetch, which the pdm model lacks");
  }

  @Test
  void theSearchFindsTheGoldenOptimaAndTheReplayAgrees() {
    for (Golden golden : Golden.devices()) {
      DeviceSearch.Optimum best = DeviceSearch.solve(golden.instance());
      assertEquals(golden.stall(), best.stall(), golden.name());
      assertEquals(golden.stall(), Verifier.replay(golden.instance(), best.schedule(), 0).stall());
    }
  }

  @Test
  void noScheduleThatTheReplayAcceptsBeatsTheSearch() {
    Random random = new Random(19);
    int accepted = 0;
    for (int round = 0; round < 150; round++) {
      Instance instance = RandomDevices.draw(random, 1 + round % 2);
      DeviceSearch.Optimum best = DeviceSearch.solve(instance);
      assertEquals(best.stall(), Verifier.replay(instance, best.schedule(), 0).stall());
      for (int attempt = 0; attempt < 20; attempt++) {
        try {
          Schedule damaged = damaged(instance, best.schedule(), random);
          assertTrue(Verifier.replay(instance, damaged, 0).stall() >= best.stall());
          accepted++;
        } catch (VerificationException rejected) {
          assertTrue(rejected.getMessage().startsWith("at time "), rejected.getMessage());
        }
      }
    }
    assertTrue(accepted > 100 && accepted < 2_500, accepted + " accepted");
  }

  /** Drops an event, or moves all from some event on to be earlier. */
  private static Schedule damaged(Instance instance, Schedule schedule, Random random) {
    Schedule.Builder copy = Schedule.builder();
    int chosen = random.nextInt(schedule.size() + 2);
    boolean drop = random.nextBoolean();
    long latest = 0;
    Events events = schedule.events(instance);
    for (int index = 0; events.next(); index++) {
      if (!drop || index != chosen) {
        latest = Math.max(latest, events.time() - (index >= chosen ? 1 : 0));
        copy.add(events.kind(), events.block(), latest);
      }
    }
    return copy.build(instance.blocks());
  }

  @Test
  void slotsAndOneFetchTimeGiveTheSameOptimumWhereTheDeviceSaysNothingNew() {
    List<Golden> plain =
        Golden.devices().stream().filter(each -> !each.instance().needsDeviceModel()).toList();
    assertTrue(plain.size() > 10);
    plain.forEach(each -> assertEquals(each.stall(), StallSearch.optimum(each.instance())));
  }
}
