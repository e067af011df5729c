package dev.stallion.internal.stall.flow;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a one-disk instance, laid out on its <em>unit</em>: the longest time that divides
 * all its times. Gap x is the moment before the x-th unit of compute.
 */
final class Ticks {
  final Instance instance;
  final Steps steps;
  final long unit;
  final int gaps;
  final int fetchTime;

  /** Each step's first gap, and then the number of gaps. Null if each step has one gap. */
  private final int @Nullable [] firstGaps;

  /** Lays out an instance whose compute and fetch time, in units, fit an int. */
  Ticks(Instance instance) {
    this.instance = instance;
    steps = instance.steps();
    unit = unit(instance);
    gaps = Math.toIntExact(steps.totalCompute() / unit);
    fetchTime = Math.toIntExact(fetchTime(instance) / unit);
    firstGaps = gaps == steps.count() ? null : new int[steps.count() + 1];
    for (int step = 0; firstGaps != null && step < steps.count(); step++) {
      firstGaps[step + 1] = firstGaps[step] + (int) (steps.compute(step) / unit);
    }
  }

  /** Returns the disk of the requests. */
  static int disk(Instance instance) {
    return instance.length() == 0 ? 0 : instance.diskOf(instance.request(0));
  }

  static long fetchTime(Instance instance) {
    return instance.fetchTimeOf(disk(instance));
  }

  /** Returns the instance's own ticks in a unit. */
  static long unit(Instance instance) {
    long unit = fetchTime(instance);
    for (int step = 0; step < instance.steps().count() && unit > 1; step++) {
      for (long rest = instance.steps().compute(step) % unit; rest != 0; ) {
        long smaller = unit % rest;
        unit = rest;
        rest = smaller;
      }
    }
    return unit;
  }

  /** Tells whether each gap comes before just one request, and no request creates its block. */
  static boolean isOneRequestPerGap(Instance instance) {
    return instance.steps().hasOneRequestEach()
        && instance.steps().totalCompute() / unit(instance) == instance.length()
        && instance.trace().createdBlocks() == 0;
  }

  /** Returns a step's first gap; for the step after the last, that is the number of gaps. */
  int firstGap(int step) {
    return firstGaps == null ? step : firstGaps[step];
  }

  int stepOf(int gap) {
    int found = firstGaps == null ? gap : Arrays.binarySearch(firstGaps, gap);
    return found >= 0 ? found : -found - 2;
  }
}
