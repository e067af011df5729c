package dev.stallion.internal.gap.enumeration;

import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instance at which an enumeration stands. It changes in place, so a visitor must not keep it.
 *
 * <p>Blocks have indices from 0: the requested ones in order of first request, and then those that
 * are only cached. A set of blocks is a bit mask. A block's <em>number</em>, which names it in an
 * {@link Instance}, is congruent to its disk modulo D.
 */
public final class SmallInstance {
  final int[] requests;
  final int[] diskOf = new int[Integer.SIZE];
  final int[] cache = new int[Integer.SIZE];
  int cacheSize;
  int fetchTime;
  int disks;
  int requestedBlocks;
  int blocks;
  int cachedCount;
  int cachedSet;

  private final int[] numbers = new int[Integer.SIZE];
  private final String[] names = new String[Integer.SIZE];
  private @Nullable Trace trace;
  private long layouts;

  SmallInstance(int length) {
    requests = new int[length];
  }

  /** Notes that more than the initial cache has changed. */
  void laidOut() {
    layouts++;
    trace = null;
    int[] used = new int[disks];
    for (int block = 0; block < blocks; block++) {
      numbers[block] = diskOf[block] + disks * used[diskOf[block]]++;
    }
  }

  /** Returns a number that stays the same for as long as only the initial cache changes. */
  long layoutStamp() {
    return layouts;
  }

  public int length() {
    return requests.length;
  }

  public int cacheSize() {
    return cacheSize;
  }

  public int fetchTime() {
    return fetchTime;
  }

  public int disks() {
    return disks;
  }

  /** Returns the number of each request's block. */
  public int[] requests() {
    return numbered(requests, requests.length);
  }

  /** Returns the numbers of the blocks that are cached at first. */
  public int[] cached() {
    return numbered(cache, cachedCount);
  }

  /** Builds the instance. All initial caches share one trace. */
  public Instance instance() {
    if (trace == null) {
      long[] sequence = new long[requests.length];
      Arrays.setAll(sequence, t -> numbers[requests[t]]);
      trace = Trace.of(sequence);
      for (int block = 0; block < blocks; block++) {
        names[block] = String.valueOf(numbers[block]);
      }
    }
    String[] initial = new String[cachedCount];
    Arrays.setAll(initial, slot -> names[cache[slot]]);
    return Instance.builder()
        .requests(trace)
        .initialCache(List.of(initial))
        .cacheSize(cacheSize)
        .fetchTime(fetchTime)
        .disks(disks)
        .build();
  }

  private int[] numbered(int[] indices, int count) {
    int[] numbered = new int[count];
    for (int i = 0; i < count; i++) {
      numbered[i] = numbers[indices[i]];
    }
    return numbered;
  }
}
