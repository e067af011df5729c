package dev.stallion.internal.bridge;

import dev.stallion.internal.experiments.Failure;
import dev.stallion.internal.io.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call from Python, which another thread may stop, as for Ctrl-C. Thread-safe. */
public final class Call {
  private @Nullable Thread caller = Thread.currentThread();
  private boolean stopped;

  /** Interrupts the calling thread, unless the call has ended. */
  public synchronized void stop() {
    if (caller != null) {
      stopped = true;
      caller.interrupt();
    }
  }

  /** Ends the call, on its own thread, and tells whether it was stopped. */
  public synchronized boolean end() {
    caller = null;
    return Thread.interrupted() || stopped;
  }

  /** Returns the kind of a failure, and its message. */
  public static List<String> describe(Throwable thrown) {
    Failure failure = Failure.described(thrown, "use fewer requests, or " + Limits.largerHeap());
    return List.of(failure.kind().name(), failure.message());
  }
}
