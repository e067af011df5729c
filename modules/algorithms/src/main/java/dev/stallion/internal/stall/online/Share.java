package dev.stallion.internal.stall.online;

import dev.stallion.core.Instance;
import dev.stallion.internal.stall.simulator.Addresses;
import java.util.function.IntUnaryOperator;

/** The cache, or a part of it, as a replacement rule knows it. Its blocks have ids of their own. */
public final class Share {
  private final Addresses addresses;
  private final long capacity;
  private final int blocks;
  private final IntUnaryOperator blockOfId;
  private final boolean sized;

  /** Describes the whole cache, where the ids are the blocks' own. */
  Share(Addresses addresses, long capacity) {
    this(addresses, capacity, addresses.size(), id -> id);
  }

  Share(Addresses addresses, long capacity, int blocks, IntUnaryOperator blockOfId) {
    this.addresses = addresses;
    this.capacity = capacity;
    this.blocks = blocks;
    this.blockOfId = blockOfId;
    sized = !addresses.instance().hasCommonSize();
  }

  /** Returns how many ids to expect. Higher ones may come. */
  int blocks() {
    return blocks;
  }

  /** Tells whether blocks differ in size. */
  public boolean isSized() {
    return sized;
  }

  /** Returns its space, in the unit of {@link #sizeOf}. */
  public long capacity() {
    return capacity;
  }

  /** Returns how many of the smallest block it holds. */
  public int slots() {
    Instance instance = addresses.instance();
    return (int) Math.min(sized ? capacity / instance.smallestSize() : capacity, Integer.MAX_VALUE);
  }

  /** Returns the space that a block takes: 1 if all have one size, and else its size. */
  public long sizeOf(int id) {
    return sized ? addresses.sizeOf(blockOfId.applyAsInt(id)) : 1;
  }

  /** Returns the size, in the instance's unit, that {@link #sizeOf} counts as 1. */
  public long unit() {
    return sized ? 1 : addresses.instance().largestSize();
  }

  public String name(int id) {
    return addresses.name(blockOfId.applyAsInt(id));
  }
}
