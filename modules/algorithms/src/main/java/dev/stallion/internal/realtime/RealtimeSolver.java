package dev.stallion.internal.realtime;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Certificate;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Windows;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The offline methods of the real-time model. Each returns a schedule if there is one with the
 * slots allowed, and otherwise requests that conflict.
 *
 * <p>Whatever k slots achieve on times that are not whole, k + 1 achieve on the rounded windows. So
 * on those, bounds and conflicts come from k + 1 slots.
 */
public final class RealtimeSolver {
  private final Instance instance;
  private final Stays windows;
  private final int extraSlots;
  private final long slots;
  private final long proofSlots;

  /** Prepares to solve an instance with so many slots beyond k. */
  public RealtimeSolver(Instance instance, int extraSlots) {
    this.instance = instance;
    this.extraSlots = extraSlots;
    windows = Stays.of(instance);
    slots = (long) instance.cacheSize() + extraSlots;
    proofSlots = (long) instance.cacheSize() + slotsForRounding(instance);
  }

  /** Returns the slots beyond k that an instance needs because its times were rounded. */
  public static int slotsForRounding(Instance instance) {
    return instance.windows().filter(Windows::isRounded).isPresent() ? 1 : 0;
  }

  /** Runs EAGER-LFD, which proves no bound. */
  public Answer eager() {
    EagerLfd.Outcome outcome = EagerLfd.run(instance, windows, slots, EagerLfd.AT_ONCE);
    return outcome.missedDeadline().isEmpty()
        ? Answer.of(outcome.schedule(), extraSlots, Bound.TRIVIAL)
        : infeasible();
  }

  /** Runs LAZY-LFD: the fewest fetches, each as late as possible. */
  public Answer lazy() {
    return fewestFetches(true);
  }

  /** Runs EAGER-LFD on the stays of LAZY-LFD: the fewest fetches, each as early as possible. */
  public Answer combined() {
    return fewestFetches(false);
  }

  /** Returns requests that conflict, if the instance is proved infeasible with these slots. */
  Optional<Answer> conflict() {
    long most = Math.max(slots, proofSlots);
    OptionalLong deadline =
        EagerLfd.run(instance, windows, most, EagerLfd.AT_ONCE).missedDeadline();
    return deadline.isEmpty()
        ? Optional.empty()
        : Optional.of(Answer.infeasible(Conflict.at(instance, most, deadline.getAsLong())));
  }

  private record Plan(long slots, BitSet keptBefore, Schedule schedule) {}

  private Answer fewestFetches(boolean late) {
    Instants instants = new Instants(windows);
    Plan best = plan(instants, slots, late).orElse(null);
    if (best == null) {
      return infeasible();
    }
    // If k slots are too few, any number bounds their optimum.
    Plan proof = slots == proofSlots ? best : plan(instants, proofSlots, late).orElse(best);
    Certificate certificate =
        TightIntervals.certify(instance, windows, instants, proof.keptBefore(), proof.slots());
    Plan frugal =
        extraSlots == 0
            ? best
            : plan(instants, instance.cacheSize(), late)
                .filter(plan -> plan.schedule().size() == best.schedule().size())
                .orElse(best);
    return Answer.of(
        frugal.schedule(), extraSlots, Bound.certified(proof.schedule().size(), certificate));
  }

  private Optional<Plan> plan(Instants instants, long slots, boolean late) {
    BitSet keptBefore = LazyLfd.keptGaps(windows, instants, slots);
    Stays stays = windows.joined(keptBefore);
    EagerLfd.Outcome outcome =
        EagerLfd.run(instance, stays, slots, late ? LazyLfd.latestStarts(stays) : EagerLfd.AT_ONCE);
    return outcome.missedDeadline().isEmpty()
        ? Optional.of(new Plan(slots, keptBefore, outcome.schedule()))
        : Optional.empty();
  }

  private Answer infeasible() {
    return conflict()
        .orElseThrow(
            () ->
                slots >= proofSlots
                    ? new IllegalStateException("no schedule was found for a feasible instance")
                    : new InputException(
                        spell(
                            "once rounded to integer times, these windows need one slot beyond k; leave out {extraSlots=0}")));
  }
}
