package dev.stallion.internal.core;

import dev.stallion.core.Instance;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Something that an instance may have beyond a list of requests on one disk. Features are opt-in:
 * each method, replay and certificate checker lists those that it supports, and refuses the rest by
 * name. So a new constant here is refused everywhere until it is listed.
 */
public final class Feature {
  // Each feature adds itself. Unlike an enum, this offers no way to list "all of them".
  private static final List<Feature> DEFINED = new CopyOnWriteArrayList<>();

  public static final Feature SEVERAL_DISKS =
      new Feature("requests on several disks", Feature::spansDisks);
  public static final Feature STEPS =
      new Feature("steps of several blocks or none", in -> !in.steps().hasOneRequestEach());
  public static final Feature COMPUTE_TIMES =
      new Feature(
          "compute times other than one tick",
          in -> in.steps().totalCompute() != in.steps().count());
  public static final Feature CREATED_BLOCKS =
      new Feature("created blocks", in -> in.trace().createdBlocks() > 0);
  public static final Feature FETCH_TIMES =
      new Feature(
          "fetch times that differ between disks or exceed 2^31 ticks",
          in -> !in.hasCommonFetchTime() || in.longestFetchTime() > Integer.MAX_VALUE);

  public static final Feature SIZES =
      new Feature("blocks of different sizes", in -> !in.hasCommonSize());
  public static final Feature QUEUES =
      new Feature("a queue depth above 1", in -> in.queueDepth() > 1);
  public static final Feature WRITE_BACK = new Feature("write-back", Instance::hasDirtyBlocks);
  public static final Feature LATE_CREATION =
      new Feature("blocks created after their first use", in -> in.trace().createsAfterFirstUse());
  public static final Feature WARM_UP = new Feature("a warm-up", in -> in.warmUp() > 0);

  /** The model of docs/steps.md. Never add to this: those who list it know no other feature. */
  public static final Set<Feature> STEPS_ON_DISKS =
      Set.of(SEVERAL_DISKS, STEPS, COMPUTE_TIMES, CREATED_BLOCKS, FETCH_TIMES);

  /** The model of docs/devices.md. Never add to this either. */
  public static final Set<Feature> DEVICES =
      Set.of(
          SEVERAL_DISKS,
          STEPS,
          COMPUTE_TIMES,
          CREATED_BLOCKS,
          FETCH_TIMES,
          SIZES,
          QUEUES,
          WRITE_BACK,
          LATE_CREATION);

  private final String description;
  private final Predicate<Instance> test;

  /** Defines a feature, which from now on is refused wherever it is not listed. */
  public Feature(String description, Predicate<Instance> test) {
    this.description = description;
    this.test = test;
    DEFINED.add(this);
  }

  /** Returns the first feature of an instance that is not among the supported ones. */
  public static Optional<Feature> unsupported(Instance instance, Set<Feature> supported) {
    // A device's features are named first, since its times follow from them.
    return Stream.concat(Stream.of(SIZES, QUEUES, WRITE_BACK, LATE_CREATION), DEFINED.stream())
        .filter(feature -> !supported.contains(feature) && feature.isIn(instance))
        .findFirst();
  }

  /** Returns some features and one more. */
  public static Set<Feature> and(Set<Feature> features, Feature more) {
    return Set.copyOf(Stream.concat(features.stream(), Stream.of(more)).toList());
  }

  public boolean isIn(Instance instance) {
    return test.test(instance);
  }

  @Override
  public String toString() {
    return description;
  }

  private static boolean spansDisks(Instance instance) {
    for (int t = 1; t < instance.length() && instance.disks() > 1; t++) {
      if (instance.diskOf(instance.request(t)) != instance.diskOf(instance.request(0))) {
        return true;
      }
    }
    return false;
  }
}
