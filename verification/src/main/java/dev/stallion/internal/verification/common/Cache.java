package dev.stallion.internal.verification.common;

import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Rational;
import dev.stallion.core.VerificationException;
import java.util.Arrays;

/** The cache during a replay in any model. It holds each event to the rules of space. */
public final class Cache {
  /** The time from which a block with no slot is usable. */
  public static final long ABSENT = Long.MAX_VALUE;

  private final Instance instance;
  private final Blocks blocks;
  private final long ticksPerUnit;
  private final long capacity;
  private final boolean oneDisk;
  private final long[] usableFrom;
  private final boolean commonSize;
  // Space is counted in slots if all blocks have one size.
  private final long slot;
  private long occupied;
  private long peak;
  private int leaving = Blocks.NONE;

  /**
   * Starts with the initial cache.
   *
   * @param blocks the instance's, followed by any that only the schedule names
   * @param ticksPerUnit what messages divide times by
   */
  public Cache(Instance instance, Blocks blocks, int allowedSlots, long ticksPerUnit) {
    this.instance = instance;
    this.blocks = blocks;
    this.ticksPerUnit = ticksPerUnit;
    commonSize = instance.hasCommonSize();
    slot = commonSize ? 1 : instance.largestSize();
    capacity = ownCapacity() + Math.min(allowedSlots, Long.MAX_VALUE / 2 / slot) * slot;
    oneDisk = instance.disks() == 1;
    usableFrom = new long[blocks.size()];
    Arrays.fill(usableFrom, ABSENT);
    for (int block : instance.initialCache()) {
      usableFrom[block] = 0;
      occupied += space(block);
    }
  }

  private long ownCapacity() {
    return commonSize ? instance.cacheSize() : instance.capacity();
  }

  private long space(int block) {
    return commonSize ? 1 : instance.sizeOf(block);
  }

  public long usableFrom(int block) {
    return usableFrom[block];
  }

  /** Returns the slots beyond k that have been used. With sizes, a slot fits the largest block. */
  public int extraSlots() {
    return (int) ((Math.max(0, peak - ownCapacity()) + slot - 1) / slot);
  }

  /** Evicts a block for the next to be admitted, so that the faults of that one are named first. */
  public void evict(int block) {
    leaving = block;
  }

  /**
   * Gives a block a slot, in which it is usable from some time on. Only in the parallel disk model
   * may it take its own slot again.
   *
   * @param verb what messages call the event, such as "fetched"
   * @return the block that was evicted for it, or {@link Blocks#NONE}
   */
  public int admit(int block, long time, long usable, String verb) {
    int victim = leaving;
    leaving = Blocks.NONE;
    if (victim != Blocks.NONE && (usableFrom[block] == ABSENT || instance.model() == Model.PDM)) {
      free(victim, time);
    }
    if (usableFrom[block] != ABSENT) {
      throw violation(time, block, "is " + verb + " though it is already in the cache");
    }
    occupied += space(block);
    if (occupied > peak) {
      peak = occupied;
      if (occupied > capacity) {
        throw overfull(block, time, verb);
      }
    }
    usableFrom[block] = usable;
    return victim;
  }

  private VerificationException overfull(int block, long time, String verb) {
    return violation(
        time,
        block,
        commonSize
            ? "is %s with no victim while all %s slots are taken".formatted(verb, capacity)
            : "is %s, which overfills the cache: its size is %s, and only %s of %s is free"
                .formatted(verb, space(block), capacity - occupied + space(block), capacity));
  }

  /** Evicts a block at once. */
  public void free(int block, long time) {
    if (usableFrom[block] == ABSENT) {
      throw violation(time, block, "is evicted though it is not in the cache");
    } else if (usableFrom[block] > time) {
      throw violation(time, block, "is evicted while its fetch runs until " + usableFrom[block]);
    }
    usableFrom[block] = ABSENT;
    occupied -= space(block);
  }

  /** Refuses a time so far out that sums could overflow. */
  public void requireInRange(int block, long time, String verb) {
    if (time < 0 || time > Long.MAX_VALUE / 2) {
      String unit = instance.model() == Model.PDM ? "steps" : "times";
      throw violation(time, block, "is %s outside the %s from 0 to 2^62".formatted(verb, unit));
    }
  }

  /** Returns a block's disk, and refuses a block of which the instance says too little. */
  public int diskOf(int block, long time) {
    if (!commonSize && block >= instance.blocks().size()) {
      throw violation(time, block, "is not a block of the instance, so it has no size");
    } else if (oneDisk) {
      return 0;
    } else if (block < instance.blocks().size()) {
      return instance.diskOf(block);
    }
    try {
      return instance.layout().diskOf(blocks, block, instance.disks());
    } catch (InputException e) {
      throw violation(time, block, "is on none of the disks");
    }
  }

  public VerificationException violation(long time, int block, String problem) {
    String when = instance.model() == Model.PDM ? "in step" : "at time";
    return new VerificationException(
        "%s %s, block \"%s\" %s".formatted(when, at(time), blocks.name(block), problem));
  }

  /** Returns a time as messages state it. */
  public String at(long time) {
    return ticksPerUnit == 1 ? Long.toString(time) : new Rational(time, ticksPerUnit).toString();
  }
}
