package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The blocks that a policy can name, which are those that {@link Addresses} accepts. */
final class BlockDirectory {
  private final Instance instance;
  private final Addresses addresses;
  private @Nullable BlockState[] byId;
  private final Map<String, BlockState> byName = new HashMap<>();

  BlockDirectory(Instance instance, Addresses addresses) {
    this.instance = instance;
    this.addresses = addresses;
    byId = new BlockState[addresses.size()];
  }

  /** Makes a block known. */
  BlockState reveal(int id) {
    if (id >= byId.length) {
      byId = Arrays.copyOf(byId, id + id / 4 + 16);
    }
    BlockState block = byId[id];
    if (block == null) {
      block = new BlockState(addresses.name(id), id, addresses.diskOf(id), instance.isCreated(id));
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
      return block;
    }
    int id = addresses.named(name);
    return id == Blocks.NONE ? null : reveal(id);
  }
}
