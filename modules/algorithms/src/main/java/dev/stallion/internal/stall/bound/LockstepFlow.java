package dev.stallion.internal.stall.bound;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.CertificateBuilder;
import java.util.Arrays;
import java.util.Optional;

/**
 * A sum of dual flows of the lockstep LP, and the certificate made from it.
 *
 * <p>Only the flow out of and into each gap is kept for each disk's windows. The certificate pairs
 * them first in, first out. Counting distinct blocks is submodular, so that pairing gains at least
 * as much as the original one, and it has at most n(D + 1) windows.
 */
final class LockstepFlow {
  private final Instance instance;
  private final LockstepSweep sweep;
  private final int[] diskAt;
  private final long[] prefixes;
  private final long[] strides;
  private final long[] onProfile;
  private final long[] rows;
  private final long[][] departures;
  private final long[] arrivals;
  private final long[] pushed;
  private long denominator;
  private long windowGain;

  LockstepFlow(Instance instance, LockstepSweep sweep) {
    this.instance = instance;
    this.sweep = sweep;
    diskAt = sweep.windows.diskAt;
    int n = diskAt.length;
    prefixes = new long[n];
    strides = new long[n];
    onProfile = new long[n];
    rows = new long[n];
    departures = new long[instance.disks()][n];
    arrivals = new long[n];
    pushed = new long[n];
  }

  /**
   * Pushes F·weight units from the last sweep's critical request to the end. Returns how many of
   * them depend on the profile at each request, in an array that the next call reuses.
   */
  long[] push(long weight) {
    int fetchTime = instance.fetchTime();
    denominator += weight;
    prefixes[sweep.critical] += weight * fetchTime;
    windowGain += weight * fetchTime * sweep.criticalRank;
    // Ahead of t, the array holds the units that are yet to arrive.
    Arrays.fill(pushed, 0);
    pushed[sweep.critical] = weight * fetchTime;
    long waiting = 0;
    long crossed = 0;
    for (int t = 0; t < pushed.length - 1; t++) {
      waiting += pushed[t];
      long charged = sweep.crossed[t] ? waiting : 0;
      waiting -= charged;
      crossed += charged;
      if (sweep.causes[t] == LockstepSweep.Cause.STRIDE) {
        pushed[t + fetchTime] += crossed;
        strides[t] += crossed;
        crossed = 0;
      } else if (sweep.causes[t] == LockstepSweep.Cause.ROW && crossed > 0) {
        int tight = sweep.rowEnd[t] - sweep.rowEnd[t + 1];
        long share = crossed / tight;
        crossed -= share * tight;
        charged += share * (instance.disks() - tight);
        rows[t] += share;
        for (int w = sweep.rowEnd[t + 1]; w < sweep.rowEnd[t]; w++) {
          int u = sweep.windowEnds.getInt(w);
          pushed[u] += share;
          departures[diskAt[u]][t] += share;
          arrivals[u] += share;
          windowGain += share * sweep.windowBlocks.getInt(w);
        }
      }
      pushed[t] = charged;
      onProfile[t] += charged;
    }
    return pushed;
  }

  /** Returns the certified bound, if it is above this value. */
  Optional<Bound> bound(long toBeat) {
    long capacity = instance.cacheSize() + instance.disks() - 1L;
    long gain = windowGain;
    for (int t = 0; t < rows.length - 1; t++) {
      gain += rows[t] - departures[diskAt[t]][t] - capacity * rows[t];
      gain -= Math.max(0, denominator - onProfile[t]);
    }
    long value = denominator == 0 ? 0 : -Math.floorDiv(-gain, denominator);
    return denominator > 0 && value > toBeat
        ? Optional.of(Bound.certified(Math.max(0, value), certificate().build()))
        : Optional.empty();
  }

  private CertificateBuilder certificate() {
    CertificateBuilder certificate = new CertificateBuilder("lockstep", instance);
    certificate.number("denominator", denominator);
    CertificateBuilder.Table windows = certificate.table("windowFrom", "windowTo", "windowFlow");
    CertificateBuilder.Table rowTable = certificate.table("rowAt", "rowWeight");
    for (int t = 0; t < rows.length; t++) {
      if (prefixes[t] > 0) {
        windows.add(-1, t, prefixes[t]);
      }
      if (rows[t] > 0) {
        rowTable.add(t, rows[t]);
      }
    }
    for (int disk = 0; disk < departures.length; disk++) {
      pair(disk, windows);
    }
    certificate.strides(t -> strides[t]);
    return certificate;
  }

  private void pair(int disk, CertificateBuilder.Table windows) {
    int u = -1;
    long unmatched = 0;
    for (int t = 0; t < rows.length; t++) {
      for (long leaving = departures[disk][t]; leaving > 0; ) {
        while (unmatched == 0) {
          u++;
          unmatched = diskAt[u] == disk ? arrivals[u] : 0;
        }
        long units = Math.min(leaving, unmatched);
        windows.add(t, u, units);
        leaving -= units;
        unmatched -= units;
      }
    }
  }
}
