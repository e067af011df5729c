package dev.stallion.internal.gap;

import static dev.stallion.internal.gap.SearchSpec.requireWithin;
import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.compare.Entrant;
import dev.stallion.core.Fraction;
import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Quantity;
import dev.stallion.gap.Symmetry;
import dev.stallion.internal.gap.enumeration.InstanceSpace;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the answer of an exhaustive search.
 *
 * @param atLeast the score at which to stop, if any
 */
public record ExhaustiveSpec(Scoring scoring, InstanceSpace space, @Nullable Fraction atLeast)
    implements Serializable {

  /** Checks a search, and takes the backend and the lookahead from the options. */
  public static ExhaustiveSpec of(ExhaustiveSearch search, Options options) {
    Objective objective = search.objective();
    GapSearch.Limits limits = search.limits();
    SearchSpec.requireLimits(limits, InstanceSpace.MOST_BLOCKS);
    if (objective.entrant().filter(Entrant::followsBlockNumbers).isPresent()) {
      throw new InputException(
          "%s follows block numbers, so there is no end to the instances of one length; search for a bad one instead"
              .formatted(objective.subject()));
    }
    boolean zeroStall = objective.kind() == Objective.Kind.ZERO_STALL;
    if (zeroStall) {
      requireWithin(spell("for zero-stall, {disks}"), limits.disks(), 2, 2);
    }
    InstanceSpace space =
        new InstanceSpace(
            limits,
            zeroStall
                ? Set.of(Symmetry.values())
                : search.symmetries().orElseGet(() -> Symmetries.of(objective)),
            zeroStall);
    BigInteger count = count(space);
    if (count.bitLength() >= Long.SIZE) {
      throw new InputException(
          "there are over 10^%s instances within %s; lower the limits"
              .formatted(count.toString().length() - 1, limits));
    }
    return new ExhaustiveSpec(Scoring.of(objective, options), space, search.atLeast().orElse(null));
  }

  public Objective objective() {
    return scoring.objective();
  }

  /** Returns the number of instances within the limits. */
  public long instances() {
    return count(space).longValueExact();
  }

  /** Tells whether the search ends at this finding. */
  boolean endsAt(@Nullable Scored found) {
    return found != null && (found.refutes() || isReachedBy(found.score()));
  }

  /** Tells whether there is a target, and this score reaches it. */
  public boolean isReachedBy(Quantity score) {
    return atLeast != null && Quantities.compare(score, Quantities.of(atLeast)) >= 0;
  }

  private static BigInteger count(InstanceSpace space) {
    return IntStream.rangeClosed(1, space.limits().requests())
        .mapToObj(space::count)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
