package dev.stallion.internal.stall.flow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A count for each gap. Most are small and take a byte; the others take pages made on demand. */
final class CompactCounts {
  private static final int LARGE = 0xFF;
  private static final int PAGE_BITS = 5;
  private static final int OFFSET_MASK = (1 << PAGE_BITS) - 1;

  private final byte[] small;
  private final int[] @Nullable [] pages;

  CompactCounts(int gaps) {
    small = new byte[gaps];
    pages = new int[(gaps >> PAGE_BITS) + 1][];
  }

  int at(int gap) {
    int count = small[gap] & LARGE;
    return count < LARGE
        ? count
        : Objects.requireNonNull(pages[gap >> PAGE_BITS])[gap & OFFSET_MASK];
  }

  void set(int gap, int count) {
    small[gap] = (byte) Math.min(count, LARGE);
    if (count >= LARGE) {
      int[] page = pages[gap >> PAGE_BITS];
      if (page == null) {
        page = new int[1 << PAGE_BITS];
        pages[gap >> PAGE_BITS] = page;
      }
      page[gap & OFFSET_MASK] = count;
    }
  }

  void add(int gap, int units) {
    set(gap, at(gap) + units);
  }
}
