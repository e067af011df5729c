package dev.stallion.internal.bridge;

import dev.stallion.Stallion;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Row;
import dev.stallion.lp.Session;
import dev.stallion.lp.Solution;
import dev.stallion.lp.Variable;
import dev.stallion.lp.Variables;
import dev.stallion.relaxation.Counterexample;
import dev.stallion.relaxation.StallProgram;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A program that Python changes in place. Each change goes to a {@link Session}, which solves from
 * its last basis, and is kept for the {@link StallProgram}, which gives it meaning.
 */
public final class Editor implements AutoCloseable {
  private final StallProgram original;
  private final Arguments arguments;
  private final List<Consumer<ProgramBuilder>> pending = new ArrayList<>();
  private StallProgram changed;
  private Session session;
  private boolean hasOwnVariables;

  public Editor(StallProgram original, Arguments arguments) {
    this.original = original;
    this.arguments = arguments;
    changed = original;
    session = Session.open(original.program(), arguments.options());
  }

  /** Returns the program with all changes so far. */
  public StallProgram current() {
    if (!pending.isEmpty()) {
      changed = changed.with(builder -> pending.forEach(change -> change.accept(builder)));
      pending.clear();
    }
    return changed;
  }

  /**
   * Tests a row against the schedules. Added rows play no part, unless added variables need them.
   */
  public Optional<Counterexample> counterexample(Row row) {
    return Call.interrupting(() -> (hasOwnVariables ? current() : original).counterexample(row));
  }

  /** Returns a valid row that a solution breaks, from the hull of the schedules. */
  public Optional<Row> separate(Point point) {
    return original.separate(original.program().point(point::value), arguments.options());
  }

  public Program program() {
    return session.program();
  }

  public Solution solve() {
    return session.limitedBy(arguments.options()).solve();
  }

  public void export(String path) {
    Stallion.export(program(), Path.of(path));
  }

  public void add(Row row) {
    change(builder -> builder.add(row));
  }

  public void minimise(Expression objective) {
    change(builder -> builder.minimise(objective));
  }

  public void limit(Variable variable, long lower, long upper) {
    change(builder -> builder.limit(variable, lower, upper));
  }

  public void integer(Variable variable) {
    change(builder -> builder.integer(variable));
  }

  public void allIntegers() {
    change(ProgramBuilder::allIntegers);
  }

  /** Variables belong to the builder that made them, so the session starts again from that one. */
  public Variables variables(String family, int count, long lower, long upper) {
    changed = current().with(more -> more.variables(family, count, i -> lower, i -> upper));
    hasOwnVariables = true;
    session.close();
    session = Session.open(changed.program(), arguments.options());
    return changed.program().variables(family);
  }

  @Override
  public void close() {
    session.close();
  }

  private void change(Consumer<ProgramBuilder> change) {
    session.change(change);
    pending.add(change);
  }
}
