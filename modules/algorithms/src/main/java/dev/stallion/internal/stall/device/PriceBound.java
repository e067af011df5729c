package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.CertificateBuilder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A lower bound on the stall from prices on space and on the links' time: the Lagrangian relaxation
 * of both capacities. Each block then chooses its cheapest life alone; see
 * docs/research/device-certificates.md.
 *
 * <p>Any prices give a bound. It takes O(n + c·m) time for n requests, m marks, and c combinations
 * of size and disk, and O(m) more for each change of a block.
 */
public final class PriceBound {
  private static final long UNREACHED = Long.MAX_VALUE / 4;

  private final DeviceProblem problem;
  private final Loads loads;
  private final Marks marks;
  private final long scale;
  private final long[] rent;
  private final long[][] price;
  private final long[] rentBefore;
  private final long[] fetchCost;
  private final long[] writeCost;

  /** Rounds a point's prices to fractions of one denominator. */
  private PriceBound(FluidPoint point) {
    loads = point.classes().loads;
    marks = point.classes().marks;
    problem = loads.problem();
    double[] rents = point.rents();
    double[][] shares = point.shares();
    int count = marks.count();
    double most = problem.totalCompute + 1.0;
    double rentSum = Arrays.stream(rents).map(Math::abs).sum();
    most += rentSum * problem.capacity;
    for (int request = 0; request < problem.requests; request++) {
      most += (double) loads.fetch(problem.block[request]) + loads.write(problem.block[request]);
    }
    // Every sum must fit a long, even if a backend returns nonsense.
    boolean fits = most < 0x1p60;
    scale = Math.max(1, Long.highestOneBit((long) Math.min(0x1p40, 0x1p60 / most)));
    rent =
        Arrays.stream(rents)
            .mapToLong(each -> Math.max(0, fits ? Math.round(each * scale) : 0))
            .toArray();
    price = new long[loads.links()][count + 1];
    for (int segment = 0; segment <= count; segment++) {
      long left = scale;
      for (int link = 0; link < price.length; link++) {
        long wanted = Math.max(0, Math.round(shares[link][segment] * scale));
        price[link][segment] = Math.min(wanted, left) / loads.rate(link);
        left -= price[link][segment] * loads.rate(link);
      }
    }
    rentBefore = new long[count + 1];
    Arrays.setAll(rentBefore, mark -> mark == 0 ? 0 : rentBefore[mark - 1] + rent[mark - 1]);
    fetchCost = new long[count + 1];
    writeCost = new long[count + 1];
  }

  /** Returns the bound that a point's prices prove. */
  public static Bound of(FluidPoint point) {
    return new PriceBound(point).bound();
  }

  private Bound bound() {
    CertificateBuilder certificate = new CertificateBuilder("prices", problem.instance);
    certificate.number("scale", scale);
    certificate.number("fetchQueue", loads.fetchQueue() ? 1 : 0);
    certificate.number("writeQueue", loads.writeQueue() ? 1 : 0);
    CertificateBuilder.Table rents = certificate.table("markAt", "markRent");
    for (int mark = 0; mark < rent.length; mark++) {
      rents.add(marks.instant(mark), rent[mark]);
    }
    CertificateBuilder.Table prices = certificate.table("priceLink", "priceSegment", "price");
    for (int link = 0; link < price.length; link++) {
      for (int segment = 0; segment <= rent.length; segment++) {
        if (price[link][segment] > 0) {
          prices.add(link, segment, price[link][segment]);
        }
      }
    }
    long value = -Math.floorDiv(supply() - demand(), scale);
    return Bound.certified(Math.max(0, value), certificate.build());
  }

  /** Returns what the cache, and the links while the steps compute, are worth. */
  private long supply() {
    long worth = rentBefore[marks.count()] * problem.capacity;
    for (int link = 0; link < price.length; link++) {
      for (int segment = 0; segment <= marks.count(); segment++) {
        worth += price[link][segment] * loads.rate(link) * marks.compute(segment);
      }
    }
    return worth;
  }

  /** Returns the least that all blocks pay. */
  private long demand() {
    int[] firsts =
        IntStream.range(0, problem.requests)
            .filter(request -> problem.previous[request] == NONE)
            .toArray();
    IntArrays.mergeSort(firsts, (a, b) -> compareKinds(problem.block[a], problem.block[b]));
    long paid = 0;
    for (int index = 0; index < firsts.length; index++) {
      int block = problem.block[firsts[index]];
      if (index == 0 || compareKinds(problem.block[firsts[index - 1]], block) != 0) {
        tabulate(block);
      }
      paid += cheapestLife(firsts[index]);
    }
    return paid;
  }

  private int compareKinds(int a, int b) {
    return problem.size[a] != problem.size[b]
        ? Long.compare(problem.size[a], problem.size[b])
        : problem.disk[a] - problem.disk[b];
  }

  /** Finds the least cost of a fetch needed in each segment, and of a write possible from each. */
  private void tabulate(int block) {
    long size = problem.size[block];
    long[] fetchPrice = price[problem.disk[block]];
    long[] writePrice = price[loads.writeLink(problem.disk[block])];
    fetchCost[0] = loads.fetch(block) * fetchPrice[0];
    for (int mark = 0; mark < rent.length; mark++) {
      fetchCost[mark + 1] =
          Math.min(loads.fetch(block) * fetchPrice[mark + 1], fetchCost[mark] + size * rent[mark]);
    }
    for (int mark = rent.length - 1; mark >= 0 && problem.writeBack; mark--) {
      writeCost[mark] =
          Math.min(loads.write(block) * writePrice[mark], writeCost[mark + 1] + size * rent[mark]);
    }
  }

  private long cheapestLife(int first) {
    int block = problem.block[first];
    long size = problem.size[block];
    long[] writePrice = price[loads.writeLink(problem.disk[block])];
    long clean = 0;
    long dirty = UNREACHED;
    long lowestPrice = 0;
    int priced = 0;
    int from = 0;
    for (int request = first; ; request = problem.next[request]) {
      long written = dirty;
      if (dirty != UNREACHED) {
        for (; priced <= from; priced++) {
          lowestPrice = Math.min(lowestPrice, writePrice[priced]);
        }
        written += Math.min(loads.write(block) * lowestPrice, writeCost[from]);
      }
      if (request == NONE) {
        return Math.min(clean, problem.durable ? written : dirty);
      }
      int to = marks.before(problem.stepOf[request]);
      long keep = problem.creates(request) ? 0 : size * (rentBefore[to] - rentBefore[from]);
      clean =
          problem.isCold(request)
              ? fetchCost[to]
              : Math.min(clean + keep, Math.min(clean, written) + fetchCost[to]);
      from = marks.before(problem.stepOf[request] + 1);
      long inUse = size * (rentBefore[from] - rentBefore[to]);
      clean += inUse;
      dirty = dirty == UNREACHED ? dirty : dirty + keep + inUse;
      if (problem.dirties(request)) {
        dirty = Math.min(dirty, clean);
        clean = UNREACHED;
        priced = from;
        lowestPrice = scale;
      }
    }
  }
}
