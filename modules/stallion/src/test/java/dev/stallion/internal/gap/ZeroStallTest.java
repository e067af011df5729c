package dev.stallion.internal.gap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Backend;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.gap.GapReport;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.Estimator.Estimate;
import dev.stallion.testkit.StallSearch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ZeroStallTest {
  /** The enumeration's greatest length. The default keeps the test quick; 9 settles the matter. */
  private static final int LONGEST = Integer.getInteger("gap.longest", 7);

  private long enumerated;
  private int solved;

  @Test
  void tenRequestsHaveAnUnboundedGap() {
    Instance instance = Stallion.readInstance(Path.of("../../examples/gaps/zero-stall.json"));
    assertEquals(List.of(10, 2), List.of(instance.length(), instance.disks()));
    assertEquals(1, StallSearch.optimum(instance));
    assertEquals(1, solve(instance, Options.defaults()).lowerBound());
    assertEquals(1, solve(instance, Options.defaults().withBackend(Backend.SCIP)).lowerBound());
    for (GapReport.Row row : Bounds.measure(instance, Bounds.ALL, Options.defaults()).rows()) {
      assertEquals(Quantities.of(0), row.value(), row.name());
    }
    assertEquals(OptionalInt.of(0), ZeroStall.overflow(Candidate.of(instance)));
  }

  @Test
  void profilesGiveTheFewestSlotsThatAvoidStall() {
    Random random = new Random(1);
    int withChoice = 0;
    for (int trial = 0; trial < 1500; trial++) {
      List<Integer> requests = random.ints(12, 0, 6).boxed().toList();
      List<Integer> cached = requests.subList(0, 3 + random.nextInt(3));
      Candidate roomy = new Candidate(6, 2 + random.nextInt(3), 2, requests, cached);
      List<int[]> first = ZeroStall.profiles(roomy, 0);
      List<int[]> second = ZeroStall.profiles(roomy, 1);
      int peak = ZeroStall.leastPeak(first, second);
      withChoice += first.size() * second.size() > 1 ? 1 : 0;
      for (int k = roomy.cached().size(); k <= 6; k++) {
        long stall = solve(roomy.withCacheSize(k).instance(), Options.defaults()).stall();
        assertEquals(k >= peak, stall == 0, roomy + " with " + k);
      }
    }
    assertTrue(withChoice > 50, "" + withChoice);
  }

  /**
   * Tries every sequence up to renaming, every F below its length (a longer fetch always costs),
   * and every initial cache that holds the first F requests (any other stalls in the LP too).
   */
  @Test
  void noShorterTwoDiskInstanceHasAnUnboundedGap() {
    extend(new ArrayList<>(List.of(0)), 1, 0);
    assertTrue(solved > 0);
    System.out.println("enumerated " + enumerated + " instances; the LP decided " + solved);
  }

  private void extend(List<Integer> requests, int onFirst, int onSecond) {
    for (int fetchTime = 1; fetchTime < requests.size(); fetchTime++) {
      List<Integer> blocks = requests.stream().distinct().toList();
      int forced = (int) requests.stream().limit(fetchTime).distinct().count();
      for (int set = (1 << forced) - 1; set < 1 << blocks.size(); set += 1 << forced) {
        List<Integer> cached = new ArrayList<>();
        for (int rest = set; rest != 0; rest &= rest - 1) {
          cached.add(blocks.get(Integer.numberOfTrailingZeros(rest)));
        }
        requireBounded(new Candidate(blocks.size(), fetchTime, 2, requests, cached));
      }
    }
    for (int block = 0; requests.size() < LONGEST && block < 2 * LONGEST; block++) {
      int used = block % 2 == 0 ? onFirst : onSecond;
      if (block / 2 <= used) {
        int fresh = block / 2 == used ? 1 : 0;
        requests.add(block);
        extend(requests, onFirst + fresh * (1 - block % 2), onSecond + fresh * (block % 2));
        requests.remove(requests.size() - 1);
      }
    }
  }

  /**
   * If one disk has a single least profile, the other's fractional profile rounds to fit beside it.
   * Otherwise the LP is solved with the largest cache that forces a stall.
   */
  private void requireBounded(Candidate candidate) {
    enumerated++;
    List<int[]> first = ZeroStall.profiles(candidate, 0);
    List<int[]> second = first.size() < 2 ? first : ZeroStall.profiles(candidate, 1);
    int tooFew = second.size() < 2 ? 0 : ZeroStall.leastPeak(first, second) - 1;
    if (tooFew >= candidate.cached().size()) {
      solved++;
      Instance tight = candidate.withCacheSize(tooFew).instance();
      Estimate lp =
          Estimator.named("interval", Options.defaults())
              .estimate(tight, true, Control.unlimited())
              .orElseThrow();
      assertTrue(lp.safeBound() > 0, candidate.toString());
    }
  }

  private static Result solve(Instance instance, Options options) {
    return Stallion.solve(instance, options.withMethod("exact"));
  }
}
