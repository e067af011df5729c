package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.Simulator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Runs a replacement rule with a prefetcher.
 *
 * <p>When a step's turn comes, each of its absent blocks gets victims and joins its disk's queue.
 * Until the step ends, the prefetcher's guesses are then fetched in order, each once its disk is
 * idle. No fetch is cancelled. The step's blocks are pinned, and so are prefetched blocks that
 * await their request, for as long as the guesses stand. A fetch waits for a victim that is still
 * arriving. A dirty victim is written first; a guess waits for a later step if that write outlasts
 * this one.
 *
 * <p>With a lookahead of N the same replacements are made, but each may start as soon as its step
 * is N away and its victim has served its last request. So no lookahead adds a fetch or a stall.
 *
 * <p>O(n + fetches) calls of the two parts, whatever the fetch times are. A rule passes over the
 * pinned blocks that it would have chosen, so one eviction may take as long as a step is wide.
 */
final class Pager {
  private static final int GUESSED = -1;

  private final Instance instance;
  private final Simulator simulator;
  private final Addresses addresses;
  private final Partition partition;
  private final Evictor evictor;
  private final Replacements replacements;

  // Whether a block that has a slot awaits its first request.
  private boolean[] prefetched;
  // A block is pinned if it has the current step's stamp, which is positive, or GUESSED.
  private int[] stamps;
  private int stepStamp = 1;
  // The blocks that were stamped GUESSED, and the space of all pinned ones in each of several
  // shares.
  private final IntArrayList guesses = new IntArrayList();
  private final long[] pinnedSpace;
  private long unpinnedSpace;

  Pager(Simulator simulator, Partition partition, Evictor evictor) {
    this.simulator = simulator;
    this.partition = partition;
    this.evictor = evictor;
    addresses = simulator.addresses();
    instance = addresses.instance();
    prefetched = new boolean[addresses.size()];
    stamps = new int[addresses.size()];
    pinnedSpace = new long[partition.shares()];
    unpinnedSpace = partition.capacity();
    replacements = new Replacements(simulator, unpinnedSpace, evictor, this::isPinned);
  }

  /** Returns the schedule that fetches only what a step within the lookahead needs. */
  Schedule onDemand(int lookahead) {
    Steps steps = instance.steps();
    // A ring of the times at which the last steps ended.
    long[] ends = new long[Math.min(lookahead, steps.count()) + 1];
    for (int step = 0, ring = 0, from = 0; step < steps.count(); from = steps.end(step++)) {
      int to = steps.end(step);
      stepStamp++;
      for (int position = from; position < to; position++) {
        stamps[instance.request(position)] = stepStamp;
      }
      serve(from, to, ends[ring]);
      ends[ring] = simulator.stepsEnd();
      ring = ring + 1 == ends.length ? 0 : ring + 1;
    }
    return simulator.schedule();
  }

  /** Returns the schedule that also fetches a prefetcher's guesses. */
  Schedule guessing(Predictor predictor) {
    Steps steps = instance.steps();
    for (int step = 0, from = 0; step < steps.count(); from = steps.end(step++)) {
      int to = steps.end(step);
      stepStamp++;
      boolean stand = predictor.begins(step);
      for (int position = from; position < to; position++) {
        int block = instance.request(position);
        stand &= stamps[block] == GUESSED || countPinned(block, 1);
        stamps[block] = stepStamp;
        addresses.see(block);
        stand &= predictor.requested(block);
      }
      if (!stand) {
        unpinGuesses();
      }
      prefetch(predictor, serve(from, to, simulator.stepsEnd()));
      for (int position = from; position < to; position++) {
        countPinned(instance.request(position), -1);
      }
    }
    return simulator.schedule();
  }

  private boolean isPinned(int block) {
    return stamps[block] == stepStamp || stamps[block] == GUESSED;
  }

  /** Adds a block to the pinned space or takes it off, and tells whether that fits. */
  private boolean countPinned(int block, int sign) {
    long space = sign * addresses.sizeOf(block);
    unpinnedSpace -= space;
    if (pinnedSpace.length == 1) {
      return unpinnedSpace >= 0;
    }
    int share = partition.shareOf(block);
    pinnedSpace[share] += space;
    return pinnedSpace[share] <= partition.capacity(share) && unpinnedSpace >= 0;
  }

  private void unpinGuesses() {
    while (!guesses.isEmpty()) {
      int block = guesses.popInt();
      if (stamps[block] == GUESSED) {
        stamps[block] = 0;
        countPinned(block, -1);
      }
    }
  }

  /** Loads a step's blocks from a time on, runs it, and returns when the last load starts. */
  private long serve(int from, int to, long notBefore) {
    if (!replacements.isEmpty()) {
      for (int block : replacements.takeBack(victim -> stamps[victim] == stepStamp)) {
        replacements.admit(block);
        prefetched[block] = true;
      }
    }
    for (int position = from; position < to; position++) {
      int block = instance.request(position);
      if (!simulator.holds(block)) {
        replacements.load(block);
      } else if (prefetched[block]) {
        evictor.claimed(block);
      } else if (position > 0 && instance.request(position - 1) == block) {
        evictor.repeated(block);
      } else {
        evictor.hit(block);
      }
      prefetched[block] = false;
    }
    long lastStart = replacements.make(notBefore);
    simulator.runStep();
    return lastStart;
  }

  /** Fetches and pins the guesses that can start from a time until the step ends. */
  private void prefetch(Predictor predictor, long from) {
    long now = from;
    for (int block = predictor.guess(); block != Blocks.NONE; block = predictor.guess()) {
      if (block >= stamps.length) {
        stamps = Arrays.copyOf(stamps, block + block / 4 + 16);
        prefetched = Arrays.copyOf(prefetched, stamps.length);
      }
      if (!simulator.holds(block) && simulator.isOnDisk(block)) {
        if (!makeRoomInTime(block, now)) {
          return;
        }
        now = replacements.prefetch(block, now);
        prefetched[block] = true;
      }
      if (simulator.holds(block)
          && (prefetched[block] || predictor.keepsCached())
          && !isPinned(block)) {
        stamps[block] = GUESSED;
        guesses.add(block);
        countPinned(block, 1);
      }
      predictor.advance();
    }
  }

  /** Tells whether a guess can be fetched in this step, and starts its victims' writes. */
  private boolean makeRoomInTime(int block, long now) {
    int share = partition.shareOf(block);
    long end = simulator.stepsEnd();
    if (pinnedSpace[share] + addresses.sizeOf(block) > partition.capacity(share)
        || unpinnedSpace < addresses.sizeOf(block)
        || simulator.fetchFrom(block, now) >= end) {
      return false;
    } else if (!instance.hasDirtyBlocks()) {
      return true;
    }
    replacements.makeRoomFor(block);
    // On a shared link, the writes may have filled the queue.
    return replacements.cleanBetween(now, end) && simulator.fetchFrom(block, now) < end;
  }
}
