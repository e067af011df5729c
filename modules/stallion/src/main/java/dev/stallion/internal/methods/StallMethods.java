package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Schedule;
import dev.stallion.core.Termination;
import dev.stallion.internal.anytime.Anytime;
import dev.stallion.internal.anytime.Anytime.Plan;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.lp.ClockMip;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.stall.diagram.Diagram;
import dev.stallion.internal.stall.flow.FlowSolver;
import dev.stallion.internal.stall.reverse.GridSchedule;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.stall.schedule.PlanRunner;
import dev.stallion.internal.verification.Verifier;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** The combinatorial methods of the stall model. */
final class StallMethods {
  private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(30);

  // Up to this many requests, a width too large for memory is tried at the next figure first.
  private static final int SHORT = 1_000;
  private static final int TRIAL_WIDTH = 1 << 10;

  static final List<Method> ALL =
      List.of(
          method("auto", "The best schedule and bound of all methods that suit", StallMethods::auto)
              .handling(Feature.DEVICES),
          method("flow", "The optimum on one disk, by minimum-cost flow", StallMethods::flow)
              .handling(
                  Set.of(
                      Feature.STEPS,
                      Feature.COMPUTE_TIMES,
                      Feature.CREATED_BLOCKS,
                      Feature.FETCH_TIMES)),
          method(
                  "diagram",
                  "A schedule and a certified bound that meet as the width grows",
                  StallMethods::diagram)
              .reading(Settings.WIDTH),
          method(
              "grid",
              "At most the optimal stall with at most D extra slots, at once",
              StallMethods::grid),
          method("sweep", "A good schedule and a certified bound, quickly", StallMethods::sweep)
              .handling(Feature.DEVICES),
          method(
                  "exact",
                  "The optimum on any disks, in exponential time at worst",
                  StallMethods::exact)
              .handling(Feature.DEVICES));

  private StallMethods() {}

  private static Method method(String name, String summary, Method.Algorithm algorithm) {
    return Method.of(Model.STALL, Kind.OPTIMISER, name, summary, algorithm)
        .handling(Feature.STEPS_ON_DISKS);
  }

  private static Answer auto(Instance instance, Options options, Control control) {
    if (instance.needsDeviceModel()) {
      return withExtraSlots(instance, options, limited(options, control), Anytime::solveOnDevice);
    } else if (FlowSolver.hasOneRequestPerGap(instance)) {
      return flow(instance, options, control);
    }
    return search(instance, extraSlots(options), Plan.AUTO, options, limited(options, control));
  }

  private static Answer diagram(Instance instance, Options options, Control control) {
    if (options.width().isEmpty()) {
      return search(
          instance, extraSlots(options), Plan.DIAGRAM, options, limited(options, control));
    }
    Diagram.Limits limits = limits(options, OptionalInt.of(options.width().get()));
    if (limits.fits(instance)) {
      return Anytime.solve(instance, extraSlots(options), Plan.DIAGRAM, limits, control);
    }
    // A short instance seldom fills its layers, so any width may be asked for it.
    Diagram.Limits trial = limits(options, OptionalInt.of(TRIAL_WIDTH));
    if (instance.length() <= SHORT && trial.fits(instance)) {
      Answer answer = Anytime.solve(instance, extraSlots(options), Plan.DIAGRAM, trial, control);
      long stall = Verifier.replay(instance, answer.schedule(), extraSlots(options)).stall();
      if (control.isCloseEnough(stall, answer.bound().value()) || control.stopped()) {
        return answer;
      }
    }
    throw limits.tooWide(instance);
  }

  private static Answer grid(Instance instance, Options options, Control control) {
    int allowed = options.extraSlots().orElse(instance.disks());
    GridSchedule grid = GridSchedule.of(new ReverseOrder(instance));
    PlanRunner.Run run =
        grid.within(allowed)
            .orElseThrow(
                () ->
                    new LimitException(
                        spell(
                            "the grid schedule needs more than {extraSlots=%s} here; allow %s, one for each disk, or use {method=auto}",
                            allowed, instance.disks())));
    return Answer.of(run.schedule(), allowed, Diagram.unsplit(instance, grid.bound()));
  }

  private static Answer flow(Instance instance, Options options, Control control) {
    return withExtraSlots(instance, options, control, (each, same, limit) -> byFlow(each, limit));
  }

  /** Takes the bound from a run with the cache as it is, and the schedule from one with more. */
  private static Answer withExtraSlots(
      Instance instance, Options options, Control control, Method.Algorithm algorithm) {
    if (extraSlots(options) == 0) {
      return algorithm.solve(instance, options, control);
    }
    Answer exact = algorithm.solve(instance, options, Anytime.halfOf(control));
    Answer roomy = algorithm.solve(enlarged(instance, options), options, control);
    return Answer.of(roomy.schedule(), extraSlots(options), exact.bound())
        .endedBy(
            roomy.termination() == Termination.FINISHED
                ? exact.termination()
                : roomy.termination());
  }

  /** A flow that stopped within the gap may have reached the optimum without knowing. */
  private static Answer byFlow(Instance instance, Control control) {
    Answer answer = FlowSolver.solve(instance, control);
    return answer.termination() == Termination.GAP
            && Verifier.replay(instance, answer.schedule(), 0).stall() == answer.bound().value()
        ? answer.endedBy(Termination.FINISHED)
        : answer;
  }

  private static Answer sweep(Instance instance, Options options, Control control) {
    if (instance.needsDeviceModel()) {
      return withExtraSlots(instance, options, control, Anytime::firstOnDevice);
    }
    Plan plan = options.timeLimit().isPresent() ? Plan.SWEEP : Plan.BRIEF_SWEEP;
    return search(instance, extraSlots(options), plan, options, control);
  }

  private static Answer exact(Instance instance, Options options, Control control) {
    if (extraSlots(options) == 0) {
      return optimum(instance, options, control);
    }
    // A bound for the larger cache holds for k slots too, and so does its certificate.
    return optimum(enlarged(instance, options), options, control).allowing(extraSlots(options));
  }

  private static Answer optimum(Instance instance, Options options, Control control) {
    // The diagram reaches much further than the clock MIP, which runs only if a backend is named.
    return options.backendName().isPresent()
        ? integerProgram(instance, options, control)
        : certifiedOptimum(instance, options, control);
  }

  private static Answer certifiedOptimum(Instance instance, Options options, Control control) {
    if (instance.needsDeviceModel()) {
      return Anytime.solveOnDevice(instance, options, control);
    }
    return FlowSolver.hasOneRequestPerGap(instance)
        ? byFlow(instance, control)
        : search(instance, 0, Plan.EXACT, options, control);
  }

  /** Solves the clock MIP. A solver's word is no proof, so its optimum is certified afterwards. */
  private static Answer integerProgram(Instance instance, Options options, Control control) {
    if (Feature.unsupported(instance, Set.of(Feature.SEVERAL_DISKS)).isPresent()) {
      throw new InputException(
          spell(
              "the integer program of exact {backend} needs requests of one block and one tick, with one fetch time; leave out {backend}"));
    }
    ClockMip.requireSolvable(instance, options);
    Schedule start = search(instance, 0, Plan.BRIEF_SWEEP, options, control).schedule();
    Answer solved = ClockMip.solve(instance, options, control, start);
    long stall = Verifier.replay(instance, solved.schedule(), 0).stall();
    Answer.Solved on = solved.solved();
    if (on == null || stall > solved.bound().value()) {
      return solved;
    }
    Answer proof = certifiedOptimum(instance, options, control);
    long least = Verifier.replay(instance, proof.schedule(), 0).stall();
    if (least < stall) {
      String cause = "it claims %s, but a schedule stalls %s".formatted(stall, least);
      throw new LimitException(Supervisor.failure(on.backend(), cause));
    }
    return Answer.of(solved.schedule(), 0, proof.bound())
        .solvedOn(on.backend(), on.solution())
        .endedBy(proof.bound().value() == stall ? Termination.FINISHED : proof.termination());
  }

  private static Answer search(
      Instance instance, int extraSlots, Plan plan, Options options, Control control) {
    return Anytime.solve(instance, extraSlots, plan, limits(options, OptionalInt.empty()), control);
  }

  private static Diagram.Limits limits(Options options, OptionalInt width) {
    return Diagram.Limits.of(width, options.certificateLimit());
  }

  private static Control limited(Options options, Control control) {
    return options.timeLimit().isPresent() ? control : control.within(DEFAULT_LIMIT);
  }

  private static Instance enlarged(Instance instance, Options options) {
    return instance.withExtraSlots(extraSlots(options));
  }

  private static int extraSlots(Options options) {
    return options.extraSlots().orElse(0);
  }
}
