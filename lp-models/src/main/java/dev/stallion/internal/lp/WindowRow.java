package dev.stallion.internal.lp;

import java.util.Comparator;

/**
 * A row that stands in for the inventory variables of the {@link CompactRows}. Of the blocks that a
 * disk must have for the requests after t up to u, those that it does not fetch in between hold
 * slots at t:
 *
 * <pre>
 * held_{d,t} ≥ count − (E_u − S_t),   1 + Σ_disks held_{d,t} ≤ slots
 * </pre>
 *
 * <p>A separate group can drop a fetch that its disk does not need, so held ≥ 0. A shared group
 * takes a slot for each disk, so held ≥ b_t; there the variable is written as held − b_t.
 *
 * @param from t, or −1 for the blocks that are not cached at first, of which none is held
 * @param to u
 * @param disk among those in use
 * @param count those blocks, without the one requested at t
 */
record WindowRow(int from, int to, int disk, int count) implements Comparable<WindowRow> {
  private static final Comparator<WindowRow> ORDER =
      Comparator.comparingInt(WindowRow::from).thenComparingInt(WindowRow::to);

  boolean isCold() {
    return from < 0;
  }

  PositionRange range() {
    return new PositionRange(Math.max(0, from), to);
  }

  /** The two positions decide the rest. */
  @Override
  public int compareTo(WindowRow other) {
    return ORDER.compare(this, other);
  }
}
