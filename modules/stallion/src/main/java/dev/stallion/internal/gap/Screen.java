package dev.stallion.internal.gap;

import dev.stallion.gap.Objective;
import dev.stallion.internal.gap.enumeration.SmallInstance;
import dev.stallion.internal.lp.StandardProgram;
import java.util.Optional;

/**
 * Dismisses, by cheap bounds in integer arithmetic, the instances that cannot beat the best score
 * so far. A screen follows one enumeration, and is not thread-safe.
 */
interface Screen {
  /**
   * Returns the instance to score, or nothing if its score is proved to be at most the threshold.
   */
  Optional<Candidate> pass(SmallInstance at, Threshold best);

  /** Returns the objective's screen. Nothing bounds a user's function or relaxation. */
  static Optional<Screen> of(Scoring scoring) {
    Objective objective = scoring.objective();
    return switch (objective.kind()) {
      case OWN, SLOTS -> Optional.empty();
      case ZERO_STALL -> Optional.of((at, best) -> ZeroStall.suspect(at));
      case ELAPSED_RATIO, STALL_RATIO -> Optional.of(new HeuristicScreen(scoring));
      case GAP, FINITE_GAP, VALUE_GAP, FINITE_VALUE_GAP, ADDITIVE_GAP, SLOTS_TO_MATCH -> {
        Optional<StandardProgram> program = objective.relaxation().flatMap(Symmetries::standard);
        boolean own = program.isEmpty() && objective.relaxation().isPresent();
        yield own || program.filter(StandardProgram::isInteger).isPresent()
            ? Optional.empty()
            : Optional.of(new BoundScreen(scoring, program));
      }
    };
  }
}
