package dev.stallion.internal.methods;

import dev.stallion.core.Model;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.lp.LpSolving;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.methods.Method.Kind;
import java.util.List;

/** The methods that solve a linear program and round it. */
final class LpMethods {
  static final List<Method> ALL =
      List.of(
          method("interval", "Rounds the interval LP, with D - 1 extra slots")
              .reading(Settings.FORMULATION),
          method("synchronized", "Rounds the synchronized LP, to at most the optimal stall")
              .reading(Settings.FORMULATION),
          method("shared-stall", "Rounds the shared-stall LP, whose value bounds the optimum"),
          method("clock", "Rounds the clock LP, whose value bounds the optimum"));

  private LpMethods() {}

  private static Method method(String name, String summary) {
    return Method.of(
            Model.STALL,
            Kind.PROGRAM,
            name,
            summary,
            (instance, options, control) ->
                LpSolving.solve(
                    StandardProgram.ofMethod(name, options.formulation()).orElseThrow(),
                    instance,
                    options,
                    control))
        .handling(Feature.SEVERAL_DISKS);
  }
}
