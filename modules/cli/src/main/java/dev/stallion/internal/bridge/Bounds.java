package dev.stallion.internal.bridge;

import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.gap.Quantity;
import dev.stallion.internal.cli.gap.GapTable;
import dev.stallion.internal.gap.Estimator;
import dev.stallion.internal.gap.Measurer;
import dev.stallion.lp.Program;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import dev.stallion.relaxation.StallProgram;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sets relaxations beside the optimum. */
public final class Bounds {
  private Bounds() {}

  /** Returns the names of those that {@code gap} shows by default. */
  public static List<String> usual() {
    return Measurer.USUAL;
  }

  /** Returns the relaxation that changes a built-in program, or else an empty one. */
  public static Relaxation changed(
      String name, @Nullable String base, UnaryOperator<StallProgram> change) {
    Function<Instance, StallProgram> start =
        base == null
            ? instance -> StallProgram.of(instance, Program.builder("mine").build())
            : Relaxations.named(base)::build;
    return Relaxations.of(name, start.andThen(change));
  }

  /** Returns what {@code gap --json} prints. Each program is a name or a {@link Relaxation}. */
  public static String measure(Instance instance, List<Object> programs, Arguments arguments) {
    Options options = arguments.options();
    List<Estimator> bounds =
        programs.stream()
            .map(
                program ->
                    program instanceof Relaxation own
                        ? Estimator.of(own, options)
                        : Estimator.named(program.toString(), options))
            .toList();
    return Json.of(
        new GapTable(instance, Measurer.measure(instance, bounds, options), Optional.empty())
            .fields());
  }

  /** Returns a quantity as the fields "value" and "valueExact". */
  public static String text(Quantity quantity) {
    return Json.of(GapTable.exactly("value", quantity));
  }
}
