package dev.stallion.internal.policies;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.Schedule;
import dev.stallion.core.StallionException;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Units;
import dev.stallion.policy.Policy;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a simulation against a program. The simulation has its own thread, since a read from a pipe
 * cannot be interrupted; the caller's watches the time, and ends the program whatever happens.
 */
final class Watchdog {
  private static final long POLL_MILLIS = 20;
  private static final int POLLS_PER_CENSUS = 25;

  /** How long to wait for the pipes of a program that has exited, which its children may hold. */
  private static final Duration AFTER_EXIT = Duration.ofSeconds(1);

  private final PolicyCommand command;
  private final Control control;
  private final Child child;
  private final Wire wire;
  private volatile @Nullable Schedule schedule;

  private Watchdog(PolicyCommand command, Control control, Child child) {
    this.command = command;
    this.control = control;
    this.child = child;
    wire = new Wire(child.process());
  }

  static Schedule run(
      PolicyCommand command, Control control, Function<Policy, Schedule> simulation) {
    try (Child child = new Child(command.builder())) {
      return new Watchdog(command, control, child).supervise(simulation);
    } catch (IOException e) {
      throw new InputException(
          spell(
              "policy %s did not start: %s; no shell reads {policyCommand}, so its first word must be a program",
              command.name(), e.getMessage()),
          e);
    }
  }

  private Schedule supervise(Function<Policy, Schedule> simulation) {
    FutureTask<Integer> work =
        new FutureTask<>(
            () -> {
              schedule = simulation.apply(new RemotePolicy(command.name(), wire));
              child.noteDescendants();
              wire.finish();
              return child.process().waitFor();
            });
    Thread thread = new Thread(work, "policy");
    thread.setDaemon(true);
    thread.start();
    try {
      watch(work);
      return requireNonNull(schedule);
    } catch (InputException e) {
      throw new InputException(withOutput(e), e);
    } catch (VerificationException e) {
      throw new VerificationException(withOutput(e), e);
    } catch (LimitException e) {
      throw new LimitException(withOutput(e), e);
    }
  }

  /** Returns once there is a schedule, and the program has exited or has had its time to. */
  private void watch(FutureTask<Integer> work) {
    Process process = child.process();
    long wait = 0;
    long since = System.nanoTime();
    for (int polls = 1; !isDone(work); polls++) {
      if (polls % POLLS_PER_CENSUS == 0) {
        child.noteDescendants();
      }
      if (wire.waits() != wait || wait % 2 == 0) {
        wait = wire.waits();
        since = System.nanoTime();
      }
      Duration waited = Duration.ofNanos(System.nanoTime() - since);
      boolean gone = !process.isAlive() && waited.compareTo(AFTER_EXIT) > 0;
      if (!gone && !control.stopped() && waited.compareTo(command.timeout()) <= 0) {
        continue;
      } else if (schedule != null) {
        break;
      } else if (gone) {
        throw new InputException(
            "policy " + command.name() + " " + wire.fate() + " before it answered");
      }
      throw new LimitException(
          control.stopped()
              ? "policy %s was stopped (%s); allow more time or fewer requests"
                  .formatted(command.name(), control.reason())
              : spell(
                  "policy %s did not answer within %s s; flush after each answer, or raise {policyTimeout}",
                  command.name(), Units.seconds(command.timeout())));
    }
    if (!process.isAlive() && process.exitValue() != 0) {
      throw new InputException(
          "policy " + command.name() + " " + wire.fate() + " after its last answer");
    }
  }

  private static boolean isDone(FutureTask<Integer> work) {
    try {
      work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException running) {
      return false;
    } catch (InterruptedException e) {
      // The control takes this for a signal to stop.
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  private String withOutput(StallionException failure) {
    child.close();
    List<String> errors = child.lastErrors();
    return failure.getMessage()
        + (wire.lastAnswer().isEmpty()
            ? "; it had printed no answer"
            : "; its last output was " + MessageText.quoted(wire.lastAnswer()))
        + (errors.isEmpty()
            ? ""
            : "; its standard error ended with: " + String.join(" | ", errors));
  }
}
