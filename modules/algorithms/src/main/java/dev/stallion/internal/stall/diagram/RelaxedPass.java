package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.core.Bound;
import dev.stallion.internal.stall.reverse.ReverseOrder;

/**
 * A relaxed decision diagram: a pass that merges states, so that its result is a lower bound, and
 * writes down its choices.
 */
final class RelaxedPass extends Pass<Bound> {
  private final CertificateWriter choices;
  private int[] leaving = {};
  private int[] joined = {};
  private int[] ranks = {};

  // The states that a checker visits, from the last request down to a position.
  private long visits;
  private int position;

  RelaxedPass(ReverseOrder order, SensitivityFlows sensitivity, int limit, double ceiling) {
    super(order, sensitivity, true, limit, ceiling);
    choices = new CertificateWriter(order.instance());
    position = order.instance().length();
  }

  @Override
  Bound finding() {
    return Bound.certified(stall(), choices.certificate());
  }

  @Override
  void forgo(int request, int[] states, int count) {
    // A state dominates all that its children would.
  }

  @Override
  long bytes() {
    return choices.bytes();
  }

  @Override
  long visits() {
    return visits + (long) layer.width() * (position - order.firstRequest(stepsLeft()));
  }

  private void visit(int request) {
    visits += layer.width() * (position - request + 1L);
    position = request;
  }

  @Override
  void splitting(int request, int[] states, int count) {
    visit(request);
    choices.split(request, states, count);
  }

  @Override
  void narrowing(int request, int[] targets, int[] staying, int count) {
    visit(request);
    int width = layer.width();
    if (ranks.length < width) {
      leaving = new int[targets.length];
      joined = new int[targets.length];
      ranks = new int[targets.length];
    }
    for (int i = 0; i < count; i++) {
      ranks[staying[i]] = i;
    }
    for (int state = 0, i = 0; state < width; state++) {
      leaving[i] = state;
      joined[i] = targets[state];
      i += targets[state] == state ? 0 : 1;
    }
    choices.merge(request, leaving, joined, width - count, ranks, count);
    layer.merge(leaving, joined, width - count);
  }
}
