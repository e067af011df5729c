package dev.stallion.core;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.Objects.requireNonNull;

import dev.stallion.internal.text.Wording;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Immutable settings for solving. Each {@code with} method returns a changed copy, or throws {@link
 * InputException} for a number out of range.
 */
public final class Options {
  private final Draft values;

  private Options(Draft values) {
    this.values = values;
  }

  /** Returns the defaults: method {@code auto}, with no extra slot. */
  public static Options defaults() {
    return new Options(new Draft());
  }

  /** Returns the method, by its name, such as "auto". */
  public String method() {
    return values.method;
  }

  /** Sets the method, by its name, such as "auto". */
  public Options withMethod(String method) {
    requireNonNull(method, "method");
    return changed(draft -> draft.method = method);
  }

  /** Returns how the LP methods write their program. */
  public Formulation formulation() {
    return values.formulation;
  }

  /** Sets how the LP methods write their program. */
  public Options withFormulation(Formulation formulation) {
    requireNonNull(formulation, "formulation");
    return changed(draft -> draft.formulation = formulation);
  }

  /** Returns the backend, if one of Stallion's is set. */
  public Optional<Backend> backend() {
    return backendName().flatMap(Backend::named);
  }

  /** Returns the name of the backend, if any is set. */
  public Optional<String> backendName() {
    return Optional.ofNullable(values.backend);
  }

  /** Sets the backend by its name, which a jar may have added. */
  public Options withBackendNamed(String name) {
    String usual = Backend.named(requireNonNull(name, "name")).map(Backend::toString).orElse(name);
    return changed(draft -> draft.backend = usual);
  }

  /** Sets the backend; without one the fastest that loads is used. */
  public Options withBackend(Backend backend) {
    return withBackendNamed(requireNonNull(backend, "backend").toString());
  }

  /** Returns the slots beyond k that a schedule may use, if set. */
  public Optional<Integer> extraSlots() {
    return Optional.ofNullable(values.extraSlots);
  }

  /**
   * Sets the slots beyond k that a schedule may use; the default is 0, or the theorem's bound for
   * an LP method.
   */
  public Options withExtraSlots(int extraSlots) {
    requireAtLeast("extraSlots", Rational.of(extraSlots), 0);
    return changed(draft -> draft.extraSlots = extraSlots);
  }

  /** Returns the time after which the method returns the best it has, if set. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** Sets the time after which the method returns the best it has. */
  public Options withTimeLimit(Duration timeLimit) {
    if (timeLimit.isNegative()) {
      throw new InputException(spell("{timeLimit} is negative; give a time to run for"));
    }
    return changed(draft -> draft.timeLimit = timeLimit);
  }

  /** Returns the optimality gap at which a method may stop, as a share of the stall. */
  public double gap() {
    return values.gap;
  }

  /**
   * Lets a method stop once its stall exceeds its lower bound by at most this share of the stall,
   * such as 0.01 for 1%. The default is 0, which asks for the optimum.
   */
  public Options withGap(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new InputException(
          spell("{gap} is %s; give a share of at least 0 and below 1, such as 0.01", share));
    }
    return changed(draft -> draft.gap = Math.abs(share));
  }

  /** Returns whether an LP method returns every part of its convex decomposition. */
  public boolean decomposition() {
    return values.decomposition;
  }

  /** Sets whether an LP method returns every part of its convex decomposition. */
  public Options withDecomposition(boolean decomposition) {
    return changed(draft -> draft.decomposition = decomposition);
  }

  /** Returns the disk speed of the online real-time method, if set. */
  public Optional<Rational> speed() {
    return Optional.ofNullable(values.speed);
  }

  /** Sets the disk speed s of the online real-time method, whose fetches take 1/s; default 2. */
  public Options withSpeed(Rational speed) {
    requireAtLeast("speed", speed, 1);
    return changed(draft -> draft.speed = speed);
  }

  /** Returns how far an online method sees, if set. */
  public Optional<Rational> lookahead() {
    return Optional.ofNullable(values.lookahead);
  }

  /**
   * Sets how far an online method sees: a time in the real-time model, by default k/(s − 1), and
   * the whole number L in the parallel disk model, by default k.
   */
  public Options withLookahead(Rational lookahead) {
    requireAtLeast("lookahead", lookahead, 0);
    return changed(draft -> draft.lookahead = lookahead);
  }

  /** Returns the seed of a randomised online method. */
  public long seed() {
    return values.seed;
  }

  /** Sets the seed of a randomised online method; the default is 1. */
  public Options withSeed(long seed) {
    return changed(draft -> draft.seed = seed);
  }

  /** Returns the width of the method {@code diagram}, if set. */
  public Optional<Integer> width() {
    return Optional.ofNullable(values.width);
  }

  /**
   * Sets the most states in a layer of the method {@code diagram}, which makes its result the same
   * on every machine. Without it the width grows until the time limit.
   */
  public Options withWidth(int width) {
    requireAtLeast("width", Rational.of(width), 1);
    return changed(draft -> draft.width = width);
  }

  /** Returns the most bytes that the choices of a diagram certificate take in a result file. */
  public long certificateLimit() {
    return values.certificateLimit;
  }

  /** Sets that limit, which bounds the diagram's width; the default is 64 MiB. */
  public Options withCertificateLimit(long bytes) {
    requireAtLeast("certificateLimit", Rational.of(bytes), 0);
    return changed(draft -> draft.certificateLimit = bytes);
  }

  /** Returns the listener for progress, which any thread may call. */
  public Consumer<Progress> progress() {
    return values.progress;
  }

  /** Sets the listener for progress, which any thread may call. */
  public Options withProgress(Consumer<Progress> progress) {
    requireNonNull(progress, "progress");
    return changed(draft -> draft.progress = progress);
  }

  /** Returns the signal, polled from any thread, to stop and return the best so far. */
  public BooleanSupplier stopSignal() {
    return values.stopSignal;
  }

  /**
   * Sets the signal, polled from any thread, to stop and return the best so far. It need be true
   * only once.
   */
  public Options withStopSignal(BooleanSupplier stopSignal) {
    requireNonNull(stopSignal, "stopSignal");
    return changed(draft -> draft.stopSignal = stopSignal);
  }

  private static void requireAtLeast(String setting, Rational value, int least) {
    if (value.compareTo(Rational.of(least)) < 0) {
      throw new InputException(
          "%s is %s; it must be at least %s".formatted(Wording.setting(setting), value, least));
    }
  }

  private Options changed(Consumer<Draft> change) {
    Draft draft = values.clone();
    change.accept(draft);
    return new Options(draft);
  }

  /** The values, with their defaults. Only a copy that no options hold yet is ever changed. */
  private static final class Draft implements Cloneable {
    String method = "auto";
    Formulation formulation = Formulation.COMPACT;
    @Nullable String backend;
    @Nullable Integer extraSlots;
    @Nullable Duration timeLimit;
    double gap;
    boolean decomposition;
    @Nullable Rational speed;
    @Nullable Rational lookahead;
    long seed = 1;
    @Nullable Integer width;
    long certificateLimit = 64L << 20;
    Consumer<Progress> progress = progress -> {};
    BooleanSupplier stopSignal = () -> false;

    @Override
    public Draft clone() {
      try {
        return (Draft) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
