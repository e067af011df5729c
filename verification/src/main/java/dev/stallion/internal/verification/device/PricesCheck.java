package dev.stallion.internal.verification.device;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;
import static java.lang.Math.subtractExact;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Steps;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.verification.common.Entries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks prices on the cache's space and the links' time, in exact integers. Each block pays for
 * its cheapest life, and what the cache and the links are worth during compute is taken off. The
 * page docs/research/device-certificates.md has the proof.
 */
public final class PricesCheck {
  /** Both are far above what Stallion writes. */
  private static final long MOST_PRICES = 1 << 24;

  private static final long MOST_WORK = 1L << 36;

  private static final long NEVER = Long.MAX_VALUE;

  private record Kind(long size, int disk) {}

  private final Instance instance;
  private final Entries entries;
  private final long scale;
  private final boolean fetchQueue;
  private final boolean writeQueue;
  private final int marks;
  private final long[] markAt;
  private final long[] rentBefore;
  private final long[][] prices;

  // For each request, the number of marks before its step and before the next step, and the next
  // request of its block or −1.
  private final int[] marksBefore;
  private final int[] marksUpTo;
  private final int[] next;

  private PricesCheck(Instance instance, Entries entries) {
    this.instance = instance;
    this.entries = entries;
    scale = entries.number("scale", 1, Long.MAX_VALUE);
    fetchQueue = entries.number("fetchQueue", 0, 1) == 1;
    writeQueue = entries.number("writeQueue", 0, 1) == 1;
    markAt = entries.column("markAt", 0, 2L * instance.steps().count() - 1);
    entries.requireAscending("markAt", markAt);
    marks = markAt.length;
    long[] rents = entries.column("markRent", 0, Long.MAX_VALUE, marks);
    rentBefore = new long[marks + 1];
    for (int mark = 0; mark < marks; mark++) {
      rentBefore[mark + 1] = addExact(rentBefore[mark], rents[mark]);
    }
    boolean shared = instance.writeBack().map(WriteBack::isShared).orElse(false);
    if (shared && fetchQueue != writeQueue) {
      throw entries.invalid("measures the work of a shared link in two ways");
    }
    int links = instance.disks() * (shared || instance.writeBack().isEmpty() ? 1 : 2);
    requireAtMost(links * (marks + 1L), MOST_PRICES, "links times segments");
    prices = new long[links][marks + 1];
    marksBefore = new int[instance.length()];
    marksUpTo = new int[instance.length()];
    next = new int[instance.length()];
  }

  public static long provedBound(Instance instance, Entries entries) {
    PricesCheck check = new PricesCheck(instance, entries);
    long[] worth = check.readPrices();
    long supply =
        addExact(
            check.computeWorth(worth),
            multiplyExact(check.rentBefore[check.marks], instance.capacity()));
    return -Math.floorDiv(subtractExact(supply, check.payments()), check.scale);
  }

  /** Returns what one tick of all links is worth in each segment. */
  private long[] readPrices() {
    long[] link = entries.column("priceLink", 0, prices.length - 1L);
    long[] segment = entries.column("priceSegment", 0, marks, link.length);
    long[] price = entries.column("price", 1, scale, link.length);
    long[] worth = new long[marks + 1];
    for (int row = 0; row < link.length; row++) {
      int at = (int) segment[row];
      if (row > 0
          && link[row] * (marks + 1) + at <= link[row - 1] * (marks + 1) + segment[row - 1]) {
        throw entries.invalid("has price " + row + " out of order");
      }
      prices[(int) link[row]][at] = price[row];
      boolean queue = link[row] < instance.disks() ? fetchQueue : writeQueue;
      worth[at] = addExact(worth[at], multiplyExact(price[row], queue ? instance.queueDepth() : 1));
      if (worth[at] > scale) {
        throw entries.invalid("prices a tick of segment " + at + " above a tick of stall");
      }
    }
    return worth;
  }

  /** Places the steps among the marks, and returns what the links are worth while they compute. */
  private long computeWorth(long[] worth) {
    Steps steps = instance.steps();
    long sum = 0;
    for (int step = 0, passed = 0; step < steps.count(); step++) {
      Arrays.fill(marksBefore, steps.start(step), steps.end(step), passed);
      passed += passed < marks && markAt[passed] == 2L * step ? 1 : 0;
      sum = addExact(sum, multiplyExact(worth[passed], steps.compute(step)));
      passed += passed < marks && markAt[passed] == 2L * step + 1 ? 1 : 0;
      Arrays.fill(marksUpTo, steps.start(step), steps.end(step), passed);
    }
    return sum;
  }

  private long payments() {
    int[] first = new int[instance.blocks().size()];
    Arrays.fill(first, -1);
    for (int position = instance.length() - 1; position >= 0; position--) {
      next[position] = first[instance.request(position)];
      first[instance.request(position)] = position;
    }
    Map<Kind, List<Integer>> kinds = new HashMap<>();
    for (int block = 0; block < first.length; block++) {
      if (first[block] >= 0) {
        kinds
            .computeIfAbsent(
                new Kind(instance.sizeOf(block), instance.diskOf(block)), kind -> new ArrayList<>())
            .add(block);
      }
    }
    requireAtMost(
        (instance.writeBack().isPresent() ? (long) first.length : kinds.size()) * marks,
        MOST_WORK,
        "blocks times marks");
    boolean[] warm = new boolean[first.length];
    Arrays.stream(instance.initialCache()).forEach(block -> warm[block] = true);
    long sum = 0;
    for (var kind : kinds.entrySet()) {
      Tariff tariff = new Tariff(kind.getKey());
      for (int block : kind.getValue()) {
        sum = addExact(sum, tariff.cheapestLife(first[block], warm[block]));
      }
    }
    return sum;
  }

  private static void requireAtMost(long count, long limit, String what) {
    if (count > limit) {
      throw new LimitException(
          "the prices certificate has %s %s, and the checker's limit is %s"
              .formatted(count, what, limit));
    }
  }

  /** What the blocks of one size and disk pay. */
  private final class Tariff {
    private final long size;
    private final long writeWork;
    private final long[] writePrices;
    private final long[] fetch = new long[marks + 1];
    private final long[] write = new long[marks + 1];

    Tariff(Kind kind) {
      size = kind.size;
      long fetchWork = work(instance.readTimes(), kind, fetchQueue);
      writeWork =
          instance.writeBack().isEmpty() ? 0 : work(instance.writeTimes(), kind, writeQueue);
      writePrices = prices[prices.length - instance.disks() + kind.disk];
      for (int segment = 0; segment <= marks; segment++) {
        long earlier =
            segment == 0 ? NEVER : addExact(fetch[segment - 1], rent(segment - 1, segment));
        fetch[segment] = Math.min(multiplyExact(fetchWork, prices[kind.disk][segment]), earlier);
      }
      for (int segment = marks - 1; segment >= 0; segment--) {
        long later = addExact(write[segment + 1], rent(segment, segment + 1));
        write[segment] = Math.min(multiplyExact(writeWork, writePrices[segment]), later);
      }
    }

    private static long work(TransferTimes times, Kind kind, boolean queue) {
      return times.transferOf(kind.size) + (queue ? times.latency(kind.disk) : 0);
    }

    private long rent(int from, int to) {
      return multiplyExact(size, rentBefore[to] - rentBefore[from]);
    }

    /** Follows the least paid so far with the block clean, and with it dirty. */
    long cheapestLife(int first, boolean warm) {
      long clean = 0;
      long dirty = NEVER;
      long written = NEVER;
      long leastPrice = NEVER;
      int from = 0;
      for (int position = first; position >= 0; position = next[position]) {
        Use use = instance.use(position);
        int to = marksBefore[position];
        int after = marksUpTo[position];
        long keep = use == Use.CREATE ? 0 : rent(from, to);
        long kept = position == first && !warm && use != Use.CREATE ? NEVER : plus(clean, keep);
        clean = plus(Math.min(kept, plus(Math.min(clean, written), fetch[to])), rent(to, after));
        dirty = plus(plus(dirty, keep), rent(to, after));
        if (use != Use.READ && instance.writeBack().isPresent()) {
          dirty = Math.min(dirty, clean);
          clean = NEVER;
          leastPrice = writePrices[after];
        } else {
          for (int segment = from; segment <= after && dirty != NEVER; segment++) {
            leastPrice = Math.min(leastPrice, writePrices[segment]);
          }
        }
        written =
            dirty == NEVER
                ? NEVER
                : addExact(dirty, Math.min(multiplyExact(writeWork, leastPrice), write[after]));
        from = after;
      }
      return Math.min(
          clean, instance.writeBack().map(WriteBack::isDurable).orElse(false) ? written : dirty);
    }

    private static long plus(long paid, long more) {
      return paid == NEVER ? NEVER : addExact(paid, more);
    }
  }
}
