package dev.stallion.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.InstanceDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class DeviceInstanceTest {
  private static final Bandwidth FAST = Bandwidth.parse("3GB/s");

  private static Instance.Builder slots() {
    return Instance.builder().requests("a", "b", "c", "a").cacheSize(2).fetchTime(5);
  }

  private static Instance.Builder real() {
    return slots().fetchTime(Duration.ofNanos(80_000)).compute(Duration.ofNanos(5_000));
  }

  private static void assertRefused(String part, Executable action) {
    String message = assertThrows(InputException.class, action).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void aBandwidthIsReadAsOnADataSheet() {
    assertEquals(Bandwidth.ofBytesPerSecond(3_000_000_000L), FAST);
    assertEquals(Bandwidth.ofBytesPerSecond(3L << 29), Bandwidth.parse("1.5 GiB/s"));
    assertEquals(FAST, Bandwidth.parse("3000mb/s"));
    for (String text : List.of("3GB/s", "550MB/s", "1.5GiB/s", "0.5B/s", "12.345678GB/s")) {
      assertEquals(text, Bandwidth.parse(text).toString());
    }
    assertRefused("counts bits", () -> Bandwidth.parse("10Gb/s"));
    assertRefused("counts bits", () -> Bandwidth.parse("10gbps"));
    assertRefused("not a bandwidth", () -> Bandwidth.parse("3GB"));
    assertRefused("more than 0", () -> Bandwidth.parse("0GB/s"));
    assertRefused("more than 0", () -> Bandwidth.parse("-1GB/s"));
  }

  @Test
  void aTransferIsRoundedUpToANanosecondAndTheTickDividesIt() {
    Instance instance = real().blockSize(4096).cacheSize(10_000).bandwidth(FAST).build();
    // 4,096 bytes take 1,365.33 ns.
    assertEquals(Duration.ofNanos(2), instance.tick().orElseThrow());
    assertEquals(683, instance.readTimes().transfer(0));
    assertEquals(40_000, instance.readTimes().latency(0));
    assertEquals(new Rational(1, 6), instance.readTimes().ticksPerUnit());
    assertEquals(40_683, instance.fetchTime());
    assertEquals(2, instance.cacheSize());
    assertEquals(3, instance.withExtraSlots(1).cacheSize());
    Instance huge =
        real().blockSize(1L << 50).cacheSize(1L << 50).bandwidth(Bandwidth.parse("7GiB/s")).build();
    assertEquals(
        Duration.ofNanos(149_796_571_428_572L),
        huge.duration(huge.readTimes().transfer(0)).orElseThrow());
  }

  @Test
  void fieldsThatSayNothingNewGiveTheSameProblem() {
    Instance same =
        slots()
            .blockSize(2)
            .cacheSize(5)
            .fetchTime(1)
            .transferTime(2)
            .writeBack(WriteBack.defaults())
            .build();
    assertTrue(same.isClassic());
    assertFalse(Feature.unsupported(same, Feature.STEPS_ON_DISKS).isPresent());
    assertEquals(InstanceDigest.of(slots().build()), InstanceDigest.of(same));
  }

  @Test
  void eachNewThingIsAFeatureAndIsCoveredByTheDigest() {
    Step change = Step.of("a").writing("a");
    Map<Feature, Instance.Builder> cases =
        Map.of(
            Feature.SIZES, slots().sizes(Map.of("a", 1L, "b", 2L, "c", 1L)),
            Feature.QUEUES, slots().queueDepth(2),
            Feature.WRITE_BACK, slots().steps(change).writeBack(WriteBack.defaults()),
            Feature.LATE_CREATION, slots().steps(Step.of("a"), Step.of("a").creating("a")));
    cases.forEach(
        (feature, builder) -> {
          assertFalse(builder.build().isClassic());
          assertEquals(
              feature, Feature.unsupported(builder.build(), Feature.STEPS_ON_DISKS).orElseThrow());
        });
    WriteBack back = WriteBack.defaults();
    Instance base = slots().steps(change, change).writeBack(back).build();
    List<Instance.Builder> all =
        List.of(
            base.toBuilder(),
            base.toBuilder().cacheSize(3),
            base.toBuilder().blockSize(2),
            base.toBuilder().queueDepth(2),
            base.toBuilder().fetchTime(4).transferTime(1),
            base.toBuilder().steps(change, Step.of("a")),
            base.toBuilder().steps(change, Step.of("a").creating("a")),
            base.toBuilder().writeBack(back.withDurable(true)),
            base.toBuilder().writeBack(back.withLink(WriteBack.Link.SHARED)),
            base.toBuilder().writeBack(back.withWriteTime(4)),
            base.toBuilder().writeBack(back.withTransferTime(1)));
    assertEquals(
        all.size(), all.stream().map(each -> InstanceDigest.of(each.build())).distinct().count());
  }

  @Test
  void aPrefixKeepsSizesAndUses() {
    Trace trace =
        Trace.ofSteps(List.of(Step.of("a").writing("a"), Step.of("b").creating("b"), Step.of("c")))
            .withSizes(block -> 10L + block)
            .prefix(2);
    assertEquals(List.of(Use.CHANGE, Use.CREATE), List.of(trace.use(0), trace.use(1)));
    assertEquals(11, trace.sizeOf(1));
    assertTrue(trace.isCreated(1));
  }

  @Test
  void badDevicesAreRefusedByCause() {
    assertRefused(
        "block \"b\" has a size of 3, which is larger than the cache of 2",
        slots().sizes(Map.of("a", 1L, "b", 3L, "c", 1L))::build);
    assertRefused(
        "step 2 needs 2 blocks at once, with a size of 4 together",
        slots().steps(Step.of("a"), Step.of("a", "b")).blockSize(2)::build);
    assertRefused("initialCache", slots().initialCache("a", "b").blockSize(2)::build);
    assertRefused("block \"b\" is 0", slots().sizes(Map.of("a", 1L, "b", 0L, "c", 1L))::build);
    assertRefused("block \"b\" has no size", slots().sizes(Map.of("a", 1L))::build);
    assertRefused("block size", () -> slots().blockSize(-1));
    assertRefused("a bandwidth needs sizes", real().bandwidth(FAST)::build);
    assertRefused("a bandwidth needs real times", slots().blockSize(1).bandwidth(FAST)::build);
    assertRefused("queue depth", slots().queueDepth(0)::build);
    assertRefused("fetch time (`fetchTime`) is 0", slots().fetchTime(0)::build);
    assertRefused("transfer time", slots().transferTime(-1)::build);
    assertRefused("write time", slots().writeBack(WriteBack.defaults().withWriteTime(0))::build);
    assertRefused("in ticks", real().writeBack(WriteBack.defaults().withWriteTime(3))::build);
    assertRefused("in ticks", real().transferTime(3)::build);
    assertRefused("times overflow", slots().transferTime(1L << 59)::build);
    assertRefused(
        "times overflow",
        real().blockSize(1L << 40).cacheSize(1L << 40).bandwidth(Bandwidth.parse("1B/s"))::build);
    assertRefused("sizes overflow", slots().blockSize(1L << 59).cacheSize(1L << 60)::build);
    assertRefused("use the stall model", slots().model(Model.PIPELINED).queueDepth(2)::build);
  }

  @Test
  void aScheduleGivesBackItsEventsInOrder() {
    Instance instance = slots().build();
    List<String> given =
        List.of(
            "EVICT 0 0",
            "EVICT 1 0",
            "FETCH 2 0",
            "WRITE 2 1",
            "EVICT 2 1",
            "CREATE 0 2",
            "EVICT 0 3",
            "FETCH 0 3",
            "EVICT 0 9");
    Schedule.Builder builder = Schedule.builder();
    for (String event : given) {
      List<String> words = Stream.of(event.split(" ", -1)).toList();
      builder.add(
          Events.Kind.valueOf(words.get(0)),
          Integer.parseInt(words.get(1)),
          Long.parseLong(words.get(2)));
    }
    Schedule schedule = builder.build(instance.blocks());
    List<String> found = new ArrayList<>();
    for (Events events = schedule.events(instance); events.next(); ) {
      found.add(events.kind() + " " + events.block() + " " + events.time());
    }
    assertEquals(given, found);
    assertEquals(new Fetch("c", 0, "b"), schedule.fetches().get(0));
    assertFalse(schedule.hasOnlyEntries(instance));
    assertTrue(
        Schedule.builder()
            .evict(0, 1)
            .fetch(1, 1)
            .build(instance.blocks())
            .hasOnlyEntries(instance));
    assertRefused("in order of time", () -> builder.write(0, 8));
  }
}
