package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.sum;

import dev.stallion.backend.Reply;
import dev.stallion.backend.Solver;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.stall.device.FluidPoint;
import dev.stallion.internal.stall.device.IntervalClasses;
import dev.stallion.internal.stall.device.IntervalClasses.Group;
import dev.stallion.internal.stall.device.Loads;
import dev.stallion.internal.stall.device.PriceBound;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Row;
import dev.stallion.lp.Variable;
import dev.stallion.lp.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fluid relaxation of a device: a linear program in which blocks may be evicted and moved in
 * parts, latencies only use up the queue, and the cache is counted only at some marks.
 *
 * <p>It minimises the stall of all segments. In each segment a link works for at most the compute
 * and the stall. Work done ahead of need, and writes that are behind, hold space at the marks. The
 * eviction variables are those of Berger, Beckmann and Harchol-Balter's flow (SIGMETRICS 2018).
 *
 * <p>Its coefficients are rounded, so its value proves nothing. {@link PriceBound} proves a bound
 * from its duals.
 */
public final class FluidProgram {
  /** A variable counts caches, or segments of the mean length. A row counts so many times finer. */
  private static final long ONE = 1 << 24;

  private static final long LARGE = 1 << 20;

  private final IntervalClasses classes;
  private final Loads loads;
  private final ProgramBuilder builder = Program.builder("fluid");
  private final int disks;
  private final int marks;
  private final int segments;
  private final int leaves;
  private final double spaceUnit;
  private final double timeUnit;
  private final Variables evicted;
  private final Variables stall;
  private final Variables ahead;
  private final Variables behind;
  private final Sums leaving;
  private final Sums fetches;

  /**
   * For each disk a binary tree over the segments. A write that enters at a node may go to any
   * segment below it, so a range of segments takes a logarithmic number of variables.
   */
  private final Sums writes;

  private final Program program;

  /** Expressions that grow term by term. */
  private static final class Sums {
    private final List<List<Expression>> terms;

    Sums(int count) {
      terms = Stream.<List<Expression>>generate(ArrayList::new).limit(count).toList();
    }

    void add(int index, Expression term) {
      terms.get(index).add(term);
    }

    Expression at(int index) {
      return sum(terms.get(index), term -> term);
    }
  }

  private FluidProgram(IntervalClasses classes, long elapsed) {
    this.classes = classes;
    loads = classes.loads;
    disks = loads.problem().disks;
    marks = classes.marks.count();
    segments = marks + 1;
    leaves = Integer.highestOneBit(2 * segments - 1);
    spaceUnit = loads.problem().capacity;
    timeUnit = (double) elapsed / segments;
    leaving = new Sums(segments);
    fetches = new Sums(disks * segments);
    writes = new Sums(disks * 2 * leaves);
    evicted = builder.variables("evicted", classes.intervals(), 1);
    stall = builder.variables("stall", segments, LARGE);
    ahead = builder.variables("ahead", disks * marks, LARGE);
    behind = builder.variables("behind", loads.problem().writeBack ? disks * marks : 0, LARGE);
    classes.groups.forEach(this::addEvictions);
    if (loads.problem().writeBack) {
      addWrites();
    }
    List<Expression> work = linkWork();
    Variables away = builder.variables("away", marks, LARGE);
    builder.forAll("away", marks, mark -> away.step(mark).times(ONE).equalTo(leaving.at(mark)));
    // The rows whose duals are wanted come last.
    builder.forAll(
        "space",
        marks,
        mark ->
            away.at(mark)
                .times(ONE)
                .minus(inTransit(mark))
                .atLeast(space(classes.excess[mark]) - 1));
    builder.forAll(
        "link",
        work.size(),
        index ->
            stall
                .at(index % segments)
                .times(ONE)
                .minus(work.get(index))
                .atLeast(-time((double) classes.marks.compute(index % segments), 1)));
    program = builder.minimise(sum(0, segments, stall::at)).build();
  }

  /**
   * Solves the program, unless it is stopped or the backend gives no duals.
   *
   * @param elapsed roughly the elapsed time, by which the rows are scaled
   */
  public static Optional<FluidPoint> solve(
      IntervalClasses classes, long elapsed, Solver solver, Control control) {
    FluidProgram fluid = new FluidProgram(classes, elapsed);
    try (Supervisor supervisor = new Supervisor(solver, false)) {
      Reply reply = supervisor.solve(fluid.program.matrix(), Optional.empty(), control);
      return reply.point().flatMap(values -> reply.duals().map(duals -> fluid.read(values, duals)));
    }
  }

  private void addEvictions(Group group) {
    // Rounded up, so that evicting everything always makes room enough.
    long size = (long) Math.ceil(group.size / spaceUnit * ONE);
    for (int interval = 0; interval < group.intervals(); interval++) {
      Variable share = evicted.at(group.first + interval);
      leaving.add(group.from(interval), share.times(size));
      if (group.to(interval) != IntervalClasses.OPEN) {
        leaving.add(group.to(interval), share.times(-size));
        fetches.add(
            group.disk * segments + group.to(interval),
            share.times(time(group.fetch, loads.rate(group.disk))));
      }
    }
  }

  /** A dirty block is evicted only so far as it has been written, at any time since its change. */
  private void addWrites() {
    List<Group> dirty = classes.groups.stream().filter(group -> group.dirty).toList();
    List<int[]> nodes = dirty.stream().map(this::writeNodes).toList();
    Variables written =
        builder.variables(
            "written",
            nodes.stream().mapToInt(each -> each.length == 1 ? 0 : each.length).sum(),
            1);
    List<Row> rows = new ArrayList<>();
    int used = 0;
    for (int index = 0; index < dirty.size(); index++) {
      Group group = dirty.get(index);
      int[] own = nodes.get(index);
      long work = time(group.write, loads.rate(loads.writeLink(group.disk)));
      Expression clean = Expression.ZERO;
      for (int interval = 0, at = 0; interval < group.intervals(); interval++) {
        for (; at < own.length && firstSegment(own[at]) <= group.from(interval); at++) {
          Variable write = own.length == 1 ? evicted.at(group.first) : written.at(used++);
          writes.add(group.disk * 2 * leaves + own[at], write.times(work));
          clean = clean.plus(write);
        }
        if (own.length > 1) {
          rows.add(evicted.at(group.first + interval).atMost(clean));
        }
      }
    }
    Variables down = builder.variables("down", disks * 2 * leaves, LARGE);
    for (int root = 0; root < down.count(); root += 2 * leaves) {
      for (int node = 1; node < leaves; node++) {
        Variable left = down.at(root + 2 * node);
        Variable right = down.at(root + 2 * node + 1);
        rows.add(left.plus(right).times(ONE).atLeast(writes.at(root + node)));
        writes.add(root + 2 * node, left.times(ONE));
        writes.add(root + 2 * node + 1, right.times(ONE));
      }
    }
    builder.forAll("written", rows.size(), rows::get);
  }

  /** Returns, in order of time, nodes that cover the segments in which a group can be written. */
  private int[] writeNodes(Group group) {
    IntArrayList nodes = IntArrayList.of(leaves + group.changed);
    for (int interval = 0, segment = group.changed + 1; interval < group.intervals(); interval++) {
      while (segment <= group.from(interval)) {
        int length =
            Math.min(
                Integer.lowestOneBit(segment),
                Integer.highestOneBit(group.from(interval) - segment + 1));
        nodes.add((leaves + segment) / length);
        segment += length;
      }
    }
    return nodes.toIntArray();
  }

  private int firstSegment(int node) {
    return node * (leaves / Integer.highestOneBit(node)) - leaves;
  }

  /** Returns the work of each link in each segment. */
  private List<Expression> linkWork() {
    int count = disks * segments;
    List<Expression> reading =
        IntStream.range(0, count)
            .mapToObj(index -> fetchWork(index / segments, index % segments))
            .toList();
    if (!loads.problem().writeBack) {
      return reading;
    }
    List<Expression> writing =
        IntStream.range(0, count)
            .mapToObj(index -> writeWork(index / segments, index % segments))
            .toList();
    List<Expression> both = Stream.concat(reading.stream(), writing.stream()).toList();
    if (!loads.problem().sharedLink) {
      return both;
    }
    // Neither direction may lend the other time by undoing its work.
    Variables done = builder.variables("done", both.size(), LARGE);
    builder.forAll(
        "done", both.size(), index -> done.at(index).times(ONE).atLeast(both.get(index)));
    return IntStream.range(0, count)
        .mapToObj(index -> done.at(index).plus(done.at(count + index)).times(ONE))
        .toList();
  }

  private Expression fetchWork(int disk, int segment) {
    return fetches
        .at(disk * segments + segment)
        .plus(time(classes.cold[disk][segment], loads.rate(disk)))
        .plus(growth(ahead, disk, segment));
  }

  private Expression writeWork(int disk, int segment) {
    return segment == marks
        ? Expression.ZERO
        : writes.at(disk * 2 * leaves + leaves + segment).minus(growth(behind, disk, segment));
  }

  private Expression growth(Variables inventory, int disk, int segment) {
    Expression before = segment == 0 ? Expression.ZERO : inventory.at(disk * marks + segment - 1);
    return (segment == marks ? Expression.ZERO : inventory.at(disk * marks + segment))
        .minus(before)
        .times(ONE);
  }

  /** Returns the space of the blocks that were fetched early, or await their write. */
  private Expression inTransit(int mark) {
    return sum(
            0,
            disks,
            disk ->
                ahead
                    .at(disk * marks + mark)
                    .times(space(classes.leanestFetch[disk] * loads.rate(disk) * timeUnit)))
        .plus(backlog(mark));
  }

  private Expression backlog(int mark) {
    return sum(
        0,
        behind.count() == 0 ? 0 : disks,
        disk ->
            behind
                .at(disk * marks + mark)
                .times(
                    space(
                        classes.leanestWrite[disk]
                            * loads.rate(loads.writeLink(disk))
                            * timeUnit)));
  }

  private long space(double size) {
    return coefficient(size / spaceUnit);
  }

  private long time(double work, int rate) {
    return coefficient(work / rate / timeUnit);
  }

  private static long coefficient(double value) {
    return Math.round(Math.max(-LARGE, Math.min(LARGE, value)) * ONE);
  }

  private FluidPoint read(double[] values, double[] duals) {
    var columns = Arrays.stream(values).iterator();
    Point point = program.point(variable -> columns.nextDouble());
    int linkRows = duals.length - loads.links() * segments;
    double[][] shares = new double[loads.links()][];
    Arrays.setAll(
        shares,
        link ->
            Arrays.stream(duals, linkRows + link * segments, linkRows + (link + 1) * segments)
                .map(dual -> dual * ONE)
                .toArray());
    return new FluidPoint(
        classes,
        Arrays.copyOf(values, evicted.count()),
        IntStream.range(0, segments)
            .mapToDouble(segment -> point.value(stall.at(segment)) * timeUnit)
            .toArray(),
        IntStream.range(0, marks)
            .mapToDouble(mark -> point.value(backlog(mark)) / ONE * spaceUnit)
            .toArray(),
        Arrays.stream(duals, linkRows - marks, linkRows)
            .map(dual -> dual * ONE * timeUnit / spaceUnit)
            .toArray(),
        shares);
  }
}
