package dev.stallion.internal.policies;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.text.Wording;
import java.util.function.Supplier;

/** Calls an eviction rule or a prefetcher that a user wrote, and words its failures. */
record Guard(String name, Control control) {
  <T> T call(String method, Supplier<T> code) {
    if (control.stopped()) {
      throw new LimitException(
          "policy %s was stopped (%s); allow more time or fewer requests"
              .formatted(name, control.reason()));
    }
    try {
      return requireNonNull(code.get(), "it returned null");
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new InputException(
          "policy %s threw %s in %s".formatted(name, e, method)
              + Wording.either("; {verbose} shows the stack trace", ""),
          e);
    }
  }

  void run(String method, Runnable code) {
    call(
        method,
        () -> {
          code.run();
          return code;
        });
  }
}
