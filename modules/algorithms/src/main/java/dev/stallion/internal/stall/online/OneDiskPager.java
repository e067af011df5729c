package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Trace;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The inner loops of {@link Pager} on a {@link OneDiskClock}, for a lookahead of 0. */
final class OneDiskPager implements IntPredicate {
  private static final int ABSENT = 0;
  private static final int USED = 1;

  private final Trace requests;
  private final OneDiskClock clock;
  private final Evictor evictor;
  // ABSENT, USED, or for a block that awaits its first request, the last guesses that held it.
  private int[] states;
  private int standingGuesses = USED + 1;
  private int current = Blocks.NONE;

  OneDiskPager(Instance instance, int extraSlots, Evictor evictor) {
    this.evictor = evictor;
    requests = instance.trace();
    clock = new OneDiskClock(instance, extraSlots);
    states = new int[instance.blocks().size()];
    Arrays.stream(instance.initialCache()).forEach(block -> states[block] = USED);
  }

  Schedule onDemand() {
    for (int position = 0; position < requests.length(); position++) {
      int block = requests.block(position);
      if (states[block] == ABSENT) {
        fetch(block, position, USED, pinned -> false);
        clock.awaitAt(position);
      } else {
        evictor.hit(block);
      }
    }
    return clock.schedule(requests.blocks());
  }

  Schedule guessing(Predictor predictor, Addresses addresses, int slots) {
    int pinnedGuesses = 0;
    int lastGuess = Blocks.NONE;
    for (int position = 0; position < requests.length(); position++) {
      current = requests.block(position);
      int state = states[current];
      addresses.see(current);
      pinnedGuesses -= state == standingGuesses ? 1 : 0;
      if (!predictor.requested(current) || pinnedGuesses == slots) {
        standingGuesses++;
        pinnedGuesses = 0;
      }
      if (state == ABSENT) {
        fetch(current, position, USED, this);
      } else if (state == USED) {
        evictor.hit(current);
      } else {
        evictor.claimed(current);
        states[current] = USED;
      }
      if (state == ABSENT || current == lastGuess) {
        clock.awaitAt(position);
      }
      for (int guess = predictor.guess(); guess != Blocks.NONE; guess = predictor.guess()) {
        if (guess >= states.length) {
          states = Arrays.copyOf(states, guess + guess / 4 + 16);
        }
        if (states[guess] == ABSENT) {
          if (pinnedGuesses == slots - 1 || clock.servedWhenIdle() > position) {
            break;
          }
          fetch(guess, position, standingGuesses, this);
          lastGuess = guess;
          pinnedGuesses++;
        } else if (states[guess] != USED && states[guess] != standingGuesses) {
          states[guess] = standingGuesses;
          pinnedGuesses++;
        }
        predictor.advance();
      }
    }
    return clock.schedule(addresses.table());
  }

  /** Tells whether a block is pinned. */
  @Override
  public boolean test(int block) {
    return block == current || states[block] == standingGuesses;
  }

  private void fetch(int block, int position, int state, IntPredicate pinned) {
    int victim = Blocks.NONE;
    if (!clock.takeFreeSlot()) {
      victim = evictor.evict(block, pinned);
      states[victim] = ABSENT;
    }
    evictor.admit(block);
    states[block] = state;
    clock.fetch(block, victim, position);
  }
}
