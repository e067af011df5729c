package dev.stallion.internal.gap.enumeration;

/**
 * The request sequences of one length up to renaming blocks, in lexicographic order. Each numbers
 * its blocks in order of first request, which makes it a <em>restricted growth string</em> (Knuth,
 * The Art of Computer Programming, section 7.2.1.5). There are Bell(n) of them.
 */
final class Sequences {
  /** The ways to add so many requests to a prefix with so many blocks. */
  private final long[][] completions;

  private final int length;

  Sequences(int length) {
    this.length = length;
    completions = new long[length + 1][length + 2];
    for (int left = 0; left <= length; left++) {
      for (int blocks = 0; blocks + left <= length; blocks++) {
        completions[left][blocks] =
            left == 0
                ? 1
                : blocks * completions[left - 1][blocks] + completions[left - 1][blocks + 1];
      }
    }
  }

  long count() {
    return completions[length][0];
  }

  /** Writes the sequence with this rank, counted from 0, and returns its number of blocks. */
  int unrank(long rank, int[] requests) {
    int blocks = 0;
    long rest = rank;
    for (int t = 0; t < length; t++) {
      long each = completions[length - t - 1][blocks];
      requests[t] = (int) Math.min(blocks, rest / each);
      rest -= requests[t] * each;
      blocks = Math.max(blocks, requests[t] + 1);
    }
    return blocks;
  }
}
