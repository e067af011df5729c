package dev.stallion.internal.experiments;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.StallionException;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.text.Wording;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Why a cell, or a command, has no result. */
public record Failure(Kind kind, String message) implements Serializable {
  /** The kinds of failure, the gravest first. */
  public enum Kind {
    VERIFICATION,
    MEMORY,
    LIMIT,
    INPUT
  }

  /** Describes what a cell threw, and logs its stack trace. */
  public static Failure of(Throwable thrown) {
    LoggerFactory.getLogger(Failure.class).debug("a cell failed", thrown);
    return described(thrown, Limits.largerHeap());
  }

  /** Describes what was thrown, with this remedy if memory ran out. */
  public static Failure described(Throwable thrown, String memoryRemedy) {
    if (thrown instanceof VerificationException) {
      return new Failure(Kind.VERIFICATION, "verification failed: " + thrown.getMessage());
    } else if (thrown instanceof StallionException) {
      Kind kind = thrown instanceof InputException ? Kind.INPUT : Kind.LIMIT;
      return new Failure(kind, String.valueOf(thrown.getMessage()));
    } else if (isOutOfMemory(thrown)) {
      return new Failure(
          Kind.MEMORY, "out of memory in %s; %s".formatted(Limits.heap(), memoryRemedy));
    }
    return new Failure(
        Kind.LIMIT,
        "internal error ("
            + thrown
            + "); please report it, with "
            + Wording.either("the output of {verbose}", "the debug log"));
  }

  /** Returns the exception of this kind, with some context before the message. */
  public StallionException toException(String context) {
    return switch (kind) {
      case VERIFICATION -> new VerificationException(context + message);
      case MEMORY, LIMIT -> new LimitException(context + message);
      case INPUT -> new InputException(context + message);
    };
  }

  /** Looks through the exceptions that carry a failure out of another thread. */
  private static boolean isOutOfMemory(@Nullable Throwable thrown) {
    return thrown != null
        && (thrown instanceof OutOfMemoryError || isOutOfMemory(thrown.getCause()));
  }
}
