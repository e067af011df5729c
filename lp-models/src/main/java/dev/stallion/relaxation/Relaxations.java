package dev.stallion.relaxation;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Services;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Stallion's programs, which docs/research/linear-programs.md defines, and those that jars add. */
public final class Relaxations {
  private record Rule(String name, Function<Instance, StallProgram> builder) implements Relaxation {
    @Override
    public StallProgram build(Instance instance) {
      return builder.apply(instance);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private record Standard(StandardProgram program) implements Relaxation {
    @Override
    public String name() {
      return program.toString();
    }

    @Override
    public StallProgram build(Instance instance) {
      return new StallProgram(program.build(instance));
    }

    @Override
    public Optional<StallProgram> buildWithin(Instance instance, Options limits) {
      return program.build(instance, Control.start(limits)).map(StallProgram::new);
    }

    @Override
    public String toString() {
      return name();
    }
  }

  private Relaxations() {}

  /** Returns the compact interval LP, whose value is at most D times the optimum. */
  public static Relaxation interval() {
    return standard(StandardProgram.INTERVAL);
  }

  /** Returns the interval LP as Albers, Garg and Leonardi published it. */
  public static Relaxation intervalPaper() {
    return standard(StandardProgram.INTERVAL_PAPER);
  }

  /** Returns the compact synchronized LP. */
  public static Relaxation lockstep() {
    return standard(StandardProgram.LOCKSTEP);
  }

  /** Returns the synchronized LP as Albers and Büttner published it. */
  public static Relaxation synchronizedPaper() {
    return standard(StandardProgram.SYNCHRONIZED);
  }

  /** Returns the shared-stall LP. */
  public static Relaxation sharedStall() {
    return standard(StandardProgram.SHARED_STALL);
  }

  /** Returns the clock LP. */
  public static Relaxation clock() {
    return standard(StandardProgram.CLOCK);
  }

  /**
   * Returns the clock program in integers, whose value is the optimum. It alone takes an instance
   * that is not a list of requests.
   */
  public static Relaxation clockMip() {
    return standard(StandardProgram.CLOCK_MIP);
  }

  /** Returns a relaxation of your own. */
  public static Relaxation of(String name, Function<Instance, StallProgram> builder) {
    return new Rule(requireNonNull(name, "name"), requireNonNull(builder, "builder"));
  }

  /**
   * Returns Stallion's programs, then the services of the thread's context class loader.
   *
   * @throws InputException if a service cannot be loaded, or has the name of another
   */
  public static List<Relaxation> all() {
    List<Relaxation> all =
        new ArrayList<>(
            Arrays.stream(StandardProgram.values()).map(Relaxations::standard).toList());
    for (Relaxation added : Services.load(Relaxation.class, Relaxation::name)) {
      if (StandardProgram.names().contains(added.name())) {
        throw new InputException(
            "%s is named \"%s\", as one of Stallion's programs is; rename it"
                .formatted(added.getClass().getName(), added.name()));
      }
      all.add(added);
    }
    return List.copyOf(all);
  }

  /**
   * Returns the one of {@link #all} with this name.
   *
   * @throws InputException if there is none
   */
  public static Relaxation named(String name) {
    List<Relaxation> all = all();
    return all.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no program \"%s\"; use one of %s, or add its jar %s"
                        .formatted(
                            name,
                            all.stream().map(Relaxation::name).collect(Collectors.joining(", ")),
                            Wording.either("with {plugin}", "to the class path"))));
  }

  private static Relaxation standard(StandardProgram program) {
    return new Standard(program);
  }
}
