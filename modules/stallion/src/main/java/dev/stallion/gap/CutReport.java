package dev.stallion.gap;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.lp.Row;
import dev.stallion.relaxation.Counterexample;
import java.util.Optional;

/**
 * What testing a family of cuts on every small instance showed. An instance's <em>gap</em> is its
 * optimum less the program's bound.
 *
 * @param instances the instances covered
 * @param complete whether those are all within the limits
 * @param exclusion the smallest instance on which a cut excludes a schedule; the test ends there
 * @param closure how much the cuts help, if the test is complete and they are all valid
 */
public record CutReport(
    long instances, boolean complete, Optional<Exclusion> exclusion, Optional<Closure> closure) {

  /** A cut that is not valid, with the schedule of least stall that it excludes. */
  public record Exclusion(Instance instance, Row cut, Counterexample counterexample) {}

  /**
   * The gaps before and after the cuts.
   *
   * @param withGap the instances that have a gap without the cuts
   * @param closed those of them that have none with the cuts
   * @param gapBefore the sum of all gaps without the cuts
   * @param gapAfter the same with the cuts
   * @param largestLeft the instance with the largest gap after the cuts, if any has one
   */
  public record Closure(
      long withGap,
      long closed,
      Fraction gapBefore,
      Fraction gapAfter,
      Optional<WorstCase.Witness> largestLeft) {
    /** Returns the share of the summed gap that the cuts close, which is 1 if there was none. */
    public Fraction share() {
      return gapBefore.signum() == 0 ? Fraction.ONE : gapBefore.minus(gapAfter).over(gapBefore);
    }
  }

  /** Tells whether every cut is proved valid on every instance within the limits. */
  public boolean isValid() {
    return closure.isPresent();
  }

  /** Returns the verdict in a sentence. */
  @Override
  public String toString() {
    if (exclusion.isPresent()) {
      Exclusion found = exclusion.get();
      return "not valid: on a %s, the cut is %s, and %s"
          .formatted(found.instance(), found.cut(), found.counterexample());
    }
    return closure
        .map(
            gaps ->
                "valid on all %s instances; the cuts close %s of the summed gap, and all of it on %s of the %s that have one"
                    .formatted(instances, gaps.share(), gaps.closed(), gaps.withGap()))
        .orElse("stopped; valid on the first %s instances".formatted(instances));
  }
}
