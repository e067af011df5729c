package dev.stallion.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.backend.Backends;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.Exact;
import dev.stallion.internal.solver.ExactOptimum;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.RandomInstances;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RowGenerationTest {
  /** A few hot blocks, with bursts of others that the disks cannot keep up with. */
  private static Instance bursty(int seed) {
    Random random = new Random(seed);
    int fetchTime = seed % 5 == 0 ? 17 + seed % 3 : 1 + seed % 4;
    int calm = 60 * fetchTime / 2 + 60;
    long[] requests = new long[3 * calm + random.nextInt(20)];
    Arrays.setAll(
        requests,
        t ->
            t % calm < 9
                ? random.nextInt(24)
                : random.nextInt(random.nextInt(calm / 2) == 0 ? 24 : 2));
    return Instance.builder()
        .requests(Trace.of(requests))
        .initialCache(seed % 2 == 0 ? List.of() : List.of("0", "7", "99"))
        .cacheSize(5 + seed % 3)
        .fetchTime(fetchTime)
        .disks(1 + seed % 3)
        .build();
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERVAL", "LOCKSTEP"})
  void piecesGiveTheWholeProgramsOptimum(StandardProgram program) {
    for (int seed = 1; seed <= 10; seed++) {
      assertSameOptimum(program, bursty(seed), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERVAL", "LOCKSTEP"})
  void soDoTheyWhereEveryRowBinds(StandardProgram program) {
    for (int seed = 1; seed <= 200; seed++) {
      Instance instance = RandomInstances.of(seed, 40, 10, seed % 7 == 0 ? 20 : 5, 3);
      if (instance.length() > 0) {
        assertSameOptimum(program, instance, "seed " + seed);
      }
    }
  }

  @Test
  void aLongTraceGetsItsValueAndItsRounding() {
    Instance instance = bursty(10);
    assertTrue(instance.length() >= RowGeneration.SHORTEST);
    Options options = Options.defaults().withDecomposition(true);
    Result result =
        Verifier.verify(
            instance,
            "interval",
            LpSolving.solve(StandardProgram.INTERVAL, instance, options, Control.unlimited()));
    Fraction value = StandardProgram.INTERVAL.build(instance).program().solve().exactObjective();
    assertEquals(Optional.of(value), result.exactLpValue());
    assertTrue(result.stall() <= value.doubleValue() && result.extraSlots() < instance.disks());
  }

  @Test
  void aStoppedRunKeepsTheBoundOfItsLastRound() {
    Instance instance =
        Instance.builder()
            .requests(Trace.of(new Random(1).longs(600, 0, 50).toArray()))
            .cacheSize(8)
            .fetchTime(5)
            .disks(2)
            .build();
    BuiltProgram built = StandardProgram.LOCKSTEP.build(instance);
    AtomicInteger solves = new AtomicInteger();
    Solver failing =
        new Solver() {
          @Override
          public String name() {
            return "brief";
          }

          @Override
          public Engine open() {
            return job -> {
              try (Engine engine = Backends.named("glop").open()) {
                return solves.incrementAndGet() > 1
                    ? Reply.of(SolveStatus.STOPPED)
                    : engine.solve(job);
              }
            };
          }
        };
    RowGeneration.Reached reached =
        RowGeneration.solve(built, failing, Double.POSITIVE_INFINITY, Control.unlimited());
    assertEquals(Optional.empty(), reached.optimum());
    double bound = Exact.bound(built.program().matrix(), reached.duals()).doubleValue();
    double value = built.program().solve().objective();
    assertTrue(bound > value / 2 && bound <= value, bound + " of " + value);
  }

  @Test
  void aLoopIsLeftToTheWholeProgram() {
    Instance instance =
        Instance.builder()
            .requests(Trace.of(LongStream.range(0, 600).map(t -> t % 40).toArray()))
            .cacheSize(20)
            .fetchTime(8)
            .build();
    BuiltProgram built = StandardProgram.INTERVAL.build(instance);
    assertEquals(
        Optional.empty(),
        RowGeneration.solve(built, Backends.named("clp"), 1, Control.unlimited()).optimum());
    Answer answer =
        LpSolving.solve(
            StandardProgram.INTERVAL, instance, Options.defaults(), Control.unlimited());
    Result result = Verifier.verify(instance, "interval", answer);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(Optional.of(Fraction.of(result.stall())), result.exactLpValue());
  }

  private static void assertSameOptimum(StandardProgram program, Instance instance, String what) {
    BuiltProgram built = program.build(instance);
    assertEquals(
        Optional.of(built.program().solve().exactObjective()),
        RowGeneration.solve(
                built,
                Backends.named(instance.length() % 2 == 0 ? "glop" : "clp"),
                Double.POSITIVE_INFINITY,
                Control.unlimited())
            .optimum()
            .map(ExactOptimum::value),
        what);
  }
}
