package dev.stallion.internal.gap;

import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Draws random instances within limits, and random small changes to them. */
final class Mutations {
  private final GapSearch.Limits limits;
  private final int leastDisks;
  private final int mostDisks;
  private final Random random;

  Mutations(SearchSpec spec, Random random) {
    this.random = random;
    limits = spec.limits();
    boolean two = spec.objective().kind() == Objective.Kind.ZERO_STALL;
    leastDisks = two ? 2 : 1;
    mostDisks = two ? 2 : limits.disks();
  }

  Candidate fresh() {
    int cacheSize = 1 + random.nextInt(limits.cacheSize());
    int blocks = pool(cacheSize, mostDisks);
    int length = limits.requests() - random.nextInt(limits.requests() / 2 + 1);
    List<Integer> requests = Stream.generate(() -> random.nextInt(blocks)).limit(length).toList();
    List<Integer> cached = random.nextInt(4) == 0 ? List.of() : requests;
    int fetchTime = 1 + random.nextInt(limits.fetchTime());
    return Candidate.tidy(cacheSize, fetchTime, mostDisks, requests, cached);
  }

  /** Returns the same requests with k, F and D at their limits, in every combination. */
  List<Candidate> atLimits(Candidate candidate) {
    return Stream.of(candidate)
        .flatMap(c -> Stream.of(c, c.withFetchTime(limits.fetchTime())))
        .flatMap(c -> Stream.of(c, c.withCacheSize(limits.cacheSize())))
        .flatMap(c -> Stream.of(c, c.withDisks(mostDisks)))
        .distinct()
        .toList();
  }

  /** Applies one change or, less and less often, more. */
  Candidate near(Candidate candidate) {
    Candidate changed = once(candidate);
    while (changed.equals(candidate) ? random.nextInt(16) > 0 : random.nextInt(3) == 0) {
      changed = once(changed);
    }
    return changed;
  }

  private Candidate once(Candidate c) {
    int n = c.requests().size();
    int at = random.nextInt(n);
    int to = random.nextInt(n);
    int own = c.requests().get(at);
    int any = random.nextInt(pool(c.cacheSize(), c.disks()));
    return switch (random.nextInt(14)) {
      case 0, 1, 2 -> c.withRequests(r -> r.set(at, any));
      case 3 -> c.withRequests(r -> Collections.swap(r, at, Math.min(at + 1, n - 1)));
      case 4 -> c.withRequests(r -> Collections.swap(r, at, to));
      case 5 -> c.withRequests(r -> r.add(to, r.remove(at)));
      case 6 -> c.withRequests(r -> r.remove(at));
      case 7 -> n < limits.requests() ? c.withRequests(r -> r.add(random.nextInt(n + 1), any)) : c;
      case 8 -> c.toggling(own);
      case 9 -> c.renaming(own, any);
      case 10 -> c.withRequests(r -> exchange(r.subList(at, n), own, any));
      case 11 -> c.withCacheSize(step(c.cacheSize(), 1, limits.cacheSize()));
      case 12 ->
          random.nextBoolean()
              ? faster(c)
              : c.withFetchTime(step(c.fetchTime(), 1, limits.fetchTime()));
      default -> c.withDisks(step(c.disks(), leastDisks, mostDisks));
    };
  }

  /** Lowers F and drops about one request in F, so that fetches overlap much as they did. */
  private Candidate faster(Candidate c) {
    int period = c.fetchTime();
    return c.withFetchTime(Math.max(1, period - 1))
        .withRequests(
            r -> {
              int t = r.size() - 1 - random.nextInt(period);
              for (; t >= 0; t -= Math.max(1, period - 1 + random.nextInt(3))) {
                r.remove(t);
              }
            });
  }

  private int step(int value, int least, int most) {
    return Math.max(least, Math.min(most, value + (random.nextBoolean() ? 1 : -1)));
  }

  /** Returns how many block numbers to draw from: enough to overflow the cache on every disk. */
  private static int pool(int cacheSize, int disks) {
    return cacheSize + 2 * disks + 1;
  }

  private static void exchange(List<Integer> requests, int one, int other) {
    requests.replaceAll(block -> block == one ? other : block == other ? one : block);
  }
}
