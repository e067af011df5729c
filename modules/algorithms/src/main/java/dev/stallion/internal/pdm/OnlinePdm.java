package dev.stallion.internal.pdm;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.paging.Recency;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;

/**
 * One run of an online algorithm of the parallel disk model (Shah, Varman and Vitter), with memory
 * M and lookahead L on D disks. This class alone reads the requests: it cuts them into phases and
 * hands each to a {@link PhaseRule}.
 */
public final class OnlinePdm {
  private final Instance instance;
  private final Disks disks;
  private final Memory memory;
  private final int extraSlots;
  private final int slots;
  private final long lookahead;

  /** Prepares a run with so many slots beyond k, and a lookahead L of at least 1. */
  public OnlinePdm(Instance instance, int extraSlots, long lookahead) {
    this.instance = instance;
    this.extraSlots = extraSlots;
    this.lookahead = Math.min(lookahead, Integer.MAX_VALUE);
    disks = new Disks(instance);
    memory =
        new Memory(disks, (long) instance.cacheSize() + extraSlots, instance.initialCache(), 0);
    slots = (int) Math.min((long) instance.cacheSize() + extraSlots, Integer.MAX_VALUE);
  }

  /** Fetches one block in each step, on demand, in place of the least recently used. */
  public Schedule lru() {

    Recency cache = new Recency(disks.blocks());
    Arrays.stream(instance.initialCache()).forEach(cache::touch);
    return byLength(
        1,
        request -> {
          cache.touch(request[0]);
          if (cache.size() > slots) {
            memory.release(cache.removeOldest());
          }
          memory.step(request, 0, 1);
        });
  }

  /**
   * Serves each L requests by duality from an empty memory. On a read-once sequence whose length is
   * a multiple of L it takes at most 1 + 2√(MD/L) times the fewest steps (Theorem 1).
   */
  public Schedule phaseWise() {

    Duality duality = new Duality(disks);
    Arrays.stream(instance.initialCache()).forEach(memory::release);
    return byLength(
        lookahead,
        phase -> {
          memory.forgetReleased();
          duality.plan(phase, slots, new int[0]).run(memory);
        });
  }

  /** Runs tLRU with k slots of cache, the extra slots as its buffer, and t = √(ML/D). */
  public Schedule thresholdLruWithBuffer(boolean published) {
    int cacheSize = instance.cacheSize();
    long threshold = roundedUp(Math.sqrt((double) cacheSize * lookahead / disks.count));

    ThresholdRule rule =
        new ThresholdRule(
            disks, memory, instance.initialCache(), lruSelection(published, cacheSize, threshold));
    return byDistinctBlocks(cacheSize + lookahead, rule.withSeparateBuffer(extraSlots));
  }

  /** Runs tLRU in one memory, with t = M / ∛(MD/L). */
  public Schedule thresholdLru(boolean published) {
    long threshold = roundedUp(slots / StrictMath.cbrt(parallelism()));
    return inOneMemory(lruSelection(published, slots, threshold), threshold);
  }

  /** Runs tMARK, with t = √((ML/D) max(1, log₂(MD/L))). */
  public Schedule thresholdMark(long seed) {
    double log = Math.max(1, StrictMath.log(parallelism()) / StrictMath.log(2));
    long threshold = roundedUp(Math.sqrt((double) slots * lookahead / disks.count * log));
    return inOneMemory(new MarkSelection(slots, threshold, seed), threshold);
  }

  private Schedule inOneMemory(Selection selection, long threshold) {

    ThresholdRule rule = new ThresholdRule(disks, memory, instance.initialCache(), selection);
    return byDistinctBlocks(slots + lookahead, rule.withSharedMemory(slots, threshold));
  }

  private Schedule byLength(long length, PhaseRule rule) {
    int[] requests = instance.trace().toArray();
    for (long from = 0; from < requests.length; from += length) {
      rule.serve(
          Arrays.copyOfRange(requests, (int) from, (int) Math.min(requests.length, from + length)));
    }
    return memory.schedule(instance.blocks());
  }

  private Schedule byDistinctBlocks(long most, PhaseRule rule) {
    int[] requests = instance.trace().toArray();
    IntSet seen = new IntOpenHashSet();
    for (int from = 0, to = 0; from < requests.length; from = to) {
      seen.clear();
      while (to < requests.length && (seen.size() < most || seen.contains(requests[to]))) {
        seen.add(requests[to++]);
      }
      rule.serve(Arrays.copyOfRange(requests, from, to));
    }
    return memory.schedule(instance.blocks());
  }

  private double parallelism() {
    return (double) slots * disks.count / lookahead;
  }

  private static Selection lruSelection(boolean published, int slots, long threshold) {
    return published ? Selection.published(slots, threshold) : Selection.repaired(slots, threshold);
  }

  /** Rounds up, but not a whole number that floating-point error has raised. */
  private static long roundedUp(double threshold) {
    return (long) Math.ceil(threshold * (1 - 1e-12));
  }
}
