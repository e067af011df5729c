package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The size of each block of a table. */
final class Sizes {
  /** The most that a cache may hold, and that the sizes of all requests may add up to. */
  static final long MAX = 1L << 60;

  /** Stands for sizes that nobody gave: each block takes one slot. */
  static final Sizes SLOTS = new Sizes(null, 1, 1);

  private final long @Nullable [] each; // null if all are equal
  final long smallest;
  final long largest;

  private Sizes(long @Nullable [] each, long smallest, long largest) {
    this.each = smallest == largest ? null : each;
    this.smallest = smallest;
    this.largest = largest;
  }

  static Sizes common(long size) {
    if (size < 1 || size > MAX) {
      throw new InputException(
          "the block size (%s) is %s; it must be from 1 to 2^60"
              .formatted(field("blockSize"), size));
    }
    return new Sizes(null, size, size);
  }

  static Sizes of(Blocks blocks, IntToLongFunction sizeOf) {
    long[] each = new long[blocks.size()];
    Arrays.setAll(each, sizeOf);
    long smallest = each.length == 0 ? 1 : MAX;
    long largest = 1;
    for (int block = 0; block < each.length; block++) {
      if (each[block] < 1 || each[block] > MAX) {
        throw new InputException(
            "the size of block \"%s\" is %s; it must be %s"
                .formatted(
                    blocks.name(block),
                    each[block],
                    each[block] < 1 ? "at least 1" : "at most 2^60"));
      }
      smallest = Math.min(smallest, each[block]);
      largest = Math.max(largest, each[block]);
    }
    return new Sizes(each, smallest, largest);
  }

  long get(int block) {
    return each == null ? largest : each[block];
  }

  boolean areGiven() {
    return !equals(SLOTS);
  }

  /** Returns the sizes by id, or the one size that all blocks have. Do not change the array. */
  long[] values() {
    return each == null ? new long[] {largest} : each;
  }
}
