package dev.stallion.internal.gap;

import dev.stallion.core.LimitException;
import dev.stallion.internal.gap.enumeration.SmallInstance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Measures, with no LP solve, how near a two-disk instance is to an unbounded gap.
 *
 * <p>With no stall, request t is served at time t, so the disks meet only in the cache. A disk's
 * <em>profile</em> is the number of slots that it holds at each time. A schedule with no stall is
 * one profile for each disk, whose sum stays within k. A solution of the interval LP with value 0
 * is a convex combination of profiles for each disk, with the same property. So the gap is
 * unbounded if every pair of profiles overflows, but some pair of averages of two does not.
 *
 * <p>The least profiles come from running a disk backwards, as {@code ReverseOrder} describes. It
 * always writes the block whose previous request is earliest, and its one choice is whether to drop
 * a write for a better block that has just arrived. The worst case is exponential, and is cut off.
 */
final class ZeroStall {
  private static final int MOST_RUNS = 600;
  private static final int MOST_PROFILES = 24;
  private static final int IDLE = -1;
  private static final int CACHED = -1;
  private static final int COLD = -2;

  private final int[] requests;
  private final int fetchTime;
  private final int disk;

  /** For each request, the position of the previous one to its block, CACHED or COLD. */
  private final int[] previous;

  private final int[] profile;
  private final List<int[]> least = new ArrayList<>();
  private int runs;

  private ZeroStall(int[] requests, int[] cached, int fetchTime, int disk) {
    this.requests = requests;
    this.fetchTime = fetchTime;
    this.disk = disk;
    int highest = 0;
    for (int block : requests) {
      highest = Math.max(highest, block);
    }
    int[] last = new int[highest + 1];
    Arrays.fill(last, COLD);
    for (int block : cached) {
      last[block] = CACHED;
    }
    previous = new int[requests.length];
    for (int t = 0; t < requests.length; t++) {
      previous[t] = last[requests[t]];
      last[requests[t]] = t;
    }
    profile = new int[requests.length];
    run(requests.length - 1, new IntArrayList(), IDLE, 0);
  }

  /**
   * Returns the one cache size, up to an instance's own, at which its gap may be unbounded: the
   * largest that forces a stall, since the LP's value only grows as the cache shrinks. There is
   * none if a disk has a single least profile, for then the other's fractional one rounds to fit
   * beside it.
   */
  static Optional<Candidate> suspect(SmallInstance at) {
    if (at.disks() != 2) {
      return Optional.empty();
    }
    int[] requests = at.requests();
    int[] cached = at.cached();
    List<int[]> second = new ZeroStall(requests, cached, at.fetchTime(), 1).allLeast();
    List<int[]> first =
        second.size() < 2 ? second : new ZeroStall(requests, cached, at.fetchTime(), 0).allLeast();
    int slots = first.size() < 2 ? 0 : Math.min(at.cacheSize(), leastPeak(first, second) - 1);
    return slots < cached.length
        ? Optional.empty()
        : Optional.of(Candidate.of(at).withCacheSize(slots));
  }

  /**
   * Returns 0 only if the interval LP's value is 0 and the optimum is not. Otherwise it returns how
   * far the best averages overflow the largest cache that forces a stall, plus that cache's
   * distance from k, or nothing if no cache avoids stall or the profiles are too many.
   */
  static OptionalInt overflow(Candidate candidate) {
    if (candidate.disks() != 2) {
      return OptionalInt.empty();
    }
    List<int[]> first = profiles(candidate, 0);
    List<int[]> second = first.isEmpty() ? first : profiles(candidate, 1);
    if (second.isEmpty()) {
      return OptionalInt.empty();
    }
    int tooFew = leastPeak(first, second) - 1;
    int best = Integer.MAX_VALUE;
    List<int[]> others = sumsOfTwo(second);
    for (int[] one : sumsOfTwo(first)) {
      for (int[] other : others) {
        best = Math.min(best, squaredExcess(one, other, 2 * tooFew));
      }
    }
    int choiceless = (first.size() == 1 ? 1 : 0) + (second.size() == 1 ? 1 : 0);
    return OptionalInt.of(best + choiceless + Math.abs(candidate.cacheSize() - tooFew));
  }

  /** Returns a disk's profiles that no other undercuts, or none if they are too many. */
  static List<int[]> profiles(Candidate candidate, int disk) {
    int[] requests = candidate.requests().stream().mapToInt(block -> block).toArray();
    int[] cached = candidate.cached().stream().mapToInt(block -> block).toArray();
    ZeroStall search = new ZeroStall(requests, cached, candidate.fetchTime(), disk);
    return search.runs > MOST_RUNS || search.least.size() > MOST_PROFILES
        ? List.of()
        : search.least;
  }

  private List<int[]> allLeast() {
    if (runs > MOST_RUNS) {
      throw new LimitException("a disk has too many profiles");
    }
    return least;
  }

  /** Returns the fewest slots with which no stall is needed. */
  static int leastPeak(List<int[]> first, List<int[]> second) {
    int least = Integer.MAX_VALUE;
    for (int[] one : first) {
      for (int[] other : second) {
        int peak = 0;
        for (int t = 0; t < one.length; t++) {
          peak = Math.max(peak, one[t] + other[t]);
        }
        least = Math.min(least, peak);
      }
    }
    return least;
  }

  /**
   * Runs from a time down to 0. A held block is known by the position of its previous request, or
   * by CACHED or COLD, and so is the one being written, if the write has time left.
   */
  private void run(int from, IntArrayList held, int writing, int timeLeft) {
    for (int t = from; t >= 0; t--) {
      boolean own = requests[t] % 2 == disk;
      if (own) {
        held.rem(t);
        held.add(previous[t]);
        timeLeft = writing == t ? 0 : timeLeft;
      }
      profile[t] = held.size();
      if (timeLeft > 0 && --timeLeft == 0) {
        held.rem(writing);
      }
      if (t < fetchTime || held.isEmpty()) {
        continue;
      }
      if (timeLeft == 0) {
        writing = earliest(held);
        timeLeft = writing < t - fetchTime ? fetchTime : 0;
      } else if (own && previous[t] < writing && runs <= MOST_RUNS) {
        run(t - 1, held.clone(), previous[t], fetchTime);
      }
    }
    runs++;
    if (!held.contains(COLD) && least.stream().noneMatch(other -> isBelow(other, profile))) {
      least.removeIf(other -> isBelow(profile, other));
      least.add(profile.clone());
    }
  }

  private static int earliest(IntArrayList held) {
    int earliest = Integer.MAX_VALUE;
    for (int i = 0; i < held.size(); i++) {
      earliest = Math.min(earliest, held.getInt(i));
    }
    return earliest;
  }

  private static boolean isBelow(int[] lower, int[] upper) {
    int t = 0;
    while (t < lower.length && lower[t] <= upper[t]) {
      t++;
    }
    return t == lower.length;
  }

  private static List<int[]> sumsOfTwo(List<int[]> profiles) {
    List<int[]> sums = new ArrayList<>();
    for (int i = 0; i < profiles.size(); i++) {
      for (int[] other : profiles.subList(0, i + 1)) {
        int[] sum = profiles.get(i).clone();
        Arrays.setAll(sum, t -> sum[t] + other[t]);
        sums.add(sum);
      }
    }
    return sums;
  }

  private static int squaredExcess(int[] one, int[] other, int capacity) {
    int total = 0;
    for (int t = 0; t < one.length; t++) {
      int excess = Math.max(0, one[t] + other[t] - capacity);
      total += excess * excess;
    }
    return total;
  }
}
