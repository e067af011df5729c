package dev.stallion.core;

import java.util.Arrays;
import java.util.Objects;

/**
 * An immutable list of 64-bit numbers, which takes little memory where neighbours are close.
 * Reading one takes constant time.
 */
public final class LongColumn {
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  // A full page holds its least value, a mask as wide as the greatest distance from that, and then
  // the distances in so many bits each.
  private static final int LEAST = 0;
  private static final int MASK = 1;
  private static final int HEADER = 2;

  private final long[][] pages;
  private final long[] rest;
  private final int size;

  private LongColumn(long[][] pages, long[] rest) {
    this.pages = pages;
    this.rest = rest;
    size = pages.length * PAGE + rest.length;
  }

  /** Returns the column of these values. */
  public static LongColumn of(long... values) {
    Builder builder = builder();
    for (long value : values) {
      builder.add(value);
    }
    return builder.build();
  }

  /** Starts an empty column. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Returns a value, counting from 0. */
  public long get(int index) {
    int offset = Objects.checkIndex(index, size) & (PAGE - 1);
    if (index >> PAGE_BITS == pages.length) {
      return rest[offset];
    }
    long[] page = pages[index >> PAGE_BITS];
    int bit = offset * Long.bitCount(page[MASK]);
    int word = HEADER + (bit >> 6);
    return page[LEAST] + ((page[word] >>> bit | page[word + 1] << 1 << ~bit) & page[MASK]);
  }

  /** Returns the values in a new array. */
  public long[] toArray() {
    long[] values = new long[size];
    Arrays.setAll(values, this::get);
    return values;
  }

  /** Collects values in order. */
  public static final class Builder {
    private long[][] pages = new long[0][];
    private int fullPages;
    private long[] rest = new long[16];
    private int filled;

    private Builder() {}

    /** Appends a value. */
    public Builder add(long value) {
      if (filled == rest.length) {
        makeRoom();
      }
      rest[filled++] = value;
      return this;
    }

    /** Returns the number of values so far. */
    public int size() {
      return fullPages * PAGE + filled;
    }

    /** Returns the column of the values so far. */
    public LongColumn build() {
      return new LongColumn(Arrays.copyOf(pages, fullPages), Arrays.copyOf(rest, filled));
    }

    private void makeRoom() {
      if (filled < PAGE) {
        rest = Arrays.copyOf(rest, 2 * filled);
        return;
      }
      if (fullPages + 2 > Integer.MAX_VALUE >> PAGE_BITS) {
        throw new LimitException("a column holds fewer than 2^31 values; use fewer requests");
      }
      if (fullPages == pages.length) {
        pages = Arrays.copyOf(pages, 2 * fullPages + 1);
      }
      pages[fullPages++] = pack(rest);
      filled = 0;
    }

    private static long[] pack(long[] values) {
      long least = Long.MAX_VALUE;
      long greatest = Long.MIN_VALUE;
      for (long value : values) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
      int width = Long.SIZE - Long.numberOfLeadingZeros((greatest - least) | 1);
      // One spare word lets every value be read from two.
      long[] page = new long[HEADER + width * PAGE / Long.SIZE + 1];
      page[LEAST] = least;
      page[MASK] = -1L >>> -width;
      int word = HEADER;
      int used = 0;
      long bits = 0;
      for (long value : values) {
        bits |= (value - least) << used;
        if (used + width >= Long.SIZE) {
          page[word++] = bits;
          bits = (value - least) >>> 1 >>> ~used;
        }
        used = (used + width) & (Long.SIZE - 1);
      }
      return page;
    }
  }
}
