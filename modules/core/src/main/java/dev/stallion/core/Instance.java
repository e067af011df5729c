package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, validated problem: requests, a cache of k slots, a fetch time F and D disks.
 *
 * <p>Blocks are addressed by their ids in {@link #blocks()}, which holds every requested block and
 * every block of the initial cache.
 *
 * <p>In the stall model the requests may form {@link Steps} that need several blocks at once,
 * compute for any time and create blocks, and each disk may have its own fetch time. All times are
 * whole ticks, and a {@linkplain #tick() tick} may have a real length.
 *
 * <p>It may also describe a real device: blocks with {@linkplain #sizeOf sizes}, {@link
 * TransferTimes}, a {@linkplain #queueDepth() queue} and {@link WriteBack}. Where those say nothing
 * new, {@link #cacheSize()} and {@link #fetchTimeOf} give the equivalent slots and fetch time; see
 * {@link #needsDeviceModel()}.
 *
 * <p>A part that the {@link Model} lacks is refused. A real-time instance has {@link Windows}, and
 * its requests are sorted stably by deadline. A pipelined one may have an {@link AccessGraph}.
 */
public final class Instance {
  /** The most disks an instance may have. */
  public static final int MAX_DISKS = 4096;

  /** What only one model's instances have. */
  private sealed interface ModelPart {}

  private record Deadlines(Windows windows) implements ModelPart {}

  private record Walk(AccessGraph graph) implements ModelPart {}

  private final Model model;
  private final Trace trace;
  private final Timing timing;
  private final CacheSpace cache;
  private final int[] initialCache;
  private final Devices devices;
  private final @Nullable ModelPart part;
  private final Sizes sizes;
  private final int slots;
  private final int queueDepth;
  private final @Nullable WriteBack writeBack;
  private final int warmUp;
  private final boolean dirties;
  private final boolean classic;
  private final GivenSizes givenSizes;

  private Instance(Builder given) {
    model = given.model;
    cache = CacheSpace.of(given.cacheSize, given.initialCache);
    Devices.requireCount(given.disks);
    Devices.requireDepth(given.queueDepth);
    given.requirePartsOfModel();
    queueDepth = given.queueDepth;
    writeBack = given.writeBack;
    givenSizes = given.sizes;
    Blocks table = cache.table(given.trace);
    sizes = givenSizes.of(table, given.trace);
    Trace requests = given.trace.with(table, sizes);
    Timing.Direction reads =
        new Timing.Direction(
            requireNonNullElse(given.fetchTimes, Timing.Given.ticks(1)), given.speed);
    timing = new Timing(requests, given.disks, reads, writeBack, given.compute, given.tick);
    if (given.windows != null) {
      int[] order = given.windows.byDeadline();
      requests = inOrder(requests, order);
      part = new Deadlines(given.windows.inOrder(order));
    } else {
      part = given.graph == null ? null : new Walk(given.graph);
    }
    trace = requests;
    cache.requireRoom(trace);
    slots = (int) Math.min(cache.capacity() / sizes.smallest, Integer.MAX_VALUE);
    dirties = writeBack != null && trace.count(Use.READ) < trace.length();
    initialCache = cache.initial().stream().mapToInt(trace.blocks()::idOf).toArray();
    devices = new Devices(given.layout, trace.blocks(), given.disks, timing.reads);
    classic =
        timing.steps.isClassic()
            && given.trace.createdBlocks() == 0
            && !given.trace.createsAfterFirstUse()
            && !needsDeviceModel()
            && devices.alike
            && devices.slowest <= Integer.MAX_VALUE;
    if (!classic || timing.tick != null) {
      if (model != Model.STALL) {
        throw given.refusal(
            "there are no steps, compute times, created blocks or real units, and a fetch time has 32 bits; use the stall model");
      }
      long write = Timing.plus(timing.writes.longestLatency(), timing.writes.longestTransfer());
      long perRequest = Timing.plus(devices.slowest, dirties ? write : 0);
      Timing.plus(timing.steps.totalCompute(), Timing.times(perRequest, length() + 1L));
    }
    warmUp = given.warmUp;
    if (warmUp != 0 && model != Model.STALL) {
      throw given.refusal("there is no warm-up; leave out " + field("warmUp"));
    } else if (warmUp < 0 || (warmUp > 0 && warmUp >= timing.steps.count())) {
      throw new InputException(
          "the warm-up (%s) is %s steps, but there are %s in all; it must leave at least one"
              .formatted(field("warmUp"), warmUp, timing.steps.count()));
    }
    graph().ifPresent(graph -> graph.requireWalk(trace));
  }

  private static Trace inOrder(Trace trace, int[] order) {
    boolean same = IntStream.range(0, order.length).allMatch(t -> order[t] == t);
    int[] ids = Arrays.stream(order).map(trace::block).toArray();
    return same ? trace : Trace.of(trace.blocks(), ids, ids.length);
  }

  /** Starts an instance of the stall model with no requests, one disk and an empty cache. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts an instance equal to this one. */
  public Builder toBuilder() {
    Builder builder = builder();
    builder.windows = windows().orElse(null);
    builder.graph = graph().orElse(null);
    builder.fetchTimes = timing.givenReads.latency();
    builder.speed = timing.givenReads.speed();
    builder.sizes = givenSizes;
    builder.writeBack = writeBack;
    builder.compute = timing.givenCompute;
    builder.tick = timing.givenTick;
    return builder
        .model(model)
        .requests(trace)
        .cacheSize(capacity())
        .queueDepth(queueDepth)
        .warmUp(warmUp)
        .disks(disks())
        .layout(layout())
        .initialCache(cache.initial());
  }

  /** Returns this instance with more slots, each of which has room for the largest block. */
  public Instance withExtraSlots(int extra) {
    long most = hasSizes() ? Sizes.MAX : Integer.MAX_VALUE;
    long added = Math.min(extra, (most - capacity()) / sizes.largest) * sizes.largest;
    return toBuilder().cacheSize(capacity() + added).build();
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the requests. */
  public Trace trace() {
    return trace;
  }

  /** Returns the table of blocks. */
  public Blocks blocks() {
    return trace.blocks();
  }

  /** Returns n, the number of requests. */
  public int length() {
    return trace.length();
  }

  /** Returns the id of the block requested at a position, counted from 0. */
  public int request(int position) {
    return trace.block(position);
  }

  /** Returns what the request at a position does with its block. */
  public Use use(int position) {
    return trace.use(position);
  }

  /**
   * Returns k, the number of cache slots. With sizes, that is how many of the smallest block fit in
   * the {@link #capacity()}, up to 2^31 − 1.
   */
  public int cacheSize() {
    return slots;
  }

  /** Returns the size of the cache, in the unit of {@link #sizeOf}. */
  public long capacity() {
    return cache.capacity();
  }

  /** Tells whether the blocks were given sizes. */
  public boolean hasSizes() {
    return sizes.areGiven();
  }

  /** Returns the size of a block, which is 1 if none was given. */
  public long sizeOf(int block) {
    return sizes.get(block);
  }

  /** Returns the size of the smallest block. */
  public long smallestSize() {
    return sizes.smallest;
  }

  /** Returns the size of the largest block. */
  public long largestSize() {
    return sizes.largest;
  }

  /** Tells whether all blocks have the same size. */
  public boolean hasCommonSize() {
    return sizes.smallest == sizes.largest;
  }

  /** Returns Q, the most operations that a link may have in flight. */
  public int queueDepth() {
    return queueDepth;
  }

  /** Returns the latency and the transfer times of fetches. */
  public TransferTimes readTimes() {
    return timing.reads;
  }

  /** Returns those of writes, which without {@link #writeBack()} are those of fetches. */
  public TransferTimes writeTimes() {
    return timing.writes;
  }

  /** Returns how changed blocks are written back. If it is empty, any eviction is free. */
  public Optional<WriteBack> writeBack() {
    return Optional.ofNullable(writeBack);
  }

  /** Tells whether there is write-back, and a step changes or creates a block. */
  public boolean hasDirtyBlocks() {
    return dirties;
  }

  /**
   * Tells whether slots and one fetch time for each disk cannot describe this problem: its blocks
   * differ in size, its queue is deeper than 1, it {@linkplain #hasDirtyBlocks() has dirty blocks},
   * or it creates a block after its first use.
   */
  public boolean needsDeviceModel() {
    return !hasCommonSize() || queueDepth > 1 || dirties || trace.createsAfterFirstUse();
  }

  /**
   * Returns F, the time one fetch takes; 1 in a model that has no fetch time. If the disks differ,
   * it is the slowest one's.
   *
   * @throws ArithmeticException if that takes more than 32 bits; {@link #fetchTimeOf} has 64
   */
  public int fetchTime() {
    return Math.toIntExact(devices.slowest);
  }

  /**
   * Returns the ticks that one fetch takes on an idle disk: its latency, and the transfer of the
   * largest block.
   */
  public long fetchTimeOf(int disk) {
    return devices.fetchTimes[disk];
  }

  /** Returns the ticks that one fetch takes on the slowest disk. */
  public long longestFetchTime() {
    return devices.slowest;
  }

  /** Tells whether all disks have the same fetch time. */
  public boolean hasCommonFetchTime() {
    return devices.alike;
  }

  /** Returns the steps that run, among them the empty ones that stand for gaps in timestamps. */
  public Steps steps() {
    return timing.steps;
  }

  /**
   * Returns the number of steps that only warm the cache. The stall and the elapsed time count from
   * the end of the last of them, which a schedule {@linkplain Schedule#withWarmUpEnd may put off}.
   */
  public int warmUp() {
    return warmUp;
  }

  /** Tells whether the step that first uses a block creates it, with no fetch. */
  public boolean isCreated(int block) {
    return trace.isCreated(block);
  }

  /**
   * Tells whether this is the textbook problem: each step has one block and computes for one tick,
   * no block is created, all disks have one fetch time, of at most 32 bits, and it does not
   * {@linkplain #needsDeviceModel() need the device model}.
   */
  public boolean isClassic() {
    return classic;
  }

  /** Returns how long a tick is, if times were given in real units. */
  public Optional<Duration> tick() {
    return Optional.ofNullable(timing.tick);
  }

  /** Returns how long so many ticks are, such as a result's stall, if times have real units. */
  public Optional<Duration> duration(long ticks) {
    return tick().map(tick -> tick.multipliedBy(ticks));
  }

  /** Returns D, the number of disks. */
  public int disks() {
    return devices.fetchTimes.length;
  }

  /** Returns the rule that placed the blocks. */
  public Layout layout() {
    return devices.layout;
  }

  /** Returns the disk of a block, counted from 0. */
  public int diskOf(int block) {
    return devices.diskOf[block];
  }

  /** Returns the ids of the blocks cached at time 0, in a new array. */
  public int[] initialCache() {
    return initialCache.clone();
  }

  /** Returns the requests' windows, which are present just in the real-time model. */
  public Optional<Windows> windows() {
    return part instanceof Deadlines own ? Optional.of(own.windows()) : Optional.empty();
  }

  /** Returns the access graph, if one was given. */
  public Optional<AccessGraph> graph() {
    return part instanceof Walk own ? Optional.of(own.graph()) : Optional.empty();
  }

  @Override
  public String toString() {
    return "%s instance: n=%s, k=%s, F=%s, D=%s"
        .formatted(
            model,
            length(),
            capacity(),
            devices.alike ? devices.slowest : Arrays.toString(devices.fetchTimes),
            disks());
  }

  /**
   * Collects an instance's parts; {@link #build()} validates them together. This one has steps,
   * real times and a device:
   *
   * <pre>{@code
   * Instance.builder()
   *     .steps(Step.of("a").creating("a"), Step.of("b"), Step.of("a").writing("a"))
   *     .sizes(Map.of("a", 3L << 20, "b", 1L << 20))
   *     .cacheSize(3L << 20)
   *     .compute(Duration.ofMillis(1))
   *     .fetchTime(Duration.ofNanos(80_000))
   *     .bandwidth(Bandwidth.parse("3GB/s"))
   *     .queueDepth(32)
   *     .writeBack(WriteBack.defaults().withBandwidth(Bandwidth.parse("1GB/s")))
   *     .build();
   * }</pre>
   *
   * <p>{@link Step#computing} gives a step its own time. A long {@link Trace} can carry its steps,
   * sizes and uses itself, and needs no names.
   */
  public static final class Builder {
    private Model model = Model.STALL;
    private Trace trace = Trace.of(List.of());
    private @Nullable Long cacheSize;
    private GivenSizes sizes = GivenSizes.NONE;
    private Timing.Speed speed = Timing.Speed.INSTANT;
    private int queueDepth = 1;
    private int warmUp;
    private @Nullable WriteBack writeBack;
    private Timing.@Nullable Given fetchTimes;
    private Timing.@Nullable Given compute;
    private @Nullable Duration tick;
    private int disks = 1;
    private Layout layout = Layout.stripe();
    private List<String> initialCache = List.of();
    private @Nullable Windows windows;
    private @Nullable AccessGraph graph;

    private Builder() {}

    /** Sets the model. */
    public Builder model(Model model) {
      this.model = requireNonNull(model, "model");
      return this;
    }

    /** Sets the requests. */
    public Builder requests(Trace trace) {
      this.trace = requireNonNull(trace, "trace");
      return this;
    }

    /** Sets the requests by block name. */
    public Builder requests(String... names) {
      return requests(Trace.of(List.of(names)));
    }

    /** Sets the requests as steps. */
    public Builder steps(List<Step> steps) {
      return requests(Trace.ofSteps(steps));
    }

    /** Sets the requests as steps. */
    public Builder steps(Step... steps) {
      return steps(List.of(steps));
    }

    /** Sets the window of each request, for the real-time model. */
    public Builder windows(Windows windows) {
      this.windows = requireNonNull(windows, "windows");
      return this;
    }

    /** Sets the graph on which the requests must be a walk, for the pipelined model. */
    public Builder graph(AccessGraph graph) {
      this.graph = requireNonNull(graph, "graph");
      return this;
    }

    /** Sets k, the number of cache slots. If blocks have sizes, it is in their unit. */
    public Builder cacheSize(int cacheSize) {
      return cacheSize((long) cacheSize);
    }

    /** Sets the size of the cache, in the unit of the blocks' sizes. */
    public Builder cacheSize(long cacheSize) {
      this.cacheSize = cacheSize;
      return this;
    }

    /** Gives all blocks one size, in place of any others. The cache size is in the same unit. */
    public Builder blockSize(long size) {
      sizes = new GivenSizes(Sizes.common(size), Map.of());
      return this;
    }

    /**
     * Gives blocks their sizes by name. The cache size is in the same unit. Each block needs a
     * size, from here or from its {@linkplain Trace#withSizes trace}.
     */
    public Builder sizes(Map<String, Long> byName) {
      sizes = new GivenSizes(null, Map.copyOf(byName));
      return this;
    }

    /** Sets the ticks on the link for each unit of size. The fetch time is then the latency. */
    public Builder transferTime(long ticks) {
      speed = Timing.Speed.of(Timing.Given.ticks(ticks));
      return this;
    }

    /** Sets the real time on the link for each unit of size. */
    public Builder transferTime(Duration time) {
      speed = Timing.Speed.of(Timing.Given.realOrZero(time));
      return this;
    }

    /** Sets each link's bandwidth, in place of a transfer time. It needs real times, and bytes. */
    public Builder bandwidth(Bandwidth bandwidth) {
      speed = Timing.Speed.of(bandwidth);
      return this;
    }

    /** Sets Q, the most operations that a link may have in flight. */
    public Builder queueDepth(int depth) {
      queueDepth = depth;
      return this;
    }

    /** Requires that changed blocks are written back in this way before they are evicted. */
    public Builder writeBack(WriteBack writeBack) {
      this.writeBack = requireNonNull(writeBack, "writeBack");
      return this;
    }

    /** Sets F, the ticks that one fetch takes. A request takes one, unless told otherwise. */
    public Builder fetchTime(int fetchTime) {
      return fetchTimes(fetchTime);
    }

    /** Sets F as a real time. The compute time must then be real too, or a tick's length given. */
    public Builder fetchTime(Duration fetchTime) {
      return fetchTimes(List.of(fetchTime));
    }

    /** Sets the ticks that a fetch takes: one number for all disks, or one for each. */
    public Builder fetchTimes(long... ticks) {
      fetchTimes = Timing.Given.ticks(ticks);
      return this;
    }

    /** Sets the real time that a fetch takes: one for all disks, or one for each. */
    public Builder fetchTimes(List<Duration> times) {
      fetchTimes = Timing.Given.realOrZero(times.toArray(Duration[]::new));
      return this;
    }

    /** Sets the ticks for which every step computes, in place of the steps' own. */
    public Builder compute(long ticks) {
      compute = Timing.Given.ticks(ticks);
      return this;
    }

    /** Sets the real time for which every step computes, in place of the steps' own. */
    public Builder compute(Duration time) {
      compute = Timing.Given.real(time);
      return this;
    }

    /**
     * Sets the real length of the ticks in which times are given. If other times are given as real
     * ones, the instance's own tick is the longest that divides them all and this one.
     */
    public Builder tick(Duration length) {
      tick = Duration.ofNanos(Timing.nanos(length));
      return this;
    }

    /** Leaves so many steps, at the start, out of the stall and the elapsed time. */
    public Builder warmUp(int steps) {
      warmUp = steps;
      return this;
    }

    /** Sets D, the number of disks. */
    public Builder disks(int disks) {
      this.disks = disks;
      return this;
    }

    /** Sets the rule that puts blocks on disks. */
    public Builder layout(Layout layout) {
      this.layout = requireNonNull(layout, "layout");
      return this;
    }

    /** Sets the blocks cached at time 0. */
    public Builder initialCache(Collection<String> names) {
      this.initialCache = List.copyOf(names);
      return this;
    }

    /** Sets the blocks cached at time 0. */
    public Builder initialCache(String... names) {
      return initialCache(List.of(names));
    }

    /**
     * Returns the instance.
     *
     * @throws InputException if a part is missing, out of range or at odds with another
     */
    public Instance build() {
      return new Instance(this);
    }

    private void requirePartsOfModel() {
      if (fetchTimes == null && model.hasFetchTime()) {
        throw new InputException(
            "the fetch time (%s) is missing; give an integer of at least 1, or a time such as 100us"
                .formatted(field("fetchTime")));
      } else if (!model.hasFetchTime() && fetchTimes != null && !fetchTimes.isOneTick()) {
        throw refusal(
            "a fetch takes one time unit; leave out the fetch time (" + field("fetchTime") + ")");
      } else if (!model.hasDisks() && disks != 1) {
        throw refusal("there is one disk; leave out the number of disks (" + field("disks") + ")");
      }
      boolean sized = trace.hasSizes() || !sizes.equals(GivenSizes.NONE);
      if (model != Model.STALL
          && (sized || speed.takesTime() || queueDepth > 1 || writeBack != null)) {
        throw refusal(
            "there are no sizes, bandwidth, queue depth or write-back; use the stall model");
      }
      boolean timed = model == Model.REALTIME;
      if (timed && !initialCache.isEmpty()) {
        throw refusal("the cache starts empty; leave out initialCache");
      } else if (!model.hasGraph() && graph != null) {
        throw refusal("there is no access graph; leave it out, or use the pipelined model");
      } else if (!timed && windows != null) {
        throw refusal("requests have no deadlines; leave them out, or use the realtime model");
      } else if (timed && (windows == null || windows.size() != trace.length())) {
        throw refusal(
            "each request needs a deadline and an evict time; give block, deadline and evictTime in JSON or CSV");
      }
    }

    private InputException refusal(String rule) {
      return new InputException("in the " + model + " model " + rule);
    }
  }
}
