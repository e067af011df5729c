package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.internal.stall.simulator.StepOrder;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A request sequence in which every block is known by a <em>key</em>: the position of its next
 * request. The block needed furthest ahead is then simply the largest cached key.
 *
 * <p>Keys below {@link #length} are requests. Keys from there to {@link #needed} are what the cache
 * must hold at the end, which only a reversed sequence has. Higher keys are never needed again; the
 * earlier such a block falls free, the higher its key.
 */
final class NextUses {
  final StepOrder steps;
  final int length;
  final int needed;

  /** The key that a block takes once the request at a position is served. */
  final int[] next;

  /** The keys that are cached at first. */
  final BitSet cached = new BitSet();

  /** The needed keys that are absent at first, and those since passed to {@link #evict}. */
  final BitSet missing;

  // The block of each key from length on, or NONE for a free slot.
  private final int[] laterBlocks;
  private int keys;

  private NextUses(Instance instance, StepOrder steps, int finalSlots) {
    this.steps = steps;
    length = instance.length();
    needed = length + finalSlots;
    keys = needed;
    laterBlocks = new int[finalSlots + instance.blocks().size()];
    next = new int[length];
    missing = new BitSet(needed);
  }

  /** Returns the instance's requests, starting from its initial cache. */
  static NextUses forward(Instance instance) {
    NextUses uses = new NextUses(instance, StepOrder.of(instance), 0);
    int[] first = uses.link(instance.blocks().size());
    int[] initial = instance.initialCache();
    for (int i = initial.length - 1; i >= 0; i--) {
      int key = first[initial[i]] >= 0 ? first[initial[i]] : uses.spareKey(initial[i]);
      uses.missing.clear(key);
      uses.cached.set(key);
    }
    return uses;
  }

  /**
   * Returns the requests from last to first. They start with the blocks they need first, and must
   * end with the instance's initial cache, free slots included.
   */
  static NextUses reversed(Instance instance, int extraSlots) {
    int slots = (int) Math.min((long) instance.cacheSize() + extraSlots, instance.blocks().size());
    NextUses uses = new NextUses(instance, StepOrder.reversed(instance), slots);
    int[] initial = instance.initialCache();
    System.arraycopy(initial, 0, uses.laterBlocks, 0, initial.length);
    Arrays.fill(uses.laterBlocks, initial.length, slots, Blocks.NONE);
    uses.link(instance.blocks().size());
    uses.missing.stream().limit(slots).forEach(uses.cached::set);
    uses.missing.andNot(uses.cached);
    return uses;
  }

  /** Returns the number of keys. */
  int size() {
    return keys;
  }

  /** Returns the block of a key, or {@link Blocks#NONE} for a free slot. */
  int block(int key) {
    return key < length ? steps.request(key) : laterBlocks[key - length];
  }

  /** Marks a key as missing if it is needed, and returns its block. */
  int evict(int key) {
    if (key < needed) {
      missing.set(key);
    }
    return block(key);
  }

  /** Returns the keys that are cached at first, ready to give up the furthest. */
  MaxSet initialCache() {
    MaxSet cache = new MaxSet(keys);
    cached.stream().forEach(cache::add);
    return cache;
  }

  /** Fills {@link #next}, marks each block's first key missing and returns those keys, or -1. */
  private int[] link(int blocks) {
    int[] first = new int[blocks];
    Arrays.fill(first, -1);
    for (int key = length; key < needed; key++) {
      if (block(key) == Blocks.NONE) {
        missing.set(key);
      } else {
        first[block(key)] = key;
      }
    }
    for (int t = length - 1; t >= 0; t--) {
      int block = steps.request(t);
      int later = first[block];
      next[t] = later >= 0 ? later : spareKey(block);
      first[block] = t;
    }
    for (int key : first) {
      if (key >= 0) {
        missing.set(key);
      }
    }
    return first;
  }

  private int spareKey(int block) {
    laterBlocks[keys - length] = block;
    return keys++;
  }
}
