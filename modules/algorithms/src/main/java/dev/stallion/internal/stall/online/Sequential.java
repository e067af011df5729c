package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.internal.stall.simulator.Addresses;
import java.util.Arrays;

/**
 * Read-ahead (Smith, 1978): once a block follows the number before it, guesses the next numbers.
 */
final class Sequential extends Chain {
  private final Addresses addresses;
  // For each of the instance's blocks, the next once that is known.
  private final int[] following;
  private boolean inRun;

  Sequential(Addresses addresses, int depth) {
    super(depth);
    this.addresses = addresses;
    following = new int[addresses.size()];
    Arrays.fill(following, Blocks.NONE);
  }

  @Override
  boolean learn(int before, int block) {
    boolean wasInRun = inRun;
    inRun = following[before] == block || addresses.distance(before, block) == 1;
    return wasInRun && inRun;
  }

  @Override
  int after(int block) {
    if (!inRun) {
      return Blocks.NONE;
    } else if (block >= following.length) {
      return addresses.past(block, 1);
    } else if (following[block] == Blocks.NONE) {
      following[block] = addresses.past(block, 1);
    }
    return following[block];
  }
}
