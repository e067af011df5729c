package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.internal.stall.simulator.BlockState.Place;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The blocks that a policy can name, which are those that {@link Addresses} accepts. */
final class BlockDirectory {
  private final Simulator simulator;
  private final Addresses addresses;
  private @Nullable BlockState[] byId;
  private final Map<String, BlockState> byName = new HashMap<>();

  BlockDirectory(Simulator simulator) {
    this.simulator = simulator;
    addresses = simulator.addresses();
    byId = new BlockState[addresses.size()];
  }

  /** Makes a block known. */
  BlockState reveal(int id) {
    if (id >= byId.length) {
      byId = Arrays.copyOf(byId, id + id / 4 + 16);
    }
    BlockState block = byId[id];
    if (block == null) {
      block = new BlockState(addresses.name(id), id, addresses.diskOf(id), simulator.isUnborn(id));
      byId[id] = block;
      byName.put(block.name, block);
    }
    return block;
  }

  /** Returns a block that is known already, or null. */
  @Nullable BlockState known(String name) {
    return byName.get(name);
  }

  /** Returns a known block or a numbered one that the layout places, or null. */
  @Nullable BlockState fetchable(String name) {
    BlockState block = known(name);
    if (block != null) {
      // The disk never got the changes of a block that was evicted when no step needed it again.
      boolean lost = block.place == Place.ABSENT && !block.unborn && !simulator.isOnDisk(block.id);
      return lost ? null : block;
    }
    int id = addresses.named(name);
    return id == Blocks.NONE ? null : reveal(id);
  }
}
