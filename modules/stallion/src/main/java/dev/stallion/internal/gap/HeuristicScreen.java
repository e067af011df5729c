package dev.stallion.internal.gap;

import dev.stallion.compare.Entrant;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.gap.Objective;
import dev.stallion.internal.gap.enumeration.SmallInstance;
import dev.stallion.internal.gap.enumeration.WindowBound;
import dev.stallion.internal.methods.Method;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.stall.reverse.Drain;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.verification.Verifier;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Runs the heuristic itself, and puts lower bounds in place of the optimum. */
final class HeuristicScreen implements Screen {
  private final WindowBound windows = new WindowBound(WindowBound.Target.OPTIMUM);
  private final ToLongFunction<Instance> heuristic;
  private final boolean elapsed;

  HeuristicScreen(Scoring scoring) {
    elapsed = scoring.objective().kind() == Objective.Kind.ELAPSED_RATIO;
    Entrant entrant = scoring.objective().entrant().orElseThrow();
    Options options = scoring.options();
    if (entrant.isBuiltIn()) {
      Method method = Methods.named(Model.STALL, entrant.name());
      heuristic = each -> Verifier.replay(each, method.schedule(each, options), 0).stall();
    } else {
      heuristic = each -> entrant.run(each, options).stall();
    }
  }

  @Override
  public Optional<Candidate> pass(SmallInstance at, Threshold best) {
    Instance instance = at.instance();
    long serving = elapsed ? at.length() : 0;
    long cost = serving + heuristic.applyAsLong(instance);
    boolean dismissed =
        best.covers(cost, serving + windows.scaled(at) / WindowBound.SCALE)
            || best.covers(cost, serving + Drain.stall(new ReverseOrder(instance)));
    return dismissed ? Optional.empty() : Optional.of(Candidate.of(at));
  }
}
