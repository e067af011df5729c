package dev.stallion.internal.reports;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Result;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.reports.Tracks.Lane;
import dev.stallion.internal.verification.stall.Playback;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A schedule in time: the processor, each disk and the cache. A window with few steps and fetches
 * shows every event, and any other shows averages, so the drawing's size is bounded.
 */
public final class TimelineChart {
  /** The most ticks, or else steps and fetches of one disk, in a window that shows every event. */
  private static final int MOST_DETAILS = 150;

  private static final int CLOSE_UP = 40;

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
  private final Window window;
  private final Window axis;
  private final Playback playback;
  private final Tracks lanes;
  private final List<String> caption = new ArrayList<>();

  private TimelineChart(Result result, Window window) {
    this(result, window, window.length());
  }

  private TimelineChart(Result result, Window window, long extent) {
    axis = new Window(window.from(), window.from() + extent);
    instance = result.instance();
    this.window = window;
    playback = new Playback(instance, result.schedule());
    lanes = new Tracks((double) window.from(), (double) window.to(), (double) extent);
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

  /** Draws the whole of a result that has a timeline, and a close-up if that shows averages. */
  static List<Drawing> withCloseUp(Result result) {
    TimelineChart whole = new TimelineChart(result, new Window(0, result.elapsed()));
    Drawing first = whole.draw("Timeline");
    if (whole.isDetailed()) {
      return List.of(first);
    }
    Window part = whole.closeUp();
    return List.of(first, of(result, part.from(), part.to()));
  }

  /** Draws a stretch of time, which must not be empty, of a result that has a timeline. */
  public static Drawing of(Result result, long from, long to) {
    boolean whole = from == 0 && to == result.elapsed();
    Instance instance = result.instance();
    String title =
        whole
            ? "Timeline"
            : "Timeline from %s to %s"
                .formatted(RealTimes.text(instance, from), RealTimes.text(instance, to));
    return of(result, new Window(from, to), to - from, title);
  }

  /** Draws a stretch on an axis of so many ticks, which may be longer. */
  static Drawing of(Result result, Window window, long extent, String title) {
    return new TimelineChart(result, window, extent).draw(title);
  }

  /** Returns a short stretch from the middle on: some ticks, or on steps some whole steps. */
  private Window closeUp() {
    long middle = window.to() / 2;
    if (instance.isClassic()) {
      return new Window(middle, middle + CLOSE_UP);
    }
    // It starts with a step that needs blocks, so as not to show just a gap between timestamps.
    int from = instance.steps().stepOf(instance.length() / 2);
    LongArrayList borders = new LongArrayList();
    playback.play(
        new Playback.Listener() {
          @Override
          public void ran(int step, long waitingFrom, long start, long end) {
            if (step == from) {
              borders.add(waitingFrom);
            }
            if (step >= from && borders.size() <= CLOSE_UP / 2) {
              borders.add(end);
            }
          }
        });
    Window longest = new Window(borders.getLong(0), borders.getLong(borders.size() - 1));
    Tally tally = new Tally(longest);
    long end = longest.to();
    for (int i = borders.size() - 1;
        i >= 1 && tally.busiestDiskBefore(end) > CLOSE_UP_FETCHES;
        i--) {
      end = borders.getLong(i);
    }
    return new Window(longest.from(), Math.min(end, tally.timeOfFetch(MOST_DETAILS)));
  }

  private boolean isDetailed() {
    if (window.length() <= MOST_DETAILS || instance.isClassic()) {
      return window.length() <= MOST_DETAILS;
    }
    Tally tally = new Tally(window);
    return tally.steps <= MOST_DETAILS && tally.busiestDiskBefore(window.to()) <= MOST_DETAILS;
  }

  private Drawing draw(String title) {
    boolean detailed = isDetailed();
    if (detailed) {
      drawSteps();
    } else {
      drawStallShare();
    }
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
    Plot plot =
        instance
            .tick()
            .map(tick -> new TimeAxis(axis, tick))
            .map(real -> lanes.plot(real.name(), real.marks()))
            .orElseGet(() -> lanes.plot("time (time units)"));
    return plot.fills(COLOURS).draw(title, String.join(" ", caption), lanes.height());
  }

  private void drawSteps() {
    record Service(int step, long waitingFrom, long start, long end) {}
    List<Service> services = new ArrayList<>();
    playback.play(
        new Playback.Listener() {
          @Override
          public void ran(int step, long waitingFrom, long start, long end) {
            if (window.overlaps(waitingFrom, end)) {
              services.add(new Service(step, waitingFrom, start, end));
            }
          }
        });
    List<Service> busy =
        services.stream().filter(each -> !blocksOf(each.step()).isEmpty()).toList();
    boolean single = instance.steps().widest() == 1;
    Lane lane =
        single
            ? lanes.addForCells(
                "processor",
                busy.stream().map(each -> blocksOf(each.step()).get(0)).toList(),
                (double) busy.stream().mapToLong(each -> each.end() - each.start()).min().orElse(1))
            : lanes.add("processor", 28, 0);
    for (Service service : services) {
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
    NavigableMap<Long, List<String>> created = new TreeMap<>();
    playback.play(
        new Playback.Listener() {
          @Override
          public void created(int block, int victim, long time) {
            if (window.overlaps(time, time + 1)) {
              created.computeIfAbsent(time, key -> new ArrayList<>()).add(name(block));
            }
          }
        });
    Lane lane = lanes.add("created", 22, 3);
    caption.add("Creating takes no time: it happens at the left edge of its mark.");
    created.forEach(
        (time, names) -> {
          long until = Objects.requireNonNullElse(created.higherKey(time), window.to());
          lanes.mark(lane, (double) time, (double) until, CREATE, labels(names));
        });
  }

  private void drawStallShare() {
    Load stalled = new Load(window);
    Load notIdle = new Load(window);
    playback.play(
        new Playback.Listener() {
          @Override
          public void ran(int step, long waitingFrom, long start, long end) {
            stalled.add(waitingFrom, start);
            if (instance.steps().start(step) < instance.steps().end(step)) {
              notIdle.add(waitingFrom, end);
            }
          }
        });
    Lane lane = lanes.add("processor", 70, 0);
    double[] always = new double[window.bins()];
    Arrays.fill(always, 1);
    if (Arrays.stream(notIdle.means()).anyMatch(share -> share < 1)) {
      lanes.area(lane, window, always, 1, IDLE);
    }
    lanes.area(lane, window, notIdle.means(), 1, SERVE);
    lanes.area(lane, window, stalled.means(), 1, STALL);
    caption.add(
        "Each column is the mean over %s, and a full lane is 100%%."
            .formatted(
                instance.tick().isPresent()
                    ? RealTimes.text(instance, window.binLength())
                    : Words.count(window.binLength(), "time unit")));
  }

  private void drawFetches() {
    List<Lane> disks = new ArrayList<>();
    for (int disk = 0; disk < instance.disks(); disk++) {
      disks.add(lanes.add("disk " + disk, 28, disk == 0 ? 14 : 3));
    }
    playback.play(
        new Playback.Listener() {
          @Override
          public void fetched(int block, int victim, int disk, long start, long end, int steps) {
            if (window.overlaps(start, end)) {
              String name = name(block);
              String full = victim == Blocks.NONE ? name : name + " replaces " + name(victim);
              lanes.box(disks.get(disk), (double) start, (double) end, FETCH, full, name);
            }
          }
        });
  }

  private void drawDiskShares() {
    int perLane = (instance.disks() - 1) / MOST_DISK_LANES + 1;
    List<Load> loads =
        IntStream.rangeClosed(0, (instance.disks() - 1) / perLane)
            .mapToObj(lane -> new Load(window))
            .toList();
    playback.play(
        new Playback.Listener() {
          @Override
          public void fetched(int block, int victim, int disk, long start, long end, int steps) {
            loads.get(disk / perLane).add(start, end);
          }
        });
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
            .formatted(Words.count(slots, "slot")));
  }

  /** The steps and fetches that overlap a window. */
  private final class Tally implements Playback.Listener {
    private final Window counted;
    private final LongArrayList starts = new LongArrayList();
    private final IntArrayList disks = new IntArrayList();
    private int steps;

    Tally(Window counted) {
      this.counted = counted;
      playback.play(this);
    }

    @Override
    public void ran(int step, long waitingFrom, long start, long end) {
      steps += counted.overlaps(waitingFrom, end) ? 1 : 0;
    }

    @Override
    public void fetched(int block, int victim, int disk, long start, long end, int started) {
      // With one more than this, some disk has too many to show.
      if (counted.overlaps(start, end) && starts.size() <= MOST_DETAILS * instance.disks()) {
        starts.add(start);
        disks.add(disk);
      }
    }

    int busiestDiskBefore(long time) {
      int[] fetches = new int[instance.disks()];
      for (int i = 0; i < starts.size() && starts.getLong(i) < time; i++) {
        fetches[disks.getInt(i)]++;
      }
      return Arrays.stream(fetches).max().orElseThrow();
    }

    /** Returns when the fetch after so many starts, within the window, or else the window's end. */
    long timeOfFetch(int earlier) {
      return earlier < starts.size() && starts.getLong(earlier) > counted.from()
          ? starts.getLong(earlier)
          : counted.to();
    }
  }

  private String name(int block) {
    return Text.shortened(playback.blocks().name(block), LONGEST_NAME);
  }
}
