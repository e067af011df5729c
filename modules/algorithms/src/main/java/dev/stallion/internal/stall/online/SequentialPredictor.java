package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.internal.stall.simulator.Addresses;

/**
 * Read-ahead (Smith, 1978): once a block follows the number before it, guesses the next numbers.
 */
final class SequentialPredictor extends ChainPredictor {
  private final Addresses addresses;
  private boolean inRun;

  SequentialPredictor(Addresses addresses, int depth) {
    super(depth);
    this.addresses = addresses;
  }

  @Override
  boolean learn(int before, int block) {
    boolean wasInRun = inRun;
    inRun = addresses.distance(before, block) == 1;
    return wasInRun && inRun;
  }

  @Override
  int after(int block) {
    return inRun ? addresses.past(block, 1) : Blocks.NONE;
  }
}
