package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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
  private final boolean classic;

  private Instance(Builder given) {
    model = given.model;
    cache = CacheSpace.of(given.cacheSize, given.initialCache);
    Devices.requireCount(given.disks);
    given.requirePartsOfModel();
    Timing.Given fetchTimes = requireNonNullElse(given.fetchTimes, Timing.Given.ticks(1));
    timing = new Timing(given.trace, given.disks, fetchTimes, given.compute, given.tick);
    Trace requests = given.trace;
    if (given.windows != null) {
      int[] order = given.windows.byDeadline();
      requests = inOrder(requests, order);
      part = new Deadlines(given.windows.inOrder(order));
    } else {
      part = given.graph == null ? null : new Walk(given.graph);
    }
    trace = cache.serving(requests);
    initialCache = cache.initial().stream().mapToInt(trace.blocks()::idOf).toArray();
    devices = new Devices(given.layout, trace.blocks(), timing.fetchTimes);
    classic =
        timing.steps.isClassic()
            && given.trace.createdBlocks() == 0
            && devices.alike
            && devices.slowest <= Integer.MAX_VALUE;
    if (!classic || timing.tick != null) {
      if (model != Model.STALL) {
        throw given.refusal(
            "there are no steps, compute times, created blocks or real units, and a fetch time has 32 bits; use the stall model");
      }
      Timing.plus(timing.steps.totalCompute(), Timing.times(devices.slowest, length() + 1L));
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
    builder.fetchTimes = timing.givenFetchTimes;
    builder.compute = timing.givenCompute;
    builder.tick = timing.givenTick;
    return builder
        .model(model)
        .requests(trace)
        .cacheSize(cacheSize())
        .disks(disks())
        .layout(layout())
        .initialCache(cache.initial());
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

  /** Returns k, the number of cache slots. */
  public int cacheSize() {
    return cache.size();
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

  /** Returns the ticks that one fetch takes on a disk. */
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

  /** Tells whether the step that first uses a block creates it, with no fetch. */
  public boolean isCreated(int block) {
    return trace.isCreated(block);
  }

  /**
   * Tells whether this is the textbook problem: each step has one block and computes for one tick,
   * no block is created, and all disks have one fetch time, of at most 32 bits.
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
            cacheSize(),
            devices.alike ? devices.slowest : Arrays.toString(devices.fetchTimes),
            disks());
  }

  /** Collects an instance's parts; {@link #build()} validates them together. */
  public static final class Builder {
    private Model model = Model.STALL;
    private Trace trace = Trace.of(List.of());
    private @Nullable Integer cacheSize;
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

    /** Sets k, the number of cache slots. */
    public Builder cacheSize(int cacheSize) {
      this.cacheSize = cacheSize;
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
      fetchTimes = Timing.Given.real(times.toArray(Duration[]::new));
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
            "the fetch time (%s) is missing; give a whole number of at least 1, or a time such as 100us"
                .formatted(field("fetchTime")));
      } else if (!model.hasFetchTime() && fetchTimes != null && !fetchTimes.isOneTick()) {
        throw refusal(
            "a fetch takes one time unit; leave out the fetch time (" + field("fetchTime") + ")");
      } else if (!model.hasDisks() && disks != 1) {
        throw refusal("there is one disk; leave out the number of disks (" + field("disks") + ")");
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
