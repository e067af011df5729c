package dev.stallion.internal.core;

import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Termination;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A running method's link to its caller: when to stop, and where to report. Thread-safe. */
public final class Control {
  private static final long FOREVER = Long.MAX_VALUE;
  private static final Duration CENTURY = Duration.ofDays(36_500);

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final long started;
  private final long limitNanos;
  private final double gap;
  private final BooleanSupplier stopSignal;
  private final Consumer<Progress> listener;

  private Control(
      long started,
      long limitNanos,
      double gap,
      BooleanSupplier stopSignal,
      Consumer<Progress> listener) {
    this.started = started;
    this.limitNanos = limitNanos;
    this.gap = gap;
    this.stopSignal = stopSignal;
    this.listener = listener;
  }

  /** Starts the clock on these options. Interrupting the calling thread also stops the run. */
  public static Control start(Options options) {
    Thread caller = Thread.currentThread();
    return new Control(
        System.nanoTime(),
        options.timeLimit().map(Control::nanos).orElse(FOREVER),
        options.gap(),
        latched(() -> caller.isInterrupted() || options.stopSignal().getAsBoolean()),
        options.progress());
  }

  /** Returns a control that never stops and reports nowhere. */
  public static Control unlimited() {
    return new Control(System.nanoTime(), FOREVER, 0, () -> false, progress -> {});
  }

  /** Returns a control that also stops once this much more time has passed. */
  public Control within(Duration limit) {
    long now = System.nanoTime();
    long left = limitNanos == FOREVER ? FOREVER : limitNanos - (now - started);
    return new Control(now, Math.min(left, nanos(limit)), gap, stopSignal, listener);
  }

  /** Returns a control that also stops on this signal. */
  public Control orWhen(BooleanSupplier signal) {
    return new Control(
        started,
        limitNanos,
        gap,
        latched(() -> signal.getAsBoolean() || stopSignal.getAsBoolean()),
        listener);
  }

  /**
   * Tells whether to stop now. Once true it stays true, so a second poll shows whether an earlier
   * one cut some work short. It reads the clock, so poll it outside inner loops.
   */
  public boolean stopped() {
    return stopSignal.getAsBoolean() || System.nanoTime() - started >= limitNanos;
  }

  /** Tells whether the caller is content with less than the optimum. */
  public boolean allowsGap() {
    return gap > 0;
  }

  /** Tells whether a schedule's stall is as near to a lower bound as the caller asked. */
  public boolean isCloseEnough(long stall, long bound) {
    return stall - bound <= gap * stall;
  }

  /**
   * Gives up work that has nothing to show until it ends.
   *
   * <p>If {@link #stopped}, it leaves the call of {@link #unlessStopped} that must surround it.
   */
  public void requireRunning() {
    if (stopped()) {
      throw new Stopped();
    }
  }

  /** Returns what some work makes, or nothing if it gives up through {@link #requireRunning}. */
  public <T> Optional<T> unlessStopped(Supplier<T> work) {
    try {
      requireRunning();
      return Optional.of(work.get());
    } catch (Stopped e) {
      return Optional.empty();
    }
  }

  /** Returns the reason to give for having stopped early. */
  public Termination reason() {
    return stopSignal.getAsBoolean() ? Termination.INTERRUPTED : Termination.TIME_LIMIT;
  }

  /** Returns the time left, if there is a limit. */
  public Optional<Duration> remaining() {
    return limitNanos == FOREVER
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(Math.max(0, limitNanos - (System.nanoTime() - started))));
  }

  /** Returns options that stop, and report, as this control does. */
  public Options limiting(Options options) {
    Options signalled = options.withStopSignal(stopSignal).withProgress(listener);
    return remaining().map(signalled::withTimeLimit).orElse(signalled);
  }

  public void report(Progress progress) {
    listener.accept(progress);
  }

  private static BooleanSupplier latched(BooleanSupplier signal) {
    AtomicBoolean raised = new AtomicBoolean();
    return () -> {
      if (!raised.get() && signal.getAsBoolean()) {
        raised.set(true);
      }
      return raised.get();
    };
  }

  private static long nanos(Duration duration) {
    return duration.compareTo(CENTURY) > 0 ? CENTURY.toNanos() : duration.toNanos();
  }
}
