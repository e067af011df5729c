package dev.stallion.lp;

import static java.util.Objects.requireNonNull;

import dev.stallion.backend.Relation;
import dev.stallion.core.InputException;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Writes or changes a {@link Program}, a family of variables or rows to a statement. Names are made
 * of ASCII letters, digits and underscores. A call that throws {@link InputException} changes
 * nothing. Not thread-safe.
 */
public final class ProgramBuilder {
  /** Up to here a double holds every whole number, so solvers see the program exactly. */
  private static final long LARGEST = 1L << 53;

  /** The variable that is fixed at 1, and carries the objective's constant into any file format. */
  private static final String CONSTANT = "objectiveConstant";

  private static final int TERMS_PER_CHECK = 1 << 12;

  private final String name;
  private final NameTable columnNames;
  private final LongArrayList lowers = new LongArrayList();
  private final LongArrayList uppers = new LongArrayList();
  private final LongArrayList costs = new LongArrayList();
  private final BitSet integers = new BitSet();
  private final NameTable rowNames;
  private final List<Relation> relations = new ArrayList<>();
  private final LongArrayList rightSides = new LongArrayList();
  private final IntArrayList starts = IntArrayList.of(0);
  private final IntArrayList columns = new IntArrayList();
  private final LongArrayList coefficients = new LongArrayList();
  private final Map<Row, Integer> added = new HashMap<>();
  private Runnable check = () -> {};
  private int termsSeen;

  ProgramBuilder(String name) {
    this.name = NameTable.requirePlain(name);
    columnNames = new NameTable();
    rowNames = new NameTable();
  }

  ProgramBuilder(SparseMatrix from, Map<Row, Integer> addedRows) {
    name = from.name();
    columnNames = from.columnNames().copy();
    lowers.addElements(0, from.lowers());
    uppers.addElements(0, from.uppers());
    costs.addElements(0, from.costs());
    integers.or(from.integers());
    rowNames = from.rowNames().copy();
    relations.addAll(from.relations());
    rightSides.addElements(0, from.rightSides());
    starts.addElements(1, from.starts(), 1, from.rows());
    columns.addElements(0, from.entryColumns());
    coefficients.addElements(0, from.coefficients());
    added.putAll(addedRows);
  }

  /**
   * Has the builder run a check every few thousand terms. It may throw, to give up a long build.
   */
  public ProgramBuilder checking(Runnable check) {
    this.check = requireNonNull(check, "check");
    return this;
  }

  /** Adds variables that range from 0 to an upper limit. */
  public Variables variables(String family, int count, long upper) {
    return variables(family, count, index -> 0, index -> upper);
  }

  /** Adds variables that each range between their own limits. */
  public Variables variables(
      String family, int count, IntToLongFunction lower, IntToLongFunction upper) {
    if (count < 0) {
      throw new InputException("the family %s would have %s variables".formatted(family, count));
    }
    if (!columnNames.named(family).isEmpty()) {
      throw new InputException(
          "there are variables named %s already; choose another name".formatted(family));
    }
    check.run();
    long[] least = IntStream.range(0, count).mapToLong(lower).toArray();
    long[] most = IntStream.range(0, count).mapToLong(upper).toArray();
    for (int index = 0; index < count; index++) {
      requireLimits(family, least[index], most[index]);
    }
    Variables variables = new Variables(columnNames.add(family, count));
    lowers.addElements(lowers.size(), least);
    uppers.addElements(uppers.size(), most);
    costs.size(uppers.size());
    return variables;
  }

  /** Adds one row. The same object later finds its dual value. */
  public ProgramBuilder add(Row row) {
    forAll(row.family(), 1, index -> row);
    added.put(row, relations.size() - 1);
    return this;
  }

  /** Adds one row for each index from 0 to count − 1. The function may not use this builder. */
  public ProgramBuilder forAll(String family, int count, IntFunction<Row> row) {
    NameTable.requirePlain(family);
    int before = relations.size();
    try {
      for (int index = 0; index < count; index++) {
        store(row.apply(index));
      }
    } catch (RuntimeException e) {
      relations.subList(before, relations.size()).clear();
      rightSides.size(before);
      starts.size(before + 1);
      columns.size(starts.topInt());
      coefficients.size(starts.topInt());
      throw e;
    }
    rowNames.add(family, relations.size() - before);
    return this;
  }

  /** Replaces a variable's limits. */
  public ProgramBuilder limit(Variable variable, long lower, long upper) {
    int column = columnNames.columnOf(variable);
    requireLimits(variable.name(), lower, upper);
    lowers.set(column, lower);
    uppers.set(column, upper);
    return this;
  }

  /** Sets both limits of a variable. To fix it at a fraction, add a row such as 2x = 1. */
  public ProgramBuilder fix(Variable variable, long value) {
    return limit(variable, value, value);
  }

  /** Asks for a whole value of one variable. */
  public ProgramBuilder integer(Variable variable) {
    integers.set(columnNames.columnOf(variable));
    return this;
  }

  /** Asks for whole values of all variables so far. */
  public ProgramBuilder allIntegers() {
    integers.set(0, costs.size());
    return this;
  }

  /** Replaces the objective, which is 0 at first. To maximise, minimise the negative. */
  public ProgramBuilder minimise(Expression objective) {
    Int2LongMap terms = new Int2LongLinkedOpenHashMap();
    long constant = collect(objective, terms);
    if (constant != 0) {
      if (columnNames.named(CONSTANT).isEmpty()) {
        variables(CONSTANT, 1, index -> 1, index -> 1);
      }
      terms.mergeLong(columnNames.named(CONSTANT).get(0).placeOf(0), constant, Long::sum);
    }
    Arrays.fill(costs.elements(), 0);
    terms.int2LongEntrySet().forEach(term -> costs.set(term.getIntKey(), term.getLongValue()));
    return this;
  }

  /** Returns the program as it stands. The builder may go on. */
  public Program build() {
    return new Program(
        new SparseMatrix(
            name,
            columnNames.copy(),
            lowers.toLongArray(),
            uppers.toLongArray(),
            costs.toLongArray(),
            (BitSet) integers.clone(),
            rowNames.copy(),
            List.copyOf(relations),
            rightSides.toLongArray(),
            starts.toIntArray(),
            columns.toIntArray(),
            coefficients.toLongArray()),
        Map.copyOf(added));
  }

  private void store(Row row) {
    Int2LongMap terms = new Int2LongLinkedOpenHashMap(4);
    long constant = collect(row.excess(), terms);
    for (var term : Int2LongMaps.fastIterable(terms)) {
      if (term.getLongValue() != 0) {
        columns.add(term.getIntKey());
        coefficients.add(term.getLongValue());
      }
    }
    starts.add(columns.size());
    relations.add(row.relation());
    rightSides.add(-constant);
  }

  /** Adds up like terms, and returns the constant. */
  private long collect(Expression expression, Int2LongMap terms) {
    try {
      long constant =
          expression.collect(
              (variable, coefficient) -> {
                if (++termsSeen % TERMS_PER_CHECK == 0) {
                  check.run();
                }
                terms.mergeLong(columnNames.columnOf(variable), coefficient, Math::addExact);
              });
      terms.values().forEach(ProgramBuilder::requireExact);
      requireExact(constant);
      return constant;
    } catch (ArithmeticException e) {
      throw new InputException("a coefficient passes 64 bits; keep all numbers within 2^53", e);
    }
  }

  private static void requireLimits(String variable, long lower, long upper) {
    requireExact(lower);
    requireExact(upper);
    if (lower > upper) {
      throw new InputException(
          "%s would range from %s down to %s; give the lower limit first"
              .formatted(variable, lower, upper));
    }
  }

  private static void requireExact(long value) {
    if (value > LARGEST || value < -LARGEST) {
      throw new InputException(
          value + " has no exact floating-point form; keep all numbers within 2^53");
    }
  }
}
