package dev.stallion.internal.stall.device;

import java.util.BitSet;

/**
 * The blocks that a plan should keep if it can.
 *
 * @param kept the requests that should find their block still cached
 * @param retained the last requests of blocks that should stay to the end
 */
record Preference(BitSet kept, BitSet retained) {
  static final Preference NONE = new Preference(new BitSet(), new BitSet());

  /** Tells whether one of {@link Planner#omissions} is wanted. */
  boolean wants(int omission) {
    return omission < 0 ? retained.get(~omission) : kept.get(omission);
  }
}
