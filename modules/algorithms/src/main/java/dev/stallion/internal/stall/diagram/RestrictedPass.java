package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.stall.reverse.Sweep;
import dev.stallion.internal.stall.reverse.WriteRule.Choice;
import dev.stallion.internal.stall.schedule.PlanRunner;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A restricted decision diagram: a pass that drops states, so that each path is a schedule. */
final class RestrictedPass extends Pass<PlanRunner.Run> {
  /** A request at which a path restarted a write. Paths share their earlier restarts. */
  private record Restart(int request, @Nullable Restart before) {}

  private final int extraSlots;

  /** The last restart on the path to each state. */
  private @Nullable Restart[] paths = new Restart[1];

  private int[] finishing = {};
  private int[] restarting = {};

  RestrictedPass(ReverseOrder order, SensitivityFlows sensitivity, int limit, double ceiling) {
    super(order, sensitivity, false, limit, ceiling);
    extraSlots = sensitivity.capacity() - order.capacity(0);
  }

  /** Returns the schedule of the best path, which stalls no more than {@link #stall}. */
  @Override
  PlanRunner.Run finding() {
    layer.end();
    BitSet restarts = new BitSet();
    for (Restart last = paths[layer.earliest()]; last != null; last = last.before()) {
      restarts.set(last.request());
    }
    return Sweep.schedule(
        order,
        extraSlots,
        (request, key, progress) -> restarts.get(request) ? Choice.RESTART : Choice.FINISH);
  }

  @Override
  void forgo(int request, int[] states, int count) {
    if (finishing.length < count) {
      finishing = new int[states.length];
      restarting = new int[states.length];
    }
    int restarted = 0;
    for (int i = 0; i < count; i++) {
      finishing[i - restarted] = states[i];
      restarting[restarted] = states[i];
      restarted += splitter.prefersRestart(states[i]) ? 1 : 0;
    }
    layer.finish(order.diskAt(request), finishing, count - restarted);
    layer.restart(order.diskAt(request), restarting, restarted);
    for (int i = 0; i < restarted; i++) {
      paths[restarting[i]] = new Restart(request, paths[restarting[i]]);
    }
  }

  @Override
  void splitting(int request, int[] states, int count) {
    int width = layer.width();
    if (width + count > paths.length) {
      paths = Arrays.copyOf(paths, 2 * (width + count));
    }
    for (int i = 0; i < count; i++) {
      paths[width + i] = new Restart(request, paths[states[i]]);
    }
  }

  @Override
  void narrowing(int request, int[] targets, int[] staying, int count) {
    for (int i = 0; i < count; i++) {
      paths[i] = paths[staying[i]];
    }
    Arrays.fill(paths, count, layer.width(), null);
  }
}
