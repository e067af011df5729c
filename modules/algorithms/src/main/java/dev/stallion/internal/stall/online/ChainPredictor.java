package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;

/** A prefetcher that guesses the next block, the one after that, and so on to a depth. */
abstract class ChainPredictor implements Predictor {
  final int depth;
  private int previous = Blocks.NONE;

  // The last guess passed, and how many requests it lies past the last one.
  private int frontier = Blocks.NONE;
  private int ahead;
  private int guess;

  ChainPredictor(int depth) {
    this.depth = depth;
  }

  /** Learns that one block followed another, and tells whether {@link #after} had said so. */
  abstract boolean learn(int before, int block);

  /** Returns the block that is expected after this one, or {@link Blocks#NONE}. */
  abstract int after(int block);

  @Override
  public final boolean requested(int block) {
    if (block == previous) {
      return true;
    }
    boolean foreseen = previous != Blocks.NONE && learn(previous, block);
    previous = block;
    if (foreseen && ahead > 0) {
      ahead--;
    } else {
      ahead = 0;
      frontier = block;
    }
    return foreseen;
  }

  @Override
  public final int guess() {
    guess = ahead < depth && frontier != Blocks.NONE ? after(frontier) : Blocks.NONE;
    return guess;
  }

  @Override
  public final void advance() {
    frontier = guess;
    ahead++;
  }
}
