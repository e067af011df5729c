package dev.stallion.internal.formats;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events.Kind;
import dev.stallion.core.LongColumn;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the entries of a schedule file, which may list them in any order. */
final class Fetches {
  static final String TOO_FINE =
      "the starts have no common tick that fits 64 bits; write them as exact fractions, such as 4/3";

  static final String EVENTS = "fetch, create, evict or write";

  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final List<String> NAMES =
      KINDS.stream().map(kind -> kind.name().toLowerCase(Locale.ROOT)).toList();

  private long ticksPerUnit = 1;
  private final LongColumn.Builder kinds = LongColumn.builder(); // -1 if not stated
  private final Blocks.Builder blocks = Blocks.builder();
  private final LongColumn.Builder fetched = LongColumn.builder();
  private final LongColumn.Builder victims = LongColumn.builder();
  private LongColumn.Builder starts = LongColumn.builder();

  /** Returns the name of a kind of event in files. */
  static String name(Kind kind) {
    return NAMES.get(KINDS.indexOf(kind));
  }

  /** Returns the kind of event with this name, in either case. */
  static @Nullable Kind kind(String name) {
    int index = NAMES.indexOf(name.strip().toLowerCase(Locale.ROOT));
    return index < 0 ? null : KINDS.get(index);
  }

  /** Returns the table that gives out the ids. */
  Blocks.Builder blocks() {
    return blocks;
  }

  /**
   * Adds an entry, whose victim is evicted just before it, and tells whether all starts still fit
   * 64 bits when counted in one tick.
   */
  boolean add(@Nullable Kind kind, int block, Rational start, int victim) {
    try {
      if (ticksPerUnit % start.denominator() != 0) {
        long finer = new Rational(ticksPerUnit, start.denominator()).denominator();
        ticksPerUnit = Math.multiplyExact(ticksPerUnit, finer);
        LongColumn coarse = starts.build();
        starts = LongColumn.builder();
        for (int i = 0; i < coarse.size(); i++) {
          starts.add(Math.multiplyExact(coarse.get(i), finer));
        }
      }
      starts.add(Math.multiplyExact(start.numerator(), ticksPerUnit / start.denominator()));
    } catch (ArithmeticException e) {
      return false;
    }
    kinds.add(kind == null ? -1 : KINDS.indexOf(kind));
    fetched.add(block);
    victims.add(victim);
    return true;
  }

  /** Returns the 4-byte entries held so far. */
  long entries() {
    return fetched.size();
  }

  /** Returns the schedule. Entries that start together keep the file's order. */
  Schedule schedule() {
    LongColumn times = starts.build();
    LongColumn what = kinds.build();
    LongColumn in = fetched.build();
    LongColumn out = victims.build();
    int[] order = isSorted(times) ? null : IntStream.range(0, times.size()).toArray();
    if (order != null) {
      IntArrays.mergeSort(order, (a, b) -> Long.compare(times.get(a), times.get(b)));
    }
    Schedule.Builder schedule = Schedule.builder(times.size());
    for (int rank = 0; rank < times.size(); rank++) {
      int i = order == null ? rank : order[rank];
      if (what.get(i) < 0) {
        schedule.add((int) in.get(i), times.get(i), (int) out.get(i));
        continue;
      }
      if (out.get(i) != Blocks.NONE) {
        schedule.evict((int) out.get(i), times.get(i));
      }
      schedule.add(KINDS.get((int) what.get(i)), (int) in.get(i), times.get(i));
    }
    return schedule.build(blocks.build()).timed(ticksPerUnit, Rational.ONE);
  }

  private static boolean isSorted(LongColumn times) {
    return IntStream.range(1, times.size()).allMatch(i -> times.get(i - 1) <= times.get(i));
  }
}
