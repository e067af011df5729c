package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.internal.formats.DeviceText;
import dev.stallion.internal.reports.Tracks.Lane;
import dev.stallion.internal.verification.stall.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The lanes of a timeline that show a device's links, and its cache by size, from one replay. */
final class DeviceLanes implements Playback.Listener {
  private static final String FETCHING = "moving a fetch";
  private static final String WRITING = "moving a write";
  private static final String WAITING = "link waiting";
  private static final String CLEAN = "clean";
  private static final String DIRTY = "dirty";
  private static final String TRAVELLING = "in flight";

  static final List<Map.Entry<String, String>> COLOURS =
      List.of(
          Map.entry(FETCHING, Colours.OCHRE),
          Map.entry(WRITING, Colours.COBALT),
          Map.entry(WAITING, Colours.SILVER),
          Map.entry(CLEAN, Colours.PALE_SKY),
          Map.entry(DIRTY, Colours.PLUM),
          Map.entry(TRAVELLING, Colours.INK));

  /** The most lanes for the links of one direction, and rows for single operations. */
  private static final int MOST_LANES = 8;

  private static final int MOST_ROWS = 16;

  private record Operation(int block, boolean writes, long start, long moving, long end) {}

  /** The links that share a lane. Each load includes the next, so drawing them stacks them. */
  private static final class Group {
    final int first;
    final int last;
    final Load busy;
    final Load moving;
    final Load writing;

    /** The operations in the window, if they are few, in rows in which none overlap. */
    final List<List<Operation>> rows = new ArrayList<>();

    int listed;

    Group(int first, int last, Window window) {
      this.first = first;
      this.last = last;
      busy = new Load(window);
      moving = new Load(window);
      writing = new Load(window);
    }

    void list(Operation operation) {
      if (listed++ < Activity.MOST_DETAILS) {
        int row = 0;
        while (row < rows.size()
            && rows.get(row).get(rows.get(row).size() - 1).end() > operation.start()) {
          row++;
        }
        if (row == rows.size()) {
          rows.add(new ArrayList<>());
        }
        rows.get(row).add(operation);
      }
    }
  }

  private final Instance instance;
  private final Links links;
  private final Window window;
  private final List<Group> groups = new ArrayList<>();
  private final Group[] groupOf;
  private final long[] busyUntil;
  private final boolean[] isDirty;

  // Sizes in the cache. Again each includes the next.
  private final Load held;
  private final Load notClean;
  private final Load inFlight;

  DeviceLanes(Playback playback, Window window) {
    instance = playback.instance();
    links = new Links(instance);
    this.window = window;
    groupOf = new Group[links.count()];
    int disks = instance.disks();
    int perLane = (disks - 1) / MOST_LANES + 1;
    for (int link = 0; link < groupOf.length; link++) {
      if (link % disks % perLane == 0) {
        groups.add(new Group(link, link + Math.min(perLane, disks - link % disks) - 1, window));
      }
      groupOf[link] = groups.get(groups.size() - 1);
    }
    busyUntil = new long[groupOf.length];
    isDirty = new boolean[playback.blocks().size()];
    held = new Load(window);
    notClean = new Load(window);
    inFlight = new Load(window);
    for (int block : instance.initialCache()) {
      held.change(0, instance.sizeOf(block));
    }
    playback.play(this);
  }

  @Override
  public void fetched(int block, int victim, int disk, long start, long end, int steps) {
    held.change(start, instance.sizeOf(block));
    notClean.change(start, instance.sizeOf(block));
    operate(block, disk, false, start, end);
  }

  @Override
  public void written(int block, int disk, long start, long end) {
    isDirty[block] = false;
    operate(block, disk, true, start, end);
  }

  @Override
  public void created(int block, int victim, long time) {
    held.change(time, instance.sizeOf(block));
  }

  @Override
  public void dirtied(int block, long time) {
    isDirty[block] = true;
    notClean.change(time, instance.sizeOf(block));
  }

  @Override
  public void evicted(int block, long time) {
    held.change(time, -instance.sizeOf(block));
    if (isDirty[block]) {
      isDirty[block] = false;
      notClean.change(time, -instance.sizeOf(block));
    }
  }

  private void operate(int block, int disk, boolean writes, long start, long end) {
    long size = instance.sizeOf(block);
    inFlight.change(start, size);
    inFlight.change(end, -size);
    notClean.change(end, -size);
    int link = links.of(disk, writes);
    Group group = groupOf[link];
    long moving = end - links.times(writes).transfer(block);
    group.busy.add(Math.max(start, busyUntil[link]), end);
    busyUntil[link] = end;
    group.moving.add(moving, end);
    if (writes) {
      group.writing.add(moving, end);
    }
    if (window.overlaps(start, end)) {
      group.list(new Operation(block, writes, start, moving, end));
    }
  }

  /** Draws each link: operation by operation if that is wanted and they are few, else as shares. */
  String drawLinks(Tracks lanes, boolean detailed, IntFunction<String> name) {
    boolean each =
        detailed
            && groups.size() == links.count()
            && groups.stream().allMatch(group -> group.listed <= Activity.MOST_DETAILS)
            && groups.stream().mapToInt(group -> group.rows.size()).sum() <= MOST_ROWS;
    int gap = 14;
    for (Group group : groups) {
      String label = links.name(group.first, group.last);
      if (each) {
        drawOperations(lanes, group, label, gap, name);
      } else {
        Lane lane = lanes.add(label, groups.size() > 4 ? 24 : 40, gap);
        int count = group.last - group.first + 1;
        lanes.area(lane, window, group.busy.means(), count, WAITING);
        lanes.area(lane, window, group.moving.means(), count, FETCHING, group.writing.means());
        lanes.area(lane, window, group.writing.means(), count, WRITING);
      }
      gap = 5;
    }
    return each
        ? "A link has a row for each operation in flight, which first waits out its latency and the transfers before it."
        : "A link is waiting when it has operations in flight but moves no data.";
  }

  private static void drawOperations(
      Tracks lanes, Group group, String label, int gap, IntFunction<String> name) {
    Lane lane = lanes.add(label, 16, gap);
    for (int row = 0; row < group.rows.size(); row++) {
      lane = row == 0 ? lane : lanes.add("", 16, 0);
      for (Operation each : group.rows.get(row)) {
        // The name goes in the longer part, since a transfer may be too short for it.
        boolean early = each.moving() - each.start() >= each.end() - each.moving();
        String[] text = {name.apply(each.block())};
        String[] none = {};
        lanes.box(
            lane, (double) each.start(), (double) each.moving(), WAITING, early ? text : none);
        lanes.box(
            lane,
            (double) each.moving(),
            (double) each.end(),
            each.writes() ? WRITING : FETCHING,
            early ? none : text);
      }
    }
  }

  /** Draws the sizes in the cache, and returns what a caption must say of them. */
  String drawCache(Tracks lanes) {
    double most = Arrays.stream(held.means()).max().orElse(0);
    long full = Math.max(instance.capacity(), Math.round(most));
    Lane lane = lanes.add("cache", 90, 14);
    lanes.area(lane, window, held.means(), (double) full, CLEAN);
    lanes.area(lane, window, notClean.means(), (double) full, DIRTY, inFlight.means());
    lanes.area(lane, window, inFlight.means(), (double) full, TRAVELLING);
    String size = DeviceText.size(instance, full);
    lanes.scale(lane, size.replace("about ", ""));
    return "The cache's lane stands for %s%s. A block is in flight while it is fetched or written."
        .formatted(size, instance.hasSizes() ? "" : " slots");
  }
}
