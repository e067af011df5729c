package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.internal.stall.simulator.Addresses;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * One rule for each share of a {@link Partition}. A block's victims come from its own share. Only
 * if pinned blocks fill that does it borrow, from the share that is fullest.
 *
 * <p>Each share numbers its own blocks, so that all the rules together take the memory of one.
 */
final class PartitionedEvictor implements Evictor {
  // The id, in each share, of an incoming block that belongs to another.
  private static final int STRANGER = 0;

  private final Partition partition;
  private final Addresses addresses;
  // The cached blocks of share s are in queue s + 1.
  private final BlockQueues cached;
  private final long[] spare;
  private final Evictor[] rules;
  private final IntArrayList[] members;
  // A block's id in its share, or STRANGER until it has one.
  private int[] ids;

  PartitionedEvictor(Partition partition, Addresses addresses, Function<Share, Evictor> rule) {
    this.partition = partition;
    this.addresses = addresses;
    cached = new BlockQueues(addresses.size());
    spare = new long[partition.shares()];
    Arrays.setAll(spare, partition::capacity);
    ids = new int[addresses.size()];
    members = new IntArrayList[partition.shares()];
    Arrays.setAll(members, share -> IntArrayList.of(Blocks.NONE));
    rules = new Evictor[partition.shares()];
    Arrays.setAll(
        rules,
        share ->
            rule.apply(new Share(addresses, partition.capacity(share), 0, members[share]::getInt)));
  }

  @Override
  public void hit(int block) {
    rules[partition.shareOf(block)].hit(idOf(block));
  }

  @Override
  public void repeated(int block) {
    rules[partition.shareOf(block)].repeated(idOf(block));
  }

  @Override
  public void claimed(int block) {
    rules[partition.shareOf(block)].claimed(idOf(block));
  }

  @Override
  public boolean wantsToEvict(int incoming, IntPredicate pinned) {
    int share = partition.shareOf(incoming);
    return spare[share] < addresses.sizeOf(incoming) && hasVictim(share, pinned);
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    int own = partition.shareOf(incoming);
    int share = wantsToEvict(incoming, pinned) ? own : fullest(pinned);
    IntArrayList blocks = members[share];
    int id = share == own ? idOf(incoming) : STRANGER;
    int victim = blocks.getInt(rules[share].evict(id, other -> pinned.test(blocks.getInt(other))));
    spare[share] += addresses.sizeOf(victim);
    return cached.remove(victim);
  }

  @Override
  public void admit(int block) {
    int share = partition.shareOf(block);
    spare[share] -= addresses.sizeOf(block);
    cached.add(share + 1, block);
    rules[share].admit(idOf(block));
  }

  private boolean hasVictim(int share, IntPredicate pinned) {
    return spare[share] < partition.capacity(share)
        && cached.oldest(share + 1, pinned) != Blocks.NONE;
  }

  private int fullest(IntPredicate pinned) {
    int fullest = -1;
    for (int share = 0; share < spare.length; share++) {
      if ((fullest < 0 || spare[share] < spare[fullest]) && hasVictim(share, pinned)) {
        fullest = share;
      }
    }
    return fullest;
  }

  private int idOf(int block) {
    if (block >= ids.length) {
      ids = Arrays.copyOf(ids, block + block / 4 + 16);
    }
    if (ids[block] == STRANGER) {
      IntArrayList blocks = members[partition.shareOf(block)];
      ids[block] = blocks.size();
      blocks.add(block);
    }
    return ids[block];
  }
}
