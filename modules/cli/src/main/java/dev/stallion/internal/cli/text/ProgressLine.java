package dev.stallion.internal.cli.text;

import dev.stallion.core.Model;
import dev.stallion.core.Progress;
import dev.stallion.experiment.Counts;
import dev.stallion.internal.io.MessageText;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * While open, keeps one line on standard error up to date with some progress. It stays silent for
 * the first second, and always unless standard error is a terminal.
 */
public final class ProgressLine<T> implements Consumer<T>, AutoCloseable {
  private static final long QUIET_MILLIS = 1000;
  private static final long PERIOD_MILLIS = 250;
  private static final int WIDTH = 79;
  private static final int BAR = 24;

  private final BiFunction<T, Long, String> wording;
  private final long started = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private volatile T latest;
  private int shown;

  /** Starts a line, which is worded from the latest progress and the seconds so far. */
  public ProgressLine(T first, BiFunction<T, Long, String> wording) {
    latest = first;
    this.wording = wording;
    if (isWanted()) {
      Future<?> unused =
          timer.scheduleWithFixedDelay(
              this::draw, QUIET_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** Starts the line of a solve. */
  public static ProgressLine<Progress> of(Model model) {
    return new ProgressLine<>(
        new Progress("solving", OptionalLong.empty(), 0),
        (now, seconds) -> line(model, now, seconds));
  }

  /** Java 17 cannot ask about standard error alone, so the launcher passes on the answer. */
  @SuppressWarnings("SystemConsoleNull")
  public static boolean isWanted() {
    String told = System.getProperty("stallion.progress");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  /** Returns the line of an experiment: a bar, and the counts. */
  public static String bar(Counts now, long seconds) {
    int filled = (int) (BAR * now.done() / Math.max(1, now.cells()));
    return "[%s%s] %s/%s cells%s  %s s"
        .formatted(
            "#".repeat(filled),
            "-".repeat(BAR - filled),
            MessageText.grouped(now.done()),
            MessageText.grouped(now.cells()),
            now.failed() == 0 ? "" : ", " + MessageText.grouped(now.failed()) + " failed",
            seconds);
  }

  @Override
  public void accept(T progress) {
    latest = progress;
  }

  @Override
  public synchronized void close() {
    timer.shutdown();
    if (shown > 0) {
      System.err.print(" ".repeat(shown) + "\r");
    }
  }

  private static String line(Model model, Progress now, long seconds) {
    String best =
        now.objective().isPresent() ? MessageText.grouped(now.objective().getAsLong()) : "?";
    return "%s s  %s %s  lower bound %s  %s"
        .formatted(
            seconds,
            model.objective(),
            best,
            MessageText.grouped(now.lowerBound()),
            now.activity());
  }

  /** Leaves the cursor at the start of the line, where a warning would cover it. */
  private synchronized void draw() {
    if (!timer.isShutdown()) {
      String line =
          wording.apply(latest, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started));
      shown = Math.min(WIDTH, Math.max(shown, line.length()));
      System.err.print((line + " ".repeat(shown)).substring(0, shown) + "\r");
    }
  }
}
