package dev.stallion.internal.verification.stall;

import dev.stallion.core.LongColumn;
import java.util.Arrays;

/** Goes through the rows of a table in order of the gap that each names. */
final class RowOrder {
  private static final int NO_GAP = Integer.MAX_VALUE;

  private final LongColumn gaps;
  private final long[] sorted; // a gap above its row; empty if the table is in order already
  private int taken;
  private int gap;

  /** Starts before the first row. No gap may be negative or take more than 31 bits. */
  RowOrder(LongColumn gaps) {
    this.gaps = gaps;
    int ordered = 1;
    while (ordered < gaps.size() && gaps.get(ordered - 1) <= gaps.get(ordered)) {
      ordered++;
    }
    sorted = new long[ordered < gaps.size() ? gaps.size() : 0];
    Arrays.setAll(sorted, row -> gaps.get(row) << Integer.SIZE | row);
    Arrays.sort(sorted);
    gap = gapAt(0);
  }

  /** Returns the gap of the next row, or more than any gap if all are taken. */
  int nextGap() {
    return gap;
  }

  /** Takes the next row. */
  int next() {
    int row = sorted.length == 0 ? taken : (int) sorted[taken];
    gap = gapAt(++taken);
    return row;
  }

  private int gapAt(int index) {
    if (index == gaps.size()) {
      return NO_GAP;
    }
    return (int) (sorted.length == 0 ? gaps.get(index) : sorted[index] >>> Integer.SIZE);
  }
}
