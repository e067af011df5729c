package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects loads in the order they are decided, and sorts them stably by time. */
final class ScheduleRecorder {
  private record Load(int block, long time, int victim) {}

  // Most loads come in order of time. Only the others are kept apart, to be merged in at the end.
  private final Schedule.Builder inOrder;
  private final List<Load> others = new ArrayList<>();
  private long latest;

  ScheduleRecorder(int expected) {
    inOrder = Schedule.builder(expected);
  }

  void add(int block, long time, int victim) {
    if (time >= latest) {
      latest = time;
      inOrder.add(block, time, victim);
    } else {
      others.add(new Load(block, time, victim));
    }
  }

  Schedule build(Blocks table) {
    Schedule most = inOrder.build(table);
    if (others.isEmpty()) {
      return most;
    }
    others.sort(Comparator.comparingLong(Load::time));
    Schedule.Builder all = Schedule.builder(most.size() + others.size());
    for (int i = 0, other = 0; i < most.size(); i++) {
      long time = most.start(i);
      for (; other < others.size() && others.get(other).time() < time; other++) {
        Load load = others.get(other);
        all.add(load.block(), load.time(), load.victim());
      }
      all.add(most.block(i), time, most.victim(i));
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
