package dev.stallion.internal.verification;

import static dev.stallion.internal.core.Feature.COMPUTE_TIMES;
import static dev.stallion.internal.core.Feature.CREATED_BLOCKS;
import static dev.stallion.internal.core.Feature.FETCH_TIMES;
import static dev.stallion.internal.core.Feature.SEVERAL_DISKS;
import static dev.stallion.internal.core.Feature.STEPS;
import static dev.stallion.internal.core.Feature.STEPS_ON_DISKS;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.Unmet;
import dev.stallion.internal.core.WarmUp;
import dev.stallion.internal.verification.common.Entries;
import dev.stallion.internal.verification.common.Proof;
import dev.stallion.internal.verification.device.PricesCheck;
import dev.stallion.internal.verification.device.SearchCheck;
import dev.stallion.internal.verification.device.WindowsCheck;
import dev.stallion.internal.verification.pdm.OverflowCheck;
import dev.stallion.internal.verification.pdm.PdmReplay;
import dev.stallion.internal.verification.pdm.PdmSearch;
import dev.stallion.internal.verification.pipelined.ChainCheck;
import dev.stallion.internal.verification.pipelined.PipelinedSearch;
import dev.stallion.internal.verification.realtime.IntervalsCheck;
import dev.stallion.internal.verification.realtime.RealtimeReplay;
import dev.stallion.internal.verification.realtime.RealtimeSearch;
import dev.stallion.internal.verification.realtime.UnmetCheck;
import dev.stallion.internal.verification.stall.BoundSearch;
import dev.stallion.internal.verification.stall.DiagramCheck;
import dev.stallion.internal.verification.stall.DrainCheck;
import dev.stallion.internal.verification.stall.FlowCheck;
import dev.stallion.internal.verification.stall.StallReplay;
import dev.stallion.internal.verification.stall.lp.LpCheck;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToLongBiFunction;

/** All that the verifier knows of one model, and the features that each check supports. */
record ModelRules(Model model) {
  /**
   * The check of some kinds of certificate, whose proof holds for instances with these features.
   */
  record Checker(
      Set<String> kinds, Set<Feature> features, BiFunction<Instance, Entries, Proof> check) {
    static Checker of(
        String kind, Set<Feature> features, ToLongBiFunction<Instance, Entries> bound) {
      return new Checker(
          Set.of(kind), features, (in, entries) -> Proof.of(bound.applyAsLong(in, entries)));
    }
  }

  private static final Set<Feature> DISKS = Set.of(SEVERAL_DISKS);
  private static final Set<Feature> REPLAYED = Feature.and(Feature.DEVICES, Feature.WARM_UP);

  /** Returns the model's checkers. A new kind of certificate is registered here. */
  List<Checker> checkers() {
    return switch (model) {
      case STALL ->
          List.of(
              Checker.of("flow", Set.of(), FlowCheck::flowBound),
              Checker.of(
                  "tick-flow",
                  Set.of(STEPS, COMPUTE_TIMES, CREATED_BLOCKS, FETCH_TIMES),
                  FlowCheck::tickFlowBound),
              Checker.of("pooled-flow", DISKS, FlowCheck::pooledBound),
              Checker.of("lockstep", DISKS, FlowCheck::lockstepBound),
              Checker.of("drain", DISKS, DrainCheck::provedBound),
              Checker.of("diagram", STEPS_ON_DISKS, DiagramCheck::provedBound),
              Checker.of("windows", Feature.DEVICES, WindowsCheck::provedBound),
              Checker.of("prices", Feature.DEVICES, PricesCheck::provedBound),
              Checker.of("search", Feature.DEVICES, SearchCheck::provedBound),
              new Checker(LpCheck.kinds(), DISKS, LpCheck::proof));
      case REALTIME -> List.of(Checker.of("intervals", Set.of(), IntervalsCheck::provedBound));
      case PDM -> List.of(Checker.of("overflow", DISKS, OverflowCheck::provedBound));
      case PIPELINED -> List.of(Checker.of("chain", Set.of(), ChainCheck::provedBound));
    };
  }

  /** Returns all that a certificate's entries prove. */
  Proof proof(Instance instance, Entries entries) {
    for (Checker checker : checkers()) {
      if (checker.kinds().contains(entries.certificate().kind())) {
        Feature feature = Feature.unsupported(instance, checker.features()).orElse(null);
        if (feature != null) {
          throw entries.invalid("does not hold for " + feature);
        }
        return checker.check().apply(instance, entries);
      }
    }
    throw entries.invalid("is of no kind known for this model");
  }

  /** Replays a schedule that may use this many slots beyond k. */
  Score replay(Instance instance, Schedule schedule, int allowedSlots) {
    requireReplayable(instance, schedule);
    return switch (model) {
      case STALL, PIPELINED -> StallReplay.score(instance, schedule, allowedSlots);
      case REALTIME -> RealtimeReplay.score(instance, schedule, allowedSlots);
      case PDM -> PdmReplay.score(instance, schedule, allowedSlots);
    };
  }

  /** Confirms that requests conflict, or that a schedule misses one. */
  void checkUnmet(Instance instance, Unmet unmet, Schedule schedule, int allowedSlots) {
    if (model != Model.REALTIME) {
      throw new VerificationException(
          "the status is %s, but the %s model has no deadlines".formatted(unmet.status(), model));
    }
    requireReplayable(instance, schedule);
    UnmetCheck.check(instance, unmet, schedule, allowedSlots);
  }

  /**
   * Searches for the optimum, and gives up after so many steps or on a feature that it lacks. If
   * the optimum is above a claimed bound, it may return that bound.
   */
  OptionalLong optimum(Instance whole, long claimed, long steps) {
    Instance instance = WarmUp.rest(whole);
    if (Feature.unsupported(instance, model == Model.STALL ? Feature.DEVICES : DISKS).isPresent()) {
      return OptionalLong.empty();
    }
    return switch (model) {
      case STALL ->
          instance.needsDeviceModel()
              ? SearchCheck.atMost(instance, claimed, steps)
              : BoundSearch.atMost(instance, claimed, steps);
      case REALTIME -> RealtimeSearch.optimum(instance, steps);
      case PDM -> PdmSearch.optimum(instance, steps);
      case PIPELINED -> PipelinedSearch.optimum(instance, steps);
    };
  }

  private void requireReplayable(Instance instance, Schedule schedule) {
    if (model != Model.STALL && !schedule.hasOnlyEntries(instance)) {
      throw new VerificationException(
          "the schedule has writes, creations or evictions without a fetch, which the %s model lacks"
              .formatted(model));
    }
    Feature feature =
        Feature.unsupported(instance, model == Model.STALL ? REPLAYED : DISKS).orElse(null);
    if (feature != null) {
      throw new VerificationException(
          "the replay of the %s model does not handle %s".formatted(model, feature));
    }
  }
}
