package dev.stallion.internal.verification.stall;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;
import static java.lang.Math.negateExact;
import static java.lang.Math.subtractExact;

import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.LongColumn;
import dev.stallion.core.Steps;
import dev.stallion.internal.verification.common.Entries;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * Checks flow, tick-flow, pooled-flow and lockstep certificates in exact integers: it recounts
 * every window of steps, checks that flow is conserved, and adds up. Each unit of compute is a gap,
 * so a request of one tick has one. The pages docs/research/certificates.md and docs/steps.md have
 * the proofs.
 */
public final class FlowCheck {
  private static final long MOST_GAPS = 1 << 26;

  private final Instance instance;
  private final Steps steps;
  private final Entries entries;
  private final long unit;
  private final long fetchTime;
  private final LongColumn from;
  private final LongColumn to;
  private final LongColumn flow;

  /** The gaps before each step. Empty if each step has one. */
  private final long[] gaps;

  private FlowCheck(Instance instance, Entries entries, long unit) {
    this.instance = instance;
    this.entries = entries;
    this.unit = unit;
    steps = instance.steps();
    boolean oneEach = unit == 1 && steps.totalCompute() == steps.count();
    gaps = new long[oneEach ? 0 : steps.count() + 1];
    for (int step = 1; step < gaps.length; step++) {
      gaps[step] = gaps[step - 1] + inUnits(steps.compute(step - 1));
    }
    fetchTime = inUnits(instance.fetchTimeOf(instance.length() == 0 ? 0 : diskAt(0)));
    if (gapOf(steps.count()) > Math.max(MOST_GAPS, steps.count())
        || fetchTime > Integer.MAX_VALUE) {
      throw entries.invalid("has more than 2^26 units of compute, or 2^31 in a fetch");
    }
    from = entries.values("windowFrom", WindowCounts.PREFIX, steps.count() - 1L);
    to = entries.values("windowTo", 0, steps.count() - 1L, from.size());
    flow = entries.values("windowFlow", 1, Long.MAX_VALUE, from.size());
    entries.requireOrdered("window", from, to);
  }

  /** Returns the bound that a flow on one disk's requests proves. */
  public static long flowBound(Instance instance, Entries entries) {
    return new FlowCheck(instance, entries, 1).value(1, instance.cacheSize(), gap -> 1, 1);
  }

  /**
   * Returns the bound that a flow on one disk's steps proves, in the unit of time that it names.
   */
  public static long tickFlowBound(Instance instance, Entries entries) {
    FlowCheck check = new FlowCheck(instance, entries, entries.number("unit", 1, Long.MAX_VALUE));
    for (int w = 0; w < check.from.size(); w++) {
      if (check.from.get(w) == check.to.get(w)) {
        throw entries.invalid("has window " + w + " ending at the step that it starts from");
      }
    }
    return multiplyExact(check.unit, check.value(1, instance.cacheSize(), gap -> 1, 1));
  }

  /** Returns the bound that a flow proves for the sum of all disks' curves. */
  public static long pooledBound(Instance instance, Entries entries) {
    Instance pooled = instance.toBuilder().disks(1).layout(Layout.stripe()).build();
    long total =
        new FlowCheck(pooled, entries, 1)
            .value(1, instance.cacheSize(), gap -> 1, instance.disks());
    return -Math.floorDiv(negateExact(total), instance.disks());
  }

  /** Returns the bound that a dual solution of the lockstep LP proves. */
  public static long lockstepBound(Instance instance, Entries entries) {
    return new FlowCheck(instance, entries, 1).lockstep();
  }

  private long lockstep() {
    int n = instance.length();
    long denominator = entries.number("denominator", 1, Long.MAX_VALUE);
    long[] rowAt = entries.column("rowAt", 0, n - 1L);
    long[] rowWeight = entries.column("rowWeight", 1, Long.MAX_VALUE, rowAt.length);
    entries.requireAscending("rowAt", rowAt);
    long[] weight = new long[n];
    long[] unused = new long[n];
    long gain = 0;
    for (int row = 0; row < rowAt.length; row++) {
      weight[(int) rowAt[row]] = rowWeight[row];
      unused[(int) rowAt[row]] = multiplyExact(rowWeight[row], instance.disks());
      // Each row allows k + D − 1 slots, of which the block being served takes one.
      long slots = instance.cacheSize() + instance.disks() - 2L;
      gain = subtractExact(gain, multiplyExact(rowWeight[row], slots));
    }
    Long2LongOpenHashMap used = new Long2LongOpenHashMap();
    for (int w = 0; w < from.size(); w++) {
      int t = (int) from.get(w);
      if (t != WindowCounts.PREFIX) {
        long before = used.addTo((long) diskAt(to.get(w)) * n + t, flow.get(w));
        if (flow.get(w) > weight[t] - before) {
          throw entries.invalid("gives one disk's windows from gap " + t + " more than its row");
        }
        unused[t] -= flow.get(w);
        gain = subtractExact(gain, diskAt(to.get(w)) == diskAt(t) ? flow.get(w) : 0);
      }
    }
    gain = addExact(gain, value(denominator, 0, t -> Math.max(0, denominator - unused[t]), 1));
    return -Math.floorDiv(negateExact(gain), denominator);
  }

  /**
   * Returns the windows' gain, less what the flow fails to cross of each gap's due.
   *
   * @param slots what to take off the count of each window that is not a prefix
   * @param inFlight the most that S − E can be
   */
  private long value(long denominator, int slots, IntToLongFunction due, int inFlight) {
    int[] blocks = WindowCounts.count(instance, from, to);
    int[] created = createdBefore();
    FlowBalance balance = new FlowBalance(entries, (int) gapOf(steps.count()), (int) fetchTime);
    long supply = 0;
    long gain = 0;
    for (int w = 0; w < from.size(); w++) {
      long units = flow.get(w);
      int after = (int) from.get(w) + 1;
      int last = (int) to.get(w);
      long fetches = blocks[w] - (created.length == 0 ? 0L : created[last + 1] - created[after]);
      if (after == 0) {
        supply = addExact(supply, units);
      } else {
        balance.depart(gapOf(after) - 1, units);
        fetches -= slots;
      }
      balance.arrive(gapOf(last), units);
      gain = addExact(gain, multiplyExact(fetches, units));
    }
    long allowed = multiplyExact(denominator, fetchTime);
    if (supply > allowed) {
      throw entries.invalid("starts " + supply + " units of flow, more than " + allowed);
    }
    return subtractExact(gain, multiplyExact(balance.shortfall(entries, due), inFlight));
  }

  /** Returns the number of blocks that are created before each step. Empty if none is. */
  private int[] createdBefore() {
    int[] created = new int[instance.trace().createdBlocks() == 0 ? 0 : steps.count() + 1];
    BitSet seen = new BitSet();
    for (int step = 1; step < created.length; step++) {
      created[step] = created[step - 1];
      for (int t = steps.start(step - 1); t < steps.end(step - 1); t++) {
        int block = instance.request(t);
        created[step] += instance.isCreated(block) && !seen.get(block) ? 1 : 0;
        seen.set(block);
      }
    }
    return created;
  }

  private long gapOf(int step) {
    return gaps.length == 0 ? step : gaps[step];
  }

  private long inUnits(long time) {
    if (time % unit != 0) {
      throw entries.invalid("has the unit " + unit + ", which does not divide the time " + time);
    }
    return time / unit;
  }

  private int diskAt(long position) {
    return instance.diskOf(instance.request((int) position));
  }
}
