package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Trace;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Miss ratios on public traces, against those that libCacheSim prints to four places. */
@EnabledIfEnvironmentVariable(named = "STALLION_TRACES", matches = ".+")
class MissRatiosTest {
  @Test
  void cs() {
    assertMissRatios("cs.trace.gz", 500, 0.6868, 0.9817);
  }

  @Test
  void multi1() {
    assertMissRatios("multi1.trace.gz", 1280, 0.2154, 0.5148);
  }

  @Test
  void p3() {
    assertMissRatios("P3.lis.zst", 65_536, 0.4897, 0.8728);
  }

  @ParameterizedTest
  @CsvSource({
    "multi1, 500, 0.5349 0.5928 0.5262 0.5073 0.5061 0.5073 0.5110",
    "2_pools, 1000, 0.4558 0.5004 0.4555 0.4564 0.4567 0.4564 0.4561",
    "cpp, 100, 0.3029 0.4516 0.2864 0.3053 0.2296 0.3046 0.2344",
    "ps, 700, 0.5145 0.5751 0.5145 0.4741 0.4741 0.4741 0.4741"
  })
  void everyRuleButLirs(String name, int slots, String ratios) {
    Instance instance = instance(name + ".trace.gz", slots);
    List<String> rules = List.of("lru", "fifo", "clock", "lfu", "arc", "sieve", "s3-fifo");
    for (int i = 0; i < rules.size(); i++) {
      assertEquals(
          Double.parseDouble(ratios.split(" ", -1)[i]),
          missRatio(instance, "demand-" + rules.get(i)),
          0.00005,
          rules.get(i));
    }
  }

  /**
   * The counts come from a separate program with an explicit stack, written to the rules of Jiang
   * and Zhang's simulator. libCacheSim's LIRS is another variant, and the last column is how far
   * its ratio lies above theirs.
   */
  @ParameterizedTest
  @CsvSource({
    "multi1, 500, 7033, 0.4409, -0.0026",
    "2_pools, 1000, 45608, 0.4565, 0.0004",
    "cpp, 100, 2031, 0.2232, -0.0013",
    "ps, 700, 4056, 0.3944, 0.0062"
  })
  void lirsFollowsItsAuthorsAndNotLibCacheSim(
      String name, int slots, int misses, double libCacheSim, double difference) {
    Instance instance = instance(name + ".trace.gz", slots);
    double ratio = missRatio(instance, "demand-lirs");
    assertEquals(misses, Math.round(ratio * instance.length()));
    assertEquals(difference, libCacheSim - ratio, 0.00005);
  }

  /** The count comes from a separate program, written to the rules of the authors' S3FIFOv0. */
  @Test
  void s3FifoRoundsItsGhostQueueDown() {
    Instance instance = instance("cpp.trace.gz", 55);
    assertEquals(4272, Math.round(missRatio(instance, "demand-s3-fifo") * instance.length()));
  }

  private static Instance instance(String file, int slots) {
    Trace trace = Stallion.readTrace(Path.of(System.getenv("STALLION_TRACES"), file));
    return Instance.builder().requests(trace).cacheSize(slots).fetchTime(4).build();
  }

  private static void assertMissRatios(String file, int slots, double belady, double lru) {
    Instance instance = instance(file, slots);
    assertEquals(belady, missRatio(instance, "demand-min"), 0.00005);
    assertEquals(belady, missRatio(instance, "conservative"), 0.00005);
    assertEquals(lru, missRatio(instance, "demand-lru"), 0.00005);
  }

  private static double missRatio(Instance instance, String method) {
    Result result = Stallion.solve(instance, Options.defaults().withMethod(method));
    return (double) result.fetches() / instance.length();
  }
}
