package dev.stallion.internal.gap.enumeration;

import dev.stallion.gap.Symmetry;
import java.util.function.Predicate;

/**
 * One pass over some units of an {@link InstanceSpace}.
 *
 * <p>Each class has one member whose blocks are numbered in order of first request, and whose
 * unrequested blocks follow in the order of the initial cache. That leaves no block to rename, so
 * if disks may be renumbered, numbering them in order of first block picks a single member. Every
 * method returns false once the visitor has.
 */
final class Walk {
  private final InstanceSpace space;
  private final Predicate<SmallInstance> visitor;
  private final SmallInstance at;
  private final boolean anyDiskOrder;
  private final boolean idleDisks;
  private final boolean cacheIsSet;
  private long visited;

  Walk(InstanceSpace space, int length, Predicate<SmallInstance> visitor) {
    this.space = space;
    this.visitor = visitor;
    at = new SmallInstance(length);
    anyDiskOrder = !space.has(Symmetry.DISK_ORDER);
    idleDisks = !space.has(Symmetry.IDLE_DISKS);
    cacheIsSet = space.has(Symmetry.INITIAL_CACHE);
  }

  long over(long from, long to) {
    Sequences sequences = new Sequences(at.length());
    int fetchTimes = space.fetchTimes(at.length());
    int cacheSizes = space.cacheSizes();
    for (long unit = from; unit < to; unit++) {
      int setting = (int) (unit / sequences.count());
      at.fetchTime = 1 + setting % fetchTimes;
      at.cacheSize =
          space.limits().cacheSize() - cacheSizes + 1 + setting / fetchTimes % cacheSizes;
      at.disks = 1 + setting / fetchTimes / cacheSizes;
      at.requestedBlocks = sequences.unrank(unit % sequences.count(), at.requests);
      for (int unrequested = 0; unrequested <= (cacheIsSet ? 0 : at.cacheSize); unrequested++) {
        at.blocks = at.requestedBlocks + unrequested;
        if (!layOut(0, 0)) {
          return visited;
        }
      }
    }
    return visited;
  }

  /**
   * Puts this block and the later ones on disks, given the set of disks that hold an earlier one.
   */
  private boolean layOut(int block, int usedDisks) {
    int used = Integer.bitCount(usedDisks);
    if (!idleDisks && at.disks - used > at.blocks - block) {
      return true;
    }
    if (block == at.blocks) {
      at.laidOut();
      return cacheIsSet ? fillSets() : fillLists(0, 0, at.requestedBlocks);
    }
    int choices = anyDiskOrder ? at.disks : Math.min(at.disks, used + 1);
    for (int disk = 0; disk < choices; disk++) {
      at.diskOf[block] = disk;
      if (!layOut(block + 1, usedDisks | 1 << disk)) {
        return false;
      }
    }
    return true;
  }

  private boolean fillSets() {
    int forced = 0;
    for (int t = 0; space.stallFreeOnly() && t < at.fetchTime; t++) {
      forced = Math.max(forced, at.requests[t] + 1);
    }
    for (int block = 0; block < forced; block++) {
      at.cache[block] = block;
    }
    return forced > at.cacheSize || fillSets(forced, (1 << forced) - 1, forced);
  }

  /** Visits a set of cached blocks, and those that add blocks from the given one on. */
  private boolean fillSets(int count, int set, int from) {
    if (!visit(count, set)) {
      return false;
    }
    for (int block = from; count < at.cacheSize && block < at.blocks; block++) {
      at.cache[count] = block;
      if (!fillSets(count + 1, set | 1 << block, block + 1)) {
        return false;
      }
    }
    return true;
  }

  /** Visits the lists that go on from this one, and hold the unrequested blocks in their order. */
  private boolean fillLists(int count, int set, int nextUnrequested) {
    int owed = at.blocks - nextUnrequested;
    if (owed == 0 && !visit(count, set)) {
      return false;
    }
    for (int block = 0; count + owed < at.cacheSize && block < at.requestedBlocks; block++) {
      at.cache[count] = block;
      if ((set >> block & 1) == 0 && !fillLists(count + 1, set | 1 << block, nextUnrequested)) {
        return false;
      }
    }
    at.cache[count] = nextUnrequested;
    return owed == 0 || fillLists(count + 1, set | 1 << nextUnrequested, nextUnrequested + 1);
  }

  private boolean visit(int count, int set) {
    at.cachedCount = count;
    at.cachedSet = set;
    visited++;
    return visitor.test(at);
  }
}
