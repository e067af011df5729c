package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.stall.reverse.Sweep;
import dev.stallion.internal.stall.schedule.PlanRunner;

/** A restricted decision diagram: a pass that drops states, so that each path is a schedule. */
final class RestrictedPass extends Pass {
  private final RestartTree restarts = new RestartTree();
  private final int extraSlots;
  private int[] finishing = {};
  private int[] restarting = {};

  RestrictedPass(ReverseOrder order, SensitivityFlows sensitivity, int limit, double ceiling) {
    super(order, sensitivity, false, limit, ceiling);
    extraSlots = sensitivity.capacity() - order.capacity(0);
  }

  /** Returns the schedule of the best path, which stalls no more than {@link #stall}. */
  PlanRunner.Run schedule() {
    layer.end();
    return Sweep.schedule(order, extraSlots, restarts.ruleOf(layer.earliest()));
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
    restarts.restart(request, layer.width(), restarting, restarted);
  }

  @Override
  long bytes() {
    return 0;
  }

  @Override
  void splitting(int request, int[] states, int count) {
    restarts.split(request, layer.width(), states, count);
  }

  @Override
  void narrowing(int request, int[] targets, int[] staying, int count) {
    restarts.keep(staying, count);
  }
}
