package dev.stallion.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import dev.stallion.backend.Backends;
import dev.stallion.core.Backend;
import dev.stallion.core.BoundSource;
import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.rounding.Decomposition;
import dev.stallion.internal.stall.schedule.CurveScheduler;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Point;
import dev.stallion.lp.ProgramFormat;
import dev.stallion.lp.Size;
import dev.stallion.lp.Solution;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;

class StandardProgramTest {
  private static final List<Golden> GOLDEN = Golden.all();

  private static double expected(Golden golden, StandardProgram program) {
    return program.isInteger()
        ? (double) golden.stall()
        : golden.lp(program.toString().replace("-paper", ""));
  }

  private static Result solve(StandardProgram program, Instance instance, Backend backend) {
    Options options = Options.defaults().withBackend(backend).withDecomposition(true);
    return Verifier.verify(
        instance,
        program.method(),
        LpSolving.solve(program, instance, options, Control.unlimited()));
  }

  @ParameterizedTest
  @CsvSource({
    "interval, GLOP, 1",
    "interval-paper, GLOP, 1",
    "lockstep, GLOP, 1",
    "synchronized, GLOP, 1",
    "shared-stall, GLOP, 2",
    "clock, GLOP, 1",
    "interval, OJALGO, 1",
    "lockstep, OJALGO, 1",
    "synchronized, OJALGO, 1",
    "clock, OJALGO, 10",
    "clock, HIGHS, 10",
    "lockstep, HIGHS, 10",
    "clock, CLP, 5",
    "lockstep, PDLP, 10"
  })
  void referenceValuesAreCertifiedAndSplitIntoPartsThatFit(
      String name, Backend backend, int stride) {
    StandardProgram program = StandardProgram.named(name);
    for (int i = 0; i < GOLDEN.size(); i += stride) {
      Golden golden = GOLDEN.get(i);
      BuiltProgram built = program.build(golden.instance());
      Solution solution = built.program().solve(Options.defaults().withBackend(backend));
      Answer answer =
          new PointRounding(built, solution.point())
              .answer(LpEvidence.of(built, solution), Options.defaults(), Control.unlimited());
      Result result = Verifier.verify(golden.instance(), program.method(), answer);
      double value = expected(golden, program);
      assertEquals(value, result.exactLpValue().orElseThrow().doubleValue(), 1e-6, golden.name());
      assertEquals((long) Math.ceil(value / built.divisor()), result.lowerBound(), golden.name());
      assertEquals(BoundSource.LP_DUAL, result.boundSource());
      assertTrue(result.lowerBound() <= golden.stall(), golden.name());
      if (program.formulation().isPresent()) {
        assertEquals(value, meanCostOfParts(built, solution.point()), 1e-5, golden.name());
      }
    }
  }

  /** Also checks that every part fits its slots, and stalls no more than it costs. */
  private static double meanCostOfParts(BuiltProgram built, Point point) {
    Instance instance = built.instance();
    Decomposition decomposition =
        new Decomposition(
            IntStream.range(0, built.groups().count())
                .mapToObj(
                    group -> built.requireFetchVariables().curves(group, instance.length(), point))
                .toList(),
            instance.fetchTime());
    double mean = 0;
    for (Decomposition.Slice slice : decomposition.slices()) {
      Schedule part =
          CurveScheduler.schedule(
                  instance, built.groups().toDisks(decomposition.curves(slice)), built.extraSlots())
              .orElseThrow();
      assertTrue(Verifier.replay(instance, part, built.extraSlots()).stall() <= slice.cost());
      mean += slice.width() * (double) slice.cost();
    }
    return mean;
  }

  @ParameterizedTest
  @CsvSource({
    "INTERVAL, 2",
    "INTERVAL_PAPER, 2",
    "LOCKSTEP, 4",
    "SYNCHRONIZED, 6",
    "SHARED_STALL, 2",
    "CLOCK, 2"
  })
  void promisesTheTheoremsSlotsOnThreeDisks(StandardProgram program, int slots) {
    assertEquals(slots, program.build(RandomInstances.tiny(1, 3)).extraSlots());
  }

  /** For smaller F the value is 4.5F − 3.5 + 2/(F + 1), which the test holds at every F. */
  @ParameterizedTest
  @EnumSource(names = {"GLOP", "OJALGO", "CLP", "HIGHS"})
  void theValueIsExactAtAnyFetchTime(Backend backend) {
    for (int fetchTime : new int[] {100, 1_000_000, 1_000_000_000}) {
      Instance instance =
          Instance.builder()
              .requests("a b c a b d a c".split(" ", -1))
              .cacheSize(2)
              .fetchTime(fetchTime)
              .disks(2)
              .build();
      assertEquals(
          Fraction.of(9L * fetchTime - 7, 2).plus(Fraction.of(2, fetchTime + 1L)),
          solve(StandardProgram.CLOCK, instance, backend).exactLpValue().orElseThrow());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theStatedSizeCoversTheProgram(StandardProgram program) {
    for (int seed = 0; seed < 60; seed++) {
      Instance instance = RandomInstances.of(seed, 30, 10, 24, 1 + seed % 4);
      Size stated = program.size(instance);
      Size built = program.build(instance).program().size();
      assertTrue(
          built.variables() <= stated.variables()
              && built.rows() <= stated.rows()
              && built.nonzeros() <= stated.nonzeros(),
          "seed " + seed + ": " + built + " against " + stated);
    }
  }

  @Test
  void idleDisksAddNothing() {
    Instance two = Golden.paper("ab-two-disks").instance();
    Instance many = two.toBuilder().disks(Instance.MAX_DISKS).build();
    assertEquals(StandardProgram.INTERVAL.size(two), StandardProgram.INTERVAL.size(many));
    assertEquals(2, StandardProgram.INTERVAL.build(many).divisor());
  }

  @ParameterizedTest
  @CsvSource({
    "ab-two-disks, lockstep, 5/2",
    "ab-two-disks, interval, 4",
    "agl-ratio-D2-F8, shared-stall, 42/13",
    "agl-ratio-D3-F10, clock, 504/191"
  })
  void smallProgramsHaveExactValues(String example, String program, String value) {
    Result result =
        solve(StandardProgram.named(program), Golden.paper(example).instance(), Backend.GLOP);
    assertEquals(value, result.exactLpValue().orElseThrow().toString());
  }

  @ParameterizedTest
  @EnumSource
  void otherReadersSolveTheExportedText(StandardProgram program) throws IOException {
    Backends.named("scip").open().close();
    for (String example : List.of("ab-two-disks", "agl-ratio-D2-F8")) {
      Golden golden = Golden.paper(example);
      ModelBuilder mps = new ModelBuilder();
      assertTrue(mps.importFromMpsString(text(program, golden.instance(), ProgramFormat.MPS)));
      ModelSolver solver = new ModelSolver(program.isInteger() ? "scip" : "glop");
      assertEquals(SolveStatus.OPTIMAL, solver.solve(mps));
      assertEquals(expected(golden, program), solver.getObjectiveValue(), 1e-5);

      byte[] text =
          text(program, golden.instance(), ProgramFormat.LP).getBytes(StandardCharsets.US_ASCII);
      ExpressionsBasedModel lp =
          ExpressionsBasedModel.parse(
              new ByteArrayInputStream(text), ExpressionsBasedModel.FileFormat.LP);
      assertEquals(expected(golden, program), lp.minimise().getValue(), 1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource
  void blockNamesDoNotReachTheText(StandardProgram program) throws IOException {
    Instance.Builder builder = Instance.builder().cacheSize(2).fetchTime(2);
    Instance plain = builder.requests("a", "b", "c", "a").build();
    Instance odd = builder.requests("x\nEnd", " ENDATA", "é >= 1", "x\nEnd").build();
    for (ProgramFormat format : ProgramFormat.values()) {
      assertEquals(text(program, plain, format), text(program, odd, format));
    }
  }

  @Test
  void aProgramTooLargeIsRefused() {
    Instance large =
        Instance.builder()
            .requests(Trace.of(new Random(1).longs(100_000, 0, 50_000).toArray()))
            .cacheSize(100)
            .fetchTime(Integer.MAX_VALUE)
            .disks(2)
            .build();

    String message =
        assertThrows(LimitException.class, () -> StandardProgram.SYNCHRONIZED.build(large))
            .getMessage();
    assertTrue(message.endsWith("use `formulation=compact` or `method=sweep`"), message);

    assertThrows(
        LimitException.class, () -> solve(StandardProgram.LOCKSTEP, large, Backend.OJALGO));
  }

  private static String text(StandardProgram program, Instance instance, ProgramFormat format)
      throws IOException {
    StringBuilder text = new StringBuilder();
    program.build(instance).program().write(format, text);
    return text.toString();
  }
}
