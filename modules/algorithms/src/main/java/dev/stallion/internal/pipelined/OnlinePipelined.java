package dev.stallion.internal.pipelined;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Control;

/**
 * The online algorithms of the pipelined model (Gaysinsky, Itai and Shachnai). Each is a rule that
 * is told of one request, the current one, when its block is neither resident nor in flight. No
 * request waits more than d ticks, so both take at most d + 1 times the optimal elapsed time.
 */
public final class OnlinePipelined {
  private interface Rule {
    /** Starts fetches, among them this block's. */
    void onMiss(int block, Pipeline pipeline);
  }

  private OnlinePipelined() {}

  /**
   * Runs Lazy-OL-AGG: {@link SAgg} from each block that misses, on the instance's access graph or
   * else on the one inferred from its requests.
   *
   * @throws LimitException if the control stops it
   */
  public static Schedule lazyAgg(Instance instance, int extraSlots, Control control) {
    AccessGraph edges =
        instance.graph().orElseGet(() -> AccessGraph.inferredFrom(instance.trace()));
    Neighbours graph = new Neighbours(edges, instance.blocks());
    SAgg plan = new SAgg(graph);
    return run(
        instance,
        graph.blocks,
        extraSlots,
        (block, pipeline) -> {
          if (control.stopped()) {
            throw new LimitException(
                spell(
                    "lazy-ol-agg was stopped before the last request; it searches the graph at every miss, so allow more time or use {limit}"));
          }
          plan.run(block, pipeline);
        });
  }

  /**
   * Runs the marking algorithm that fetches on demand and evicts the least recent unmarked block.
   * Marked blocks are more recent than unmarked ones, so that is the least recent block of all, and
   * no marks need be kept. From an empty cache it is also within k + 1 of optimal (Theorem 4.5).
   */
  public static Schedule marking(Instance instance, int extraSlots) {
    return run(
        instance,
        instance.blocks(),
        extraSlots,
        (block, pipeline) ->
            pipeline.fetch(
                block, 0, pipeline.hasFreeSlot() ? Blocks.NONE : pipeline.leastRecent()));
  }

  private static Schedule run(Instance instance, Blocks blocks, int extraSlots, Rule rule) {
    Pipeline pipeline =
        new Pipeline(
            blocks.size(),
            (long) instance.cacheSize() + extraSlots,
            instance.fetchTime(),
            instance.initialCache());
    for (int t = 0; t < instance.length(); t++) {
      int block = instance.request(t);
      if (!pipeline.isPresent(block)) {
        rule.onMiss(block, pipeline);
      }
      pipeline.serve(block);
    }
    return pipeline.schedule(blocks);
  }
}
