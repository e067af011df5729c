package dev.stallion.internal.core;

import dev.stallion.core.Certificate;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A result or bare schedule as read from a file. Only the schedule is required.
 *
 * @param figures the whole-number fields by their names in a result file, such as stall
 * @param labels the other figures of the {@link ResultSchema} as text, such as status and
 *     stallSeconds
 * @param parts the parts of a decomposition, each with its own figures
 */
public record Claims(
    Schedule schedule,
    Map<String, Long> figures,
    Map<String, String> labels,
    @Nullable Double lpValue,
    @Nullable Certificate certificate,
    List<ClaimedPart> parts,
    List<ClaimedRequest> unmet) {

  /** A request that a result calls unmet: its number from 1, with its block and window. */
  public record ClaimedRequest(long number, String block, long deadline, long evictTime) {}

  /** A part of a decomposition. Its schedule may have been left out. */
  public record ClaimedPart(
      double weight, Map<String, Long> figures, @Nullable Schedule schedule) {}

  public Claims {
    figures = Map.copyOf(figures);
    labels = Map.copyOf(labels);
    parts = List.copyOf(parts);
    unmet = List.copyOf(unmet);
  }

  /** Returns the same claims about the schedule on a disk of this speed. */
  public Claims atSpeed(Rational speed) {
    return new Claims(
        schedule.timed(schedule.ticksPerUnit(), speed),
        figures,
        labels,
        lpValue,
        certificate,
        parts,
        unmet);
  }

  /** Returns a schedule that claims nothing. */
  public static Claims of(Schedule schedule) {
    return new Claims(schedule, Map.of(), Map.of(), null, null, List.of(), List.of());
  }
}
