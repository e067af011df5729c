package dev.stallion.internal.lp;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Schedule;
import dev.stallion.internal.verification.stall.Playback;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import dev.stallion.lp.Program;
import dev.stallion.lp.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Gives each k-slot schedule its point in a program with a group for each disk. */
public final class ScheduleEmbedding {
  private final Program program;
  private final DiskGroups groups;
  private final ProgramRows rows;

  /** What earlier searches explored, so that a family of rows is tested at the cost of a few. */
  private @Nullable ScheduleGraph explored;

  private record Started(int block, int victim, long time, int gap) {}

  ScheduleEmbedding(Program program, DiskGroups groups, ProgramRows rows) {
    this.program = program;
    this.groups = groups;
    this.rows = rows;
  }

  /** Returns the program whose variables get values. A user's own variables are not in it. */
  public Program program() {
    return program;
  }

  /** Returns the point of a valid k-slot schedule, less the fetches that no request uses. */
  public Point pointOf(Schedule schedule) {
    Instance instance = groups.instance();
    long[] served = new long[instance.length()];
    Map<Integer, Started> unused = new HashMap<>();
    Set<Started> used = new HashSet<>();
    List<Started> fetches = new ArrayList<>();
    new Playback(instance, schedule)
        .play(
            new Playback.Listener() {
              @Override
              public void fetched(int block, int victim, int disk, long start, long end, int gap) {
                fetches.add(new Started(block, victim, start, gap));
                unused.put(block, fetches.get(fetches.size() - 1));
              }

              @Override
              public void ran(int t, long waitingFrom, long start, long end) {
                served[t] = start;
                Optional.ofNullable(unused.remove(instance.request(t))).ifPresent(used::add);
              }
            });
    double[] values = new double[program.matrix().columns()];
    add(rows.start(), values);
    for (int t = 0; t < served.length; t++) {
      add(rows.stall(t).times(served[t] - gapStart(served, t)), values);
    }
    ReuseIntervals waits = new ReuseIntervals(instance);
    for (Started fetch : needed(fetches, used)) {
      int victimWait =
          fetch.victim() == Blocks.NONE
              ? ProgramRows.FREE_SLOT
              : waits.of(fetch.victim(), fetch.gap());
      add(contribution(waits.of(fetch.block(), fetch.gap()), fetch, victimWait, served), values);
    }
    return program.point(variable -> values[variable.column()]);
  }

  /** Tells whether a {@link #search} can judge a row, whose variables it must all know. */
  public boolean judges(Row row) {
    return row.leftSide().terms().keySet().stream()
        .allMatch(
            variable ->
                program.variable(variable.name()).equals(Optional.of(variable))
                    && rows.settle(variable));
  }

  /**
   * Returns the schedule of least stall at whose point an expression is positive, if there is one.
   *
   * @throws LimitException if the instance is too large to search
   */
  public synchronized Optional<Schedule> search(Expression excess) {
    if (groups.instance().blocks().size() > Long.SIZE) {
      throw ScheduleSearch.tooLarge();
    }
    ScheduleGraph graph = explored == null ? new ScheduleGraph(groups, rows) : explored;
    explored = null;
    Optional<Schedule> found = new ScheduleSearch(graph, excess).run();
    explored = graph.isSmall() ? graph : null;
    return found;
  }

  /**
   * Leaves out each fetch that no request uses. Its victim stays on in that slot, and so need not
   * be fetched again either.
   */
  private static List<Started> needed(List<Started> fetches, Set<Started> used) {
    Map<Integer, Integer> reallyThere = new HashMap<>();
    List<Started> needed = new ArrayList<>();
    for (Started fetch : fetches) {
      int victim = Objects.requireNonNullElse(reallyThere.remove(fetch.victim()), fetch.victim());
      if (!used.contains(fetch)) {
        reallyThere.put(fetch.block(), victim);
      } else if (reallyThere.containsValue(fetch.block())) {
        reallyThere.replaceAll((slot, block) -> block == fetch.block() ? victim : block);
      } else if (victim != fetch.block()) {
        needed.add(new Started(fetch.block(), victim, fetch.time(), fetch.gap()));
      }
    }
    return needed;
  }

  private Expression contribution(int request, Started fetch, int victimWait, long[] served) {
    int group = groups.ofRequest(request);
    long end = fetch.time() + groups.instance().fetchTime();
    int found = Arrays.binarySearch(served, end);
    int to = found >= 0 ? found : -found - 1;
    IntToLongFunction overlap =
        t -> Math.min(end, served[t]) - Math.max(fetch.time(), gapStart(served, t));
    return rows.fetch(request, fetch.gap(), to, victimWait)
        .plus(
            Expression.sum(fetch.gap(), to, t -> rows.inFlight(group, t, served[t] - fetch.time())))
        .plus(
            Expression.sum(
                fetch.gap(),
                to + 1,
                t -> rows.stallDuring(group, fetch.gap(), to, t).times(overlap.applyAsLong(t))));
  }

  private static long gapStart(long[] served, int t) {
    return t == 0 ? 0 : served[t - 1] + 1;
  }

  private static void add(Expression contribution, double[] values) {
    contribution
        .terms()
        .forEach((variable, amount) -> values[variable.column()] += (double) amount);
  }
}
