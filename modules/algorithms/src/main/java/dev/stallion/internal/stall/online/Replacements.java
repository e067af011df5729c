package dev.stallion.internal.stall.online;

import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.Simulator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The replacements that a rule has chosen, and the simulator has yet to make. Choosing a whole
 * step's before making any lets their writes overlap. A victim that was chosen for a prefetch waits
 * here while it is written, and a request may still take it back.
 */
final class Replacements {
  private final Simulator simulator;
  private final Addresses addresses;
  private final Evictor evictor;
  private final IntPredicate isPinned;
  private final boolean writesBack;
  // The space that the rule has not filled.
  private long spare;
  // Victims, and the complements of the blocks to load, in order.
  private final IntArrayList pending = new IntArrayList();
  private boolean loads;

  Replacements(Simulator simulator, long capacity, Evictor evictor, IntPredicate isPinned) {
    this.simulator = simulator;
    this.evictor = evictor;
    this.isPinned = isPinned;
    addresses = simulator.addresses();
    writesBack = addresses.instance().hasDirtyBlocks();
    spare = capacity;
    Arrays.stream(addresses.instance().initialCache()).forEach(this::admit);
  }

  /** Chooses victims until a block fits. */
  void makeRoomFor(int block) {
    while (spare < addresses.sizeOf(block) || evictor.wantsToEvict(block, isPinned)) {
      int victim = evictor.evict(block, isPinned);
      spare += addresses.sizeOf(victim);
      pending.add(victim);
    }
  }

  /** Gives the rule a block, after any victims that it needs. */
  void admit(int block) {
    makeRoomFor(block);
    spare -= addresses.sizeOf(block);
    evictor.admit(block);
  }

  /** Does the same for an absent block that a step needs, which {@link #make} will load. */
  void load(int block) {
    admit(block);
    pending.add(~block);
    loads = true;
  }

  boolean isEmpty() {
    return pending.isEmpty();
  }

  /** Spares the waiting victims that pass a test, and returns them for the rule to admit again. */
  IntArrayList takeBack(IntPredicate isNeeded) {
    IntArrayList needed = IntArrayList.toList(pending.intStream().filter(isNeeded));
    pending.removeIf(isNeeded);
    return needed;
  }

  /**
   * Starts those writes of the victims that can start from one time and before another, and tells
   * whether all victims are clean before that.
   */
  boolean cleanBetween(long from, long until) {
    boolean clean = true;
    for (int i = 0; writesBack && i < pending.size(); i++) {
      int victim = pending.getInt(i);
      if (simulator.writeFrom(addresses.diskOf(victim)) < until) {
        simulator.clean(victim, from);
      }
      clean &= !simulator.needsWrite(victim) && simulator.writtenUntil(victim) < until;
    }
    return clean;
  }

  /** Makes them from a time on, if any has a block to load, and returns when the last starts. */
  long make(long notBefore) {
    return loads ? makeAll(notBefore) : notBefore;
  }

  /** Fetches a guess in place of the victims, and returns when that starts. */
  long prefetch(int block, long notBefore) {
    admit(block);
    if (pending.size() == 1) {
      simulator.evict(pending.popInt(), notBefore);
    } else if (!pending.isEmpty()) {
      makeAll(notBefore);
      // The fetch may wait for another victim, and meanwhile no step may find this one cached.
      simulator.release(notBefore);
    }
    return simulator.fetch(block, notBefore);
  }

  private long makeAll(long notBefore) {
    int[] blocks = pending.elements();
    for (int i = 0; writesBack && i < pending.size(); i++) {
      if (blocks[i] >= 0) {
        simulator.clean(blocks[i], notBefore);
      }
    }
    long lastStart = notBefore;
    for (int i = 0; i < pending.size(); i++) {
      if (blocks[i] >= 0) {
        simulator.evict(blocks[i], notBefore);
      } else {
        lastStart = Math.max(lastStart, simulator.load(~blocks[i], notBefore));
      }
    }
    pending.clear();
    loads = false;
    return lastStart;
  }
}
