package dev.stallion.internal.solver.ortools;

import static dev.stallion.internal.text.Wording.spell;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.Solver;
import dev.stallion.core.Backend;
import dev.stallion.core.LimitException;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/**
 * GLOP, HiGHS, CLP, PDLP, SCIP and CP-SAT, in process. Native code first loads in {@link #open}.
 */
public abstract class OrToolsSolver implements Solver {

  /** The service for GLOP. */
  public static final class Glop extends OrToolsSolver {
    public Glop() {
      super(Backend.GLOP, ProgramKind.LINEAR);
    }
  }

  /** The service for HiGHS. */
  public static final class Highs extends OrToolsSolver {
    public Highs() {
      super(Backend.HIGHS, ProgramKind.LINEAR, ProgramKind.MIXED, ProgramKind.INTEGER);
    }
  }

  /** The service for CLP. */
  public static final class Clp extends OrToolsSolver {
    public Clp() {
      super(Backend.CLP, ProgramKind.LINEAR);
    }
  }

  /** The service for PDLP. */
  public static final class Pdlp extends OrToolsSolver {
    public Pdlp() {
      super(Backend.PDLP, ProgramKind.LINEAR);
    }
  }

  /** The service for SCIP. */
  public static final class Scip extends OrToolsSolver {
    public Scip() {
      super(Backend.SCIP, ProgramKind.MIXED, ProgramKind.INTEGER);
    }
  }

  /** The service for CP-SAT, which would round any other variable to a grid. */
  public static final class CpSat extends OrToolsSolver {
    public CpSat() {
      super(Backend.CP_SAT, ProgramKind.INTEGER);
    }
  }

  private final Backend backend;
  private final Set<ProgramKind> kinds;

  private OrToolsSolver(Backend backend, ProgramKind... kinds) {
    this.backend = backend;
    this.kinds = Set.of(kinds);
  }

  @Override
  public String name() {
    return backend.toString();
  }

  @Override
  public boolean solves(ProgramKind kind) {
    return kinds.contains(kind);
  }

  @Override
  public Engine open() {
    Optional<Throwable> failure = NativeCode.FAILURE;
    if (failure.isPresent()) {
      throw new LimitException(
          spell(
              "the %s backend needs OR-Tools' native code for %s on %s, which %s; use {backend=ojalgo}",
              backend,
              System.getProperty("os.name"),
              System.getProperty("os.arch"),
              reason(failure.get())),
          failure.get());
    }
    return new OrToolsEngine(backend);
  }

  private static String reason(Throwable failure) {
    return failure instanceof UnsatisfiedLinkError
        ? "does not load: it needs the C++ runtime (on Windows, the Visual C++ Redistributable), and a temporary folder that may hold programs"
        : "is not installed, or cannot be unpacked into the temporary folder"
            + (failure.getCause() instanceof IOException cause
                ? " (" + cause.getMessage() + ")"
                : "");
  }

  /** Loads the libraries once, when first touched. */
  private static final class NativeCode {
    static final Optional<Throwable> FAILURE = tryLoading();

    private static Optional<Throwable> tryLoading() {
      try {
        Loader.loadNativeLibraries();
        MPSolver.infinity(); // The loader can return without having loaded anything.
        return Optional.empty();
      } catch (LinkageError | RuntimeException e) {
        return Optional.of(e);
      }
    }
  }
}
