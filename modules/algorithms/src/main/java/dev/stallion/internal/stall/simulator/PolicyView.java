package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Instance;
import dev.stallion.core.Step;
import dev.stallion.core.Steps;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.stall.simulator.BlockState.Place;
import dev.stallion.policy.CacheView;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;

/**
 * The simulator, as a policy sees them. It looks at a step only once that is within the lookahead,
 * so its answers cannot depend on later ones.
 */
final class PolicyView implements CacheView {
  private final Instance instance;
  private final Steps steps;
  private final BlockDirectory directory;
  private final Simulator simulator;
  private final int lookahead;
  private final BlockRankings rankings;
  private final List<BlockState> shown = new ArrayList<>();

  // For each position shown, the next one shown with the same block.
  private final IntArrayList nextSame = new IntArrayList();
  private final int[] inFlight;
  private final long capacity;
  // The size that the simulator counts as 1.
  private final long unit;
  private long started;
  private int shownSteps;

  // The current step, its positions, and whether it has started.
  private int step;
  private int position;
  private int stepEnd;
  private boolean running;

  // How many of its blocks it still waits for, and how many of those it creates.
  private int awaited;
  private int unplaced;

  PolicyView(Instance instance, Simulator simulator, int lookahead, BlockDirectory directory) {
    this.instance = instance;
    this.directory = directory;
    this.simulator = simulator;
    this.lookahead = lookahead;
    steps = instance.steps();
    inFlight = new int[instance.disks()];
    unit = instance.hasCommonSize() ? instance.largestSize() : 1;
    capacity =
        simulator.freeSpace()
            + Arrays.stream(instance.initialCache()).mapToLong(simulator.addresses()::sizeOf).sum();
    rankings = new BlockRankings(instance.disks());
    for (int id : instance.initialCache()) {
      rankings.move(directory.reveal(id), Place.CACHED);
    }
    beginStep();
  }

  boolean isDone() {
    return step == steps.count();
  }

  /** Tells whether the current step has all its blocks, and changes none that is being written. */
  boolean isReady() {
    return awaited == 0
        && (!instance.hasDirtyBlocks() || running || simulator.nextStepStart() <= time());
  }

  /** Tells whether any move could be legal. */
  boolean canMove() {
    return simulator.inFlight() < (long) instance.disks() * instance.queueDepth()
        || unplaced > 0
        || instance.hasDirtyBlocks();
  }

  boolean seesRequests() {
    return shown.size() > position;
  }

  /** Tells whether a running step holds a block. */
  boolean isInUse(BlockState block) {
    return running && isCurrent(block);
  }

  /** Returns the first visible request. */
  BlockState current() {
    return shown.get(position);
  }

  /** Evicts a block that is complete, clean and out of use. */
  void evict(BlockState victim) {
    simulator.evict(victim.id, time());
    rankings.move(victim, Place.ARRIVING);
    victim.unborn = simulator.isCreatedAgain(victim.id);
    if (isCurrent(victim)) {
      awaited++;
      unplaced += victim.unborn ? 1 : 0;
    }
    if (isCurrent(victim) || !victim.unborn) {
      rankings.move(victim, Place.ABSENT);
    }
  }

  /** Starts a fetch, or gives space to a block that the step creates. It must be legal. */
  void load(BlockState block) {
    simulator.load(block.id, time());
    rankings.move(block, Place.ARRIVING);
    if (block.unborn) {
      unplaced--;
      awaited--;
    } else {
      countInFlight(block.disk, 1);
      watch(block, simulator.arrivalOf(block.id));
    }
  }

  /** Starts a write that is legal. */
  void write(BlockState block) {
    simulator.clean(block.id, time());
    block.writing = true;
    countInFlight(block.disk, sharesLink() ? 1 : 0);
    watch(block, simulator.writtenUntil(block.id));
  }

  /** Ends a move. */
  void settle() {
    simulator.release(time());
    bringMissingForward();
  }

  /** Waits until the first fetch or write in flight ends. */
  void awaitFetch() {
    receiveUntil(simulator.nextArrival());
    bringMissingForward();
  }

  /** Starts the current step, which must be ready. */
  void run() {
    simulator.runStep();
    running = true;
    for (int at = position; at < stepEnd; at++) {
      BlockState block = shown.get(at);
      if (block.unborn) {
        rankings.move(block, Place.CACHED);
        block.unborn = false;
      }
    }
  }

  /** Ends the running step. */
  void finish() {
    for (int at = position; at < stepEnd; at++) {
      // The instance's own order decides which block counts as the more recent.
      BlockState block = directory.reveal(instance.request(at));
      rankings.setNextUse(block, nextSame.getInt(block.nextUse));
    }
    position = stepEnd;
    step++;
    receiveUntil(simulator.stepsEnd());
    simulator.awaitStepEnd();
    running = false;
    beginStep();
  }

  @Override
  public long time() {
    return simulator.now();
  }

  @Override
  public int position() {
    return position;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public int fetchTime() {
    return (int) Math.min(instance.longestFetchTime(), Integer.MAX_VALUE);
  }

  @Override
  public long fetchTimeOf(int disk) {
    return instance.fetchTimeOf(disk);
  }

  @Override
  public int disks() {
    return instance.disks();
  }

  @Override
  public int slots() {
    return simulator.slots();
  }

  @Override
  public int freeSlots() {
    if (instance.hasCommonSize()) {
      return slots() - simulator.occupied();
    }
    BlockState missing = rankings.nextMissing();
    long size = missing == null ? instance.largestSize() : instance.sizeOf(missing.id);
    return (int) Math.min(simulator.freeSpace() / size, Integer.MAX_VALUE);
  }

  @Override
  public long capacity() {
    return capacity * unit;
  }

  @Override
  public long freeSpace() {
    return simulator.freeSpace() * unit;
  }

  @Override
  public long sizeOf(String name) {
    BlockState block = directory.known(name);
    return block == null ? instance.largestSize() : instance.sizeOf(block.id);
  }

  @Override
  public long latencyOf(int disk) {
    return instance.readTimes().latency(disk);
  }

  @Override
  public long transferTimeOf(String name) {
    return instance.readTimes().transferOf(sizeOf(name));
  }

  @Override
  public int queueDepth() {
    return instance.queueDepth();
  }

  @Override
  public int inFlight(int disk) {
    return inFlight[disk];
  }

  @Override
  public Optional<WriteBack> writeBack() {
    return instance.writeBack().filter(given -> instance.hasDirtyBlocks());
  }

  @Override
  public boolean isDirty(String name) {
    BlockState block = directory.known(name);
    return block != null
        && block.place == Place.CACHED
        && (block.writing || simulator.needsWrite(block.id));
  }

  @Override
  public boolean canWrite(String name) {
    BlockState block = directory.known(name);
    return block != null
        && block.place == Place.CACHED
        && simulator.needsWrite(block.id)
        && Math.max(simulator.changedUntil(block.id), simulator.writeFrom(block.disk)) <= time();
  }

  @Override
  public List<String> initialCache() {
    int[] initial = instance.initialCache();
    return view(() -> initial.length, index -> directory.reveal(initial[index]).name);
  }

  @Override
  public List<String> upcoming() {
    return view(() -> shown.size() - position, index -> shown.get(position + index).name);
  }

  @Override
  public List<Step> steps() {
    return view(() -> shownSteps - step, index -> describe(step + index));
  }

  @Override
  public OptionalInt nextUse(String name) {
    BlockState block = directory.known(name);
    return block == null || block.nextUse == BlockState.UNSEEN
        ? OptionalInt.empty()
        : OptionalInt.of(block.nextUse - position);
  }

  @Override
  public boolean isCached(String name) {
    return placeOf(name) == Place.CACHED;
  }

  @Override
  public boolean isArriving(String name) {
    return placeOf(name) == Place.ARRIVING;
  }

  @Override
  public OptionalInt diskOf(String name) {
    BlockState block = directory.fetchable(name);
    return block == null ? OptionalInt.empty() : OptionalInt.of(block.disk);
  }

  @Override
  public boolean isIdle(int disk) {
    return inFlight[disk] < instance.queueDepth();
  }

  @Override
  public Optional<String> nextMissing() {
    return Optional.ofNullable(rankings.nextMissing()).map(block -> block.name);
  }

  @Override
  public Optional<String> furthestCached() {
    return Optional.ofNullable(rankings.furthestCached())
        .filter(block -> !isCurrent(block) || (!running && stepEnd - position == 1))
        .map(block -> block.name);
  }

  private void beginStep() {
    if (isDone()) {
      return;
    }
    for (; shownSteps < steps.count() && shownSteps - step <= lookahead; shownSteps++) {
      while (shown.size() < steps.end(shownSteps)) {
        show(directory.reveal(instance.request(shown.size())));
      }
    }
    stepEnd = steps.end(step);
    for (int at = position; at < stepEnd; at++) {
      BlockState block = shown.get(at);
      awaited += block.place == Place.CACHED ? 0 : 1;
      if (block.unborn) {
        rankings.move(block, Place.ABSENT);
        unplaced++;
      }
    }
    bringMissingForward();
  }

  private void show(BlockState block) {
    if (block.nextUse == BlockState.UNSEEN) {
      rankings.setNextUse(block, shown.size());
    } else {
      nextSame.set(block.lastUse, shown.size());
    }
    block.lastUse = shown.size();
    shown.add(block);
    nextSame.add(BlockState.UNSEEN);
  }

  /** Puts a block that the step misses first, where a policy for single requests looks for it. */
  private void bringMissingForward() {
    BlockState missing = stepEnd - position > 1 ? rankings.nextMissing() : null;
    if (missing == null || !isCurrent(missing) || missing.nextUse == position) {
      return;
    }
    int at = missing.nextUse;
    BlockState first = current();
    Collections.swap(shown, position, at);
    nextSame.set(at, nextSame.set(position, nextSame.getInt(at)));
    rankings.swapNextUses(first, missing);
    first.lastUse = Math.max(first.lastUse, at);
    missing.lastUse = missing.lastUse == at ? position : missing.lastUse;
  }

  private Step describe(int visible) {
    List<String> blocks = new ArrayList<>();
    List<String> creates = new ArrayList<>();
    List<String> writes = new ArrayList<>();
    for (int at = steps.start(visible); at < steps.end(visible); at++) {
      BlockState block = directory.reveal(instance.request(at));
      blocks.add(block.name);
      if (instance.use(at) != Use.READ) {
        (instance.use(at) == Use.CREATE ? creates : writes).add(block.name);
      }
    }
    return new Step(blocks, steps.compute(visible), creates, writes);
  }

  private boolean isCurrent(BlockState block) {
    return block.nextUse != BlockState.UNSEEN && block.nextUse < stepEnd;
  }

  private Place placeOf(String name) {
    BlockState block = directory.known(name);
    return block == null ? Place.ABSENT : block.place;
  }

  private void receiveUntil(long time) {
    while (simulator.nextArrival() <= time) {
      BlockState block = directory.reveal((int) simulator.awaitArrival());
      if (block.writing) {
        block.writing = false;
        countInFlight(block.disk, sharesLink() ? -1 : 0);
      } else {
        rankings.move(block, Place.CACHED);
        countInFlight(block.disk, -1);
        awaited -= isCurrent(block) ? 1 : 0;
      }
    }
  }

  private void watch(BlockState block, long end) {
    simulator.watch(end, started++ << Integer.SIZE | block.id);
  }

  private void countInFlight(int disk, int change) {
    inFlight[disk] += change;
    rankings.setBusy(disk, !isIdle(disk));
  }

  private boolean sharesLink() {
    return instance.writeBack().orElseThrow().isShared();
  }

  private static <T> List<T> view(IntSupplier size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(Objects.checkIndex(index, size()));
      }

      @Override
      public int size() {
        return size.getAsInt();
      }
    };
  }
}
