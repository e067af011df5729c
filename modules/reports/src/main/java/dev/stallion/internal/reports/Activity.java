package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.internal.verification.stall.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the processor and the disks do in a window of time, from one replay: always as averages, and
 * event by event if there are few events. So its size is bounded.
 */
final class Activity implements Playback.Listener {
  /** The most steps, and fetches of one disk, in a window that shows every event. */
  static final int MOST_DETAILS = 150;

  record Service(int step, long waitingFrom, long start, long end) {}

  record Transfer(int block, int victim, int disk, long start, long end) {}

  final List<Service> services = new ArrayList<>();
  final List<Transfer> fetches = new ArrayList<>();
  final NavigableMap<Long, List<Integer>> creations = new TreeMap<>();
  final Load stalled;
  final Load notIdle;

  /** The load of each group of so many disks. */
  final List<Load> diskLoads;

  final int disksPerGroup;
  private final Instance instance;
  private final Window window;

  Activity(Playback playback, Window window, int mostGroups) {
    instance = playback.instance();
    this.window = window;
    stalled = new Load(window);
    notIdle = new Load(window);
    disksPerGroup = (instance.disks() - 1) / mostGroups + 1;
    diskLoads =
        Stream.generate(() -> new Load(window))
            .limit((instance.disks() - 1) / disksPerGroup + 1)
            .toList();
    playback.play(this);
  }

  /** Tells whether the lists hold every event. */
  boolean isDetailed() {
    return services.size() <= MOST_DETAILS && busiestDiskBefore(window.to()) <= MOST_DETAILS;
  }

  /** Returns the most listed fetches that one disk starts before a time. */
  int busiestDiskBefore(long time) {
    int[] counts = new int[instance.disks()];
    fetches.stream().filter(fetch -> fetch.start() < time).forEach(fetch -> counts[fetch.disk()]++);
    return Arrays.stream(counts).max().orElseThrow();
  }

  /** Returns when the fetch after so many starts, within the window, or else the window's end. */
  long timeOfFetch(int earlier) {
    return earlier < fetches.size() && fetches.get(earlier).start() > window.from()
        ? fetches.get(earlier).start()
        : window.to();
  }

  @Override
  public void ran(int step, long waitingFrom, long start, long end) {
    stalled.add(waitingFrom, start);
    if (instance.steps().start(step) < instance.steps().end(step)) {
      notIdle.add(waitingFrom, end);
    }
    if (services.size() <= MOST_DETAILS && window.overlaps(waitingFrom, end)) {
      services.add(new Service(step, waitingFrom, start, end));
    }
  }

  @Override
  public void fetched(int block, int victim, int disk, long start, long end, int steps) {
    diskLoads.get(disk / disksPerGroup).add(start, end);
    // With one more than this, some disk has too many to show.
    if (fetches.size() <= MOST_DETAILS * instance.disks() && window.overlaps(start, end)) {
      fetches.add(new Transfer(block, victim, disk, start, end));
    }
  }

  @Override
  public void created(int block, int victim, long time) {
    if (services.size() <= MOST_DETAILS && window.overlaps(time, time + 1)) {
      creations.computeIfAbsent(time, key -> new ArrayList<>()).add(block);
    }
  }
}
