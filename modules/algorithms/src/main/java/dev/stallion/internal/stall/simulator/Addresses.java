package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that an online rule may fetch: those it has seen, and numbered ones that the layout
 * places. Those that the instance lacks get the ids after its own. Whether a block is accepted
 * never depends on whether it will be requested, so guessing tells a rule nothing.
 *
 * <p>Where steps create blocks, one that has not been seen may not exist yet, so it is refused. So
 * is it where blocks differ in size, as its size is not known.
 */
public final class Addresses {
  private static final int UNPLACED = -1;

  private final Instance instance;
  private final Blocks own;
  private final boolean sized;
  private final boolean open;
  private final boolean[] seen;
  private Blocks.@Nullable Builder table;

  // The devices, and the blocks that the instance lacks.
  private final List<String> deviceNames;
  private final IntArrayList devices = new IntArrayList();
  private final LongArrayList numbers = new LongArrayList();
  private final IntArrayList disks = new IntArrayList();

  public Addresses(Instance instance) {
    this(instance, instance.trace().createdBlocks() == 0);
  }

  private Addresses(Instance instance, boolean allExist) {
    this.instance = instance;
    own = instance.blocks();
    sized = !instance.hasCommonSize();
    open = allExist && !sized;
    seen = new boolean[own.size()];
    deviceNames = new ArrayList<>(own.deviceNames());
    Arrays.stream(instance.initialCache()).forEach(this::see);
  }

  /** Returns those of a prefetcher. It may also read durable blocks that will be overwritten. */
  public static Addresses forGuesses(Instance instance) {
    return instance.hasDirtyBlocks() && instance.writeBack().orElseThrow().isDurable()
        ? new Addresses(instance, true)
        : new Addresses(instance);
  }

  public Instance instance() {
    return instance;
  }

  /** Returns the space that a block takes: 1 if all have one size, and else its size. */
  public long sizeOf(int block) {
    return sized ? instance.sizeOf(block) : 1;
  }

  /** Notes that the rule has been shown one of the instance's blocks. */
  public void see(int block) {
    seen[block] = true;
  }

  /** Returns the number of ids so far. */
  public int size() {
    return own.size() + numbers.size();
  }

  public String name(int block) {
    if (block < own.size()) {
      return own.name(block);
    }
    String number = Long.toUnsignedString(number(block));
    int device = device(block);
    return device == Blocks.NO_DEVICE ? number : deviceNames.get(device) + ":" + number;
  }

  public int diskOf(int block) {
    return block < own.size() ? instance.diskOf(block) : disks.getInt(block - own.size());
  }

  /** Returns the block with this name if it may be fetched, or else {@link Blocks#NONE}. */
  public int named(String name) {
    int block = own.idOf(name);
    if (block != Blocks.NONE) {
      return seen[block] || (open && own.isNumbered(block)) ? block : Blocks.NONE;
    }
    Blocks.Builder parser = Blocks.builder();
    parser.add(name);
    Blocks alone = parser.build();
    if (!alone.isNumbered(0)) {
      return Blocks.NONE;
    }
    int device = Blocks.NO_DEVICE;
    if (!alone.deviceNames().isEmpty()) {
      device = builder().device(alone.deviceNames().get(0));
      if (device == deviceNames.size()) {
        deviceNames.addAll(alone.deviceNames());
      }
    }
    return numbered(device, alone.number(0));
  }

  /** Returns how far one block's number lies past another's on the same device, or else 0. */
  public long distance(int from, int to) {
    if (!isNumbered(from) || !isNumbered(to) || device(from) != device(to)) {
      return 0;
    }
    long distance = number(to) - number(from);
    return wraps(number(from), distance) ? 0 : distance;
  }

  /** Returns the block so far past a numbered one if it may be fetched, or {@link Blocks#NONE}. */
  public int past(int block, long distance) {
    // Ids are given in order of first appearance, so in a run the next id spares a search.
    if (open && block + 1 < own.size() && distance(block, block + 1) == distance) {
      return block + 1;
    }
    long number = number(block);
    return wraps(number, distance) ? Blocks.NONE : numbered(device(block), number + distance);
  }

  /** Returns the table that the ids refer to. */
  public Blocks table() {
    return numbers.isEmpty() ? own : builder().build();
  }

  private int numbered(int device, long number) {
    int block = builder().add(device, number);
    if (block < own.size()) {
      return open || seen[block] ? block : Blocks.NONE;
    }
    if (block == size()) {
      devices.add(device);
      numbers.add(number);
      disks.add(open ? place(device, number) : UNPLACED);
    }
    return diskOf(block) == UNPLACED ? Blocks.NONE : block;
  }

  private int place(int device, long number) {
    if (instance.disks() == 1) {
      return 0;
    }
    // A layout may go by a device's index, so the one-block table lists those before it.
    Blocks.Builder alone = Blocks.builder();
    deviceNames.subList(0, device + 1).forEach(alone::device);
    alone.add(device, number);
    try {
      return instance.layout().diskOf(alone.build(), 0, instance.disks());
    } catch (InputException unlisted) {
      return UNPLACED;
    }
  }

  private Blocks.Builder builder() {
    if (table == null) {
      table = own.toBuilder();
    }
    return table;
  }

  private boolean isNumbered(int block) {
    return block >= own.size() || own.isNumbered(block);
  }

  /** Returns the index of the device that a block's name gives, or {@link Blocks#NO_DEVICE}. */
  public int device(int block) {
    return block < own.size() ? own.device(block) : devices.getInt(block - own.size());
  }

  private long number(int block) {
    return block < own.size() ? own.number(block) : numbers.getLong(block - own.size());
  }

  private static boolean wraps(long number, long distance) {
    return (Long.compareUnsigned(number + distance, number) < 0) != (distance < 0);
  }
}
