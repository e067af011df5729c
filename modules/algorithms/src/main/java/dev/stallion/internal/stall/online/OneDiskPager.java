package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.core.Schedule;
import dev.stallion.core.Trace;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The inner loops of {@link Pager} on a {@link OneDiskClock}: demand paging, and read-ahead. */
final class OneDiskPager {
  private final Trace requests;
  private final OneDiskClock clock;
  private final Addresses addresses;

  // The last request, and how many numbers past it have been read ahead.
  private int current = Blocks.NONE;
  private int ahead;
  // For each block, one more than the id of the next number's, or 0 until that is looked up.
  private int[] following = {};
  private boolean[] prefetched = {};
  // Whether the cache is small, or this run has passed a block that an earlier one read ahead.
  // Otherwise the run's guesses are among the newest blocks, which spares a look at each victim.
  private boolean oldestMayBeWanted;

  OneDiskPager(Trace requests, OneDiskClock clock, Addresses addresses) {
    this.requests = requests;
    this.clock = clock;
    this.addresses = addresses;
  }

  Schedule onDemand(Evictor evictor, int[] initialCache) {
    boolean[] cached = new boolean[addresses.size()];
    Arrays.stream(initialCache).forEach(block -> cached[block] = true);
    for (int position = 0; position < requests.length(); position++) {
      int block = requests.block(position);
      if (cached[block]) {
        if (position > 0 && requests.block(position - 1) == block) {
          evictor.repeated(block);
        } else {
          evictor.hit(block);
        }
        continue;
      }
      int victim = Blocks.NONE;
      if (!clock.takeFreeSlot()) {
        victim = evictor.evict(block, pinned -> false);
        cached[victim] = false;
      }
      evictor.admit(block);
      cached[block] = true;
      clock.fetchOnDemand(block, victim, position);
    }
    return clock.schedule(requests.blocks());
  }

  /** Does the same for LRU and FIFO, which know what they hold. */
  Schedule onDemand(OldestFirst cache) {
    for (int position = 0; position < requests.length(); position++) {
      int block = requests.block(position);
      if (cache.contains(block)) {
        cache.hit(block);
      } else {
        int victim = clock.takeFreeSlot() ? Blocks.NONE : cache.evictOldest();
        cache.append(block);
        clock.fetchOnDemand(block, victim, position);
      }
    }
    return clock.schedule(requests.blocks());
  }

  /** Runs LRU or FIFO with {@link SequentialPredictor}. */
  Schedule readAhead(OldestFirst cache, int depth, int slots) {
    boolean isSmall = slots <= 2L * depth + 2;
    following = new int[addresses.size() + addresses.size() / 4];
    prefetched = new boolean[following.length];
    // Linking the runs in a pass of their own lets the processor overlap its reads of memory.
    for (int position = 1; position < requests.length(); position++) {
      int before = requests.block(position - 1);
      if (following[before] == 0 && addresses.distance(before, requests.block(position)) == 1) {
        following[before] = requests.block(position) + 1;
      }
    }
    IntPredicate isPinned = this::isPinned;
    boolean inRun = false;
    int frontier = Blocks.NONE;
    int lastFetched = Blocks.NONE;
    for (int position = 0; position < requests.length(); position++) {
      int block = requests.block(position);
      if (block != current) {
        inRun = current != Blocks.NONE && following[current] == block + 1;
        frontier = inRun && ahead > 0 ? frontier : block;
        ahead = inRun && ahead > 0 ? ahead - 1 : 0;
        oldestMayBeWanted = isSmall || (oldestMayBeWanted && ahead > 0);
        current = block;
        prefetched[block] = false;
      }
      if (block == lastFetched || cache.contains(block)) {
        cache.hit(block);
      } else {
        lastFetched = fetch(cache, block, position, isPinned);
      }
      if (block == lastFetched) {
        clock.awaitAt(position);
      }
      for (; inRun && ahead < depth; ahead++) {
        int guess = following[frontier] > 0 ? following[frontier] - 1 : lookUp(frontier);
        if (guess == Blocks.NONE) {
          break;
        } else if (!cache.contains(guess)) {
          if (clock.servedWhenIdle() > position) {
            break;
          }
          lastFetched = fetch(cache, guess, position, isPinned);
          prefetched[guess] = true;
        } else {
          oldestMayBeWanted |= prefetched[guess];
        }
        frontier = guess;
      }
      if (ahead == 1 && frontier == lastFetched && !oldestMayBeWanted) {
        position = stream(cache, frontier, position);
        frontier = following[current] - 1;
        lastFetched = frontier;
      }
    }
    return clock.schedule(addresses.table());
  }

  /**
   * Goes on from a position for as long as each request waits for the one block that is read ahead,
   * and the next two numbers are absent. Most requests of a trace do. Returns the last that did.
   */
  private int stream(OldestFirst cache, int arriving, int from) {
    int position = from;
    int block = arriving;
    while (position + 1 < requests.length() && requests.block(position + 1) == block) {
      int next = following[block] - 1;
      if (next < 0 || cache.contains(next) || !isAbsent(cache, following[next] - 1)) {
        break;
      }
      current = block;
      prefetched[block] = false;
      cache.hit(block);
      clock.awaitAt(++position);
      clock.fetch(next, clock.takeFreeSlot() ? Blocks.NONE : cache.evictOldest(), position);
      cache.append(next);
      prefetched[next] = true;
      block = next;
    }
    return position;
  }

  private static boolean isAbsent(OldestFirst cache, int block) {
    return block != Blocks.NONE && !cache.contains(block);
  }

  private int fetch(OldestFirst cache, int block, int position, IntPredicate isPinned) {
    clock.fetch(block, clock.takeFreeSlot() ? Blocks.NONE : cache.evict(block, isPinned), position);
    cache.admit(block);
    return block;
  }

  private boolean isPinned(int block) {
    if (!oldestMayBeWanted || !prefetched[block]) {
      return block == current;
    }
    long distance = addresses.distance(current, block);
    return 0 < distance && distance <= ahead;
  }

  private int lookUp(int block) {
    int next = addresses.past(block, 1);
    if (next >= following.length) {
      following = Arrays.copyOf(following, next + next / 4 + 16);
      prefetched = Arrays.copyOf(prefetched, following.length);
    }
    following[block] = next + 1;
    return next;
  }
}
