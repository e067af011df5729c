package dev.stallion.compare;

import static dev.stallion.internal.policies.UserMethods.PREFIX;
import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Sight;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.Services;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.methods.EvictionRule;
import dev.stallion.internal.methods.Method;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.methods.OwnRelaxations;
import dev.stallion.internal.methods.PairedMethods;
import dev.stallion.internal.policies.UserMethods;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.policy.Policy;
import dev.stallion.policy.Prefetcher;
import dev.stallion.policy.Replacement;
import dev.stallion.relaxation.Relaxation;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that makes schedules, for a {@link Comparison} or an experiment to score: a method, a
 * policy of yours, half of one paired with a built-in half, or a schedule from elsewhere.
 * Immutable.
 *
 * <p>A factory is called once here, for the name, and then once for each run, perhaps from several
 * threads. An entrant can be serialised if it is a method or comes from {@link Policies}.
 */
public final class Entrant implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String BUILT_IN = "";

  /** Gives the entrant's method in a model, or throws {@link InputException}. */
  interface Finder extends Serializable {
    Method in(Model model);
  }

  private final String name;
  private final @Nullable String version;
  private final Finder finder;

  private Entrant(String name, @Nullable String version, Finder finder) {
    this.name = name;
    this.version = version;
    this.finder = finder;
  }

  /**
   * Returns a built-in method, or the rounding of a relaxation from a jar, by its name. A model
   * that lacks the name refuses it when it is run.
   */
  public static Entrant method(String name) {
    Optional<Relaxation> own = OwnRelaxations.named(requireNonNull(name, "name"));
    String version = own.isEmpty() ? BUILT_IN : Services.version(own.get()).orElse(null);
    return new Entrant(name, version, model -> Methods.named(model, name));
  }

  /** Returns a policy, which sees as many steps ahead as the options' lookahead, by default all. */
  public static Entrant policy(Supplier<? extends Policy> factory) {
    Policy sample = factory.get();
    boolean seeded = UserMethods.usesSeed(sample);
    return own(PREFIX + sample.name(), model -> UserMethods.policy(factory, seeded));
  }

  /** Returns a replacement rule with no prefetching. */
  public static Entrant replacement(Supplier<? extends Replacement> factory) {
    Replacement sample = factory.get();
    boolean seeded = UserMethods.usesSeed(sample);
    return own(
        PREFIX + sample.name(),
        model -> UserMethods.onDemand(UserMethods.replacement(factory, seeded)));
  }

  /**
   * Returns a replacement rule with a built-in prefetcher, such as "stride" or "oracle:16".
   *
   * @throws InputException if there is no such prefetcher
   */
  public static Entrant replacement(Supplier<? extends Replacement> factory, String prefetcher) {
    Replacement sample = factory.get();
    boolean seeded = UserMethods.usesSeed(sample);
    return own(
        PREFIX + sample.name() + "+" + prefetcher,
        model -> PairedMethods.with(UserMethods.replacement(factory, seeded), prefetcher));
  }

  /**
   * Returns a prefetcher with a built-in replacement rule, such as "lru" or "arc".
   *
   * @throws InputException if there is no such rule
   */
  public static Entrant prefetcher(String replacement, Supplier<? extends Prefetcher> factory) {
    Prefetcher sample = factory.get();
    boolean seeded = UserMethods.usesSeed(sample);
    return own(
        replacement + "+" + PREFIX + sample.name(),
        model -> UserMethods.guessing(EvictionRule.named(replacement), factory, seeded));
  }

  /** Returns a replacement rule with a prefetcher. */
  public static Entrant pair(
      Supplier<? extends Replacement> replacement, Supplier<? extends Prefetcher> prefetcher) {
    Replacement first = replacement.get();
    Prefetcher second = prefetcher.get();
    boolean seeded = UserMethods.usesSeed(first) || UserMethods.usesSeed(second);
    return own(
        PREFIX + first.name() + "+" + PREFIX + second.name(),
        model ->
            UserMethods.guessing(UserMethods.replacement(replacement, seeded), prefetcher, seeded));
  }

  /**
   * Returns a schedule from another program, which is replayed.
   *
   * @param extraSlots the slots beyond k to allow it, unless the options give a number
   */
  public static Entrant schedule(String name, Schedule schedule, int extraSlots) {
    if (extraSlots < 0) {
      throw new InputException("extraSlots is " + extraSlots + "; it must be at least 0");
    }
    Method.Algorithm given =
        (instance, options, control) -> {
          int allowed = options.extraSlots().orElse(extraSlots);
          try {
            Verifier.replay(instance, schedule, allowed);
          } catch (VerificationException e) {
            throw new VerificationException(name + ": " + e.getMessage(), e);
          }
          return Answer.of(schedule, allowed, Bound.TRIVIAL);
        };
    return new Entrant(
        name,
        null,
        model ->
            Method.of(model, Method.Kind.OFFLINE, name, "A schedule from elsewhere", given)
                .handling(Feature.DEVICES)
                .seeing((instance, options) -> Sight.UNKNOWN));
  }

  /** Returns the entrant of a user's code, which runs in the stall model alone. */
  static Entrant own(String name, Finder finder) {
    finder.in(Model.STALL);
    return new Entrant(
        name,
        null,
        model -> {
          if (model != Model.STALL) {
            throw UserMethods.wrongModel(model);
          }
          return finder.in(model);
        });
  }

  /** Returns the name of its rows and results. */
  public String name() {
    return name;
  }

  /** Tells whether it is one of Stallion's own methods, under its own name. */
  public boolean isBuiltIn() {
    return BUILT_IN.equals(version);
  }

  /** Returns this entrant under another name. */
  public Entrant withName(String other) {
    return new Entrant(requireNonNull(other, "name"), isBuiltIn() ? name : version, finder);
  }

  /**
   * Returns what stands for its code: empty text for a built-in method, and a digest for one from
   * {@link Policies}. An experiment reuses a stored cell only if the version is known and the same.
   */
  public Optional<String> version() {
    return Optional.ofNullable(version);
  }

  /** Returns this entrant with a version, which you must change whenever its behaviour changes. */
  public Entrant withVersion(String other) {
    if (other.isEmpty()) {
      throw new InputException("the version of " + name + " is empty; give some text");
    }
    return new Entrant(name, other, finder);
  }

  /** Tells whether it can be run on instances of a model. */
  public boolean runsIn(Model model) {
    try {
      finder.in(model);
      return true;
    } catch (InputException refused) {
      return false;
    }
  }

  /**
   * Returns the options that it reads in a model, beyond the limits that all read, under their keys
   * in {@link Result#settings}.
   *
   * @throws InputException if it does not run in the model
   */
  public Set<String> settings(Model model) {
    Method method = finder.in(model);
    return Settings.options().stream()
        .filter(method::reads)
        .map(Setting::name)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Tells whether it is known to take neighbouring block numbers for neighbours on a disk. */
  public boolean followsBlockNumbers() {
    return runsIn(Model.STALL) && finder.in(Model.STALL).followsBlockNumbers();
  }

  /** Returns how much of the future it sees when it is run with these options. */
  public Sight sight(Instance instance, Options options) {
    return finder.in(instance.model()).sight(instance, options);
  }

  /**
   * Runs it, and verifies what it did. The options' own method plays no part.
   *
   * @throws InputException if it does not suit the instance or the options, or a policy fails
   * @throws LimitException if a limit left it without a schedule
   * @throws VerificationException if its schedule, or a policy's move, is illegal
   */
  public Result run(Instance instance, Options options) {
    return finder.in(instance.model()).solve(instance, options.withMethod(name));
  }

  OptionalDouble guarantee(Instance instance, Options options) {
    return finder.in(instance.model()).guarantee(instance, options);
  }

  @Override
  public String toString() {
    return name;
  }
}
