package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.internal.methods.Method.Kind;
import dev.stallion.internal.pipelined.Agg;
import dev.stallion.internal.pipelined.OnlinePipelined;
import java.util.List;
import java.util.OptionalDouble;
import org.slf4j.LoggerFactory;

/** The methods of the pipelined model. */
final class PipelinedMethods {
  private static final String LAZY = "lazy-ol-agg";

  /**
   * The most steps of graph search, should every request miss, that a comparison starts unasked.
   */
  private static final double MOST_SEARCH_STEPS = 2e9;

  static final List<Method> ALL =
      List.of(
          agg("auto", "The same as agg"),
          agg("agg", "The least stall, by fetching in every tick"),
          online(
                  LAZY,
                  "Prefetches along the access graph at each miss",
                  (instance, extraSlots, options, control) ->
                      OnlinePipelined.lazyAgg(instance, extraSlots, control))
              .guaranteeing((instance, options) -> OptionalDouble.of(instance.fetchTime() + 1.0))
              .comparedIf((instance, options) -> hasSmallGraph(instance)),
          online(
                  "marking",
                  "Marking, on demand",
                  (instance, extraSlots, options, control) ->
                      OnlinePipelined.marking(instance, extraSlots))
              .guaranteeing((instance, options) -> OptionalDouble.of(markingRatio(instance)))
              .compared());

  private PipelinedMethods() {}

  private static Method agg(String name, String summary) {
    return Method.of(
        Model.PIPELINED,
        Kind.OPTIMISER,
        name,
        summary,
        (instance, options, control) -> Agg.solve(instance, options.extraSlots().orElse(0)));
  }

  private static boolean hasSmallGraph(Instance instance) {
    AccessGraph graph =
        instance.graph().orElseGet(() -> AccessGraph.inferredFrom(instance.trace()));
    double search = (double) graph.blocks().size() + graph.edges();
    if (search * instance.length() <= MOST_SEARCH_STEPS) {
      return true;
    }
    LoggerFactory.getLogger(PipelinedMethods.class)
        .warn(
            spell(
                "{} is left out, since it searches a large graph at every miss; {method} adds it"),
            LAZY);
    return false;
  }

  /** No request waits over d ticks; and Theorem 4.5 of Gaysinsky, Itai and Shachnai. */
  private static double markingRatio(Instance instance) {
    boolean cold = instance.initialCache().length == 0;
    return Math.min(instance.fetchTime(), cold ? instance.cacheSize() : Integer.MAX_VALUE) + 1.0;
  }

  private static Method online(String name, String summary, Method.Rule rule) {
    return Method.ofRule(Model.PIPELINED, Kind.ONLINE, name, summary, rule);
  }
}
