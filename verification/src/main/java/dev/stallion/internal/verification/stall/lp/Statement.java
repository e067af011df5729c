package dev.stallion.internal.verification.stall.lp;

import dev.stallion.core.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * States a program to an {@link LpCheck}: its shared rows on construction, then one of two
 * objectives. The disks that hold a requested block count from 0.
 */
abstract class Statement {
  /** The {@link #waitsFrom} of a first request to a block that is not cached. */
  static final int COLD = -1;

  final LpCheck lp;
  final Instance instance;
  final boolean synchronised;
  final int n;
  final int fetchTime;
  final int disks;
  final int lanes;
  final long slots;
  final int[] diskOf;

  /** For each request, the gap after its block's previous one, or 0 if it was cached at first. */
  final int[] waitsFrom;

  /** In a synchronized program all disks share one lane, and there are D − 1 more slots. */
  Statement(LpCheck lp, Instance instance, boolean synchronised) {
    this.lp = lp;
    this.instance = instance;
    this.synchronised = synchronised;
    n = instance.length();
    fetchTime = instance.fetchTime();
    slots = instance.cacheSize() + (synchronised ? instance.disks() - 1L : 0);
    int[] own = IntStream.range(0, n).map(t -> instance.diskOf(instance.request(t))).toArray();
    int[] used = Arrays.stream(own).distinct().sorted().toArray();
    disks = used.length;
    lanes = synchronised ? Math.min(1, disks) : disks;
    diskOf = Arrays.stream(own).map(disk -> Arrays.binarySearch(used, disk)).toArray();
    int[] since = new int[instance.blocks().size()];
    Arrays.fill(since, COLD);
    Arrays.stream(instance.initialCache()).forEach(block -> since[block] = 0);
    waitsFrom = new int[n];
    for (int t = 0; t < waitsFrom.length; t++) {
      waitsFrom[t] = since[instance.request(t)];
      since[instance.request(t)] = t + 1;
    }
  }

  /** Makes the objective the fetch time that no request hides. */
  abstract void chargeFetches();

  /** Adds a stall for each gap with its rows, and makes their sum the objective. */
  abstract void chargeStall();

  final int laneOf(int disk) {
    return synchronised ? 0 : disk;
  }
}
