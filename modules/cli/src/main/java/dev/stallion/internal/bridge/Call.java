package dev.stallion.internal.bridge;

import dev.stallion.internal.experiments.Failure;
import dev.stallion.internal.io.Limits;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call from Python, which another thread may stop, as for Ctrl-C. Thread-safe. */
public final class Call {
  private static final ThreadLocal<Call> CURRENT = ThreadLocal.withInitial(Call::new);

  private volatile boolean stopped;
  private @Nullable Thread interruptible;

  private Call() {}

  /** Starts this thread's next call. */
  public static Call begin() {
    CURRENT.remove();
    return CURRENT.get();
  }

  public synchronized void stop() {
    stopped = true;
    if (interruptible != null) {
      interruptible.interrupt();
    }
  }

  /** Returns the kind of a failure, and its message. */
  public static List<String> describe(Throwable thrown) {
    Failure failure = Failure.described(thrown, "use fewer requests, or " + Limits.largerHeap());
    return List.of(failure.kind().name(), failure.message());
  }

  /** Returns the stop signal of this thread's call. */
  static BooleanSupplier signal() {
    Call call = CURRENT.get();
    return () -> call.stopped;
  }

  /**
   * Does work that takes no stop signal, but ends if its thread is interrupted. The thread is left
   * uninterrupted, since JPype would otherwise drop the answer.
   */
  static <T> T interrupting(Supplier<T> work) {
    Call call = CURRENT.get();
    call.allowInterrupts(Thread.currentThread());
    try {
      return work.get();
    } finally {
      call.allowInterrupts(null);
      Thread.interrupted();
    }
  }

  private synchronized void allowInterrupts(@Nullable Thread thread) {
    interruptible = thread;
    if (stopped) {
      stop();
    }
  }
}
