package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import dev.stallion.internal.stall.simulator.Simulator;
import java.util.BitSet;

/**
 * The inner loops of {@link Aggressive} and {@link Delay} on a {@link OneDiskClock}, which go from
 * one missing key to the next. Served keys stay in the cache's set: they are never the largest.
 */
final class OneDiskLoops {
  private OneDiskLoops() {}

  static Schedule aggressive(Instance instance, int extraSlots, NextUses uses, int horizon) {
    OneDiskClock clock = new OneDiskClock(instance, extraSlots);
    boolean reversed = uses.steps.isReversed();
    MaxSet cache = uses.initialCache();
    BitSet missing = uses.missing;
    int[] next = uses.next;
    int served = 0;
    for (int hole = missing.nextSetBit(0); hole >= 0; hole = missing.nextSetBit(hole + 1)) {
      boolean free = !reversed && clock.takeFreeSlot();
      int earliest = Math.max(clock.servedWhenIdle(), hole - horizon);
      int harmless = free ? MaxSet.EMPTY : hole < next.length ? hole + 1 : uses.needed;
      while (served < earliest || cache.max() < harmless) {
        cache.add(next[served++]);
      }
      int block = uses.block(hole);
      int victim = free ? Blocks.NONE : uses.evict(cache.removeMax());
      clock.fetch(reversed ? victim : block, reversed ? block : victim, served);
      clock.awaitAt(Math.min(hole, next.length));
    }
    return reversed ? clock.mirrored(instance.blocks()) : clock.schedule(instance.blocks());
  }

  static Schedule delay(Instance instance, int extraSlots, int delay) {
    OneDiskClock clock = new OneDiskClock(instance, extraSlots);
    NextUses uses = NextUses.forward(instance);
    MaxSet cache = uses.initialCache();
    BitSet missing = uses.missing;
    var window = new DistinctWindow(instance.trace(), Simulator.slots(instance, extraSlots));
    int[] freeFrom = new int[instance.blocks().size()];
    int due = 0;
    int foreseen = 0;
    for (int hole = missing.nextSetBit(0); hole >= 0; hole = missing.nextSetBit(hole + 1)) {
      due = Math.max(due, clock.servedWhenIdle());
      due = delay < hole - due ? window.firstThatFits(due, hole + 1) : due;
      for (int until = due + Math.min(delay, hole - due); foreseen < until; foreseen++) {
        cache.add(uses.next[foreseen]);
        freeFrom[instance.request(foreseen)] = foreseen + 1;
      }
      int victim = clock.takeFreeSlot() ? Blocks.NONE : uses.evict(cache.removeMax());
      clock.fetch(instance.request(hole), victim, victim == Blocks.NONE ? 0 : freeFrom[victim]);
      clock.awaitAt(hole);
    }
    return clock.schedule(instance.blocks());
  }
}
