package dev.stallion.internal.traces;

import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A trace with the account of how its file was read.
 *
 * @param packing the layers unpacked, outermost first
 * @param blockSize the bytes in a block; empty if the file's ids were taken as blocks
 * @param units the bytes in a unit of offset and of size, if records are ranges
 * @param settings the format's other choices, such as its columns
 * @param objectIds whether the ids name objects, so that even numbers are not block numbers
 * @param counted which records became requests, such as "reads only"
 * @param times what the times of those records span, if they have any
 * @param records the records read, whether or not they became requests
 * @param devices the devices that those records name
 * @param skipped how many lines, records or requests were left out, by reason
 * @param stoppedEarly whether the limit ended the reading
 */
public record Reading(
    Trace trace,
    String format,
    List<String> packing,
    TraceOptions options,
    OptionalLong blockSize,
    Map<String, Long> units,
    Map<String, String> settings,
    boolean objectIds,
    String counted,
    Optional<TimeSpan> times,
    long records,
    int devices,
    Map<String, Long> skipped,
    boolean stoppedEarly) {

  /**
   * What a trace's times span.
   *
   * @param column the column's name in a generic table; empty if the format fixes it
   * @param length from the earliest to the latest
   * @param inSeconds whether the unit is known; if not, the span is in the column's own
   * @param backwardSteps how often a time is before that of the record above
   * @param restart the first line where another run starts with its own times, or 0
   * @param used whether the trace has them as timestamps
   */
  public record TimeSpan(
      String column,
      BigDecimal length,
      boolean inSeconds,
      long backwardSteps,
      long restart,
      boolean used) {}
}
