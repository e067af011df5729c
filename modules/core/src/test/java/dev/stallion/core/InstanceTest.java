package dev.stallion.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InstanceTest {
  private static Instance.Builder valid() {
    return Instance.builder().requests("a", "b").cacheSize(2).fetchTime(3);
  }

  private static void assertRefused(Instance.Builder builder, String cause) {
    String message = assertThrows(InputException.class, builder::build).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static List<Integer> disks(Instance instance) {
    return IntStream.range(0, instance.length())
        .mapToObj(t -> instance.diskOf(instance.request(t)))
        .toList();
  }

  @Test
  void namesEachBadPart() {
    assertRefused(Instance.builder().fetchTime(1), "`cacheSize`) is missing");
    assertRefused(Instance.builder().cacheSize(1), "`fetchTime`) is missing");
    assertRefused(valid().cacheSize(0), "`cacheSize`) is 0");
    assertRefused(valid().disks(0), "`disks`) is 0");
    assertRefused(valid().disks(5000), "at most 4096");
    assertRefused(valid().initialCache("x", "y", "z"), "holds 3 blocks");
    assertRefused(valid().initialCache("x", "x"), "\"x\" twice");
    assertRefused(valid().disks(2).layout(Layout.of(Map.of("a", 0))), "no disk for block \"b\"");
    assertRefused(valid().disks(2).layout(Layout.of(Map.of("a", 0, "b", 2))), "on disk 2");
  }

  @Test
  void keepsInitialBlocksThatAreNeverRequested() {
    Instance instance = valid().initialCache("z").build().toBuilder().cacheSize(5).build();
    assertEquals("z", instance.blocks().name(instance.initialCache()[0]));
    assertEquals(2, instance.trace().distinctBlocks());
  }

  @Test
  void placesBlocksByNumberOrDevice() {
    Instance.Builder builder = valid().requests("x:7", "y:4", "x:2", "z:9").disks(2);
    assertEquals(List.of(1, 0, 0, 1), disks(builder.build()));
    assertEquals(List.of(1, 1, 0, 0), disks(builder.layout(Layout.stripe(4)).build()));
    assertEquals(List.of(0, 1, 0, 0), disks(builder.layout(Layout.device()).build()));
  }

  @Test
  void keepsNamesApartThatOnlyLookAlike() {
    List<String> names =
        List.of(
            "7",
            "07",
            "+7",
            ":7",
            "a:7",
            "a:07",
            "18446744073709551615",
            "18446744073709551616",
            "");
    Blocks blocks = Trace.of(names).blocks();
    assertEquals(names, IntStream.range(0, blocks.size()).mapToObj(blocks::name).toList());
    assertEquals(4, blocks.idOf("a:7"));
    assertEquals(Blocks.NONE, blocks.idOf("b:7"));
  }
}
