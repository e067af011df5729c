package dev.stallion.internal.stall.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Remembers which words of a bit set are empty, so that a scan downwards looks at each only once.
 * Members may leave the set at any time, but may join it only after {@link #clear}.
 */
final class EmptyWords {
  private final int[] jumps; // how many words from this one downwards are known to be empty
  private final IntArrayList marked = new IntArrayList();

  EmptyWords(int gaps) {
    jumps = new int[(gaps >> 6) + 1];
  }

  /** Returns the last word up to this one that is not known to be empty, or −1. */
  int floor(int word) {
    int found = word;
    while (found >= 0 && jumps[found] > 0) {
      found -= jumps[found];
    }
    while (word > found) {
      int next = word - jumps[word];
      jumps[word] = word - found;
      word = next;
    }
    return found;
  }

  void markEmpty(int word) {
    jumps[word] = 1;
    marked.add(word);
  }

  void clear() {
    while (!marked.isEmpty()) {
      jumps[marked.popInt()] = 0;
    }
  }
}
