package dev.stallion.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.backend.Backends;
import dev.stallion.backend.Matrix;
import dev.stallion.backend.SolveStatus;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Termination;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every backend gives up when it is told to, and only then. */
class StoppingTest {
  @ParameterizedTest
  @ValueSource(strings = {"glop", "highs", "clp", "pdlp", "ojalgo"})
  void aLinearProgramStopsAtItsLimitOrOnTheSignal(String backend) {
    assertStops(clock(backend.equals("ojalgo") ? 150 : 1000).build(), backend);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp-sat", "scip", "highs", "ojalgo"})
  void anIntegerProgramStopsAtItsLimitOrOnTheSignal(String backend) {
    assertStops(clock(150).allIntegers().build(), backend);
  }

  /** CLP's own clock runs as fast as all threads together. */
  @Test
  void clpUsesItsWholeLimitBesideOtherThreads() throws InterruptedException {
    Matrix matrix = clock(3000).build().matrix();
    Control control = Control.unlimited().within(Duration.ofSeconds(1));
    Thread busy =
        new Thread(
            () -> {
              while (!control.stopped()) {
                Thread.onSpinWait();
              }
            });
    busy.start();
    try (Supervisor clp = new Supervisor(Backends.named("clp"), false)) {
      assertEquals(SolveStatus.STOPPED, clp.solve(matrix, Optional.empty(), control).status());
      assertTrue(control.stopped());
    }
    busy.join();
  }

  /** Only a solver that cannot be interrupted also gets a limit, so that its thread ends. */
  private static void assertStops(Program program, String backend) {
    Options options = Options.defaults().withBackendNamed(backend);
    for (int millis : new int[] {0, 60}) {
      assertEquals(
          SolveStatus.STOPPED,
          program.solve(options.withTimeLimit(Duration.ofMillis(millis))).status());
    }
    Options ending =
        Set.of("highs", "clp").contains(backend)
            ? options.withTimeLimit(Duration.ofSeconds(1))
            : options;
    Control signal = Control.unlimited().within(Duration.ofMillis(60));
    assertEquals(
        SolveStatus.STOPPED, program.solve(ending.withStopSignal(signal::stopped)).status());
  }

  private static ProgramBuilder clock(int requests) {
    Trace trace = Trace.of(new Random(1).longs(requests, 0, 60).toArray());
    Instance instance =
        Instance.builder().requests(trace).cacheSize(12).fetchTime(8).disks(4).build();
    return StandardProgram.CLOCK.build(instance).program().toBuilder();
  }

  @Test
  void buildingAProgramStopsAtTheFirstPollAfterTheSignal() {
    Trace trace = Trace.of(new Random(1).longs(20_000, 0, 60).toArray());
    Instance instance =
        Instance.builder().requests(trace).cacheSize(12).fetchTime(8).disks(4).build();
    for (StandardProgram program :
        List.of(StandardProgram.INTERVAL, StandardProgram.LOCKSTEP, StandardProgram.CLOCK)) {
      AtomicInteger polls = new AtomicInteger();
      List<String> activities = new ArrayList<>();
      Options options =
          Options.defaults()
              .withStopSignal(() -> polls.incrementAndGet() > 20)
              .withProgress(now -> activities.add(now.activity()));
      Answer answer = LpSolving.solve(program, instance, options, Control.start(options));
      assertEquals(Termination.INTERRUPTED, answer.termination());
      assertEquals(List.of("building the " + program + " LP"), activities);
      Verifier.verify(instance, program.method(), answer);
    }
  }
}
