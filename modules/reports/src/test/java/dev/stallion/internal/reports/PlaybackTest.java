package dev.stallion.internal.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Trace;
import dev.stallion.internal.verification.stall.Playback;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlaybackTest {
  private static double total(Load load, Window window) {
    double[] means = load.means();
    return IntStream.range(0, means.length)
        .mapToDouble(bin -> means[bin] * (double) (window.edge(bin + 1) - window.edge(bin)))
        .sum();
  }

  @Test
  void binnedStallAndSlotsAgreeWithTheVerifier() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Instance instance =
          Instance.builder()
              .requests(Trace.of(random.longs(1 + random.nextInt(300), 0, 12).toArray()))
              .initialCache("0", "20")
              .cacheSize(2 + random.nextInt(6))
              .fetchTime(1 + random.nextInt(9))
              .disks(1 + random.nextInt(3))
              .build();
      String method = List.of("aggressive", "read-ahead", "demand-lru").get(trial % 3);
      Result result = Stallion.solve(instance, Options.defaults().withMethod(method));
      Window window = new Window(0, result.elapsed());
      Load stalled = new Load(window);
      Load taken = new Load(window);
      Playback playback = new Playback(instance, result.schedule());
      playback.play(
          new Playback.Listener() {
            @Override
            public void ran(int step, long waitingFrom, long start, long end) {
              stalled.add(waitingFrom, start);
            }
          });
      playback.stays(
          stay -> {
            assertTrue(stay.arrival() <= stay.spent() && stay.spent() <= stay.end());
            taken.add(stay.start(), stay.end());
          });
      long slotTime = 2 * result.elapsed();
      for (Fetch fetch : result.schedule().fetches()) {
        slotTime += fetch.evict() == null ? Math.max(0, result.elapsed() - fetch.start()) : 0;
      }
      assertEquals((double) result.stall(), total(stalled, window), 1e-6);
      assertEquals((double) slotTime, total(taken, window), 1e-6);
    }
  }
}
