package dev.stallion.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Reports a policy or plugin that calls {@code System.exit}, which would pass for an answer. */
final class ExitGuard {
  private static final long MILLIS_FOR_A_HOOK = 2000;

  private ExitGuard() {}

  /** Returns a shutdown hook that gives such a call's message to a function, for the exit code. */
  static Thread hook(ToIntFunction<String> failure) {
    return new Thread(() -> inspect(failure), "exit-guard");
  }

  /** A signal starts the hooks too, but not through {@code Runtime.exit}. */
  private static void inspect(ToIntFunction<String> failure) {
    Map<Thread, StackTraceElement[]> stacks = Thread.getAllStackTraces();
    for (StackTraceElement[] stack : stacks.values()) {
      List<StackTraceElement> callers =
          Arrays.stream(stack)
              .dropWhile(frame -> !isExit(frame))
              .dropWhile(frame -> frame.getClassName().startsWith("java."))
              .toList();
      if (!callers.isEmpty()) {
        StackTraceElement caller = callers.get(0);
        int code =
            failure.applyAsInt(
                "%s.%s called System.exit, so the run has no result; throw an exception to give up"
                    .formatted(caller.getClassName(), caller.getMethodName()));
        awaitOwnHooks();
        // Only this can still change the exit code.
        Runtime.getRuntime().halt(code);
      }
    }
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals(Runtime.class.getName())
        && frame.getMethodName().equals("exit");
  }

  /** Waits for the hooks that end policies' programs and remove unfinished files. */
  private static void awaitOwnHooks() {
    try {
      // Java starts the hooks one after another.
      Thread.sleep(50);
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().endsWith("-shutdown")) {
          thread.join(MILLIS_FOR_A_HOOK);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
