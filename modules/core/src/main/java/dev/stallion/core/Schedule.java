package dev.stallion.core;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * An immutable list of {@linkplain #events events} in order of time: blocks are fetched, evicted,
 * created and written. Those at one time take effect in the order listed. A schedule makes no claim
 * of its own: the verifier replays and scores it.
 *
 * <p>Fetches and creations are packed into entries, which {@link #fetches()} shows by name, each
 * with the block that is evicted just before it, if any. An entry that was {@linkplain Builder#add
 * added} without its kind is a fetch, unless it is the first entry of a block that is created at
 * its first use. Writes and other evictions lie between the entries, and only {@link #events} shows
 * them.
 */
public final class Schedule {
  /**
   * The events that lie between the entries, in columns.
   *
   * @param entries how many entries come before each
   * @param codes twice its block, plus 1 for a write
   */
  record Between(LongColumn entries, LongColumn times, LongColumn codes) {}

  final Between between;
  // The entries whose kind was stated.
  final BitSet statedFetches;
  final BitSet statedCreations;
  private final Blocks blocks;
  private final int size;
  // These may be longer than the schedule. A builder that shares them only ever appends.
  final int[] fetched;
  final int[] victims;
  private final LongColumn starts;
  private final long ticksPerUnit;
  private final Rational speed;
  private final long warmUpEnd;

  private Schedule(Schedule fetches, long ticksPerUnit, Rational speed, long warmUpEnd) {
    this.warmUpEnd = warmUpEnd;
    between = fetches.between;
    statedFetches = fetches.statedFetches;
    statedCreations = fetches.statedCreations;
    blocks = fetches.blocks;
    size = fetches.size;
    fetched = fetches.fetched;
    starts = fetches.starts;
    victims = fetches.victims;
    this.ticksPerUnit = ticksPerUnit;
    this.speed = speed;
  }

  private Schedule(Blocks blocks, Builder builder) {
    warmUpEnd = 0;
    ticksPerUnit = 1;
    speed = Rational.ONE;
    this.blocks = blocks;
    between =
        new Between(
            builder.betweenEntries.build(),
            builder.betweenTimes.build(),
            builder.betweenCodes.build());
    statedFetches = (BitSet) builder.statedFetches.clone();
    statedCreations = (BitSet) builder.statedCreations.clone();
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
    return new Schedule(this, ticksPerUnit, speed, warmUpEnd);
  }

  /**
   * Returns this schedule with the last step of an instance's {@linkplain Instance#warmUp()
   * warm-up} drawn out until a time, so that the cache can be filled meanwhile.
   *
   * @throws InputException if the time is negative, or beyond {@link Steps#MAX_TIME}
   */
  public Schedule withWarmUpEnd(long time) {
    if (time < 0 || time > Steps.MAX_TIME) {
      throw new InputException("warmUpEnd is " + time + "; it must be from 0 to 2^60");
    }
    return new Schedule(this, ticksPerUnit, speed, time);
  }

  /** Returns the time before which a warm-up does not end: 0 unless {@link #withWarmUpEnd}. */
  public long warmUpEnd() {
    return warmUpEnd;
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

  /** Tells whether the entries say all that there is to say, as they do if each was only added. */
  public boolean hasOnlyEntries(Instance instance) {
    if (between.codes.size() > 0) {
      return false;
    } else if (statedFetches.isEmpty() && statedCreations.isEmpty()) {
      return true;
    }
    BitSet seen = new BitSet();
    for (Events events = events(instance); events.next(); ) {
      if (events.kind() != Events.Kind.EVICT) {
        boolean first = instance.isCreated(events.block()) && !seen.get(events.block());
        if (first != (events.kind() == Events.Kind.CREATE)) {
          return false;
        }
        seen.set(events.block());
      }
    }
    return true;
  }

  /** Returns the number of entries: fetches and creations. */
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

  /**
   * Collects events in order of time. Each method throws an {@link InputException} if its event is
   * earlier than the last, or has a negative id.
   */
  public static final class Builder {
    private int[] fetched;
    private final LongColumn.Builder starts = LongColumn.builder();
    private int[] victims;
    private int size;
    private long latest = Long.MIN_VALUE;
    private int highestId = Blocks.NONE;
    private final LongColumn.Builder betweenEntries = LongColumn.builder();
    private final LongColumn.Builder betweenTimes = LongColumn.builder();
    private final LongColumn.Builder betweenCodes = LongColumn.builder();
    private final BitSet statedFetches = new BitSet();
    private final BitSet statedCreations = new BitSet();

    /** The block of the last event if that is an eviction, which the next entry may yet take in. */
    private int leaving = Blocks.NONE;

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
      flush();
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

    /** Appends an event of any kind. */
    public Builder add(Events.Kind kind, int block, long time) {
      return switch (kind) {
        case FETCH -> fetch(block, time);
        case CREATE -> create(block, time);
        case EVICT -> evict(block, time);
        case WRITE -> write(block, time);
      };
    }

    /** Appends the start of a fetch. */
    public Builder fetch(int block, long time) {
      return enter(block, time, statedFetches);
    }

    /** Appends the event that gives space to an absent block, for the step that will create it. */
    public Builder create(int block, long time) {
      return enter(block, time, statedCreations);
    }

    /** Appends an eviction. */
    public Builder evict(int block, long time) {
      advance(block, time, "eviction");
      leaving = block;
      return this;
    }

    /** Appends the start of a write. */
    public Builder write(int block, long time) {
      advance(block, time, "write");
      addBetween(2L * block + 1);
      return this;
    }

    private Builder enter(int block, long time, BitSet kind) {
      int victim = Blocks.NONE;
      if (time == latest && block != leaving) {
        victim = leaving;
        leaving = Blocks.NONE;
      }
      add(block, time, victim);
      kind.set(size - 1);
      return this;
    }

    private void advance(int block, long time, String event) {
      if (time < latest) {
        throw new InputException(
            "the %s at time %s follows a later event; add events in order of time"
                .formatted(event, time));
      } else if (block < 0) {
        throw new InputException(
            "the %s at time %s has block id %s; ids count from 0".formatted(event, time, block));
      }
      flush();
      latest = time;
      highestId = Math.max(highestId, block);
    }

    private void flush() {
      if (leaving != Blocks.NONE) {
        addBetween(2L * leaving);
        leaving = Blocks.NONE;
      }
    }

    private void addBetween(long code) {
      betweenEntries.add(size);
      betweenTimes.add(latest);
      betweenCodes.add(code);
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
      flush();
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
