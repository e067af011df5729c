package dev.stallion.internal.stall.heuristics;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** One set of keys for each disk, which together give up the largest key of any idle disk. */
final class KeysByDisk {
  private final int disks;
  private final short[] diskOf;
  // Each disk's set holds ranks among that disk's keys, so all sets together take O(keys) space.
  private final int[] rank;
  private final int[][] keyOfRank;
  private final MaxSet[] sets;
  private final boolean[] busy;
  // A tournament tree; the leaf of disk d is at disks + d.
  private final int[] winners;

  KeysByDisk(int keys, int disks, IntUnaryOperator placement) {
    this.disks = disks;
    diskOf = new short[keys];
    int[] counts = new int[disks];
    rank = new int[keys];
    for (int key = 0; key < keys; key++) {
      diskOf[key] = (short) placement.applyAsInt(key);
      rank[key] = counts[diskOf[key]]++;
    }
    keyOfRank = new int[disks][];
    Arrays.setAll(keyOfRank, disk -> new int[counts[disk]]);
    for (int key = 0; key < keys; key++) {
      keyOfRank[diskOf[key]][rank[key]] = key;
    }
    sets = new MaxSet[disks];
    Arrays.setAll(sets, disk -> new MaxSet(counts[disk]));
    busy = new boolean[disks];
    winners = new int[2 * disks];
    Arrays.fill(winners, MaxSet.EMPTY);
  }

  /** Returns the largest key of any idle disk, or {@link MaxSet#EMPTY}. */
  int max() {
    return winners[1];
  }

  int diskOf(int key) {
    return diskOf[key];
  }

  void add(int key) {
    int disk = diskOf[key];
    sets[disk].add(rank[key]);
    if (!busy[disk] && key > winners[disks + disk]) {
      enter(disk, key);
    }
  }

  /** Removes and returns {@link #max()}, whose disk is busy until {@link #release}d. */
  int occupy() {
    int key = max();
    int disk = diskOf[key];
    sets[disk].removeMax();
    busy[disk] = true;
    enter(disk, MaxSet.EMPTY);
    return key;
  }

  void release(int disk) {
    busy[disk] = false;
    int top = sets[disk].max();
    enter(disk, top == MaxSet.EMPTY ? top : keyOfRank[disk][top]);
  }

  private void enter(int disk, int key) {
    int winner = key;
    winners[disks + disk] = winner;
    for (int node = disks + disk; node > 1; node >>= 1) {
      winner = Math.max(winner, winners[node ^ 1]);
      winners[node >> 1] = winner;
    }
  }
}
