package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.internal.stall.simulator.Addresses;

/**
 * Stride prefetching (Baer and Chen, 1991), for one stream: once the block number has moved twice
 * in a row by the same distance, up or down, guesses that it goes on so.
 */
final class StridePredictor extends ChainPredictor {
  private final Addresses addresses;
  private long stride;
  private boolean steady;

  StridePredictor(Addresses addresses, int depth) {
    super(depth);
    this.addresses = addresses;
  }

  @Override
  boolean learn(int before, int block) {
    boolean wasSteady = steady;
    long distance = addresses.distance(before, block);
    steady = distance != 0 && distance == stride;
    stride = distance;
    return wasSteady && steady;
  }

  @Override
  int after(int block) {
    return steady ? addresses.past(block, stride) : Blocks.NONE;
  }
}
