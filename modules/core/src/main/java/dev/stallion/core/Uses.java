package dev.stallion.core;

import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * The {@link Use} at each position of a trace.
 *
 * @param creating the positions that create their block
 * @param changing the positions that change it
 * @param createdFirst the blocks whose first use creates them
 * @param createsLater whether any other use creates a block
 */
record Uses(BitSet creating, BitSet changing, BitSet createdFirst, boolean createsLater) {
  static final Uses READS = new Uses(new BitSet(), new BitSet(), new BitSet(), false);

  static Uses of(int[] requests, IntFunction<Use> useAt) {
    BitSet creating = new BitSet();
    BitSet changing = new BitSet();
    BitSet createdFirst = new BitSet();
    BitSet seen = new BitSet();
    for (int position = 0; position < requests.length; position++) {
      int block = requests[position];
      Use use = useAt.apply(position);
      if (use == Use.CHANGE) {
        changing.set(position);
      } else if (use == Use.CREATE) {
        creating.set(position);
        if (!seen.get(block)) {
          createdFirst.set(block);
        }
      }
      seen.set(block);
    }
    return new Uses(
        creating, changing, createdFirst, creating.cardinality() > createdFirst.cardinality());
  }

  Use at(int position) {
    return creating.get(position) ? Use.CREATE : changing.get(position) ? Use.CHANGE : Use.READ;
  }
}
