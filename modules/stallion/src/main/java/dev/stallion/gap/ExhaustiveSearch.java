package dev.stallion.gap;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.Fraction;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * A search of every instance up to a size, ready to run. Each {@code with} method returns a changed
 * copy. The numbers are checked when it runs.
 */
public final class ExhaustiveSearch {
  private final Objective objective;

  // Only the with methods write these, on a copy that they have not yet returned.
  private GapSearch.Limits limits;
  private Optional<Set<Symmetry>> symmetries = Optional.empty();
  private Optional<Fraction> atLeast = Optional.empty();
  private Optional<Path> checkpoint = Optional.empty();
  private int threads = Runtime.getRuntime().availableProcessors();

  private ExhaustiveSearch(Objective objective, GapSearch.Limits limits) {
    this.objective = objective;
    this.limits = limits;
  }

  /** Returns a search with a thread for each processor, and the default {@link #limits}. */
  public static ExhaustiveSearch of(Objective objective) {
    boolean zeroStall = requireNonNull(objective, "objective").kind() == Objective.Kind.ZERO_STALL;
    return new ExhaustiveSearch(
        objective, zeroStall ? new GapSearch.Limits(9, 9, 9, 2) : new GapSearch.Limits(6, 3, 3, 2));
  }

  /** Returns what is maximised. */
  public Objective objective() {
    return objective;
  }

  /** Returns the limits: by default n=6, k=3, F=3, D=2, and for zero-stall 9, 9, 9 and 2. */
  public GapSearch.Limits limits() {
    return limits;
  }

  /** Sets the largest n, k, F and D. The first two may be up to 15. */
  public ExhaustiveSearch withLimits(int requests, int cacheSize, int fetchTime, int disks) {
    ExhaustiveSearch copy = copy();
    copy.limits = new GapSearch.Limits(requests, cacheSize, fetchTime, disks);
    return copy;
  }

  /** Returns the symmetries, if they are set. By default they are those known of the objective. */
  public Optional<Set<Symmetry>> symmetries() {
    return symmetries;
  }

  /** Sets the symmetries. If the objective lacks one of them, the maximum may be missed. */
  public ExhaustiveSearch withSymmetries(Set<Symmetry> assumed) {
    ExhaustiveSearch copy = copy();
    copy.symmetries = Optional.of(Set.copyOf(assumed));
    return copy;
  }

  /** Returns the score at which the search stops, if that is set. */
  public Optional<Fraction> atLeast() {
    return atLeast;
  }

  /** Makes the search stop at the shortest instance that scores at least this. */
  public ExhaustiveSearch withAtLeast(Fraction score) {
    ExhaustiveSearch copy = copy();
    copy.atLeast = Optional.of(score);
    return copy;
  }

  /** Returns the file that holds the progress, if that is set. */
  public Optional<Path> checkpoint() {
    return checkpoint;
  }

  /**
   * Keeps the progress in a file. If the file exists the search goes on from it, also with a larger
   * n. Remove it when your own function or policy changes.
   */
  public ExhaustiveSearch withCheckpoint(Path file) {
    ExhaustiveSearch copy = copy();
    copy.checkpoint = Optional.of(file);
    return copy;
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Sets the number of threads. The answer is the same on any number. */
  public ExhaustiveSearch withThreads(int count) {
    ExhaustiveSearch copy = copy();
    copy.threads = count;
    return copy;
  }

  private ExhaustiveSearch copy() {
    ExhaustiveSearch copy = new ExhaustiveSearch(objective, limits);
    copy.symmetries = symmetries;
    copy.atLeast = atLeast;
    copy.checkpoint = checkpoint;
    copy.threads = threads;
    return copy;
  }
}
