package dev.stallion.internal.lp;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Answer.WeightedSchedule;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.FractionalCurves;
import dev.stallion.internal.stall.rounding.Decomposition;
import dev.stallion.internal.stall.rounding.Decomposition.Slice;
import dev.stallion.internal.stall.rounding.SlotReduction;
import dev.stallion.internal.stall.schedule.CurveScheduler;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The schedules in a point of a program. A solver's tolerance can leave a thin part that does not
 * fit its slots; such a part is passed over.
 */
public final class PointRounding {
  /** A part's cost only bounds its stall, so a few of the cheapest are built and compared. */
  private static final int CANDIDATES = 8;

  /** The most weight that may be passed over. */
  private static final double NOISE = 1e-2;

  private static final Comparator<Score> BETTER =
      Comparator.comparingLong(Score::stall).thenComparingInt(Score::extraSlots);

  private final BuiltProgram built;
  private final Instance instance;
  private final Decomposition decomposition;
  private final List<Slice> slices;

  public PointRounding(BuiltProgram built, Point point) {
    this.built = built;
    instance = built.instance();
    List<FractionalCurves> curves =
        IntStream.range(0, built.groups().count())
            .mapToObj(
                group -> built.requireFetchVariables().curves(group, instance.length(), point))
            .toList();
    decomposition = new Decomposition(curves, instance.fetchTime());
    slices = decomposition.slices();
  }

  /**
   * Returns the best schedule within the options' extra slots, and every part if they ask for it.
   *
   * @throws LimitException if the point does not round within the promised slots
   */
  public Answer answer(LpEvidence evidence, Options options, Control control) {
    int slots = options.extraSlots().orElse(built.extraSlots());
    Schedule schedule = best(slots, evidence.bound().value(), control).orElseThrow(this::unfit);
    Optional<List<WeightedSchedule>> parts =
        options.decomposition() ? parts(control) : Optional.of(List.of());
    return Answer.of(schedule, slots, evidence.bound())
        .roundedFrom(evidence.value(), parts.orElse(List.of()))
        .endedBy(parts.isPresent() ? Termination.FINISHED : control.reason());
  }

  /** Verifies the {@link #answer}, under the name of the method that solves this program. */
  public Result result(LpEvidence evidence, Options options, Control control) {
    Map<String, String> settings = new LinkedHashMap<>();
    built
        .standard()
        .flatMap(StandardProgram::formulation)
        .ifPresent(form -> settings.put("formulation", form.toString()));
    options.extraSlots().ifPresent(slots -> settings.put("extraSlots", slots.toString()));
    String method =
        built.standard().map(StandardProgram::method).orElse("program:" + built.program().name());
    return Verifier.verify(
        instance,
        method,
        Collections.unmodifiableMap(settings),
        answer(evidence, options, control));
  }

  /** Returns the best of the cheapest parts, made to fit this many slots beyond k. */
  public Optional<Schedule> best(int extraSlots, long lowerBound, Control control) {
    Optional<Schedule> best = Optional.empty();
    Score bestScore = null;
    int tried = 0;
    for (Slice slice : slices.stream().sorted(Comparator.comparingLong(Slice::cost)).toList()) {
      Optional<Schedule> schedule = within(slice, extraSlots);
      if (schedule.isPresent()) {
        Score score = Verifier.replay(instance, schedule.get(), extraSlots);
        if (bestScore == null || BETTER.compare(score, bestScore) < 0) {
          best = schedule;
          bestScore = score;
        }
        boolean optimal = bestScore.stall() <= lowerBound && bestScore.extraSlots() == 0;
        if (optimal || ++tried == CANDIDATES || control.stopped()) {
          break;
        }
      }
    }
    return best;
  }

  /** Returns every part, within the slots that the theorem promises, or nothing if stopped. */
  private Optional<List<WeightedSchedule>> parts(Control control) {
    int slots = built.extraSlots();
    List<WeightedSchedule> parts = new ArrayList<>();
    double lost = 0;
    for (Slice slice : slices) {
      if (control.stopped()) {
        return Optional.empty();
      }
      Optional<Schedule> part = schedule(slice, slots);
      part.ifPresent(schedule -> parts.add(new WeightedSchedule(slice.width(), schedule, slots)));
      lost += part.isPresent() ? 0 : slice.width();
    }
    if (lost > NOISE) {
      throw unfit();
    }
    double total = parts.stream().mapToDouble(WeightedSchedule::weight).sum();
    return Optional.of(
        parts.stream()
            .map(p -> new WeightedSchedule(p.weight() / total, p.schedule(), slots))
            .toList());
  }

  /** Returns a part's schedule, if it fits this many slots beyond k as it is. */
  private Optional<Schedule> schedule(Slice slice, int extraSlots) {
    return CurveScheduler.schedule(
        instance, built.groups().toDisks(decomposition.curves(slice)), extraSlots);
  }

  private Optional<Schedule> within(Slice slice, int extraSlots) {
    Optional<Schedule> fitting = schedule(slice, Math.min(extraSlots, built.extraSlots()));
    if (fitting.isPresent() || extraSlots >= built.extraSlots()) {
      return fitting;
    }
    return schedule(slice, built.extraSlots())
        .map(schedule -> SlotReduction.reduce(instance, schedule, extraSlots));
  }

  private LimitException unfit() {
    return new LimitException(
        "the point of the %s program does not round within %s extra slots: it is too inexact, or its curves do not bring every block in time"
            .formatted(built.program().name(), built.extraSlots()));
  }
}
