package dev.stallion.internal.stall.flow;

import java.util.Arrays;

/** A bit for each gap. Unlike {@link java.util.BitSet} it shows its words, to be combined. */
final class BitVector {
  final long[] words;

  BitVector(int gaps) {
    words = new long[(gaps >> 6) + 1];
  }

  boolean has(int gap) {
    return (words[gap >> 6] & 1L << gap) != 0;
  }

  /** Returns a gap's bit as 0 or 1. */
  int at(int gap) {
    return (int) (words[gap >> 6] >>> gap) & 1;
  }

  void add(int gap) {
    words[gap >> 6] |= 1L << gap;
  }

  void remove(int gap) {
    words[gap >> 6] &= ~(1L << gap);
  }

  void set(int gap, boolean on) {
    words[gap >> 6] = (words[gap >> 6] & ~(1L << gap)) | (on ? 1L : 0L) << gap;
  }

  int count() {
    int count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** Clears the whole words that hold the gaps from first to last. */
  void clearAround(int first, int last) {
    Arrays.fill(words, first >> 6, (last >> 6) + 1, 0);
  }

  /** Returns the last gap among some bits of a word. */
  static int highest(int word, long bits) {
    return word << 6 | (63 - Long.numberOfLeadingZeros(bits));
  }

  /** Returns the bits of a word that stand for the gaps from first to last. */
  static long mask(int word, int first, int last) {
    return (word == first >> 6 ? -1L << first : -1L) & (word == last >> 6 ? -1L >>> ~last : -1L);
  }
}
