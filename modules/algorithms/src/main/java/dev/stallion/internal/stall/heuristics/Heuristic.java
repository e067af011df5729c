package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Feature;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** A named rule that schedules instances of the stall model. Immutable and thread-safe. */
public final class Heuristic {
  private final String name;
  private final Set<Feature> features;
  private final Rule rule;
  private final Function<Instance, OptionalDouble> guarantee;

  interface Rule {
    Schedule schedule(Instance instance, int extraSlots);
  }

  Heuristic(
      String name, Set<Feature> features, Rule rule, Function<Instance, OptionalDouble> guarantee) {
    this.name = name;
    this.features = features;
    this.rule = rule;
    this.guarantee = guarantee;
  }

  /** Returns the name of its method. */
  public String name() {
    return name;
  }

  /** Returns the features that an instance may have. */
  public Set<Feature> features() {
    return features;
  }

  /** Returns the rule's schedule with k slots, not yet verified. */
  public Schedule schedule(Instance instance) {
    return schedule(instance, 0);
  }

  /** Returns the rule's schedule with so many slots beyond k, not yet verified. */
  public Schedule schedule(Instance instance, int extraSlots) {
    return rule.schedule(instance, extraSlots);
  }

  /**
   * Returns a proved bound on the ratio of the rule's elapsed time to the optimum with k slots, if
   * one is known for the instance's k, F and D. Extra slots keep it true.
   */
  public OptionalDouble guarantee(Instance instance) {
    return guarantee.apply(instance);
  }

  @Override
  public String toString() {
    return name;
  }
}
