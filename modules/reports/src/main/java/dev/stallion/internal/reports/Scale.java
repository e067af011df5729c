package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import java.util.List;

/**
 * An axis's name with its unit.
 *
 * @param factor what turns a value into that unit
 */
record Scale(String name, double factor) {
  private static final List<String> UNITS = List.of("s", "ms", "µs", "ns");

  /** Returns the scale for times, in ticks or in seconds, up to this one. */
  static Scale ofTime(String quantity, boolean seconds, double most) {
    if (!seconds) {
      return new Scale(quantity + " (time units)", 1);
    }
    int unit = 0;
    while (most > 0 && most * Math.pow(1000, unit) < 1 && unit < UNITS.size() - 1) {
      unit++;
    }
    return new Scale("%s (%s)".formatted(quantity, UNITS.get(unit)), Math.pow(1000, unit));
  }

  /** Returns the scale for bytes a second, up to this many. Its prefixes count thousands. */
  static Scale ofBandwidth(String quantity, double most) {
    int power = (int) Math.max(0, Math.min(4, Math.log10(most) / 3));
    String prefix = List.of("", "k", "M", "G", "T").get(power);
    return new Scale("%s (%sB/s)".formatted(quantity, prefix), Math.pow(1000, -power));
  }

  /** Returns the ticks that a step computes for on average: the least that a timeline must show. */
  static long meanCompute(Instance instance) {
    return Math.max(1, instance.steps().totalCompute() / instance.steps().count());
  }
}
