package dev.stallion.internal.solver.ortools;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps Ctrl-C for the JVM while CLP runs.
 *
 * <p>CLP's {@code initialSolve} sets its own handler for SIGINT, and OR-Tools has no switch for
 * that. At the end it restores the handler that it found, which with two solves at once may be
 * CLP's again. So the JVM's is put back every millisecond during a solve, and after it. This goes
 * through the C library, since {@code sun.misc.Signal} would also replace the application's Java
 * handler.
 */
final class CtrlCGuard {
  private static final int SIGINT = 2;
  private static final Pointer IGNORE = Pointer.createConstant(1);
  private static final @Nullable Function SIGNAL = function("signal");
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(task, "stallion-ctrl-c");
            thread.setDaemon(true);
            return thread;
          });

  private static int solves;
  private static @Nullable Pointer usual = IGNORE;

  private CtrlCGuard() {}

  /** Runs a solve of CLP's. */
  static void during(Runnable solve) {
    enter();
    Future<?> restoring =
        TIMER.scheduleWithFixedDelay(CtrlCGuard::restore, 1, 1, TimeUnit.MILLISECONDS);
    try {
      solve.run();
    } finally {
      restoring.cancel(false);
      leave();
    }
  }

  /** Hands the JVM a Ctrl-C that CLP took before its handler was replaced. */
  static void passOn() {
    Function raise = function("raise");
    if (raise != null) {
      raise.invokeVoid(new Object[] {SIGINT});
    }
  }

  private static synchronized void enter() {
    if (solves++ == 0) {
      // The C library tells the present handler only in exchange for another.
      usual = install(usual);
      restore();
    }
  }

  private static synchronized void leave() {
    restore();
    solves--;
  }

  private static synchronized void restore() {
    if (solves > 0) {
      install(usual);
    }
  }

  private static @Nullable Pointer install(@Nullable Pointer handler) {
    return SIGNAL == null ? null : SIGNAL.invokePointer(new Object[] {SIGINT, handler});
  }

  private static @Nullable Function function(String name) {
    try {
      return Function.getFunction(
          Platform.isWindows() ? "ucrtbase" : Platform.C_LIBRARY_NAME, name);
    } catch (LinkageError e) {
      LoggerFactory.getLogger(CtrlCGuard.class)
          .warn("CLP may take Ctrl-C for itself, since JNA does not load ({})", e.toString());
      return null;
    }
  }
}
