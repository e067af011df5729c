package dev.stallion.internal.gap;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.gap.Finding;
import dev.stallion.gap.Quantity;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An instance with its objective's value.
 *
 * @param minimal whether every single simplification that {@link Shrinker} knows lowers the score
 * @param refutes whether a user's relaxation is above the optimum here; the score is then its bound
 */
public record Scored(Candidate candidate, Quantity score, boolean minimal, boolean refutes)
    implements Serializable {
  /** A refutation comes before any score. */
  private static final Comparator<Scored> HIGHEST_FIRST =
      Comparator.comparing(Scored::refutes)
          .thenComparing(Scored::score, Quantities::compare)
          .reversed();

  /** Orders by falling score and then by size. */
  public static final Comparator<Scored> BEST_FIRST =
      HIGHEST_FIRST
          .thenComparing(Scored::candidate, Candidate.BY_SIZE)
          .thenComparing(finding -> !finding.minimal);

  /** Travels in place of a finding, whose score cannot. */
  private record Packed(
      Candidate candidate, double score, @Nullable Fraction exact, boolean minimal, boolean refutes)
      implements Serializable {
    private Object readResolve() {
      return new Scored(
          candidate, new Quantity(score, Optional.ofNullable(exact)), minimal, refutes);
    }
  }

  public Finding finding() {
    return new Finding(instance(), score, minimal);
  }

  public Instance instance() {
    return candidate.instance();
  }

  /** Tells whether this scores strictly higher than the other, if there is one. */
  boolean beats(@Nullable Scored other) {
    return other == null || HIGHEST_FIRST.compare(this, other) < 0;
  }

  Scored withMinimal(boolean proved) {
    return new Scored(candidate, score, proved, refutes);
  }

  private Object writeReplace() {
    return new Packed(candidate, score.value(), score.exact().orElse(null), minimal, refutes);
  }
}
