package dev.stallion.internal.experiments;

import dev.stallion.core.Backend;
import dev.stallion.core.BoundSource;
import dev.stallion.core.Formulation;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.reports.ExperimentReport;
import dev.stallion.internal.reports.StallProfile;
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
      StallProfile.text(result).ifPresent(text -> fields.put(ExperimentReport.PROFILE, text));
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

  /**
   * Tells whether more time could not improve it: it is proved, or is within the gap asked for, or
   * its method finished without seeking a bound. A search may plan its work by its time limit.
   */
  boolean isFinal() {
    Fields line = Fields.of(fields);
    String status = line.text(ResultSchema.STATUS);
    String ending = line.text(ResultSchema.TERMINATION);
    return status.equals(Status.OPTIMAL.toString())
        || ending.equals(Termination.GAP.toString())
        || (ending.equals(Termination.FINISHED.toString())
            && !line.text(ResultSchema.METHOD).equals(Options.defaults().method())
            && line.constant(ResultSchema.BOUND_SOURCE, BoundSource.values())
                    .orElse(BoundSource.TRIVIAL)
                == BoundSource.TRIVIAL);
  }

  /** Returns the wall time that it took. */
  double seconds() {
    return Fields.of(fields).number("seconds").orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Tells whether a signal cut the cell short. Some stored folders have cells in which CLP took a
   * Ctrl-C for itself: they name a time limit that was not given, or not reached.
   *
   * @param timeLimit the cell's, or the empty text
   */
  boolean wasInterrupted(String timeLimit) {
    String termination = fields.getOrDefault("termination", "");
    boolean onClp =
        Backend.CLP.toString().equals(fields.get("backend"))
            && StandardProgram.ofMethod(fields.getOrDefault("method", ""), Formulation.COMPACT)
                .isPresent();
    return termination.equals(Termination.INTERRUPTED.toString())
        || (onClp
            && termination.equals(Termination.TIME_LIMIT.toString())
            && (timeLimit.isEmpty() || seconds() < Recipe.seconds(timeLimit)));
  }

  boolean ranOutOfMemory() {
    return failure != null && failure.kind() == Failure.Kind.MEMORY;
  }

  static String secondsSince(long nanoTime) {
    return String.format(Locale.ROOT, "%.6f", (double) (System.nanoTime() - nanoTime) / 1e9);
  }
}
