package dev.stallion.internal.gap;

import dev.stallion.core.VerificationException;
import dev.stallion.gap.Finding;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Quantity;
import dev.stallion.internal.core.Control;

/** Words the news that a user's relaxation is no lower bound. */
public final class Refutations {
  private Refutations() {}

  /** Says why a schedule with this stall refutes a program. An unbounded one has no point. */
  public static String reason(String program, Quantity bound, long stall) {
    return bound.isUnbounded()
        ? program + ": its rows leave no point, so they cut off every schedule"
        : "%s: its bound is %s, but a schedule stalls %s, so a row is not valid"
            .formatted(program, bound, stall);
  }

  /**
   * Returns a search's finding.
   *
   * @throws VerificationException if it is a refutation
   */
  public static Finding unrefuted(Objective objective, Scored found) {
    if (found.refutes()) {
      long stall = Optima.solve(found.instance(), Control.unlimited()).stall();
      throw new VerificationException(
          "on "
              + found.candidate().json()
              + ", "
              + reason(objective.subject(), found.score(), stall));
    }
    return found.finding();
  }
}
