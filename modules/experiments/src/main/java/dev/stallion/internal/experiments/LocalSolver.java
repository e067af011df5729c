package dev.stallion.internal.experiments;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.lp.StandardProgram;
import java.util.Optional;
import java.util.Set;

/** Solves each cell in the thread that asks. */
public final class LocalSolver implements CellSolver {
  /** Covers the trace, the method's arrays, the schedule and the replay. */
  private static final long BYTES_PER_REQUEST = 250;

  /** Covers a program in the heap and in the solver's native memory. */
  private static final long BYTES_PER_NONZERO = 500;

  @Override
  public int parallelism() {
    return Runtime.getRuntime().availableProcessors();
  }

  @Override
  public long footprint(Instance instance, Recipe method) {
    long nonzeros = programOf(instance, method).map(p -> p.size(instance).nonzeros()).orElse(0L);
    return BYTES_PER_REQUEST * instance.length()
        + BYTES_PER_NONZERO * Math.min(nonzeros, Integer.MAX_VALUE);
  }

  @Override
  public Outcome solve(Instance instance, Recipe method) {
    return Outcome.solving(instance, method);
  }

  private static Optional<StandardProgram> programOf(Instance instance, Recipe method) {
    Options options = method.options();
    return StandardProgram.ofMethod(options.method(), options.formulation())
        .filter(program -> instance.model() == Model.STALL)
        .filter(program -> Feature.unsupported(instance, Set.of(Feature.SEVERAL_DISKS)).isEmpty())
        .filter(program -> !program.isInteger() || options.backendName().isPresent());
  }
}
