package dev.stallion.relaxation;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.lp.ProgramBuilder;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A rule that gives each instance a program. {@link Relaxations} has Stallion's own.
 *
 * <p>To offer one to the {@code gap} command from a jar, give the class a public constructor
 * without parameters and name it in {@code META-INF/services/dev.stallion.relaxation.Relaxation}.
 * Several threads may call it at once.
 */
public interface Relaxation {
  /** Returns the name in reports, and for {@code gap --program}. */
  String name();

  /**
   * Builds the program.
   *
   * @throws InputException if the instance is of another model, or has steps and the program takes
   *     none
   * @throws LimitException if the program is too large
   */
  StallProgram build(Instance instance);

  /**
   * Builds the program, or returns nothing if the options' time limit or stop signal comes first.
   * Stallion's own programs heed them as they are built; the default does not.
   */
  default Optional<StallProgram> buildWithin(Instance instance, Options limits) {
    return Optional.of(requireNonNull(build(instance), "it returned null"));
  }

  /**
   * Returns this relaxation with your changes, under a new name.
   *
   * <pre>{@code
   * Relaxations.interval().with("mine", (lp, more) -> more.add(lp.done(0, 0).atMost(1)));
   * }</pre>
   */
  default Relaxation with(String name, BiConsumer<StallProgram, ProgramBuilder> change) {
    return Relaxations.of(
        name,
        instance -> {
          StallProgram base = build(instance);
          return base.with(more -> change.accept(base, more));
        });
  }
}
