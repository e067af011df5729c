package dev.stallion.gap;

import dev.stallion.core.Termination;
import java.util.List;
import java.util.Optional;

/**
 * An instance's lower bounds beside its optimum, as plain data.
 *
 * @param optimum the least stall with k slots
 * @param termination why the measuring ended; anything but finished leaves ranges or skipped rows
 */
public record GapReport(
    Range<Long> optimum, List<Row> rows, List<Skipped> skipped, Termination termination) {

  public GapReport {
    rows = List.copyOf(rows);
    skipped = List.copyOf(skipped);
  }

  /**
   * One linear program, or the drain bound.
   *
   * @param trusted whether the bound is proved to be one; it is not if it rests on a user's rows
   * @param bound the lower bound on the optimum: the value, for the interval LP over the disks used
   * @param ratio the optimum over the bound
   * @param difference the optimum less the bound
   * @param slotsToMatch the fewest extra slots at which the optimum is at most the value; {@link
   *     #NEVER} stands for no number of slots
   * @param valueRatio the optimum over the value
   * @param assumedSlots the slots beyond k that the program itself has: D − 1 if it is synchronized
   */
  public record Row(
      String name,
      boolean trusted,
      Quantity value,
      Quantity bound,
      Range<Quantity> ratio,
      Range<Quantity> difference,
      Range<Integer> slotsToMatch,
      Optional<Rounding> rounding,
      Range<Quantity> valueRatio,
      int assumedSlots) {
    /** Stands for no number of slots. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** Makes the row of a program with k slots, whose bound is its value. */
    public Row(
        String name,
        boolean trusted,
        Quantity value,
        Quantity bound,
        Range<Quantity> ratio,
        Range<Quantity> difference,
        Range<Integer> slotsToMatch,
        Optional<Rounding> rounding) {
      this(name, trusted, value, bound, ratio, difference, slotsToMatch, rounding, ratio, 0);
    }

    /** Tells whether the bound is above a schedule's stall, so that a user's row is not valid. */
    public boolean isRefuted() {
      return difference.high().value() < 0;
    }
  }

  /**
   * What replaying a program's convex decomposition measured.
   *
   * @param stall that of the schedule which the program's method returns
   * @param extraSlots the slots beyond k that this schedule uses
   * @param mostExtraSlots the most that any part uses
   * @param promisedSlots the most that any part may use
   */
  public record Rounding(
      long stall, int extraSlots, int parts, int mostExtraSlots, int promisedSlots) {}

  /** A program that has no value here, and why. */
  public record Skipped(String name, String reason) {}

  /** Returns the row with this name, unless it was skipped or not asked for. */
  public Optional<Row> row(String name) {
    return rows.stream().filter(row -> row.name().equals(name)).findFirst();
  }
}
