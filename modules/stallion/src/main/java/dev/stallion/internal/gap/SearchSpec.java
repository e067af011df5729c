package dev.stallion.internal.gap;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.text.Wording;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Restart} needs beside its seed.
 *
 * @param steps the mutations that one climb tries
 * @param start where every climb begins; a random instance if null
 */
public record SearchSpec(
    Scoring scoring, GapSearch.Limits limits, int steps, @Nullable Candidate start)
    implements Serializable {
  public SearchSpec {
    requireLimits(limits, 500);
    requireWithin(spell("{steps}"), steps, 0, Integer.MAX_VALUE);
    if (start != null && !start.isWithin(limits)) {
      throw new InputException(
          "the starting instance has %s, outside the limits %s; raise them"
              .formatted(start.limits(), limits));
    }
    if (scoring.objective().kind() == Objective.Kind.ZERO_STALL
        && (limits.disks() < 2 || (start != null && start.disks() != 2))) {
      throw new InputException(
          spell("zero-stall searches instances with two disks; give it {disks=2}"));
    }
  }

  /** Fills in a search's defaults, and takes the backend from the options. */
  public static SearchSpec of(GapSearch search, Options options) {
    search.start().ifPresent(StandardProgram::requireDescribed);
    return new SearchSpec(
        Scoring.of(search.objective(), options),
        search.limits(),
        search.steps().orElse(usualSteps(search.objective())),
        search.start().map(Candidate::of).orElse(null));
  }

  public Objective objective() {
    return scoring.objective();
  }

  /** Checks limits, of which n and k may be up to so much. */
  static void requireLimits(GapSearch.Limits limits, int most) {
    requireWithin(
        "the search's number of requests (%s)".formatted(Wording.either("-n", "{requests}")),
        limits.requests(),
        1,
        most);
    requireWithin(spell("the search's cache size ({cacheSize})"), limits.cacheSize(), 1, most);
    requireWithin(spell("the search's fetch time ({fetchTime})"), limits.fetchTime(), 1, 10_000);
    requireWithin(spell("the search's number of disks ({disks})"), limits.disks(), 1, 16);
  }

  static void requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          "%s is %s; give a number from %s to %s".formatted(what, value, least, most));
    }
  }

  /** Returns the length of a climb that suits the cost of one evaluation. */
  private static int usualSteps(Objective objective) {
    if (objective.kind() == Objective.Kind.ZERO_STALL) {
      return 300_000;
    }
    return objective.relaxation().isPresent() ? 1_500 : 20_000;
  }
}
