package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.internal.generators.Generators;
import java.util.function.LongFunction;

/**
 * How the offline methods of the other models scale, with their verification, on synthetic input.
 */
final class ModelsSuite {
  private static final int SMALL = 400_000;
  private static final int LARGE = 10 * SMALL;
  private static final int BLOCKS = 50_000;
  private static final int SLOTS = 5_000;

  private ModelsSuite() {}

  static void run() throws Exception {
    Markdown.start(
        "Solved and verified, on 50,000 blocks with k = 5,000",
        "Method",
        "400,000 requests",
        "4,000,000 requests",
        "Ratio");
    measure(length -> zipf(length).model(Model.PDM).disks(8).build(), "duality");
    measure(length -> zipf(length).model(Model.PIPELINED).fetchTime(2 * SLOTS).build(), "agg");
    measure(
        length ->
            Generators.generate("deadlines:n=%s,blocks=%s,k=%s".formatted(length, BLOCKS, SLOTS))
                .instance()
                .orElseThrow(),
        "eager-lfd",
        "lazy-lfd",
        "combined");
  }

  private static Instance.Builder zipf(long length) {
    return Generators.generate("zipf:n=" + length + ",blocks=" + BLOCKS).toBuilder()
        .cacheSize(SLOTS);
  }

  private static void measure(LongFunction<Instance> ofLength, String... methods) throws Exception {
    Instance small = ofLength.apply(SMALL);
    Instance large = ofLength.apply(LARGE);
    for (String method : methods) {
      Options options = Options.defaults().withMethod(method);
      Time[] times =
          Stopwatch.medians(
              5,
              () -> Stallion.solve(small, options).objective(),
              () -> Stallion.solve(large, options).objective());
      Markdown.growth(small.model() + " `" + method + "`", times[0], times[1]);
    }
  }
}
