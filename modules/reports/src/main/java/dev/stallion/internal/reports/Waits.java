package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.internal.verification.stall.Playback;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;

/**
 * Splits a schedule's stall by what it waited for, in one replay.
 *
 * <p>A stalled instant goes to the link that brings the step's last block or, if that has nothing
 * in flight, to another that has, such as one whose write makes room. If the link is moving data,
 * the instant counts for bandwidth. If not, it counts for the queue where the next operation to end
 * had to wait for a place in it, and else for latency. But where a link stood idle until a block
 * was freed to make room, as much of the following stall as it had idled counts for space: with
 * room, it could have done that work ahead.
 */
final class Waits implements Playback.Listener {
  /** A time in which a link always has something in flight. */
  private static final class BusyPeriod {
    long idledForRoom;
  }

  private record Phase(long start, long end, Limit limit, boolean writes, BusyPeriod period) {}

  /** What one link has done after any warm-up. */
  static final class Link {
    long operations;
    long volume;
    long transferring;

    /** The sum of its operations' times in flight. */
    double inFlight;

    private final Deque<Long> ends = new ArrayDeque<>();
    private final Deque<Phase> phases = new ArrayDeque<>();
    private BusyPeriod period = new BusyPeriod();
    private long lastEnd;
  }

  final Link[] used;

  private final Instance instance;
  private final Links links;
  private final long warmUpEnd;

  /** For each limit, the stall that waited for fetches, and for writes. */
  private final Map<Limit, long[]> stall = new EnumMap<>(Limit.class);

  // By block: when it last arrived, and until when a step or a write last held it.
  private final long[] arrival;
  private final long[] heldUntil;

  private long roomFreedAt = -1;
  private long lastStepEnd;

  Waits(Result result) {
    instance = result.instance();
    links = new Links(instance);
    warmUpEnd = result.warmUpEnd();
    used = new Link[links.count()];
    Arrays.setAll(used, link -> new Link());
    Playback playback = new Playback(instance, result.schedule());
    arrival = new long[playback.blocks().size()];
    heldUntil = new long[arrival.length];
    playback.play(this);
  }

  /** Returns the stall for one limit. Together they are the schedule's stall. */
  long on(Limit limit) {
    return on(limit, false) + on(limit, true);
  }

  /** Returns the part of that which waited for fetches, or for writes. */
  long on(Limit limit, boolean writes) {
    return stall.getOrDefault(limit, new long[2])[writes ? 1 : 0];
  }

  /** Returns when the last operation ends. */
  long lastEnd() {
    return Arrays.stream(used).mapToLong(link -> link.lastEnd).max().orElse(0);
  }

  @Override
  public void fetched(int block, int victim, int disk, long start, long end, int steps) {
    arrival[block] = end;
    add(block, disk, false, start, end);
  }

  @Override
  public void written(int block, int disk, long start, long end) {
    heldUntil[block] = Math.max(heldUntil[block], end);
    add(block, disk, true, start, end);
  }

  @Override
  public void evicted(int block, long time) {
    if (heldUntil[block] == time) {
      roomFreedAt = time;
    }
  }

  @Override
  public void ran(int step, long waitingFrom, long start, long end) {
    int last = -1;
    for (int at = instance.steps().start(step); at < instance.steps().end(step); at++) {
      int block = instance.request(at);
      last = last < 0 || arrival[block] > arrival[last] ? block : last;
      heldUntil[block] = Math.max(heldUntil[block], end);
    }
    if (waitingFrom < start && step >= instance.warmUp()) {
      boolean fetching = last >= 0 && arrival[last] > waitingFrom;
      blame(
          fetching ? instance.diskOf(last) : used.length - 1, used.length - 1, waitingFrom, start);
    }
    lastStepEnd = end;
  }

  private void add(int block, int disk, boolean writes, long start, long end) {
    Link link = used[links.of(disk, writes)];
    while (!link.ends.isEmpty() && link.ends.getFirst() < start) {
      link.ends.removeFirst();
    }
    if (link.ends.isEmpty()) {
      link.period = new BusyPeriod();
      link.period.idledForRoom =
          !writes && roomFreedAt == start
              ? Math.max(0, start - Math.max(link.lastEnd, warmUpEnd))
              : 0;
    }
    // Those that end just now still count: the operation has taken the place of one.
    Limit before = link.ends.size() >= instance.queueDepth() ? Limit.QUEUE : Limit.LATENCY;
    long transfer = links.times(writes).transfer(block);
    long from = Math.max(start, link.lastEnd);
    if (from < end - transfer) {
      link.phases.add(new Phase(from, end - transfer, before, writes, link.period));
    }
    if (transfer > 0) {
      link.phases.add(new Phase(end - transfer, end, Limit.BANDWIDTH, writes, link.period));
    }
    while (!link.phases.isEmpty() && link.phases.getFirst().end() <= lastStepEnd) {
      link.phases.removeFirst();
    }
    link.ends.add(end);
    link.lastEnd = end;
    if (end > warmUpEnd) {
      link.operations++;
      link.volume += instance.sizeOf(block);
      link.transferring += Math.min(transfer, end - warmUpEnd);
      link.inFlight += (double) (end - Math.max(start, warmUpEnd));
    }
  }

  /**
   * Counts a stalled time against a link, and its idle parts against the last link up to {@code
   * next} that is at work in them.
   */
  private void blame(int link, int next, long from, long to) {
    long time = from;
    for (Phase phase : used[link].phases) {
      long start = Math.max(time, phase.start());
      long end = Math.min(to, phase.end());
      if (start < end) {
        blameOthers(next, time, start);
        long forRoom = Math.min(end - start, phase.period().idledForRoom);
        phase.period().idledForRoom -= forRoom;
        count(Limit.SPACE, phase.writes(), forRoom);
        count(phase.limit(), phase.writes(), end - start - forRoom);
        time = end;
      } else if (phase.start() >= to) {
        break;
      }
    }
    blameOthers(next, time, to);
  }

  private void blameOthers(int next, long from, long to) {
    if (from == to) {
      return;
    }
    int link = next;
    while (link >= 0 && !worksIn(used[link], from, to)) {
      link--;
    }
    if (link < 0) {
      count(Limit.SCHEDULE, false, to - from);
    } else {
      blame(link, link - 1, from, to);
    }
  }

  private void count(Limit limit, boolean writes, long ticks) {
    if (ticks > 0) {
      stall.computeIfAbsent(limit, key -> new long[2])[writes ? 1 : 0] += ticks;
    }
  }

  private static boolean worksIn(Link link, long from, long to) {
    return link.lastEnd > from
        && link.phases.stream().anyMatch(phase -> phase.start() < to && phase.end() > from);
  }
}
