package dev.stallion.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.backend.Matrix;
import dev.stallion.core.Certificate;
import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.CertificateBuilder;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.DualBound;
import dev.stallion.internal.solver.Exact;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Session;
import dev.stallion.lp.Solution;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The verifier's statement of each program against the builder's, and against damage. */
class LpCertificateTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLOCK_MIP")
  void anyMultipliersProveWhatTheyDoInTheBuiltProgram(StandardProgram program) {
    for (int seed = 0; seed < 80; seed++) {
      Random random = new Random(seed);
      Instance instance = RandomInstances.of(seed, 22, 7, seed % 4 == 0 ? 20 : 5, 1 + seed % 4);
      BuiltProgram built = program.build(instance);
      Matrix matrix = built.program().matrix();
      double[] optimal = built.program().solve().duals();
      double[] duals =
          IntStream.range(0, matrix.rows())
              .mapToDouble(
                  row ->
                      DualBound.admissible(
                          matrix.relation(row),
                          Math.rint(optimal[row] * 1e6) + random.nextInt(3) - 1))
              .toArray();
      CertificateBuilder certificate = new CertificateBuilder("lp-" + program, instance);
      certificate.table("dualDenominator").add(1_000_000);
      CertificateBuilder.Table table = certificate.table("dualAt", "dual");
      IntStream.range(0, duals.length).forEach(row -> table.add(row, (long) duals[row]));
      Fraction value =
          Exact.bound(
              matrix,
              Arrays.stream(duals).mapToObj(y -> Fraction.of((long) y, 1_000_000)).toList());
      assertEquals(
          Math.max(0, value.over(Fraction.of(built.divisor())).ceiling().longValue()),
          Certificates.provedBound(instance, certificate.build()),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLOCK_MIP")
  void damageIsRejectedOrProvesNothingFalse(StandardProgram program) {
    int rejected = 0;
    int accepted = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Instance instance = RandomInstances.tiny(seed, 1 + seed % 3);
      long optimum = StallSearch.optimum(instance);
      Result result = solve(program, instance);
      Certificate sound = result.certificate().orElseThrow();
      for (int trial = 0; trial < 40; trial++) {
        Certificate damaged = damaged(sound, trial % 2 == 0, random);
        try {
          assertTrue(Certificates.provedBound(instance, damaged) <= optimum, "seed " + seed);
          accepted++;
        } catch (VerificationException e) {
          rejected++;
        }
        assertThrows(
            VerificationException.class,
            () ->
                check(
                    result,
                    damaged,
                    Map.of("lowerBound", result.lowerBound() + 1),
                    Map.of(),
                    null));
        assertThrows(
            VerificationException.class,
            () ->
                check(result, damaged, Map.of(), Map.of(), result.lpValue().orElseThrow() + 1e-6));
      }
    }
    assertTrue(rejected > 300 && accepted > 100, rejected + " " + accepted);
  }

  @Test
  void theValueBelongsToOneMethodAndOneCacheSize() {
    Result result = solve(StandardProgram.LOCKSTEP, Golden.paper("ab-two-disks").instance());
    Certificate certificate = result.certificate().orElseThrow();
    check(
        result,
        certificate,
        Map.of(),
        Map.of("method", "synchronized", "lpValueExact", "5/2"),
        2.5);
    for (Map<String, String> labels :
        List.of(
            Map.of("method", "interval"),
            Map.of("formulation", "paper"),
            Map.of("lpValueExact", "7/2"),
            Map.of("boundSource", "search"))) {
      assertThrows(
          VerificationException.class, () -> check(result, certificate, Map.of(), labels, 2.5));
    }
    Instance roomy =
        result.instance().toBuilder().cacheSize(result.instance().cacheSize() + 1).build();
    Result other = solve(StandardProgram.LOCKSTEP, roomy);
    assertThrows(
        VerificationException.class,
        () ->
            check(
                result,
                other.certificate().orElseThrow(),
                Map.of(),
                Map.of(),
                other.lpValue().orElseThrow()));
  }

  @Test
  void aSolversOwnNumbersStillProveTheBound() {
    Instance instance = Golden.paper("agl-ratio-D3-F10").instance();
    BuiltProgram built = StandardProgram.CLOCK.build(instance);
    try (Session session = Session.open(built.program())) {
      Solution rough = session.estimate();
      Answer answer =
          new PointRounding(built, rough.point())
              .answer(LpEvidence.of(built, rough), Options.defaults(), Control.unlimited());
      Result result = Verifier.verify(instance, "clock", answer);
      assertEquals(3, result.lowerBound());
      assertEquals(Optional.empty(), result.exactLpValue());
      Certificate certificate = result.certificate().orElseThrow();
      check(result, certificate, Map.of("lowerBound", 3L), Map.of(), null);
      assertThrows(
          VerificationException.class,
          () -> check(result, certificate, Map.of(), Map.of(), result.lpValue().orElseThrow()));
    }
  }

  private static Result solve(StandardProgram program, Instance instance) {
    return Verifier.verify(
        instance,
        program.method(),
        LpSolving.solve(program, instance, Options.defaults(), Control.unlimited()));
  }

  /** Checks as {@code verify --strict} does. */
  private static void check(
      Result result,
      Certificate certificate,
      Map<String, Long> figures,
      Map<String, String> labels,
      Double value) {
    Claims claims =
        new Claims(result.schedule(), figures, labels, value, certificate, List.of(), List.of());
    Verifier.check(result.instance(), claims, result.extraSlots()).requireComplete();
  }

  private static Certificate damaged(Certificate sound, boolean withPoint, Random random) {
    Map<String, long[]> columns = new TreeMap<>();
    sound.columnNames().stream()
        .filter(name -> withPoint || name.startsWith("dual"))
        .forEach(name -> columns.put(name, sound.column(name)));
    List<long[]> filled = columns.values().stream().filter(column -> column.length > 0).toList();
    long[] column = filled.get(random.nextInt(filled.size()));
    int row = random.nextInt(column.length);
    long[] choices = {
      column[row] + 1,
      column[row] - 1,
      -column[row] - 1,
      2 * column[row] + 1,
      Long.MAX_VALUE,
      Long.MIN_VALUE
    };
    column[row] = choices[random.nextInt(choices.length)];
    return new Certificate(sound.kind(), sound.instanceDigest(), sound.numbers(), columns);
  }
}
