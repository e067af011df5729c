package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.internal.stall.simulator.Addresses;
import java.util.Arrays;

/**
 * The last-successor predictor (Kroeger and Long, 1999): once a block has been followed by the same
 * one as last time, guesses that history goes on repeating. It needs no block numbers.
 */
final class LastSuccessor extends ChainPredictor {
  private final int[] successor;
  private boolean repeating;

  LastSuccessor(Addresses addresses, int depth) {
    super(depth);
    successor = new int[addresses.size()];
    Arrays.fill(successor, Blocks.NONE);
  }

  @Override
  boolean learn(int before, int block) {
    boolean wasRepeating = repeating;
    repeating = successor[before] == block;
    successor[before] = block;
    return wasRepeating && repeating;
  }

  @Override
  int after(int block) {
    return repeating ? successor[block] : Blocks.NONE;
  }
}
