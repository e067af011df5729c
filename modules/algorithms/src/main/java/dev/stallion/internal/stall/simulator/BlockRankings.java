package dev.stallion.internal.stall.simulator;

import dev.stallion.internal.stall.simulator.BlockState.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The blocks in the orders that a policy asks about. Each change takes O(log n) time. */
final class BlockRankings {
  private static final Comparator<BlockState> BY_NEXT_USE =
      Comparator.comparingInt(block -> block.nextUse);

  private final TreeSet<BlockState> cachedInSight = new TreeSet<>(BY_NEXT_USE);
  private final Set<BlockState> cachedOutOfSight = new LinkedHashSet<>();
  private final List<TreeSet<BlockState>> missingByDisk = new ArrayList<>();

  // The first missing block of each idle disk, and every missing one that needs no disk.
  private final TreeSet<BlockState> startable = new TreeSet<>(BY_NEXT_USE);
  private final boolean[] busy;

  BlockRankings(int disks) {
    busy = new boolean[disks];
    while (missingByDisk.size() < disks) {
      missingByDisk.add(new TreeSet<>(BY_NEXT_USE));
    }
  }

  /** Returns the absent block that is needed first among those that can be started, or null. */
  @Nullable BlockState nextMissing() {
    return startable.isEmpty() ? null : startable.first();
  }

  /** Returns the complete block that is needed last, or null. */
  @Nullable BlockState furthestCached() {
    if (!cachedOutOfSight.isEmpty()) {
      return cachedOutOfSight.iterator().next();
    }
    return cachedInSight.isEmpty() ? null : cachedInSight.last();
  }

  void move(BlockState block, Place place) {
    list(block, false);
    block.place = place;
    list(block, true);
  }

  void setNextUse(BlockState block, int nextUse) {
    list(block, false);
    block.nextUse = nextUse;
    list(block, true);
  }

  void swapNextUses(BlockState one, BlockState other) {
    int nextUse = one.nextUse;
    list(one, false);
    list(other, false);
    one.nextUse = other.nextUse;
    other.nextUse = nextUse;
    list(one, true);
    list(other, true);
  }

  void setBusy(int disk, boolean isBusy) {
    listFirstMissing(disk, false);
    busy[disk] = isBusy;
    listFirstMissing(disk, true);
  }

  /** Adds a block to the set for its place and next use, or takes it out. */
  private void list(BlockState block, boolean listed) {
    boolean inSight = block.nextUse != BlockState.UNSEEN;
    if (block.place == Place.CACHED) {
      update(inSight ? cachedInSight : cachedOutOfSight, block, listed);
    } else if (block.place == Place.ABSENT && block.unborn) {
      update(startable, block, listed);
    } else if (block.place == Place.ABSENT && inSight) {
      listFirstMissing(block.disk, false);
      update(missingByDisk.get(block.disk), block, listed);
      listFirstMissing(block.disk, true);
    }
  }

  private void listFirstMissing(int disk, boolean listed) {
    if (!busy[disk] && !missingByDisk.get(disk).isEmpty()) {
      update(startable, missingByDisk.get(disk).first(), listed);
    }
  }

  private static void update(Set<BlockState> set, BlockState block, boolean member) {
    if (member) {
      set.add(block);
    } else {
      set.remove(block);
    }
  }
}
