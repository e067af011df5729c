package dev.stallion.internal.lp;

import dev.stallion.internal.core.FractionalCurves;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import java.util.Optional;

/** What a program's variables say of each group's fetches. */
public interface FetchVariables {
  /** Returns b_t, the group's fetch in flight while request t is served. */
  Expression busy(int group, int t);

  /** Returns c_t, the group's fetches that end in gap t. */
  Expression done(int group, int t);

  /** Returns z_t, how much request t needs a fetch, if the program says. */
  default Optional<Expression> fetched(int t) {
    return Optional.empty();
  }

  /** Returns a group's curves at a point: E_t = c_0 + … + c_t, and S_t = E_t + b_t. */
  default FractionalCurves curves(int group, int gaps, Point point) {
    double[] started = new double[gaps];
    double[] ended = new double[gaps];
    for (int t = 0; t < gaps; t++) {
      ended[t] = (t == 0 ? 0 : ended[t - 1]) + point.value(done(group, t));
      started[t] = ended[t] + point.value(busy(group, t));
    }
    return new FractionalCurves(started, ended);
  }
}
