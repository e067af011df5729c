package dev.stallion.internal.verification.stall.lp;

import dev.stallion.core.BoundSource;
import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.internal.verification.common.Entries;
import dev.stallion.internal.verification.common.Proof;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;

/**
 * Checks an LP certificate in exact integers, by weak duality: multipliers y of the right signs
 * prove y·b + Σ_j min over l_j ≤ x_j ≤ u_j of (c_j − y·A_j)·x_j. A feasible point of that same
 * value proves it to be the optimum. Rows stream past one at a time, in O(nonzeros) operations.
 */
public final class LpCheck {
  /** Above anything that can be solved, so that a false kind cannot use up the memory. */
  private static final long MOST_TERMS = 50_000_000;

  /** The method and the formulation of each kind. */
  private static final Map<String, List<String>> METHODS =
      Map.of(
          "lp-interval", List.of("interval", "compact"),
          "lp-interval-paper", List.of("interval", "paper"),
          "lp-lockstep", List.of("synchronized", "compact"),
          "lp-synchronized", List.of("synchronized", "paper"),
          "lp-shared-stall", List.of("shared-stall", "paper"),
          "lp-clock", List.of("clock", "compact"));

  /** How a row's sum compares with its right side, by the sign that its multiplier may not have. */
  enum Sense {
    AT_MOST(1),
    AT_LEAST(-1),
    EQUAL(2);

    private final int wrongMultiplier;

    Sense(int wrongMultiplier) {
      this.wrongMultiplier = wrongMultiplier;
    }
  }

  private final Entries entries;
  private final SparseVector duals;
  private final Optional<SparseVector> point;
  private final LongArrayList lowers = new LongArrayList();
  private final LongArrayList uppers = new LongArrayList();
  private final LongArrayList costs = new LongArrayList();
  private final Int2ObjectOpenHashMap<BigInteger> prices = new Int2ObjectOpenHashMap<>();
  private BigInteger bound = BigInteger.ZERO;
  private BigInteger activity = BigInteger.ZERO;
  private int rows;
  private long terms;

  private LpCheck(Entries entries) {
    this.entries = entries;
    duals = new SparseVector(entries, "dual");
    point =
        Optional.of("primal")
            .filter(entries.certificate().columnNames()::contains)
            .map(name -> new SparseVector(entries, name));
    prices.defaultReturnValue(BigInteger.ZERO);
  }

  public static Set<String> kinds() {
    return METHODS.keySet();
  }

  /** Returns what a certificate of one of these kinds proves. */
  public static Proof proof(Instance instance, Entries entries) {
    String kind = entries.certificate().kind();
    List<String> method = Objects.requireNonNull(METHODS.get(kind), kind);
    LpCheck check = new LpCheck(entries);
    boolean synchronised = method.get(0).equals("synchronized");
    Statement program =
        method.get(1).equals("paper")
            ? new PaperStatement(check, instance, synchronised)
            : new CompactStatement(check, instance, synchronised);
    switch (kind) {
      case "lp-clock", "lp-shared-stall" -> program.chargeStall();
      default -> program.chargeFetches();
    }
    Fraction value = check.value();
    int divisor = method.get(0).equals("interval") ? Math.max(1, program.disks) : 1;
    long stall = value.over(Fraction.of(divisor)).ceiling().max(BigInteger.ZERO).longValueExact();
    return new Proof(
        stall,
        BoundSource.LP_DUAL,
        check.point.map(proved -> new Proof.LpOptimum(value, method.get(0), method.get(1))));
  }

  /** Adds variables, and returns the first one's column. */
  int variables(long count, IntToLongFunction lower, IntToLongFunction upper) {
    spend(count);
    int first = costs.size();
    for (int i = 0; i < count; i++) {
      lowers.add(lower.applyAsLong(i));
      uppers.add(upper.applyAsLong(i));
      costs.add(0);
    }
    return first;
  }

  int variables(long count, long upper) {
    return variables(count, i -> 0, i -> upper);
  }

  void cost(int column, long cost) {
    costs.set(column, cost);
  }

  /** Adds a term to the open row. */
  LpCheck term(long coefficient, int column) {
    spend(1);
    BigInteger y = duals.at(rows);
    if (y.signum() != 0) {
      prices.put(column, prices.get(column).add(times(y, coefficient)));
    }
    if (point.isPresent()) {
      activity = activity.add(times(point.get().at(column), coefficient));
    }
    return this;
  }

  /** Closes the open row. */
  void row(Sense sense, long rightSide) {
    BigInteger y = duals.at(rows);
    if (y.signum() == sense.wrongMultiplier) {
      throw entries.invalid("gives row " + rows + " a multiplier of the wrong sign");
    }
    bound = bound.add(times(y, rightSide));
    if (point.isPresent()) {
      int excess = activity.compareTo(times(point.get().denominator(), rightSide));
      if ((excess > 0 && sense != Sense.AT_LEAST) || (excess < 0 && sense != Sense.AT_MOST)) {
        throw entries.invalid("has a point that breaks row " + rows);
      }
    }
    activity = BigInteger.ZERO;
    rows++;
  }

  /** Counts work that a program's size calls for. */
  void spend(long amount) {
    terms += Math.min(amount, MOST_TERMS + 1);
    if (terms > MOST_TERMS) {
      throw entries.invalid("is for a program that is too large for this instance to have one");
    }
  }

  private Fraction value() {
    duals.requireWithin(rows);
    for (int column = 0; column < costs.size(); column++) {
      BigInteger reduced =
          times(duals.denominator(), costs.getLong(column)).subtract(prices.get(column));
      bound = bound.add(times(reduced, (reduced.signum() < 0 ? uppers : lowers).getLong(column)));
    }
    Fraction value = Fraction.of(bound, duals.denominator());
    if (point.isPresent() && !objective(point.get()).equals(value)) {
      throw entries.invalid(
          "has a point whose value is not the " + value + " that its multipliers prove");
    }
    return value;
  }

  private Fraction objective(SparseVector x) {
    x.requireWithin(costs.size());
    BigInteger total = BigInteger.ZERO;
    for (int column = 0; column < costs.size(); column++) {
      BigInteger value = x.at(column);
      if (value.compareTo(times(x.denominator(), lowers.getLong(column))) < 0
          || value.compareTo(times(x.denominator(), uppers.getLong(column))) > 0) {
        throw entries.invalid("has a point outside the bounds of variable " + column);
      }
      total = total.add(times(value, costs.getLong(column)));
    }
    return Fraction.of(total, x.denominator());
  }

  private static BigInteger times(BigInteger value, long factor) {
    return value.signum() == 0 || factor == 1 ? value : value.multiply(BigInteger.valueOf(factor));
  }
}
