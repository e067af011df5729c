package dev.stallion.internal.stall.online;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.internal.stall.simulator.Addresses;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A division of the cache into shares, each with its own blocks and its own replacement rule. Space
 * is in the unit of {@link Addresses#sizeOf}.
 */
public final class Partition {
  /** Divides a cache for a run. */
  public interface Maker {
    Partition of(Addresses addresses, long capacity);
  }

  private final long[] capacities;
  private final IntUnaryOperator shareOf;

  private Partition(IntUnaryOperator shareOf, long... capacities) {
    this.shareOf = shareOf;
    this.capacities = capacities;
  }

  /** Leaves the cache in one piece. */
  public static Partition whole(Addresses addresses, long capacity) {
    return new Partition(block -> 0, capacity);
  }

  /**
   * Gives an equal share to each device that the blocks name, or to each disk if they name none.
   * What cannot be divided goes to the first ones. A block of no known device is in the first.
   */
  public static Partition equal(Addresses addresses, long capacity) {
    int devices = addresses.instance().blocks().deviceNames().size();
    int count = devices > 0 ? devices : addresses.instance().disks();
    long[] capacities = new long[count];
    Arrays.setAll(capacities, share -> capacity / count + (share < capacity % count ? 1 : 0));
    IntUnaryOperator byDevice =
        block -> addresses.device(block) < devices ? Math.max(0, addresses.device(block)) : 0;
    return new Partition(devices > 0 ? byDevice : addresses::diskOf, capacities);
  }

  /**
   * Gives the most often requested blocks a share that holds them all, so that they are never
   * evicted. They take at most a percentage of the cache, and leave room for the rest of each step.
   * Of equally frequent blocks the one with the lower id comes first. O(n log n) time.
   */
  public static Maker pinning(int percent) {
    return (addresses, capacity) -> {
      Instance instance = addresses.instance();
      int[] counts = new int[instance.blocks().size()];
      IntStream.range(0, instance.length()).forEach(at -> counts[instance.request(at)]++);
      int[] order = IntStream.range(0, counts.length).filter(block -> counts[block] > 0).toArray();
      IntArrays.mergeSort(order, (one, other) -> Integer.compare(counts[other], counts[one]));
      int[] rank = new int[counts.length];
      Arrays.fill(rank, Integer.MAX_VALUE);
      long[] spaceBefore = new long[order.length + 1];
      for (int i = 0; i < order.length; i++) {
        rank[order[i]] = i;
        spaceBefore[i + 1] = spaceBefore[i] + addresses.sizeOf(order[i]);
      }
      long most = capacity / 100 * percent + capacity % 100 * percent / 100;
      Partition best = whole(addresses, capacity);
      // Pinning a block takes at least as much room from the rest as it spares them.
      for (int low = 1, high = order.length; low <= high; ) {
        int pinned = (low + high) >>> 1;
        IntUnaryOperator shareOf = block -> block < rank.length && rank[block] < pinned ? 1 : 0;
        Partition tried =
            new Partition(shareOf, capacity - spaceBefore[pinned], spaceBefore[pinned]);
        if (spaceBefore[pinned] <= most && tried.holdsEachStep(addresses)) {
          best = tried;
          low = pinned + 1;
        } else {
          high = pinned - 1;
        }
      }
      return best;
    };
  }

  int shares() {
    return capacities.length;
  }

  int shareOf(int block) {
    return capacities.length == 1 ? 0 : shareOf.applyAsInt(block);
  }

  long capacity() {
    return Arrays.stream(capacities).sum();
  }

  long capacity(int share) {
    return capacities[share];
  }

  private boolean holdsEachStep(Addresses addresses) {
    Instance instance = addresses.instance();
    Steps steps = instance.steps();
    long[] needed = new long[shares()];
    for (int step = 0; step < steps.count(); step++) {
      for (int position = steps.start(step); position < steps.end(step); position++) {
        int block = instance.request(position);
        int share = shareOf(block);
        needed[share] += addresses.sizeOf(block);
        if (needed[share] > capacities[share]) {
          return false;
        }
      }
      for (int position = steps.start(step); position < steps.end(step); position++) {
        needed[shareOf(instance.request(position))] = 0;
      }
    }
    return true;
  }
}
