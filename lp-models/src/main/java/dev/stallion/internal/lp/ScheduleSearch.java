package dev.stallion.internal.lp;

import dev.stallion.core.LimitException;
import dev.stallion.core.Schedule;
import dev.stallion.internal.lp.ScheduleGraph.Move;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Variable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k-slot schedule of least stall at whose point an expression is positive.
 *
 * <p>It is a breadth-first search over time in a {@link ScheduleGraph}. The expression's value is a
 * sum over the events, so of the paths into a state only one that beats all earlier ones goes on.
 */
final class ScheduleSearch {
  private static final int MOST_STATES = 1_000_000;

  /** A path, by its last move and the path before that. */
  private record Run(Move last, long value, @Nullable Run before) {}

  private final ScheduleGraph graph;
  private final Expression target;
  private final Map<Variable, Long> weights;
  private final LongArrayList eventValues = new LongArrayList();
  private final LongArrayList best = new LongArrayList();
  private int reached;

  ScheduleSearch(ScheduleGraph graph, Expression target) {
    this.graph = graph;
    this.target = target;
    weights = target.terms();
  }

  Optional<Schedule> run() {
    Move none = new Move(ScheduleGraph.FIRST, new int[0], List.of());
    Collection<Run> now =
        List.of(new Run(none, target.constantTerm() + valueOf(ScheduleGraph.FIRST), null));
    while (!now.isEmpty()) {
      Map<Integer, Run> next = new LinkedHashMap<>();
      for (Run path : now) {
        if (!graph.isLast(path.last().to())) {
          graph.moves(path.last().to()).forEach(move -> extend(path, move, next));
        } else if (path.value() > 0) {
          return Optional.of(schedule(path));
        }
      }
      now = next.values();
    }
    return Optional.empty();
  }

  static LimitException tooLarge() {
    return new LimitException(
        "the instance has too many schedules to test a row on; test it on a smaller one");
  }

  private void extend(Run path, Move move, Map<Integer, Run> next) {
    long value = path.value();
    for (int event : move.events()) {
      value += valueOf(event);
    }
    while (best.size() <= move.to()) {
      best.add(Long.MIN_VALUE);
    }
    if (value > best.getLong(move.to())) {
      if (++reached > MOST_STATES) {
        throw tooLarge();
      }
      best.set(move.to(), value);
      next.put(move.to(), new Run(move, value, path));
    }
  }

  private Schedule schedule(Run path) {
    List<Move> moves = new ArrayList<>();
    for (Run run = path; run.before() != null; run = run.before()) {
      moves.add(run.last());
    }
    Collections.reverse(moves);
    return graph.schedule(moves);
  }

  /** Returns what an event adds to the target. */
  private long valueOf(int event) {
    while (eventValues.size() <= event) {
      long sum = 0;
      for (Map.Entry<Variable, Long> term : graph.contribution(eventValues.size()).entrySet()) {
        sum =
            Math.addExact(
                sum, Math.multiplyExact(term.getValue(), weights.getOrDefault(term.getKey(), 0L)));
      }
      eventValues.add(sum);
    }
    return eventValues.getLong(event);
  }
}
