package dev.stallion.internal.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Certificate;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Trace;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Claims;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.Notation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Falsifies each field of a result and each kind of certificate entry. */
class FalsificationTest {
  /** For each kind, its first answer: that for {@link StoredAnswer#LOOPS}. */
  private static final Map<String, StoredAnswer> LOOPS = new HashMap<>();

  /** A result's claims, open to tampering. */
  private static final class Forgery {
    final Map<String, Long> figures = new HashMap<>();
    final Map<String, String> labels = new HashMap<>();
    final Map<String, Long> numbers;
    final Map<String, long[]> columns = new HashMap<>();
    final List<Fetch> fetches;
    Instance instance;
    String kind;
    String digest;
    Double lpValue;

    Forgery(StoredAnswer stored) {
      instance = stored.instance();
      Certificate certificate = stored.certificate();
      kind = certificate.kind();
      Schedule schedule = stored.schedule();
      Result result =
          Verifier.verify(
              instance, "auto", Answer.of(schedule, 0, Bound.certified(0, certificate)));
      digest = certificate.instanceDigest();
      numbers = new HashMap<>(certificate.numbers());
      certificate.columnNames().forEach(name -> columns.put(name, certificate.column(name)));
      fetches = new ArrayList<>(schedule.fetches());
      figures.putAll(certificate.numbers());
      figures.keySet().retainAll(Set.of("cacheSize", "fetchTime", "disks"));
      figures.put("stall", result.stall());
      figures.put("elapsed", result.elapsed());
      figures.put("fetches", (long) result.fetches());
      figures.put("lowerBound", result.lowerBound());
      figures.put("extraSlots", 0L);
      figures.put("requests", (long) instance.length());
      figures.put("blocks", (long) instance.trace().distinctBlocks());
      labels.put("model", "stall");
      labels.put("status", result.status().toString());
      labels.put("boundSource", "certificate");
    }

    Verdict check() {
      Certificate certificate =
          kind == null ? null : new Certificate(kind, digest, numbers, columns);
      Claims claims =
          new Claims(
              Schedule.of(fetches), figures, labels, lpValue, certificate, List.of(), List.of());
      return Verifier.check(instance, claims, 0);
    }
  }

  private static Forgery honest(String kind) {
    return new Forgery(LOOPS.computeIfAbsent(kind, key -> StoredAnswer.of(key).get(0)));
  }

  private static String assertRejected(String kind, String what, Consumer<Forgery> tampering) {
    Forgery forgery = honest(kind);
    forgery.check();
    tampering.accept(forgery);
    return assertThrows(VerificationException.class, forgery::check, what).getMessage();
  }

  private static void assertViolation(String message, Fetch... fetches) {
    Instance instance = Golden.paper("agl-single-disk").instance();
    Schedule schedule = Schedule.of(List.of(fetches));
    String found =
        assertThrows(VerificationException.class, () -> Verifier.replay(instance, schedule, 0))
            .getMessage();
    assertTrue(found.startsWith(message), found);
  }

  @Test
  void namesTheTimeAndBlockOfEachKindOfViolation() {
    Fetch g = new Fetch("g", 0, "d");
    assertViolation("at time 9, block \"h\" is needed by request 8", g);
    assertViolation(
        "at time 4, block \"h\" is fetched while disk 0 is busy", g, new Fetch("h", 4, "c"));
    assertViolation("at time 0, block \"g\" is fetched with no victim", new Fetch("g", 0, null));
    assertViolation("at time 0, block \"a\" is fetched though", new Fetch("a", 0, "d"));
    assertViolation("at time 0, block \"x\" is evicted though", new Fetch("g", 0, "x"));
    assertViolation("at time 0, block \"a\" is fetched though", new Fetch("a", 0, "a"));
    // Of two faults in one entry, the fetch's is named.
    assertViolation("at time 4, block \"h\" is fetched while disk", g, new Fetch("h", 4, "g"));
    assertViolation("at time -1, block \"g\" is fetched outside", new Fetch("g", -1, "d"));
    assertViolation("at time 2, block \"c\" is needed by request 3", new Fetch("g", 0, "c"));
  }

  @Test
  void rejectsEvictingABlockInFlight() {
    Instance instance = Golden.paper("ab-two-disks").instance();
    Schedule schedule = Schedule.of(List.of(new Fetch("b3", 1, "b1"), new Fetch("c3", 2, "b3")));
    assertEquals(
        "at time 2, block \"b3\" is evicted while its fetch runs until 5",
        assertThrows(VerificationException.class, () -> Verifier.replay(instance, schedule, 0))
            .getMessage());
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "drain", "lockstep"})
  void rejectsEachFalseField(String kind) {
    for (String name : honest(kind).figures.keySet()) {
      for (long change : new long[] {-1, 1}) {
        String message = assertRejected(kind, name, f -> f.figures.merge(name, change, Long::sum));
        assertTrue(message.startsWith(name), message);
      }
    }
    assertRejected(kind, "model", f -> f.labels.put("model", "pdm"));
    assertRejected(kind, "status", f -> f.labels.put("status", "at-most-optimal"));
    assertRejected(kind, "boundSource", f -> f.labels.put("boundSource", "search"));
    assertRejected(kind, "lpValue", f -> f.lpValue = 1e6);
    assertRejected(kind, "schedule", f -> f.fetches.remove(3));
    assertRejected(kind, "certificate", f -> f.kind = null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "drain", "lockstep"})
  void rejectsEachFalseEntry(String kind) {
    Forgery original = honest(kind);
    assertRejected(kind, "kind", f -> f.kind = "other");
    assertRejected(kind, "digest", f -> f.digest = f.digest.substring(1));
    for (String name : original.numbers.keySet()) {
      assertRejected(kind, name, f -> f.numbers.remove(name));
      assertRejected(kind, name, f -> f.numbers.put(name, f.numbers.get(name) / 2 + 30));
    }
    for (String name : original.columns.keySet()) {
      assertTrue(original.columns.get(name).length > 0, name);
      assertRejected(kind, name, f -> f.columns.remove(name));
      assertRejected(kind, name, f -> f.columns.put(name, new long[0]));
      assertRejected(kind, name, f -> f.columns.get(name)[0] = -2);
      assertRejected(kind, name, f -> Arrays.fill(f.columns.get(name), Long.MAX_VALUE));
      assertRejected(
          kind, name, f -> Arrays.setAll(f.columns.get(name), i -> 2 * f.columns.get(name)[i] + 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "drain", "lockstep"})
  void rejectsACertificateForAnotherInstance(String kind) {
    Forgery larger = honest(kind);
    larger.figures.clear();
    Instance original = larger.instance;
    larger.instance = original.toBuilder().cacheSize(4).build();
    assertTrue(
        assertThrows(VerificationException.class, larger::check)
            .getMessage()
            .contains("made for cacheSize 3, not 4"));
    int[] ids = original.trace().toArray();
    larger.instance =
        original.toBuilder().requests(Trace.of(original.blocks(), ids, ids.length - 1)).build();
    assertTrue(
        assertThrows(VerificationException.class, larger::check)
            .getMessage()
            .contains("other requests"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "drain", "lockstep", "tick-flow"})
  void noAcceptedCertificateProvesMoreThanTheOptimum(String kind) {
    Random random = new Random(3);
    int accepted = 0;
    for (StoredAnswer stored : StoredAnswer.of(kind)) {
      Forgery forgery = new Forgery(stored);
      long optimum = stored.optimum();
      List<long[]> columns = forgery.columns.values().stream().filter(c -> c.length > 0).toList();
      for (int step = 0; step < 300 && !columns.isEmpty(); step++) {
        long[] column = columns.get(random.nextInt(columns.size()));
        int row = random.nextInt(column.length);
        long before = column[row];
        column[row] = random.nextInt(4) == 0 ? 2 * before : before + random.nextInt(5) - 2;
        Certificate changed =
            new Certificate(kind, forgery.digest, forgery.numbers, forgery.columns);
        try {
          assertTrue(
              Certificates.provedBound(stored.instance(), changed) <= optimum, stored.seed());
          accepted++;
        } catch (VerificationException e) {
          column[row] = before;
        }
      }
    }
    assertTrue(accepted > 500);
  }

  @Test
  void rejectsAFlowWhenSeveralDisksShareTheWork() {
    Forgery forgery = honest("lockstep");
    forgery.kind = "flow";
    assertTrue(
        assertThrows(VerificationException.class, forgery::check)
            .getMessage()
            .endsWith("does not hold for requests on several disks"));
  }

  @Test
  void searchesToRefuteABoundThatHasNoCertificate() {
    Instance instance = Golden.paper("ab-two-disks").instance();
    Schedule demand = Notation.schedule("b3@4-b1 c3@9-b2 b4@14-c1");
    Map<String, String> source = Map.of("boundSource", "search");
    Claims right =
        new Claims(demand, Map.of("lowerBound", 3L), source, null, null, List.of(), List.of());
    Claims wrong =
        new Claims(demand, Map.of("lowerBound", 4L), source, null, null, List.of(), List.of());
    assertEquals(3, Verifier.check(instance, right, 0).checkedBound());
    assertThrows(VerificationException.class, () -> Verifier.check(instance, wrong, 0));
  }
}
