package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.Simulator;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Runs a replacement rule with a prefetcher.
 *
 * <p>When a step's turn comes, each of its absent blocks gets a victim and joins its disk's queue.
 * Until the step ends, the prefetcher's guesses are then fetched in order, each once its disk is
 * idle. No fetch is cancelled. The step's blocks are pinned, and so are prefetched blocks that
 * await their request, for as long as the guesses stand. A fetch waits for a victim that is still
 * arriving.
 *
 * <p>With a lookahead of N the same replacements are made, but each may start as soon as its step
 * is N away and its victim has served its last request. So no lookahead adds a fetch or a stall.
 *
 * <p>O(n + fetches) calls of the two parts, whatever the fetch times are. A rule passes over the
 * pinned blocks that it would have chosen, so one eviction may take as long as a step is wide.
 */
final class Pager {
  private final Instance instance;
  private final Simulator simulator;
  private final Addresses addresses;
  private final Evictor evictor;
  private final IntPredicate isPinned;

  // Whether a block that has a slot awaits its first request.
  private boolean[] prefetched;
  // A block is pinned if it has the current step's stamp, which is positive, or the guesses'.
  private int[] stamps;
  private int stepStamp;
  private int guessStamp = -1;
  private int pinnedGuesses;

  Pager(Instance instance, Simulator simulator, Evictor evictor) {
    this.instance = instance;
    this.simulator = simulator;
    this.evictor = evictor;
    addresses = simulator.addresses();
    prefetched = new boolean[addresses.size()];
    stamps = new int[addresses.size()];
    isPinned = block -> stamps[block] == stepStamp || stamps[block] == guessStamp;
  }

  /** Returns the schedule that fetches only what a step within the lookahead needs. */
  Schedule onDemand(int lookahead) {
    Steps steps = instance.steps();
    // A ring of the times at which the last steps ended.
    long[] ends = new long[Math.min(lookahead, steps.count()) + 1];
    for (int step = 0, ring = 0, from = 0; step < steps.count(); step++) {
      int to = steps.end(step);
      pin(from, to);
      while (from < to) {
        request(from++, ends[ring]);
      }
      simulator.runStep();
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
      pin(from, to);
      boolean stand = true;
      for (int position = from; position < to; position++) {
        addresses.see(instance.request(position));
        stand &= predictor.requested(instance.request(position));
      }
      int room = simulator.slots() - (to - from);
      if (!stand || pinnedGuesses > room) {
        guessStamp--;
        pinnedGuesses = 0;
      }
      long turn = simulator.stepsEnd();
      long lastStart = turn;
      for (int position = from; position < to; position++) {
        lastStart = Math.max(lastStart, request(position, turn));
      }
      simulator.runStep();
      prefetch(predictor, lastStart, room);
    }
    return simulator.schedule();
  }

  private void pin(int from, int to) {
    stepStamp++;
    for (int position = from; position < to; position++) {
      int block = instance.request(position);
      pinnedGuesses -= stamps[block] == guessStamp ? 1 : 0;
      stamps[block] = stepStamp;
    }
  }

  /** Returns when the load for a request starts, or 0 if it needs none. */
  private long request(int position, long notBefore) {
    int block = instance.request(position);
    boolean claims = prefetched[block];
    prefetched[block] = false;
    if (!simulator.holds(block)) {
      return load(block, notBefore);
    } else if (claims) {
      evictor.claimed(block);
    } else if (position > 0 && instance.request(position - 1) == block) {
      evictor.repeated(block);
    } else {
      evictor.hit(block);
    }
    return 0;
  }

  /** Fetches the guesses that can start from a time until the step ends, and pins so many. */
  private void prefetch(Predictor predictor, long from, int room) {
    long now = from;
    for (int block = predictor.guess(); block != Blocks.NONE; block = predictor.guess()) {
      if (block >= stamps.length) {
        stamps = Arrays.copyOf(stamps, block + block / 4 + 16);
        prefetched = Arrays.copyOf(prefetched, stamps.length);
      }
      if (!simulator.holds(block)) {
        long start = Math.max(now, simulator.idleFrom(addresses.diskOf(block)));
        if (pinnedGuesses == room || start >= simulator.stepsEnd()) {
          return;
        }
        now = load(block, now);
        prefetched[block] = true;
      }
      if (prefetched[block] && stamps[block] != guessStamp) {
        stamps[block] = guessStamp;
        pinnedGuesses++;
      }
      predictor.advance();
    }
  }

  private long load(int block, long notBefore) {
    while (!simulator.hasRoomFor(block)) {
      simulator.evict(evictor.evict(block, isPinned));
    }
    evictor.admit(block);
    return simulator.load(block, notBefore);
  }
}
