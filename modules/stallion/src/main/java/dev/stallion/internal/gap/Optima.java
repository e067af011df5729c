package dev.stallion.internal.gap;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Range;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.methods.Methods;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** An instance's verified optimum at each cache size from k upwards, each solved at most once. */
public final class Optima {
  private static final Options EXACT = Options.defaults().withMethod("exact");

  private final Instance instance;
  private final Options solver;
  private final Supplier<Control> controls;
  private final Map<Integer, Range<Long>> known = new HashMap<>();
  private boolean cutShort;

  /** Prepares to solve with these options, each time under a new control from the supplier. */
  Optima(Instance instance, Options solver, Supplier<Control> controls) {
    this.instance = instance;
    this.solver = solver;
    this.controls = controls;
  }

  /** Prepares to solve a small instance. */
  static Optima exact(Instance instance, Control control) {
    return new Optima(instance, EXACT, () -> control);
  }

  /** Returns a verified schedule with k slots, which is optimal unless the control stops it. */
  public static Result solve(Instance instance, Control control) {
    return solve(instance, EXACT, control);
  }

  /** Returns the least stall with this many slots beyond k. */
  Range<Long> with(int extraSlots) {
    return known.computeIfAbsent(extraSlots, this::solve);
  }

  /** Tells whether some optimum is known less closely than the options asked. */
  boolean wasCutShort() {
    return cutShort;
  }

  /** Returns the fewest extra slots at which the optimum is at most this stall. */
  Range<Integer> slotsFor(long stall) {
    return new Range<>(
        first(slots -> with(slots).low() <= stall), first(slots -> with(slots).high() <= stall));
  }

  /** Finds, by doubling and then bisection, slots that pass the test while one fewer fails it. */
  private int first(IntPredicate enough) {
    int ample = Math.max(0, instance.blocks().size() - instance.cacheSize());
    int failing = -1;
    int passing = 0;
    while (!enough.test(passing)) {
      if (passing == ample) {
        return GapReport.Row.NEVER;
      }
      failing = passing;
      passing = (int) Math.min(ample, Math.max(1, 2L * passing));
    }
    while (passing - failing > 1) {
      int middle = (failing + passing) >>> 1;
      if (enough.test(middle)) {
        passing = middle;
      } else {
        failing = middle;
      }
    }
    return passing;
  }

  private Range<Long> solve(int extraSlots) {
    Control control = controls.get();
    if (extraSlots > 0 && control.stopped()) {
      cutShort = true;
      return new Range<>(0L, with(0).high());
    }
    Instance roomy = instance.withExtraSlots(extraSlots);
    Result result = solve(roomy, solver, control);
    cutShort |= result.lowerBound() < result.stall() && result.termination() != Termination.GAP;
    return new Range<>(result.lowerBound(), result.stall());
  }

  private static Result solve(Instance instance, Options solver, Control control) {
    return Methods.named(Model.STALL, solver.method()).solve(instance, control.limiting(solver));
  }
}
