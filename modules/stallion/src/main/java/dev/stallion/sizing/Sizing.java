package dev.stallion.sizing;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Termination;
import java.util.Optional;

/**
 * How much of a resource meets a target, with evidence on each side. Immutable.
 *
 * <pre>{@code
 * Sizing sizing = Sizing.of(instance, Resource.CACHE, Target.slowdown(0.1), Options.defaults());
 * sizing.enough().ifPresent(trial -> System.out.println(trial.size() + " slots are enough"));
 * }</pre>
 *
 * <p>The options' time limit, stop signal and gap hold for the whole search, which then returns
 * what it has so far. The gap is that between the two sizes, as a share of the larger. Slots are
 * found to one, and bytes to four significant digits.
 */
public final class Sizing {
  private final Optional<Trial> tooSmall;
  private final Optional<Trial> enough;
  private final long least;
  private final long most;
  private final Termination termination;

  Sizing(
      Optional<Trial> tooSmall,
      Optional<Trial> enough,
      long least,
      long most,
      Termination termination) {
    this.tooSmall = tooSmall;
    this.enough = enough;
    this.least = least;
    this.most = most;
    this.termination = termination;
  }

  /**
   * Sizes a resource for the best schedule. The instance's own size of it plays no part.
   *
   * @throws InputException if the instance lacks the resource, or the options give extra slots
   */
  public static Sizing of(Instance instance, Resource resource, Target target, Options options) {
    return search(instance, resource, target, Entrant.method("auto"), true, options);
  }

  /**
   * Sizes a resource for a method or a policy. Its stall need not fall as the resource grows, so
   * this finds one size at which it crosses the target, and says nothing of sizes that it skipped.
   */
  public static Sizing of(
      Instance instance, Resource resource, Target target, Entrant entrant, Options options) {
    return search(instance, resource, target, entrant, false, options);
  }

  private static Sizing search(
      Instance instance,
      Resource resource,
      Target target,
      Entrant entrant,
      boolean proves,
      Options options) {
    if (options.extraSlots().orElse(0) > 0) {
      throw new InputException(spell("sizing counts every slot; leave out {extraSlots}"));
    }
    return new SizeSearch(
            Scale.of(instance, resource), target, entrant, proves, options.withExtraSlots(0))
        .run();
  }

  /**
   * Returns the largest size that is known to miss the target. For the best schedule, its result's
   * certificate shows that no schedule meets the target there, or with any less.
   */
  public Optional<Trial> tooSmall() {
    return tooSmall;
  }

  /** Returns the smallest size at which a verified schedule met the target. */
  public Optional<Trial> enough() {
    return enough;
  }

  /** Tells whether the target is missed at a size beyond which more cannot help. */
  public boolean isOutOfReach() {
    return tooSmall.filter(trial -> trial.size() == most).isPresent();
  }

  /** Tells whether the target is met at the smallest size that the instance allows. */
  public boolean needsOnlyTheLeast() {
    return enough.filter(trial -> trial.size() == least).isPresent();
  }

  /** Returns why the search ended. One that finished may still leave sizes undecided. */
  public Termination termination() {
    return termination;
  }
}
