package dev.stallion.core;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * An immutable list of {@linkplain #events events} in order of time: blocks are fetched, evicted
 * and created. Those at one time take effect in the order listed. A schedule makes no claim of its
 * own: the verifier replays and scores it.
 *
 * <p>The events are packed into entries, which {@link #fetches()} shows by name. An entry is a
 * fetch, after the eviction of its victim if it has one. The first entry of a block that the
 * instance creates is that block's creation.
 */
public final class Schedule {
  private final Blocks blocks;
  private final int size;
  // These may be longer than the schedule. A builder that shares them only ever appends.
  final int[] fetched;
  final int[] victims;
  private final LongColumn starts;
  private final long ticksPerUnit;
  private final Rational speed;

  private Schedule(Schedule fetches, long ticksPerUnit, Rational speed) {
    blocks = fetches.blocks;
    size = fetches.size;
    fetched = fetches.fetched;
    starts = fetches.starts;
    victims = fetches.victims;
    this.ticksPerUnit = ticksPerUnit;
    this.speed = speed;
  }

  private Schedule(Blocks blocks, Builder builder) {
    ticksPerUnit = 1;
    speed = Rational.ONE;
    this.blocks = blocks;
    size = builder.size;
    fetched = builder.fetched;
    starts = builder.starts.build();
    victims = builder.victims;
  }

  /** Returns the schedule of these fetches, sorted stably by start time. */
  public static Schedule of(List<Fetch> fetches) {
    Blocks.Builder blocks = Blocks.builder();
    Builder schedule = builder();
    for (Fetch fetch : fetches.stream().sorted(Comparator.comparingLong(Fetch::start)).toList()) {
      String victim = fetch.evict();
      schedule.add(
          blocks.add(fetch.block()),
          fetch.start(),
          victim == null ? Blocks.NONE : blocks.add(victim));
    }
    return schedule.build(blocks.build());
  }

  /** Starts a schedule that names blocks by id. */
  public static Builder builder() {
    return builder(0);
  }

  /** Starts a schedule that names blocks by id, with room for so many fetches before it grows. */
  public static Builder builder(int expectedFetches) {
    if (expectedFetches < 0) {
      throw new InputException("expectedFetches is " + expectedFetches + "; it must be at least 0");
    }
    return new Builder(expectedFetches);
  }

  /**
   * Returns these fetches for the real-time model with a faster disk, on which each takes 1/speed,
   * and with their starts read as so many ticks to the time unit.
   *
   * @throws InputException if either number is below 1
   */
  public Schedule timed(long ticksPerUnit, Rational speed) {
    if (ticksPerUnit < 1 || speed.compareTo(Rational.ONE) < 0) {
      throw new InputException(
          "the speed is %s, with %s ticks to the time unit; both must be at least 1"
              .formatted(speed, ticksPerUnit));
    }
    return new Schedule(this, ticksPerUnit, speed);
  }

  /** Returns how many ticks of {@link #start} make a time unit: 1 unless {@link #timed}. */
  public long ticksPerUnit() {
    return ticksPerUnit;
  }

  /** Returns the speed of the disk: 1 unless {@link #timed}. */
  public Rational speed() {
    return speed;
  }

  /** Returns the table that the ids refer to. */
  public Blocks blocks() {
    return blocks;
  }

  /** Returns the number of fetches. */
  public int size() {
    return size;
  }

  /** Returns the id of the block that a fetch brings in. */
  public int block(int fetch) {
    return fetched[Objects.checkIndex(fetch, size)];
  }

  /** Returns the time at which a fetch starts. */
  public long start(int fetch) {
    return starts.get(fetch);
  }

  /** Returns the id of the block that a fetch evicts, or {@link Blocks#NONE}. */
  public int victim(int fetch) {
    return victims[Objects.checkIndex(fetch, size)];
  }

  /** Returns a cursor before the first of the events that this schedule has on an instance. */
  public Events events(Instance instance) {
    return new Events(Objects.requireNonNull(instance, "instance"), this);
  }

  /** Returns a view of the fetches with block names. */
  public List<Fetch> fetches() {
    return new AbstractList<>() {
      @Override
      public Fetch get(int i) {
        String victim = victim(i) == Blocks.NONE ? null : blocks.name(victim(i));
        return new Fetch(blocks.name(fetched[i]), start(i), victim);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Collects fetches in order of start time. */
  public static final class Builder {
    private int[] fetched;
    private final LongColumn.Builder starts = LongColumn.builder();
    private int[] victims;
    private int size;
    private long latest = Long.MIN_VALUE;
    private int highestId = Blocks.NONE;

    private Builder(int capacity) {
      fetched = new int[capacity];
      victims = new int[capacity];
    }

    /**
     * Appends a fetch that starts no earlier than the last. The victim may be {@link Blocks#NONE}.
     *
     * @throws InputException if the fetch starts earlier, or an id is negative
     */
    public Builder add(int block, long start, int victim) {
      if (start < latest) {
        throw new InputException(
            "the fetch at time " + start + " follows a later one; add fetches in order of time");
      }
      if (block < 0 || victim < Blocks.NONE) {
        throw new InputException(
            "the fetch at time %s has block id %s and victim id %s; ids count from 0"
                .formatted(start, block, victim));
      }
      if (size == fetched.length) {
        resize((int) Math.min(size + size / 2L + 16, Integer.MAX_VALUE));
      }
      latest = start;
      highestId = Math.max(highestId, Math.max(block, victim));
      fetched[size] = block;
      starts.add(start);
      victims[size++] = victim;
      return this;
    }

    /**
     * Returns the schedule, whose ids refer to this table.
     *
     * @throws InputException if an id is not in the table
     */
    public Schedule build(Blocks blocks) {
      if (highestId >= blocks.size()) {
        throw new InputException(
            "block id " + highestId + " is not in the table of " + blocks.size() + " blocks");
      }
      if (size < fetched.length / 3) {
        resize(size);
      }
      return new Schedule(blocks, this);
    }

    private void resize(int capacity) {
      fetched = Arrays.copyOf(fetched, capacity);
      victims = Arrays.copyOf(victims, capacity);
    }
  }
}
