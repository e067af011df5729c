package dev.stallion.internal.gap.enumeration;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.stallion.gap.Symmetry;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Counts by formula what a {@link Walk} visits. */
final class Census {
  private final InstanceSpace space;

  Census(InstanceSpace space) {
    this.space = space;
  }

  BigInteger count(int length) {
    if (!space.stallFreeOnly()) {
      return count(length, 0).multiply(BigInteger.valueOf(space.fetchTimes(length)));
    }
    return sum(1, space.fetchTimes(length), fetchTime -> count(length, fetchTime));
  }

  /** Counts for one fetch time, with the blocks of so many first requests always cached. */
  private BigInteger count(int length, int prefix) {
    BigInteger[] prefixes = partitions(0, prefix);
    return sum(
        0,
        prefix,
        forced -> {
          BigInteger[] sequences = partitions(forced, length - prefix);
          return sum(forced, sequences.length - 1, m -> sequences[m].multiply(settings(m, forced)))
              .multiply(prefixes[forced]);
        });
  }

  /** Counts the choices of D, k, layout and initial cache for a sequence with so many blocks. */
  private BigInteger settings(int blocks, int forced) {
    int most = space.limits().cacheSize();
    return sum(
        most - space.cacheSizes() + 1,
        most,
        slots ->
            space.has(Symmetry.INITIAL_CACHE)
                ? layouts(blocks).multiply(sum(0, slots - forced, r -> choose(blocks - forced, r)))
                : sum(
                    0, slots, idle -> layouts(blocks + idle).multiply(lists(blocks, idle, slots))));
  }

  /** Counts the ordered caches that hold so many unrequested blocks, whose own order is fixed. */
  private static BigInteger lists(int blocks, int unrequested, int slots) {
    return sum(
        0, slots - unrequested, r -> choose(blocks, r).multiply(falling(r + unrequested, r)));
  }

  private BigInteger layouts(int blocks) {
    BigInteger[] groupings = partitions(0, blocks);
    return sum(
        1,
        space.limits().disks(),
        disks ->
            sum(
                space.has(Symmetry.IDLE_DISKS) ? disks : 1,
                Math.min(disks, blocks),
                used ->
                    groupings[used].multiply(
                        space.has(Symmetry.DISK_ORDER) ? ONE : falling(disks, used))));
  }

  /**
   * Returns, by the number of groups at the end, the ways to add items to so many groups, where an
   * item may open a new one. From no groups, these are the Stirling numbers of the second kind.
   */
  private static BigInteger[] partitions(int groups, int items) {
    BigInteger[] ways = new BigInteger[groups + items + 1];
    Arrays.fill(ways, ZERO);
    ways[groups] = ONE;
    for (int item = 0; item < items; item++) {
      for (int g = ways.length - 1; g >= 0; g--) {
        ways[g] = ways[g].multiply(BigInteger.valueOf(g)).add(g == 0 ? ZERO : ways[g - 1]);
      }
    }
    return ways;
  }

  private static BigInteger choose(int n, int r) {
    return falling(n, r).divide(falling(r, r));
  }

  /** Returns n(n − 1)…(n − r + 1). */
  private static BigInteger falling(int n, int r) {
    return r == 0 ? ONE : BigInteger.valueOf(n).multiply(falling(n - 1, r - 1));
  }

  private static BigInteger sum(int first, int last, IntFunction<BigInteger> term) {
    BigInteger total = ZERO;
    for (int i = first; i <= last; i++) {
      total = total.add(term.apply(i));
    }
    return total;
  }
}
