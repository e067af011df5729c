package dev.stallion.internal.verification.stall;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets charts and tables listen to the {@link StallReplay} of a valid schedule. */
public record Playback(Instance instance, Schedule schedule, Blocks blocks) {
  /** The end of a stay that no eviction ends. */
  public static final long FOR_EVER = Long.MAX_VALUE;

  /** Hears what the replay has found legal, in order of time. Ids refer to {@link #blocks}. */
  public interface Listener {
    /** The processor waits from one time, and then runs a step. */
    default void ran(int step, long waitingFrom, long start, long end) {}

    /** A disk fetches a block, starting once so many steps have started. */
    default void fetched(int block, int victim, int disk, long start, long end, int steps) {}

    /** A block that needs no fetch takes its slot. */
    default void created(int block, int victim, long time) {}

    /** A block leaves the cache. If it is the victim of a fetch or creation, that is heard next. */
    default void evicted(int block, long time) {}

    /** A step that starts at this time makes a clean block dirty. The step is heard first. */
    default void dirtied(int block, long time) {}

    /** A disk writes a dirty block, which is clean from the end. */
    default void written(int block, int disk, long start, long end) {}
  }

  /**
   * A block's time in one slot: it is on its way from {@code start}, complete from {@code arrival},
   * and of no more use from {@code spent} until its {@code end}.
   */
  public record Stay(int block, int slot, long start, long arrival, long spent, long end) {}

  public Playback(Instance instance, Schedule schedule) {
    this(instance, schedule, schedule.events(instance).blocks());
  }

  /** Returns the number of slots that ever hold a block. */
  public int slots() {
    int held = instance.initialCache().length;
    int most = held;
    for (Events events = schedule.events(instance); events.next(); ) {
      held += events.kind() == Events.Kind.EVICT ? -1 : events.kind() == Events.Kind.WRITE ? 0 : 1;
      most = Math.max(most, held);
    }
    return most;
  }

  public void play(Listener listener) {
    new StallReplay(instance, schedule, Integer.MAX_VALUE, listener).run();
  }

  /** Hands over each stay, in order of their ends. */
  public void stays(Consumer<Stay> consumer) {
    Stays stays = new Stays(consumer);
    for (int block : instance.initialCache()) {
      stays.created(block, Blocks.NONE, 0);
    }
    play(stays);
    for (int block = 0; block < blocks.size(); block++) {
      stays.leave(block, FOR_EVER);
    }
  }

  private final class Stays implements Listener {
    private final Consumer<Stay> consumer;
    private final @Nullable Stay[] open = new Stay[blocks.size()];
    private final long[] spent = new long[blocks.size()];
    private final Deque<Integer> free = new ArrayDeque<>();
    private int slots;

    Stays(Consumer<Stay> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void ran(int step, long waitingFrom, long start, long end) {
      for (int t = instance.steps().start(step); t < instance.steps().end(step); t++) {
        spent[instance.request(t)] = end;
      }
    }

    @Override
    public void fetched(int block, int victim, int disk, long start, long end, int steps) {
      int slot = free.isEmpty() ? slots++ : free.pop();
      open[block] = new Stay(block, slot, start, end, end, FOR_EVER);
      spent[block] = end;
    }

    @Override
    public void created(int block, int victim, long time) {
      fetched(block, victim, 0, time, time, 0);
    }

    @Override
    public void evicted(int block, long time) {
      free.push(leave(block, time));
    }

    /** Ends a block's stay, if it has one, and returns its slot. */
    int leave(int block, long time) {
      Stay stay = open[block];
      if (stay == null) {
        return Blocks.NONE;
      }
      open[block] = null;
      consumer.accept(
          new Stay(block, stay.slot(), stay.start(), stay.arrival(), spent[block], time));
      return stay.slot();
    }
  }
}
