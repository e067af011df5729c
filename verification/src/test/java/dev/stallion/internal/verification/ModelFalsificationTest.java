package dev.stallion.internal.verification;

import static dev.stallion.testkit.Notation.letters;
import static dev.stallion.testkit.Notation.realtime;
import static dev.stallion.testkit.Notation.schedule;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Certificate;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import dev.stallion.core.VerificationException;
import dev.stallion.core.Windows;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.verification.realtime.RealtimeSearch;
import dev.stallion.testkit.RandomInstances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The verifier against false schedules, certificates and conflicts in the three further models. */
class ModelFalsificationTest {
  private static void assertRejected(Instance instance, Schedule schedule, String reason) {
    String message =
        assertThrows(VerificationException.class, () -> Verifier.replay(instance, schedule, 0))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  private static boolean accepts(Instance instance, Answer answer) {
    try {
      Verifier.verify(instance, "test", answer);
      return true;
    } catch (VerificationException e) {
      return false;
    }
  }

  @Test
  void realtimeReplayNamesEachViolation() {
    Instance instance = realtime(2, "a[2,4) b[3,3) c[5,6)");
    assertEquals(3, Verifier.replay(instance, schedule("a@1 b@2 c@4-a"), 0).fetches());
    assertRejected(instance, schedule("a@-1 b@2 c@4-a"), "before time 0");
    assertRejected(instance, schedule("a@1 b@1 c@4-a"), "disk is busy");
    assertRejected(instance, schedule("a@1 b@3 c@4-a"), "due for request 2");
    assertRejected(instance, schedule("a@1 b@2 c@3-a"), "needed until 4");
    assertRejected(instance, schedule("a@1 b@2 c@4"), "slots are taken");
    assertRejected(instance, schedule("a@1 b@2 c@4-z"), "not in the cache");
    assertRejected(instance, schedule("a@0 a@1"), "already in the cache");
    assertRejected(instance, schedule("a@1 b@2"), "due for request 3");
    assertRejected(
        instance, schedule("a@2 b@3 c@9-a").timed(2, Rational.parse("1.9")), "busy until 29/19");
    assertEquals(
        3,
        Verifier.replay(instance, schedule("a@3 b@4 c@9-a").timed(2, Rational.of(2)), 0).fetches());
  }

  @Test
  void pdmReplayNamesEachViolation() {
    Instance instance = letters(Model.PDM, 2, "abc").disks(2).build();
    assertEquals(2, Verifier.replay(instance, schedule("a@0 b@0 c@1-a"), 0).objective());
    assertRejected(instance, schedule("a@0 c@0 b@1-a"), "second block read from disk 0");
    assertRejected(instance, schedule("a@0 b@0 c@1"), "slots are taken");
    assertRejected(instance, schedule("a@0 b@0-a c@1"), "needed by request 1");
    assertRejected(instance, schedule("a@0 b@1-c"), "not in the cache");
    assertRejected(instance, schedule("a@0 a@1"), "already in the cache");
    assertRejected(instance, schedule("a@-1"), "outside the steps");
    assertRejected(instance, schedule("a@0 b@0 c@1-a").timed(1, Rational.of(2)), "speed");
  }

  @Test
  void pipelinedReplayNamesEachViolation() {
    Instance instance = letters(Model.PIPELINED, 2, "abc").fetchTime(3).build();
    assertEquals(5, Verifier.replay(instance, schedule("a@0 b@1 c@4-a"), 0).stall());
    assertRejected(instance, schedule("a@0 b@0 c@4-a"), "busy");
    assertRejected(instance, schedule("a@0 b@1 c@2-a"), "while its fetch runs");
    assertRejected(instance, schedule("a@0 b@1 c@3-a"), "needed by request 1");
    assertRejected(instance, schedule("a@0 b@1 c@2"), "slots are taken");
  }

  @Test
  void noAlteredCertificateProvesMoreThanTheOptimum() {
    for (String kind : List.of("intervals", "overflow", "chain")) {
      int tried = 0;
      for (StoredAnswer stored : StoredAnswer.of(kind)) {
        Instance instance = stored.instance();
        long optimum = stored.optimum();
        Random random = new Random(Long.parseLong(stored.seed()));
        for (int round = 0; round < 200; round++, tried++) {
          Certificate altered = altered(stored.certificate(), instance, random);
          try {
            assertTrue(Certificates.provedBound(instance, altered) <= optimum, stored.seed());
          } catch (VerificationException e) {
            assertTrue(e.getMessage().contains(" certificate "), e.getMessage());
          }
        }
        for (long claim = optimum; claim <= optimum + 1; claim++) {
          Bound bound = Bound.certified(claim, stored.certificate());
          assertEquals(claim == optimum, accepts(instance, Answer.of(stored.schedule(), 0, bound)));
        }
      }
      assertTrue(tried > 3000, kind + ": " + tried);
    }
  }

  /** Shifts some entries, and may add a row. */
  private static Certificate altered(Certificate certificate, Instance instance, Random random) {
    Map<String, Long> numbers = new HashMap<>(certificate.numbers());
    numbers.computeIfPresent("opening", (name, value) -> value + random.nextInt(3) - 1);
    int added = random.nextInt(2);
    long value = random.nextInt(instance.length() + 1);
    Map<String, long[]> columns = new HashMap<>();
    for (String name : certificate.columnNames()) {
      LongStream extra =
          LongStream.of(value + columns.size() * (long) random.nextInt(6)).limit(added);
      columns.put(
          name,
          LongStream.concat(Arrays.stream(certificate.column(name)), extra)
              .map(entry -> random.nextInt(4) == 0 ? entry + random.nextInt(5) - 2 : entry)
              .sorted()
              .toArray());
    }
    return new Certificate(certificate.kind(), certificate.instanceDigest(), numbers, columns);
  }

  @Test
  void aCertificateIsTiedToItsWindowsAndItsModel() {
    StoredAnswer stored =
        StoredAnswer.of("intervals").stream()
            .filter(a -> a.optimum() > 0)
            .findFirst()
            .orElseThrow();
    Instance instance = stored.instance();
    Windows windows = instance.windows().orElseThrow();
    Windows.Builder longer = Windows.builder();
    for (int t = 0; t < windows.size(); t++) {
      longer.add(windows.deadline(t), windows.evictTime(t) + (t == windows.size() - 1 ? 1 : 0));
    }
    assertEquals(stored.optimum(), Certificates.provedBound(instance, stored.certificate()));
    for (Instance other :
        List.of(
            instance.toBuilder().windows(longer.build()).build(),
            Instance.builder()
                .model(Model.PDM)
                .requests(instance.trace())
                .cacheSize(instance.cacheSize())
                .build())) {
      assertThrows(
          VerificationException.class, () -> Certificates.provedBound(other, stored.certificate()));
    }
  }

  @Test
  void noRequestsOfAFeasibleInstanceConflict() {
    for (int seed = 0; seed < 300; seed++) {
      Instance instance = RandomInstances.in(Model.REALTIME, seed, 8, 5);
      if (RealtimeSearch.optimum(instance) != RealtimeSearch.INFEASIBLE) {
        for (long set = 0; set < 1 << instance.length(); set++) {
          assertFalse(
              accepts(
                  instance,
                  Answer.infeasible(BitSet.valueOf(new long[] {set}).stream().boxed().toList())));
        }
      }
    }
    for (StoredAnswer stored : StoredAnswer.of("intervals")) {
      assertFalse(accepts(stored.instance(), Answer.missed(stored.schedule(), 0, 0)));
    }
    assertFalse(accepts(realtime(1, "a[5,6) a[5,6)"), Answer.infeasible(List.of(0, 1, 1))));
    assertFalse(accepts(realtime(1, "a[5,6)"), Answer.infeasible(List.of(0, 1))));
    assertFalse(accepts(letters(Model.PDM, 1, "ab").build(), Answer.infeasible(List.of(0, 1))));
    assertTrue(accepts(realtime(1, "a[1,1) b[2,2)"), Answer.missed(schedule("a@0"), 0, 1)));
    assertFalse(accepts(realtime(1, "a[1,1) b[2,2)"), Answer.missed(schedule("a@0"), 0, 0)));
  }

  @Test
  void partsThatAModelLacksAreRefused() {
    Instance timed = realtime(2, "a[1,2)");
    for (Instance.Builder builder :
        List.of(
            timed.toBuilder().fetchTime(3),
            timed.toBuilder().disks(2),
            timed.toBuilder().initialCache("a"),
            timed.toBuilder().model(Model.STALL),
            timed.toBuilder().requests("a", "b"),
            letters(Model.REALTIME, 1, "a"),
            letters(Model.PIPELINED, 1, "a"),
            letters(Model.PIPELINED, 1, "a").fetchTime(2).disks(2),
            letters(Model.PDM, 1, "a").graph(AccessGraph.builder().build()))) {
      assertThrows(InputException.class, builder::build);
    }
  }
}
