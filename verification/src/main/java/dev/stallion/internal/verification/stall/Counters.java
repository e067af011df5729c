package dev.stallion.internal.verification.stall;

import dev.stallion.core.Diagnosis;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Rational;
import dev.stallion.core.Score;
import dev.stallion.core.Use;
import dev.stallion.internal.verification.common.Measured;
import java.util.Optional;

/** Follows a replay, and counts what its {@link Score} holds. It checks nothing. */
final class Counters {
  // The bits of a block's state: it needs no compulsory fetch; its latest fetch has served nothing.
  private static final byte KNOWN = 1;
  private static final byte UNUSED = 2;

  private final Instance instance;
  private final byte[] state;
  private final long[] busy;
  private final long[] busyUntil;
  private long elapsed = Long.MAX_VALUE;

  /** When each block's latest fetch started. Empty where that follows from its end. */
  private final long[] fetchedAt;

  /** The steps of the warm-up, or else the first tenth of all. */
  final int earlySteps;

  private long earlyEnd;
  private long bytesFetched;
  private long bytesWritten;
  private int writes;
  private int fetches;
  private int compulsory;
  private int refetches;
  private int misses;
  private int late;

  Counters(Instance instance, int blocks) {
    this.instance = instance;
    earlySteps = instance.warmUp() > 0 ? instance.warmUp() : instance.steps().count() / 10;
    state = new byte[blocks];
    for (int block : instance.initialCache()) {
      state[block] = KNOWN;
    }
    fetchedAt = new long[instance.needsDeviceModel() ? blocks : 0];
    busy = new long[instance.disks()];
    busyUntil = new long[instance.disks()];
  }

  void fetched(int block, int disk, long start, long end) {
    state[block] |= UNUSED;
    fetches++;
    if (fetchedAt.length > 0) {
      bytesFetched = plusSize(bytesFetched, block);
      fetchedAt[block] = start;
    }
    if (start < elapsed) {
      busy[disk] += end - Math.max(start, busyUntil[disk]);
      busyUntil[disk] = end;
    }
  }

  void written(int block) {
    writes++;
    bytesWritten = plusSize(bytesWritten, block);
  }

  private long plusSize(long total, int block) {
    return Math.min(total + instance.sizeOf(block), Long.MAX_VALUE / 2);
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
      long start = fetchedAt.length > 0 ? fetchedAt[block] : complete - instance.fetchTimeOf(disk);
      late += start < turn ? 1 : 0;
    }
  }

  /** Notes when the last of the {@link #earlySteps} ends. */
  void earlyEndAt(long time) {
    earlyEnd = time;
  }

  /** Notes when the last step ends. What the disks do after that is no part of their use. */
  void endAt(long time) {
    elapsed = time;
  }

  Score score(int extraSlots) {
    long earlyStall = earlyEnd;
    for (int step = 0; step < earlySteps; step++) {
      earlyStall -= instance.steps().compute(step);
    }
    boolean warms = instance.warmUp() > 0;
    long warmUpEnd = warms ? earlyEnd : 0;
    long stall = elapsed - instance.steps().totalCompute() - (warms ? earlyStall : 0);
    return new Measured(
        stall,
        stall,
        elapsed - warmUpEnd,
        fetches,
        extraSlots,
        Rational.ONE,
        instance.model() == Model.PIPELINED ? Optional.empty() : Optional.of(diagnosis()),
        writes,
        fetchedAt.length > 0 ? bytesFetched : slotsFetched(),
        bytesWritten,
        warmUpEnd,
        warms ? 0 : earlyStall);
  }

  /** Returns the size of all fetches where blocks have one size. */
  private long slotsFetched() {
    return Math.min(fetches, Long.MAX_VALUE / 2 / instance.largestSize()) * instance.largestSize();
  }

  private Diagnosis diagnosis() {
    double total = 0;
    double most = 0;
    for (int disk = 0; disk < busy.length && elapsed > 0; disk++) {
      double share =
          (double) (busy[disk] - Math.max(0, busyUntil[disk] - elapsed)) / (double) elapsed;
      total += share;
      most = Math.max(most, share);
    }
    int requests = instance.length() - instance.trace().count(Use.CREATE);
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
