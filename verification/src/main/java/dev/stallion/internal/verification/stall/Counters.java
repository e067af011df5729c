package dev.stallion.internal.verification.stall;

import dev.stallion.core.Diagnosis;
import dev.stallion.core.Instance;

/** Follows a replay, and counts what a {@link Diagnosis} holds. It checks nothing. */
final class Counters {
  // The bits of a block's state: it needs no compulsory fetch; its latest fetch has served nothing.
  private static final byte KNOWN = 1;
  private static final byte UNUSED = 2;

  private final Instance instance;
  private final byte[] state;
  private final long[] busy;
  private final long[] busyUntil;
  private long elapsed = Long.MAX_VALUE;
  private int fetches;
  private int compulsory;
  private int refetches;
  private int misses;
  private int late;

  Counters(Instance instance, int blocks) {
    this.instance = instance;
    state = new byte[blocks];
    for (int block : instance.initialCache()) {
      state[block] = KNOWN;
    }
    busy = new long[instance.disks()];
    busyUntil = new long[instance.disks()];
  }

  void fetched(int block, int disk, long start, long end) {
    state[block] |= UNUSED;
    fetches++;
    if (start < elapsed) {
      busy[disk] += end - start;
      busyUntil[disk] = end;
    }
  }

  int fetches() {
    return fetches;
  }

  void created(int block) {
    state[block] = KNOWN;
  }

  /** Counts a request whose turn came at one time, and whose block was complete at another. */
  void served(int block, long turn, long complete) {
    int before = state[block];
    if (before < UNUSED) {
      return;
    }
    state[block] = KNOWN;
    refetches += before & KNOWN;
    compulsory += ~before & KNOWN;
    if (complete > turn) {
      misses++;
      int disk = instance.hasCommonFetchTime() ? 0 : instance.diskOf(block);
      late += complete - instance.fetchTimeOf(disk) < turn ? 1 : 0;
    }
  }

  /** Notes when the last step ends. What the disks do after that is no part of their use. */
  void endAt(long time) {
    elapsed = time;
  }

  Diagnosis diagnosis() {
    double total = 0;
    double most = 0;
    for (int disk = 0; disk < busy.length && elapsed > 0; disk++) {
      double share =
          (double) (busy[disk] - Math.max(0, busyUntil[disk] - elapsed)) / (double) elapsed;
      total += share;
      most = Math.max(most, share);
    }
    int requests = instance.length() - instance.trace().createdBlocks();
    return new Diagnosis(
        requests == 0 ? 1 : (double) (requests - misses) / requests,
        compulsory,
        refetches,
        fetches - compulsory - refetches,
        late,
        total / busy.length,
        most);
  }
}
