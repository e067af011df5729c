package dev.stallion.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.policy.Prefetcher;
import dev.stallion.policy.Replacement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

class DeviceEntrantsTest {
  private static final Instance SIZED =
      Instance.builder()
          .requests("a", "big", "c", "a")
          .sizes(Map.of("a", 1L, "big", 3L, "c", 1L))
          .cacheSize(4)
          .fetchTime(1)
          .build();

  private static final class LargestFirst implements Replacement {
    private final List<String> cached = new ArrayList<>();
    private ToLongFunction<String> sizeOf;

    @Override
    public void useSizes(long capacity, ToLongFunction<String> sizes) {
      assertEquals(4, capacity);
      sizeOf = sizes;
    }

    @Override
    public void admitted(String block) {
      cached.add(block);
    }

    @Override
    public void hit(String block) {}

    @Override
    public String evict(String incoming, Predicate<String> pinned) {
      assertEquals(1, sizeOf.applyAsLong(incoming));
      cached.sort(Comparator.comparingLong(sizeOf));
      return cached.remove(cached.size() - 1);
    }
  }

  @Test
  void aReplacementRuleSeesSizes() {
    assertEquals(3, Entrant.replacement(LargestFirst::new).run(SIZED, Options.defaults()).stall());
    assertEquals(4, Entrant.method("demand-lru").run(SIZED, Options.defaults()).stall());
  }

  @Test
  void onlyAPartThatOverridesUseSeedReadsTheSeed() {
    List<Long> seeds = new ArrayList<>();
    Prefetcher random =
        new Prefetcher() {
          @Override
          public void useSeed(long seed) {
            seeds.add(seed);
          }

          @Override
          public List<String> predict(List<String> step) {
            return List.of();
          }
        };
    Entrant seeded = Entrant.pair(LargestFirst::new, () -> random);
    assertTrue(seeded.settings(Model.STALL).contains("seed"));
    seeded.run(SIZED, Options.defaults().withSeed(9));
    assertEquals(List.of(9L), seeds);
    assertFalse(Entrant.replacement(LargestFirst::new).settings(Model.STALL).contains("seed"));
  }

  @Test
  void aHeuristicThatKnowsNoSizesRefusesThemByName() {
    for (String name : List.of("delay:2", "combination", "reverse-aggressive")) {
      Entrant entrant = Entrant.method(name);
      assertEquals(
          "the " + name + " method does not handle blocks of different sizes; use `method=auto`",
          assertThrows(InputException.class, () -> entrant.run(SIZED, Options.defaults()))
              .getMessage());
    }
  }
}
