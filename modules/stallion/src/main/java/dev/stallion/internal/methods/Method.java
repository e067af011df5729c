package dev.stallion.internal.methods;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Sight;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.WarmUp;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.verification.Verifier;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A way to solve instances of one model, with all that is said of it. Help, the table in
 * docs/methods.md, the checks of options and the keys of experiments derive from this. Immutable.
 *
 * <pre>{@code
 * Method.of(Model.PDM, Kind.ONLINE, "tmark", "Marks blocks at random", Tmark::solve)
 *     .reading(Settings.LOOKAHEAD, Settings.SEED)
 * }</pre>
 */
public final class Method {
  /** What a method is for. Help lists methods by kind. */
  public enum Kind {
    OPTIMISER("Optima and bounds"),
    PROGRAM("Linear programs"),
    OFFLINE("Offline heuristics"),
    ONLINE("Online policies");

    private final String heading;

    Kind(String heading) {
      this.heading = heading;
    }

    public boolean isHeuristic() {
      return this == OFFLINE || this == ONLINE;
    }

    @Override
    public String toString() {
      return heading;
    }
  }

  /** The work itself. */
  public interface Algorithm {
    /** Returns a schedule and a bound, the best so far if the control stops it. */
    Answer solve(Instance instance, Options resolved, Control control);
  }

  /** The work of a heuristic, which proves no bound. */
  public interface Rule {
    Schedule schedule(Instance instance, int extraSlots, Options resolved, Control control);
  }

  /** Something that follows from an instance and the options. */
  public interface Derived<T> {
    T of(Instance instance, Options options);
  }

  private final Model model;
  private final Kind kind;
  private final String usage;
  private final String summary;
  private final Algorithm algorithm;

  // Only changed() writes these, on a copy that it has not yet returned.
  private Set<Setting<?, ?>> settings = Set.of();
  private Set<Feature> features = Set.of();
  private boolean followsBlockNumbers;
  private Derived<Options> defaults = (instance, options) -> options;
  private Derived<OptionalDouble> guarantee = (instance, options) -> OptionalDouble.empty();
  private @Nullable Derived<Sight> sight;
  private Derived<Optional<String>> baseline = (instance, options) -> Optional.empty();
  private Function<String, Optional<Method>> variants = name -> Optional.empty();

  private Method(Model model, Kind kind, String usage, String summary, Algorithm algorithm) {
    this.model = model;
    this.kind = kind;
    this.usage = usage;
    this.summary = summary;
    this.algorithm = algorithm;
  }

  /**
   * Returns a method that reads no setting, handles no feature and has no guarantee.
   *
   * @param usage the name as help shows it, such as "flow" or "delay:N"
   * @param summary one line for help
   */
  public static Method of(
      Model model, Kind kind, String usage, String summary, Algorithm algorithm) {
    return new Method(model, kind, usage, summary, algorithm);
  }

  /** Does the same for a heuristic, which gets no extra slots unless the options give some. */
  public static Method ofRule(Model model, Kind kind, String usage, String summary, Rule rule) {
    Algorithm algorithm =
        (instance, options, control) -> {
          int extraSlots = options.extraSlots().orElse(0);
          Schedule schedule = rule.schedule(instance, extraSlots, options, control);
          return Answer.of(schedule, extraSlots, Bound.TRIVIAL);
        };
    return of(model, kind, usage, summary, algorithm);
  }

  public Method reading(Setting<?, ?>... read) {
    return changed(copy -> copy.settings = Set.of(read));
  }

  /** Sets all the features that the method handles. It refuses an instance with another. */
  public Method handling(Feature... handled) {
    return handling(Set.of(handled));
  }

  public Method handling(Set<Feature> handled) {
    return changed(copy -> copy.features = Set.copyOf(handled));
  }

  public Method followingBlockNumbers(boolean follows) {
    return changed(copy -> copy.followsBlockNumbers = follows);
  }

  /** Sets how to check the options and fill in their defaults, which happens before solving. */
  public Method resolving(Derived<Options> resolved) {
    return changed(copy -> copy.defaults = resolved);
  }

  public Method guaranteeing(Derived<OptionalDouble> ratio) {
    return changed(copy -> copy.guarantee = ratio);
  }

  /** Sets what the method sees, where its kind and its lookahead do not tell. */
  public Method seeing(Derived<Sight> seen) {
    return changed(copy -> copy.sight = seen);
  }

  /** Puts the method in comparisons for which the user names none. */
  public Method compared() {
    return comparedIf((instance, options) -> true);
  }

  public Method comparedIf(Derived<Boolean> suits) {
    return comparedAs((in, options) -> Optional.of(usage).filter(name -> suits.of(in, options)));
  }

  /** Puts a variant in such comparisons, by its name. */
  public Method comparedAs(Derived<Optional<String>> name) {
    return changed(copy -> copy.baseline = name);
  }

  /** Sets how a name with parameters, such as "delay:3", becomes a method. */
  public Method withVariants(Function<String, Optional<Method>> parser) {
    return changed(copy -> copy.variants = parser);
  }

  public Model model() {
    return model;
  }

  public Kind kind() {
    return kind;
  }

  public String usage() {
    return usage;
  }

  public String summary() {
    return summary;
  }

  public boolean reads(Setting<?, ?> setting) {
    return settings.contains(setting);
  }

  /**
   * Returns the first feature of an instance that the method does not handle. All but the linear
   * programs take a warm-up, which {@link #solve} hides from their algorithms.
   */
  Optional<Feature> unhandled(Instance instance) {
    return Feature.unsupported(
        instance, kind == Kind.PROGRAM ? features : Feature.and(features, Feature.WARM_UP));
  }

  /** Tells whether the method takes neighbouring block numbers for neighbours on a disk. */
  public boolean followsBlockNumbers() {
    return followsBlockNumbers;
  }

  /**
   * Returns the proved ratio to the optimum with these options, if there is one. It is a ratio of
   * elapsed times in a model that minimises stall, and of objectives in any other.
   */
  public OptionalDouble guarantee(Instance instance, Options options) {
    return instance.warmUp() > 0
        ? OptionalDouble.empty()
        : guarantee.of(instance, defaults.of(instance, options));
  }

  /** Returns how much of the future the method sees with these options. */
  public Sight sight(Instance instance, Options options) {
    Options resolved = defaults.of(instance, options);
    if (sight != null) {
      return sight.of(instance, resolved);
    } else if (kind != Kind.ONLINE) {
      return Sight.WHOLE_FUTURE;
    }
    return resolved
        .lookahead()
        .filter(given -> reads(Settings.LOOKAHEAD))
        .map(Sight::ahead)
        .orElse(Sight.ONLINE);
  }

  /** Resolves the settings, solves, and verifies the answer. */
  public Result solve(Instance instance, Options options) {
    return solve(instance, options, solved -> {});
  }

  /** Does the same, and hands over what a backend found, if the method used one. */
  public Result solve(Instance instance, Options options, Consumer<Answer.Solved> listener) {
    Methods.requireHandled(this, options.method(), instance);
    Options resolved = defaults.of(instance, options);
    Map<String, String> recorded = Settings.recorded(this::reads, resolved, options);
    Answer answer = answer(instance, resolved, Control.start(options));
    Optional.ofNullable(answer.solved()).ifPresent(listener);
    return Verifier.verify(instance, options.method(), recorded, answer);
  }

  /** Runs to the end on an instance that it handles, and returns the schedule, not yet verified. */
  public Schedule schedule(Instance instance, Options options) {
    return algorithm
        .solve(instance, defaults.of(instance, options), Control.unlimited())
        .schedule();
  }

  /** A heuristic runs through a warm-up as usual, and an optimiser may spend any time on it. */
  private Answer answer(Instance instance, Options resolved, Control control) {
    if (instance.warmUp() == 0 || kind.isHeuristic()) {
      return algorithm.solve(WarmUp.ignored(instance), resolved, control);
    }
    Instance rest = WarmUp.rest(instance);
    return WarmStart.before(instance, rest, algorithm.solve(rest, resolved, control));
  }

  /** Returns this method or the variant that a name stands for, if it stands for either. */
  Optional<Method> named(String name) {
    return variants.apply(name).or(() -> Optional.of(this).filter(same -> usage.equals(name)));
  }

  Optional<String> baseline(Instance instance, Options options) {
    return baseline.of(instance, options);
  }

  private Method changed(Consumer<Method> change) {
    Method copy = new Method(model, kind, usage, summary, algorithm);
    copy.settings = settings;
    copy.features = features;
    copy.followsBlockNumbers = followsBlockNumbers;
    copy.defaults = defaults;
    copy.guarantee = guarantee;
    copy.sight = sight;
    copy.baseline = baseline;
    copy.variants = variants;
    change.accept(copy);
    return copy;
  }
}
