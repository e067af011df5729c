package dev.stallion.internal.gap;

import static dev.stallion.gap.Symmetry.DISK_ORDER;
import static dev.stallion.gap.Symmetry.IDLE_DISKS;
import static dev.stallion.gap.Symmetry.INITIAL_CACHE;

import dev.stallion.compare.Entrant;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Symmetry;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import java.util.Optional;
import java.util.Set;

/** The symmetries that each objective has. The optimum has them all. */
final class Symmetries {
  private static final Set<Symmetry> ALL = Set.of(Symmetry.values());

  /** The heuristics that decide by the positions of requests alone. */
  private static final Set<String> BY_POSITIONS =
      Set.of("aggressive", "conservative", "delay", "combination", "fixed-horizon", "demand-min");

  /** Those that fetch one block at a time, and take the initial cache for their history. */
  private static final Set<String> ON_DEMAND = Set.of("demand-lru", "demand-fifo");

  private Symmetries() {}

  static Set<Symmetry> of(Objective objective) {
    if (objective.scorer().isPresent()) {
      return Set.copyOf(objective.scorer().get().symmetries());
    } else if (objective.entrant().isPresent()) {
      return of(objective.entrant().get());
    } else if (objective.relaxation().isEmpty()) {
      return ALL;
    }
    Optional<StandardProgram> program = standard(objective.relaxation().get());
    if (program.isEmpty() || objective.kind() == Objective.Kind.SLOTS) {
      // A user's rows may name a disk, and a solver's choice of optimum follows the disks' order.
      return Set.of(INITIAL_CACHE);
    }
    // A synchronized program has a slot more for each further disk, even an idle one.
    return program.get().isSynchronized() ? Set.of(DISK_ORDER, INITIAL_CACHE) : ALL;
  }

  /** Tells whether an objective measures a user's relaxation, which may be no lower bound. */
  static boolean isOfOwnRelaxation(Objective objective) {
    return objective.relaxation().filter(each -> standard(each).isEmpty()).isPresent();
  }

  /** Returns which of Stallion's programs a relaxation is, whatever a user's calls itself. */
  static Optional<StandardProgram> standard(Relaxation relaxation) {
    return Optional.of(relaxation.name())
        .filter(name -> StandardProgram.names().contains(name))
        .filter(name -> Relaxations.named(name).equals(relaxation))
        .map(StandardProgram::named);
  }

  /**
   * A rule that is not listed gets none. Reverse Aggressive has none: it ends its backward run on
   * the initial cache, in order, and counts a free slot to disk 0.
   */
  private static Set<Symmetry> of(Entrant entrant) {
    String rule = entrant.isBuiltIn() ? entrant.name().split(":", 2)[0] : "";
    return BY_POSITIONS.contains(rule)
        ? ALL
        : ON_DEMAND.contains(rule) ? Set.of(DISK_ORDER, IDLE_DISKS) : Set.of();
  }
}
