package dev.stallion.relaxation;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Part;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.lp.BuiltProgram;
import dev.stallion.internal.lp.DiskGroups;
import dev.stallion.internal.lp.FetchVariables;
import dev.stallion.internal.lp.LpEvidence;
import dev.stallion.internal.lp.PaperRows;
import dev.stallion.internal.lp.PointRounding;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Row;
import dev.stallion.lp.Solution;
import dev.stallion.lp.Variable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * A program for one instance of the stall model, with the meaning of its variables. It is
 * immutable.
 *
 * <p>Requests count from 0, and gap t lies just before request t. Disks are the instance's. In the
 * synchronized programs all disks share their fetches, and any disk names them. A disk that holds
 * no requested block has no variables, and its expressions are 0. A method throws {@link
 * InputException} for a place out of range, or for something that its program does not have.
 *
 * <p>On an instance that is not a list of requests, t counts steps, except in {@link #fetched}, and
 * {@link #busy} may exceed 1. Such a program can be solved and changed, but whatever leads to or
 * from a schedule is refused.
 *
 * <pre>{@code
 * StallProgram lp = Relaxations.interval().build(instance);
 * try (Session session = Session.open(lp.program())) {
 *   Fraction flying = session.solve().exactValue(lp.busy(0, 5));
 *   Row cut = lp.ended(0, 5).atLeast(2).named("mine");
 *   lp.counterexample(cut).ifPresent(System.out::println);
 *   List<Part> parts = lp.decompose(session.add(cut).solve().point());
 * }
 * }</pre>
 */
public final class StallProgram {
  /** An expression for each disk and position. */
  public interface Curve {
    /** Returns the expression. It is asked only for disks that hold a requested block. */
    Expression at(int disk, int t);
  }

  private final BuiltProgram built;

  StallProgram(BuiltProgram built) {
    this.built = built;
  }

  /** Returns a program of your own, whose value is meant as a lower bound on the stall. */
  public static StallProgram of(Instance instance, Program program) {
    StandardProgram.requireDescribed(instance);
    return new StallProgram(
        new BuiltProgram(
            requireNonNull(program, "program"),
            DiskGroups.separate(instance),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            1,
            instance.disks() - 1));
  }

  /** Says what {@link #busy} and {@link #done} are in a program of your own, so that it rounds. */
  public StallProgram withCurves(Curve busy, Curve done) {
    requireUnitSteps("curves to round");
    DiskGroups groups = DiskGroups.separate(instance());
    FetchVariables variables =
        new FetchVariables() {
          @Override
          public Expression busy(int group, int t) {
            return busy.at(groups.instanceDisk(group), t);
          }

          @Override
          public Expression done(int group, int t) {
            return done.at(groups.instanceDisk(group), t);
          }
        };
    return new StallProgram(
        new BuiltProgram(
            program(),
            groups,
            Optional.of(variables),
            Optional.empty(),
            Optional.empty(),
            divisor(),
            extraSlots()));
  }

  /** Sets the {@link #divisor}, which is 1 for a program of your own. */
  public StallProgram withDivisor(int divisor) {
    return restated(requireWithin("the divisor", divisor, 1, Integer.MAX_VALUE), extraSlots());
  }

  /** Sets the {@link #extraSlots}, which are D − 1 for a program of your own. */
  public StallProgram withExtraSlots(int extraSlots) {
    return restated(
        divisor(), requireWithin("the number of extra slots", extraSlots, 0, Integer.MAX_VALUE));
  }

  /** Returns a changed copy, which is no longer {@linkplain #isTrusted trusted}. */
  public StallProgram with(Consumer<ProgramBuilder> change) {
    ProgramBuilder builder = program().toBuilder();
    change.accept(builder);
    return new StallProgram(built.changedTo(builder.build()));
  }

  /** Returns the instance. */
  public Instance instance() {
    return built.instance();
  }

  /** Returns the variables and rows, to solve or export. */
  public Program program() {
    return built.program();
  }

  /**
   * Tells whether this is one of Stallion's programs, unchanged. Only then is its value proved to
   * bound the optimum.
   */
  public boolean isTrusted() {
    return built.standard().isPresent();
  }

  /**
   * Returns by what to divide the value for a bound on the stall: the disks in use for the interval
   * LP.
   */
  public int divisor() {
    return built.divisor();
  }

  /** Returns the slots that the program has: k + D − 1 if it is synchronized, and otherwise k. */
  public long slots() {
    return built.groups().slots();
  }

  /** Returns the most slots beyond k that a part of a decomposition may use. */
  public int extraSlots() {
    return built.extraSlots();
  }

  /** Tells whether the program has the curves that rounding reads. */
  public boolean canRound() {
    return built.fetchVariables().isPresent() && built.groups().hasUnitSteps();
  }

  /** Returns b: the disk's fetch that is in flight while request t is served, from 0 to 1. */
  public Expression busy(int disk, int t) {
    return ofGroup(disk, group -> built.requireFetchVariables().busy(group, step(t)));
  }

  /** Returns c: the disk's fetches that end in gap t. */
  public Expression done(int disk, int t) {
    return ofGroup(disk, group -> built.requireFetchVariables().done(group, step(t)));
  }

  /** Returns E: the disk's fetches that have ended in the gaps up to t. */
  public Expression ended(int disk, int t) {
    return Expression.sum(0, step(t) + 1, gap -> done(disk, gap));
  }

  /** Returns S: the disk's fetches that have started in the gaps up to t. */
  public Expression started(int disk, int t) {
    return ended(disk, t).plus(busy(disk, t));
  }

  /** Returns z: how much request t needs a fetch of its own, from 0 to 1. */
  public Expression fetched(int t) {
    return built
        .requireFetchVariables()
        .fetched(position(t))
        .orElseThrow(() -> lacks("fetches by request"));
  }

  /** Returns s: the stall in gap t, which the clock and shared-stall programs have. */
  public Expression stall(int t) {
    return program().variables("stall").at(t);
  }

  /**
   * Returns x(I) of a published program: the disk's fetches that start in one gap and end in
   * another.
   */
  public Expression interval(int disk, int from, int to) {
    return ofGroup(disk, group -> published().amount(group, from, to));
  }

  /** Returns f(I, a) of a published program: how much of a block is fetched in an interval. */
  public Expression fetch(String block, int from, int to) {
    return published().fetchOf(idOf(block), from, to);
  }

  /** Returns e(I, a) of a published program: how much of a block makes room for a disk's fetch. */
  public Expression eviction(int disk, String block, int from, int to) {
    return ofGroup(disk, group -> published().evictionOf(group, idOf(block), from, to));
  }

  /** Returns a variable of a family that has no disk, such as {@code kept}. */
  public Variable variable(String family, int index) {
    return program().variables(family).at(index);
  }

  /** Returns a variable of a family that each disk has, such as {@code arrived}. */
  public Variable variable(String family, int disk, int index) {
    return variable(ofDisk(family, disk), index);
  }

  /** Returns a row of a family that has no disk, such as {@code capacity}. */
  public Row row(String family, int index) {
    return program().row(family, index);
  }

  /** Returns a row of a family that each disk has, such as {@code arrive}. */
  public Row row(String family, int disk, int index) {
    return row(ofDisk(family, disk), index);
  }

  /**
   * Returns the point of a k-slot schedule, in Stallion's own variables. Fetches that no request
   * uses are left out. The point is feasible unless the schedule wastes time on purpose. The
   * synchronized programs and your own have no such points.
   *
   * @throws VerificationException if the schedule is not valid with k slots
   */
  public Point pointOf(Schedule schedule) {
    requireUnitSteps("points for schedules");
    Verifier.replay(instance(), schedule, 0);
    return built
        .embedding()
        .orElseThrow(() -> lacks("points for k-slot schedules"))
        .pointOf(schedule);
  }

  /**
   * Tests a row on this instance, which must be small. It returns the k-slot schedule of least
   * stall whose {@linkplain #pointOf point} breaks the row, or nothing if the row is valid.
   *
   * <p>Where schedules have no points, or the row has variables of your own or {@code share}, the
   * program's whole points stand for the schedules, and an integer backend searches them. That also
   * happens if the schedules are too many, and then the one returned need not stall least.
   *
   * @throws LimitException if the instance is too large to decide
   */
  public Optional<Counterexample> counterexample(Row row) {
    requireUnitSteps("test of a row against schedules");
    return RowTest.run(built, row);
  }

  /**
   * Returns a row with small integer coefficients that a point breaks, and for which there is no
   * {@link #counterexample}. It comes from the convex hull of the schedules, so the instance must
   * be small. There is none if the point is in that hull, or within about 10⁻⁵ of it.
   *
   * @param options gives the time limit and the stop signal
   * @throws LimitException if the instance is too large, or the search is stopped
   */
  public Optional<Row> separate(Point point, Options options) {
    requireUnitSteps("hull of the schedules");
    return HullSeparator.run(this, point, Control.start(options));
  }

  /**
   * Returns the verified schedules of a feasible point, with their weights. The point may come from
   * a changed copy of the program.
   *
   * @throws InputException if it breaks a row, with the row's name and by how much
   */
  public List<Part> decompose(Point point) {
    return round(point, LpEvidence.NONE, Options.defaults().withDecomposition(true))
        .decomposition();
  }

  /**
   * Returns the best schedule in a feasible point. The lower bound is 0.
   *
   * @param options gives the extra slots, and whether to list the parts
   */
  public Result round(Point point, Options options) {
    return round(point, LpEvidence.NONE, options);
  }

  /**
   * Rounds a solution's point. The result has a lower bound, a certificate and an LP value only if
   * this very program was solved, and is {@linkplain #isTrusted trusted}.
   */
  public Result round(Solution solution, Options options) {
    return round(solution.point(), LpEvidence.of(built, solution), options);
  }

  @Override
  public String toString() {
    return program().toString();
  }

  private Result round(Point point, LpEvidence evidence, Options options) {
    requireUnitSteps("rounding");
    point.requireFeasible();
    if (!point.program().equals(program())) {
      program().point(point::value).requireFeasible();
    }
    return new PointRounding(built, point).result(evidence, options, Control.start(options));
  }

  private StallProgram restated(int divisor, int extraSlots) {
    return new StallProgram(
        new BuiltProgram(
            program(),
            built.groups(),
            built.fetchVariables(),
            built.embedding(),
            Optional.empty(),
            divisor,
            extraSlots));
  }

  private Expression ofGroup(int disk, IntFunction<Expression> expression) {
    OptionalInt group =
        built.groups().ofInstanceDisk(requireWithin("the disk", disk, 0, instance().disks() - 1));
    return group.isPresent() ? expression.apply(group.getAsInt()) : Expression.ZERO;
  }

  /** In a shared group, only what concerns blocks is still by disk. */
  private String ofDisk(String family, int disk) {
    requireWithin("the disk", disk, 0, instance().disks() - 1);
    boolean byDisk =
        !built.groups().isShared() || Set.of("arrived", "arrive", "load").contains(family);
    return byDisk ? family + "_d" + disk : family;
  }

  private PaperRows published() {
    if (built.requireFetchVariables() instanceof PaperRows rows) {
      return rows;
    }
    throw lacks("variables for intervals; use interval-paper, synchronized or shared-stall");
  }

  private int idOf(String block) {
    int id = instance().blocks().idOf(block);
    if (id == Blocks.NONE) {
      throw new InputException("the instance has no block \"" + block + "\"");
    }
    return id;
  }

  private int position(int t) {
    return requireWithin("the position", t, 0, instance().length() - 1);
  }

  private int step(int t) {
    String what = built.groups().hasUnitSteps() ? "the position" : "the step";
    return requireWithin(what, t, 0, instance().steps().count() - 1);
  }

  private void requireUnitSteps(String what) {
    if (!built.groups().hasUnitSteps()) {
      throw new InputException(
          "the %s program has no %s on steps, created blocks or unequal disks; use Stallion.solve for a schedule"
              .formatted(program().name(), what));
    }
  }

  private InputException lacks(String what) {
    return new InputException("this %s program has no %s".formatted(program().name(), what));
  }

  private static int requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          "%s is %s; give a number from %s to %s".formatted(what, value, least, most));
    }
    return value;
  }
}
