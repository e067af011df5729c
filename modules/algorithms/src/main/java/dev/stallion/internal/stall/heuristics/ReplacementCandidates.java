package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;

/**
 * The next replacement of Aggressive: the earliest missing key, or <em>hole</em>, and the furthest
 * complete one. Forwards a replacement occupies the disk of the missing block, and in reverse that
 * of the victim. Taking that key makes its disk busy, and blocks of busy disks are passed over.
 */
final class ReplacementCandidates {
  private final Instance instance;
  private final NextUses uses;
  private final boolean reverse;
  // A hole is stored as lastKey - key, so that the earliest is the largest.
  private final int lastKey;
  // Forwards the holes go by disk and the victims are pooled; in reverse they swap.
  private final KeysByDisk byDisk;
  private final MaxSet pool;

  ReplacementCandidates(Instance instance, NextUses uses) {
    this.instance = instance;
    this.uses = uses;
    reverse = uses.steps.isReversed();
    lastKey = uses.needed - 1;
    byDisk =
        reverse
            ? new KeysByDisk(uses.size(), instance.disks(), this::diskOf)
            : new KeysByDisk(uses.needed, instance.disks(), stored -> diskOf(lastKey - stored));
    pool = new MaxSet(uses.size());
  }

  /** Returns the earliest missing key, or {@link NextUses#needed} if there is none. */
  int hole() {
    return lastKey - (reverse ? pool.max() : byDisk.max());
  }

  /** Returns the furthest complete key, or {@link MaxSet#EMPTY}. */
  int victim() {
    return reverse ? byDisk.max() : pool.max();
  }

  int takeHole() {
    return lastKey - (reverse ? pool.removeMax() : byDisk.occupy());
  }

  int takeVictim() {
    return reverse ? byDisk.occupy() : pool.removeMax();
  }

  /** Returns the disk that a replacement occupies. */
  int diskOf(int hole, int victim) {
    return byDisk.diskOf(reverse ? victim : lastKey - hole);
  }

  void release(int disk) {
    byDisk.release(disk);
  }

  void addVictim(int key) {
    if (reverse) {
      byDisk.add(key);
    } else {
      pool.add(key);
    }
  }

  void addHole(int key) {
    if (reverse) {
      pool.add(lastKey - key);
    } else {
      byDisk.add(lastKey - key);
    }
  }

  private int diskOf(int key) {
    int block = uses.block(key);
    return block == Blocks.NONE ? 0 : instance.diskOf(block);
  }
}
