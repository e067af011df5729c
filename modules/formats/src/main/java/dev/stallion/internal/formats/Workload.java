package dev.stallion.internal.formats;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.Model;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.Windows;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.traces.Reading;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What a trace or one entry of an instance file holds. It becomes an instance once the user's
 * parameters are added, so a file read once serves any number of settings.
 *
 * @param place the file, with the line if the file holds several
 * @param name the name that the file gives it, if any
 * @param diskOf the disks that the file lists; empty if it lists none
 * @param reading how the trace was read; null for an instance file
 * @param windows the requests' windows, if the file gives them
 * @param blockSize the bytes in a block: as a trace was cut, or as its user says
 */
public record Workload(
    String place,
    @Nullable String name,
    Trace trace,
    Parameters parameters,
    Map<String, Integer> diskOf,
    List<String> initialCache,
    @Nullable Reading reading,
    @Nullable Windows windows,
    Optional<Long> blockSize) {
  /** Makes a workload whose blocks have the size that its reading gives them, if any. */
  Workload(
      String place,
      @Nullable String name,
      Trace trace,
      Parameters parameters,
      Map<String, Integer> diskOf,
      List<String> initialCache,
      @Nullable Reading reading,
      @Nullable Windows windows) {
    this(
        place,
        name,
        trace,
        parameters,
        diskOf,
        initialCache,
        reading,
        windows,
        blockSizeOf(reading));
  }

  /** Returns the workload of a trace that has been read. */
  public static Workload of(String place, Reading reading) {
    TraceOptions options = reading.options();
    // A trace's data outlives it, unless the traced program made that data.
    Parameters own =
        Parameters.NONE.with(
            DeviceParameters.DURABLE, options.writeBack() ? !options.createsAtFirstUse() : null);
    return new Workload(place, null, reading.trace(), own, Map.of(), List.of(), reading, null);
  }

  /** Returns the workload of a trace in memory. */
  public static Workload of(String name, Trace trace) {
    return new Workload(name, name, trace, Parameters.NONE, Map.of(), List.of(), null, null);
  }

  /** Returns the workload of a generated trace, or of its classic instance if it comes with one. */
  public static Workload of(String name, Trace trace, Optional<Instance> instance) {
    if (instance.isEmpty()) {
      return of(name, trace);
    }
    Instance own = instance.get();
    Blocks blocks = own.blocks();
    Map<String, Integer> diskOf = new HashMap<>();
    for (int block = 0; own.disks() > 1 && block < blocks.size(); block++) {
      diskOf.put(blocks.name(block), own.diskOf(block));
    }
    Parameters fixed =
        Parameters.NONE
            .with(Settings.MODEL, own.model())
            .with(Settings.CACHE_SIZE, CacheSize.of(own.cacheSize()))
            .with(
                Settings.FETCH_TIME,
                own.model().hasFetchTime() ? Time.ticks(own.fetchTime()) : null)
            .with(Settings.DISKS, own.disks())
            .with(Settings.GRAPH, own.graph().orElse(null));
    List<String> cached = Arrays.stream(own.initialCache()).mapToObj(blocks::name).toList();
    return new Workload(
        name, name, own.trace(), fixed, diskOf, cached, null, own.windows().orElse(null));
  }

  /** Returns the workload with other requests for the same blocks. */
  public Workload withTrace(Trace other) {
    return new Workload(
        place, name, other, parameters, diskOf, initialCache, reading, windows, blockSize);
  }

  /** Returns the workload with these blocks cached at time 0. */
  public Workload withInitialCache(List<String> blocks) {
    return new Workload(
        place, name, trace, parameters, diskOf, blocks, reading, windows, blockSize);
  }

  /** Returns the workload that messages place elsewhere. */
  public Workload at(String otherPlace) {
    return new Workload(
        otherPlace, name, trace, parameters, diskOf, initialCache, reading, windows, blockSize);
  }

  /**
   * Returns this workload, which is no trace file, with the block size and write-back of options.
   */
  public Workload with(TraceOptions options) {
    Parameters added =
        Parameters.NONE.with(DeviceParameters.DURABLE, options.writeBack() ? false : null);
    return with(parameters.orElse(added), options.blockSize().or(this::blockSize));
  }

  /** Returns this workload with nothing said of its links. */
  public Workload withoutLinks() {
    return with(parameters.device().withoutLinks(), blockSize);
  }

  private Workload with(Parameters own, Optional<Long> bytes) {
    return new Workload(place, name, trace, own, diskOf, initialCache, reading, windows, bytes);
  }

  /**
   * Returns the block size, if a bandwidth needs it because the blocks have no sizes of their own.
   */
  public Optional<Long> commonSize(Parameters all) {
    return blockSize.filter(bytes -> all.device().hasBandwidth() && !trace.hasSizes());
  }

  /** Returns what to call it in output. */
  public String title() {
    return name == null ? place : MessageText.printable(name);
  }

  private static Optional<Long> blockSizeOf(@Nullable Reading reading) {
    if (reading == null) {
      return Optional.empty();
    }
    return reading.blockSize().stream().boxed().findFirst().or(reading.options()::blockSize);
  }

  /** Returns the instance in which the given parameters replace the file's. */
  public Instance instance(Parameters given) {
    Parameters all = given.orElse(parameters);
    try {
      Instance.Builder builder = Instance.builder().requests(trace).initialCache(initialCache);
      Model model = Objects.requireNonNullElse(all.model(), ownModel());
      builder.model(model);
      Optional.ofNullable(all.cacheSize()).ifPresent(k -> builder.cacheSize(k.capacity(this, all)));
      all.device().setOn(builder);
      commonSize(all).ifPresent(builder::blockSize);
      // A file that is posed in another model loses the parts which that model lacks.
      boolean recast = model != ownModel();
      Parameters stated = recast ? given : all;
      Parameters times = model.hasFetchTime() ? all : stated;
      if (model == Model.PDM && !times.fetchTimes().isEmpty()) {
        warn("the pdm model counts steps, so the fetch time plays no part");
        times = times.withoutFetchTimes();
      }
      times.setTimesOn(builder);
      stated.get(Settings.GRAPH).ifPresent(builder::graph);
      if (windows != null && (model == Model.REALTIME || !recast)) {
        builder.windows(windows);
      }
      if (!model.hasDisks() && given.layout().isPresent()) {
        warn("the %s model has one disk, so the layout plays no part", model);
      }
      Instance whole =
          model.hasDisks()
              ? builder.disks(disks(given)).layout(layout(given)).build()
              : builder.disks(stated.get(Settings.DISKS).orElse(1)).build();
      return stated
          .get(Settings.WARM_UP)
          .map(steps -> whole.toBuilder().warmUp(steps.among(whole.steps().count())).build())
          .orElse(whole);
    } catch (InputException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
  }

  private Model ownModel() {
    return Objects.requireNonNullElse(
        parameters.model(), windows == null ? Model.STALL : Model.REALTIME);
  }

  /** Returns the number of disks under the given parameters. */
  private int disks(Parameters given) {
    Parameters all = given.orElse(parameters);
    return all.get(Settings.DISKS).orElse(Math.max(1, all.fetchTimes().size()));
  }

  /** Returns the layout under the given parameters, and warns if it may surprise. */
  private Layout layout(Parameters given) {
    int disks = disks(given);
    if (given.layout().isEmpty() && !diskOf.isEmpty() && disks >= 1) {
      return listed(disks);
    }
    Layout layout = given.layout().orElse(Layout.stripe());
    Blocks blocks = trace.blocks();
    if (disks > 1 && layout.toString().startsWith("stripe") && hasOpaqueIds()) {
      warn(
          "block ids are opaque names, not block numbers, so the stripes follow no real disk layout; {layout=hash} scatters them");
    }
    if (disks > 1 && layout.toString().equals("device") && blocks.deviceNames().size() < disks) {
      warn(
          "{layout=device} leaves some of the %s disks idle, since the input names %s",
          disks, MessageText.count(blocks.deviceNames().size(), "device"));
    }
    return layout;
  }

  /** Warns if this workload lacks the block numbers that a method is about to follow. */
  public void warnIfUnnumbered() {
    if (hasOpaqueIds()) {
      warn(
          "block ids are opaque names, not block numbers, so read-ahead follows no real disk layout");
    }
  }

  /** Tells whether some block lacks the real block number that striping and read-ahead need. */
  private boolean hasOpaqueIds() {
    return (reading != null && reading.objectIds())
        || !IntStream.range(0, trace.blocks().size()).allMatch(trace.blocks()::isNumbered);
  }

  private Layout listed(int disks) {
    int own = parameters.get(Settings.DISKS).orElse(disks);
    Map<String, Integer> folded = new HashMap<>();
    diskOf.forEach(
        (block, disk) -> {
          if (disk >= own) {
            throw new InputException(
                "diskOf puts block %s on disk %s, but disks is %s; use a disk from 0 to %s, or raise disks"
                    .formatted(MessageText.quoted(block), disk, own, own - 1));
          }
          folded.put(block, disk % disks);
        });
    if (disks < own) {
      warn("{disks=%s} is below the file's %s disks, so diskOf is taken mod %s", disks, own, disks);
    } else if (disks > own) {
      warn("diskOf uses only %s of the %s disks; {layout} spreads the blocks anew", own, disks);
    }
    return Layout.of(folded);
  }

  private void warn(String template, Object... arguments) {
    LoggerFactory.getLogger(Workload.class).warn("{}: {}", place, spell(template, arguments));
  }
}
