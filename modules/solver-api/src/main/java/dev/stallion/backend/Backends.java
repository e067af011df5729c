package dev.stallion.backend;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Backend;
import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Services;
import dev.stallion.internal.text.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * Finds backends by name: Stallion's own, and any that the thread's context class loader offers as
 * a {@link Solver} service.
 */
public final class Backends {
  private static final List<Backend> LINEAR =
      List.of(Backend.GLOP, Backend.HIGHS, Backend.CLP, Backend.PDLP, Backend.OJALGO);
  private static final List<Backend> INTEGER =
      List.of(Backend.CP_SAT, Backend.SCIP, Backend.HIGHS, Backend.OJALGO);
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private Backends() {}

  /** Returns every backend that is installed, whether or not its native code loads. */
  public static List<Solver> all() {
    return Services.load(Solver.class, Solver::name);
  }

  /**
   * Returns the backend with this name.
   *
   * @throws InputException if there is none
   * @throws LimitException if it is one of Stallion's, and its jar is missing
   */
  public static Solver named(String name) {
    List<Solver> all = all();
    String usual = Backend.named(name).map(Backend::toString).orElse(name);
    Optional<Solver> found =
        all.stream().filter(solver -> solver.name().equalsIgnoreCase(usual)).findFirst();
    if (found.isEmpty() && Backend.named(name).isPresent()) {
      throw new LimitException(
          "the %s backend is not installed; add its jar, or use one of %s"
              .formatted(name, names(all)));
    }
    return found.orElseThrow(
        () ->
            new InputException(
                "there is no backend \"%s\"; use one of %s, or add its jar %s"
                    .formatted(
                        name, names(all), Wording.either("with {plugin}", "to the class path"))));
  }

  /**
   * Returns the backend that the options name. If they name none, it is the default for this kind
   * of program, or ojAlgo if the default is missing or does not load.
   *
   * @throws InputException if the named one is unknown, or cannot solve this kind of program
   */
  public static Solver chosenBy(Options options, ProgramKind kind) {
    if (options.backendName().isPresent()) {
      return requireAble(named(options.backendName().get()), kind);
    }
    Solver usual =
        able(kind).stream()
            .findFirst()
            .orElseThrow(
                () -> new LimitException("no backend is installed; add stallion-solver-ojalgo"));
    try {
      usual.open().close();
      return usual;
    } catch (LimitException e) {
      if (!WARNED.getAndSet(true)) {
        LoggerFactory.getLogger(Backends.class)
            .warn("OR-Tools' native code does not load; using the slower ojAlgo");
      }
      return named(Backend.OJALGO.toString());
    }
  }

  /**
   * Returns the solver, if it solves this kind of program.
   *
   * @throws InputException if it does not
   */
  public static Solver requireAble(Solver solver, ProgramKind kind) {
    if (!solver.solves(kind)) {
      throw new InputException(
          spell(
              "{backend=%s} does not solve %s programs; use one of %s",
              solver.name(), kind, names(able(kind))));
    }
    return solver;
  }

  /** Returns the backends for one kind of program, the default first and users' last. */
  private static List<Solver> able(ProgramKind kind) {
    List<Backend> order = kind == ProgramKind.LINEAR ? LINEAR : INTEGER;
    return all().stream()
        .filter(solver -> solver.solves(kind))
        .sorted(
            Comparator.comparingInt(
                solver -> Backend.named(solver.name()).map(order::indexOf).orElse(order.size())))
        .toList();
  }

  private static String names(List<Solver> solvers) {
    return solvers.stream().map(Solver::name).collect(Collectors.joining(", "));
  }
}
