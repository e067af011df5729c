package dev.stallion.internal.reports;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Result;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.Tracks.Lane;
import dev.stallion.internal.verification.stall.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A schedule in time: the processor, each disk and the cache. A window with few steps and fetches
 * shows every event, and any other shows averages, so the drawing's size is bounded.
 */
public final class TimelineChart {
  private static final int CLOSE_UP_STEPS = 20;

  /** A close-up takes no more steps once it is as long as this many take to compute. */
  private static final int CLOSE_UP_LENGTH = 40;

  /** The most fetches in a close-up on one disk, beyond which their names would not fit. */
  private static final int CLOSE_UP_FETCHES = 24;

  private static final int MOST_DISK_LANES = 16;
  private static final int MOST_SLOT_LANES = 12;
  private static final int LONGEST_NAME = 24;

  private static final String SERVE = "serving";
  private static final String IDLE = "needs no block";
  private static final String CREATE = "block created";
  private static final String STALL = "stalled";
  private static final String FETCH = "fetching";
  private static final String ARRIVING = "block arriving";
  private static final String USEFUL = "held for a request";
  private static final String SPENT = "no more use";
  private static final List<Map.Entry<String, String>> COLOURS =
      List.of(
          Map.entry(SERVE, Colours.MINT),
          Map.entry(IDLE, Colours.PALE_MINT),
          Map.entry(STALL, Colours.RED),
          Map.entry(FETCH, Colours.AMBER),
          Map.entry(CREATE, Colours.PLUM),
          Map.entry(ARRIVING, Colours.BRONZE),
          Map.entry(USEFUL, Colours.SKY),
          Map.entry(SPENT, Colours.PALE_GREY));

  private final Instance instance;
  private final Style style;
  private final Window window;
  private final Window axis;
  private final Playback playback;
  private final Activity activity;
  private final Tracks lanes;
  private final List<String> caption = new ArrayList<>();

  private TimelineChart(Result result, Window window, long extent, Style style) {
    this.style = style;
    axis = new Window(window.from(), window.from() + extent);
    instance = result.instance();
    this.window = window;
    playback = new Playback(instance, result.schedule());
    activity = new Activity(playback, window, MOST_DISK_LANES);
    lanes =
        new Tracks(style.canvas(), (double) window.from(), (double) window.to(), (double) extent);
  }

  /** Returns when a result's last step ends. */
  public static long end(Result result) {
    return result.warmUpEnd() + result.elapsed();
  }

  /** Returns why a result has no timeline, if it has none. */
  public static Optional<String> obstacle(Result result) {
    Instance instance = result.instance();
    if (instance.model() != Model.STALL) {
      return Optional.of(
          "the " + instance.model() + " model has no timeline; only the stall model has one");
    }
    return instance.length() == 0
        ? Optional.of("an instance without requests has no timeline")
        : Optional.empty();
  }

  /**
   * Draws the whole of a result that has a timeline, and a close-up if that has no room for names.
   */
  static List<Drawing> withCloseUp(Result result, Style style) {
    TimelineChart whole =
        new TimelineChart(
            result, new Window(result.warmUpEnd(), end(result)), result.elapsed(), style);
    Drawing first = whole.draw("Timeline");
    if (whole.activity.isDetailed() && whole.lengthInSteps() <= Activity.MOST_DETAILS) {
      return List.of(first);
    }
    Window part = whole.closeUp(result);
    return List.of(first, of(result, part.from(), part.to(), style).named("close-up"));
  }

  /** Draws a stretch of time, which must not be empty, of a result that has a timeline. */
  public static Drawing of(Result result, long from, long to, Style style) {
    boolean whole = from == result.warmUpEnd() && to == end(result);
    Instance instance = result.instance();
    String title =
        whole
            ? "Timeline"
            : "Timeline from %s to %s"
                .formatted(RealTimes.text(instance, from), RealTimes.text(instance, to));
    return of(result, new Window(from, to), to - from, title, style);
  }

  /** Draws a stretch on an axis of so many ticks, which may be longer. */
  static Drawing of(Result result, Window window, long extent, String title, Style style) {
    return new TimelineChart(result, window, extent, style).draw(title);
  }

  /**
   * Returns a short stretch of whole steps: on a device where it stalls most, else from the middle.
   */
  private Window closeUp(Result result) {
    // It starts with a step that needs blocks, so as not to show just a gap between timestamps.
    int from = Math.max(instance.warmUp(), instance.steps().stepOf(instance.length() / 2));
    if (ResultSchema.describesDevice(instance) && result.stall() > 0) {
      StallProfile profile = StallProfile.of(result, 1 << 16);
      from = profile.border(profile.worstBin());
    }
    int to = Math.min(instance.steps().count(), from + CLOSE_UP_STEPS);
    StallProfile borders = new StallProfile(result, from, to, CLOSE_UP_STEPS);
    int last = borders.bins();
    long start = borders.timeAt(0);
    Activity longest = new Activity(playback, new Window(start, borders.timeAt(last)), 1);
    while (last > 1
        && (longest.busiestDiskBefore(borders.timeAt(last)) > CLOSE_UP_FETCHES
            || (borders.timeAt(last - 1) - start) / Scale.meanCompute(instance)
                >= CLOSE_UP_LENGTH)) {
      last--;
    }
    return new Window(
        start, Math.min(borders.timeAt(last), longest.timeOfFetch(Activity.MOST_DETAILS)));
  }

  /** Returns how many steps the window would hold if none stalled. */
  private long lengthInSteps() {
    return window.length() / Scale.meanCompute(instance);
  }

  private Drawing draw(String title) {
    // Among long stalls, a step would be too thin to see.
    boolean visible =
        activity.services.size() <= CLOSE_UP_STEPS || lengthInSteps() <= 2 * Activity.MOST_DETAILS;
    boolean detailed = visible && activity.isDetailed();
    if (detailed) {
      drawSteps();
    } else {
      drawStallShare();
    }
    if (ResultSchema.describesDevice(instance)) {
      drawDevice(detailed);
    } else {
      drawDisksAndSlots(detailed);
    }
    if (instance.warmUp() > 0) {
      caption.add(
          "Times include the warm-up of %s."
              .formatted(MessageText.count(instance.warmUp(), "step")));
    }
    Plot plot =
        instance
            .tick()
            .map(tick -> new TimeAxis(axis, tick, style.canvas()))
            .map(real -> lanes.plot(real.name(), real.marks()))
            .orElseGet(() -> lanes.plot("time (time units)"));
    return plot.fills(Stream.concat(COLOURS.stream(), DeviceLanes.COLOURS.stream()).toList())
        .draw(title, String.join(" ", caption), lanes.height());
  }

  private void drawDevice(boolean detailed) {
    DeviceLanes device = new DeviceLanes(playback, window);
    caption.add(device.drawLinks(lanes, detailed, this::name));
    caption.add(device.drawCache(lanes));
  }

  private void drawDisksAndSlots(boolean detailed) {
    if (detailed && instance.disks() <= MOST_DISK_LANES) {
      drawFetches();
    } else {
      drawDiskShares();
    }
    if (detailed && instance.trace().createdBlocks() > 0) {
      drawCreations();
    }
    int slots = playback.slots();
    if (detailed && slots <= MOST_SLOT_LANES) {
      drawSlots(slots);
    } else {
      drawOccupancy(slots);
    }
    caption.add("A block is of no more use once it has served its last request before eviction.");
  }

  private void drawSteps() {
    List<Activity.Service> busy =
        activity.services.stream().filter(each -> !blocksOf(each.step()).isEmpty()).toList();
    boolean single = instance.steps().widest() == 1;
    Lane lane =
        single
            ? lanes.addForCells(
                "processor",
                busy.stream().map(each -> blocksOf(each.step()).get(0)).toList(),
                (double) busy.stream().mapToLong(each -> each.end() - each.start()).min().orElse(1))
            : lanes.add("processor", 28, 0);
    for (Activity.Service service : activity.services) {
      double start = (double) service.start();
      double end = (double) service.end();
      List<String> names = blocksOf(service.step());
      lanes.box(lane, (double) service.waitingFrom(), start, STALL);
      if (names.isEmpty()) {
        lanes.box(lane, start, end, IDLE);
      } else if (single) {
        lanes.cell(lane, start, end, names.get(0), SERVE);
      } else {
        lanes.box(lane, start, end, SERVE, labels(names));
      }
    }
    if (!single) {
      caption.add("Where their names do not fit, ×N stands for N blocks.");
    }
  }

  private List<String> blocksOf(int step) {
    return IntStream.range(instance.steps().start(step), instance.steps().end(step))
        .mapToObj(position -> name(instance.request(position)))
        .toList();
  }

  /** Returns the ways to name some blocks, the fullest first. */
  private static String[] labels(List<String> names) {
    return new String[] {String.join(" ", names), "×" + names.size()};
  }

  private void drawCreations() {
    Lane lane = lanes.add("created", 22, 3);
    caption.add("Creating takes no time: it happens at the left edge of its mark.");
    activity.creations.forEach(
        (time, blocks) -> {
          long until = Objects.requireNonNullElse(activity.creations.higherKey(time), window.to());
          lanes.mark(
              lane,
              (double) time,
              (double) until,
              CREATE,
              labels(blocks.stream().map(this::name).toList()));
        });
  }

  private void drawStallShare() {
    Lane lane = lanes.add("processor", 70, 0);
    double[] always = new double[window.bins()];
    Arrays.fill(always, 1);
    if (Arrays.stream(activity.notIdle.means()).anyMatch(share -> share < 1)) {
      lanes.area(lane, window, always, 1, IDLE);
    }
    lanes.area(lane, window, activity.notIdle.means(), 1, SERVE);
    lanes.area(lane, window, activity.stalled.means(), 1, STALL);
    caption.add(
        "Each column is the mean over %s, and a full lane is 100%%."
            .formatted(
                instance.tick().isPresent()
                    ? RealTimes.text(instance, window.binLength())
                    : MessageText.count(window.binLength(), "time unit")));
  }

  private void drawFetches() {
    List<Lane> disks = new ArrayList<>();
    for (int disk = 0; disk < instance.disks(); disk++) {
      disks.add(lanes.add("disk " + disk, 28, disk == 0 ? 14 : 3));
    }
    for (Activity.Transfer fetch : activity.fetches) {
      String name = name(fetch.block());
      String full =
          fetch.victim() == Blocks.NONE ? name : name + " replaces " + name(fetch.victim());
      lanes.box(
          disks.get(fetch.disk()), (double) fetch.start(), (double) fetch.end(), FETCH, full, name);
    }
  }

  private void drawDiskShares() {
    int perLane = activity.disksPerGroup;
    List<Load> loads = activity.diskLoads;

    for (int i = 0; i < loads.size(); i++) {
      int first = i * perLane;
      int last = Math.min(first + perLane, instance.disks()) - 1;
      String name = first == last ? "disk " + first : "disks " + first + "–" + last;
      Lane lane = lanes.add(name, loads.size() > 4 ? 24 : 40, i == 0 ? 14 : 5);
      lanes.area(lane, window, loads.get(i).means(), last - first + 1, FETCH);
    }
  }

  private void drawSlots(int count) {
    List<Lane> slots = new ArrayList<>();
    for (int slot = 1; slot <= count; slot++) {
      int extra = slot - instance.cacheSize();
      slots.add(lanes.add(extra > 0 ? "extra " + extra : "slot " + slot, 20, slot == 1 ? 14 : 2));
    }
    playback.stays(
        stay -> {
          if (window.overlaps(stay.start(), stay.end())) {
            Lane lane = slots.get(stay.slot());
            String name = name(stay.block());
            lanes.box(lane, (double) stay.start(), (double) stay.arrival(), ARRIVING, name);
            lanes.box(lane, (double) stay.arrival(), (double) stay.spent(), USEFUL, name);
            lanes.box(lane, (double) stay.spent(), (double) stay.end(), SPENT, name);
          }
        });
  }

  private void drawOccupancy(int slots) {
    // Each load includes the next, so that drawing them in turn stacks them.
    Load taken = new Load(window);
    Load needed = new Load(window);
    Load useful = new Load(window);
    playback.stays(
        stay -> {
          taken.add(stay.start(), stay.end());
          needed.add(stay.start(), stay.spent());
          useful.add(stay.arrival(), stay.spent());
        });
    Lane lane = lanes.add("cache", 90, 14);
    lanes.area(lane, window, taken.means(), slots, SPENT);
    lanes.area(lane, window, needed.means(), slots, ARRIVING);
    lanes.area(lane, window, useful.means(), slots, USEFUL);
    caption.add(
        "The cache's lane stands for the %s that the schedule uses."
            .formatted(MessageText.count(slots, "slot")));
  }

  private String name(int block) {
    return Text.shortened(playback.blocks().name(block), LONGEST_NAME);
  }
}
