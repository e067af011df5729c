package dev.stallion.internal.experiments;

import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.internal.formats.ResultWriter;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What became of a cell.
 *
 * @param fields the columns of the result, or the status and error of a failure
 */
public record Outcome(Map<String, String> fields, @Nullable Failure failure)
    implements Serializable {
  public Outcome {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  /** Solves and verifies a cell in this thread. Whatever goes wrong becomes a failed outcome. */
  public static Outcome solving(Instance instance, Recipe method) {
    try {
      long started = System.nanoTime();
      Result result = method.entrant().run(instance, method.options());
      String seconds = secondsSince(started);
      Map<String, String> fields = ResultWriter.summary(result, null).columns();
      fields.remove("format");
      fields.put("seconds", seconds);
      return new Outcome(fields, null);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      return failed(Failure.of(e));
    }
  }

  /** Returns the outcome of a cell that has no result. */
  public static Outcome failed(Failure failure) {
    return new Outcome(
        new TreeMap<>(Map.of("status", "failed", "error", failure.message())), failure);
  }

  /** Returns this outcome with one more column. */
  Outcome with(String column, String value) {
    Map<String, String> more = new LinkedHashMap<>(fields);
    more.put(column, value);
    return new Outcome(more, failure);
  }

  boolean ranOutOfMemory() {
    return failure != null && failure.kind() == Failure.Kind.MEMORY;
  }

  static String secondsSince(long nanoTime) {
    return String.format(Locale.ROOT, "%.6f", (double) (System.nanoTime() - nanoTime) / 1e9);
  }
}
