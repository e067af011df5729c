package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events.Kind;
import dev.stallion.core.Schedule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Collects events in the order they are decided, and sorts them stably by time. An <em>entry</em>
 * is a load with its victim, whose kind the instance implies.
 */
final class ScheduleRecorder {
  private static final List<Kind> KINDS = List.of(Kind.values());

  // Most entries come in order of time. The others, and all events that state their kind, are kept
  // apart and merged in at the end.
  private final Schedule.Builder inOrder;
  private long latest;
  private final LongArrayList times = new LongArrayList();
  private final IntArrayList blocks = new IntArrayList();
  // An entry's victim, or below Blocks.NONE an event's kind.
  private final IntArrayList details = new IntArrayList();

  ScheduleRecorder(int expectedEntries) {
    inOrder = Schedule.builder(expectedEntries);
  }

  void add(int block, long time, int victim) {
    if (time >= latest) {
      latest = time;
      inOrder.add(block, time, victim);
    } else {
      keepApart(block, time, victim);
    }
  }

  void add(Kind kind, int block, long time) {
    // From here on all is kept apart, so that what is decided later comes later.
    latest = Long.MAX_VALUE;
    keepApart(block, time, Blocks.NONE - 1 - KINDS.indexOf(kind));
  }

  private void keepApart(int block, long time, int detail) {
    times.add(time);
    blocks.add(block);
    details.add(detail);
  }

  Schedule build(Blocks table) {
    Schedule most = inOrder.build(table);
    if (times.isEmpty()) {
      return most;
    }
    long[] at = times.elements();
    int[] order = IntStream.range(0, times.size()).toArray();
    IntArrays.mergeSort(order, (one, other) -> Long.compare(at[one], at[other]));
    Schedule.Builder all = Schedule.builder(most.size() + order.length);
    int entry = 0;
    for (int event : order) {
      for (; entry < most.size() && most.start(entry) <= at[event]; entry++) {
        all.add(most.block(entry), most.start(entry), most.victim(entry));
      }
      int detail = details.getInt(event);
      if (detail >= Blocks.NONE) {
        all.add(blocks.getInt(event), at[event], detail);
      } else {
        all.add(KINDS.get(Blocks.NONE - 1 - detail), blocks.getInt(event), at[event]);
      }
    }
    for (; entry < most.size(); entry++) {
      all.add(most.block(entry), most.start(entry), most.victim(entry));
    }
    return all.build(table);
  }

  /** Returns loads from last to first, with their times counted back from an end. */
  static Schedule mirrored(Schedule backwards, long end) {
    Schedule.Builder mirror = Schedule.builder(backwards.size());
    for (int i = backwards.size() - 1; i >= 0; i--) {
      mirror.add(backwards.block(i), end - backwards.start(i), backwards.victim(i));
    }
    return mirror.build(backwards.blocks());
  }
}
