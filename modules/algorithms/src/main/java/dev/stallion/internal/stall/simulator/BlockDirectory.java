package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The blocks that a policy can name, which are those that {@link Addresses} accepts. */
final class BlockDirectory {
  private final Instance instance;
  private final Addresses addresses;
  private final List<@Nullable BlockState> byId = new ArrayList<>();
  private final Map<String, BlockState> byName = new HashMap<>();

  BlockDirectory(Instance instance, Addresses addresses) {
    this.instance = instance;
    this.addresses = addresses;
  }

  /** Makes a block known. */
  BlockState reveal(int id) {
    while (byId.size() <= id) {
      byId.add(null);
    }
    BlockState block = byId.get(id);
    if (block == null) {
      block = new BlockState(addresses.name(id), id, addresses.diskOf(id), instance.isCreated(id));
      byId.set(id, block);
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
