package dev.stallion.internal.lp;

import dev.stallion.backend.Matrix;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.core.BoundSource;
import dev.stallion.core.Fraction;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.CertificateBuilder;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.DualBound;
import dev.stallion.internal.solver.Exact;
import dev.stallion.internal.solver.ExactOptimum;
import dev.stallion.internal.solver.ExactSimplex;
import dev.stallion.lp.Point;
import dev.stallion.lp.Solution;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a solution of one of Stallion's own programs proves. The page docs/research/certificates.md
 * defines the certificate, which holds the duals, and the point too if both are exact.
 *
 * @param value the program's optimum, not divided, if it was reached
 */
public record LpEvidence(Bound bound, OptionalDouble value) {
  /** What a user's rows prove. */
  public static final LpEvidence NONE = new LpEvidence(Bound.TRIVIAL, OptionalDouble.empty());

  /** An integer solver's bound this little above a whole number stands for that number. */
  private static final double INTEGER_TOLERANCE = 1e-4;

  private static final int MOST_ROWS_TO_SOLVE = 10_000;
  private static final int DECIMALS = 9;
  private static final int DUAL_DECIMALS = 13;
  private static final BigInteger LIMB = BigInteger.TEN.pow(15);
  private static final int MOST_LIMBS = 64;
  private static final int BITS_IN_A_LIMB = 49;

  /** Returns what a solution proves, which is nothing if its program has been changed. */
  public static LpEvidence of(BuiltProgram built, Solution solution) {
    if (built.standard().isEmpty() || !solution.program().equals(built.program())) {
      return NONE;
    }
    if (built.standard().get().isInteger()) {
      long whole = (long) Math.ceil(Math.max(0, solution.bound() - INTEGER_TOLERANCE));
      return Double.isFinite(solution.bound())
          ? new LpEvidence(Bound.from(BoundSource.SOLVER, whole), OptionalDouble.empty())
          : NONE;
    }
    if (!solution.hasDuals()) {
      return NONE;
    }
    Optional<LpEvidence> exact =
        solution.isCertified()
            ? of(
                built,
                new ExactOptimum(
                    solution.point().exactValues(),
                    solution.exactDuals(),
                    solution.exactObjective()))
            : Optional.empty();
    return exact.orElseGet(
        () ->
            new LpEvidence(
                bound(built, solution.duals()),
                solution.status() == SolveStatus.OPTIMAL
                    ? OptionalDouble.of(toDecimals(solution.objective()))
                    : OptionalDouble.empty()));
  }

  /**
   * Returns what can be proved with another solver's point and any duals. Exact arithmetic goes on
   * from them to the optimum if it can. That is the value only if the point reaches it.
   */
  public static LpEvidence of(
      BuiltProgram built, Point point, Optional<double[]> duals, Control control) {
    Matrix matrix = built.program().matrix();
    if (matrix.hasIntegers()) {
      return NONE;
    }
    Reply reply = Reply.of(SolveStatus.STOPPED).withPoint(point.values());
    Optional<LpEvidence> exact =
        ExactSimplex.solve(matrix, duals.map(reply::withDuals).orElse(reply), control)
            .flatMap(ExactSimplex.Finish::optimum)
            .flatMap(optimum -> of(built, optimum))
            .or(() -> solvedHere(built, control));
    double value = matrix.objectiveAt(point.values());
    return exact
        .filter(
            proved -> Math.abs(proved.value().orElseThrow() - value) <= 1e-6 * Math.max(1, value))
        .orElseGet(
            () ->
                new LpEvidence(
                    exact
                        .map(LpEvidence::bound)
                        .or(() -> duals.map(y -> bound(built, y)))
                        .orElse(Bound.TRIVIAL),
                    OptionalDouble.empty()));
  }

  /**
   * A file without duals may leave exact arithmetic far to go, but a small program is soon solved.
   */
  private static Optional<LpEvidence> solvedHere(BuiltProgram built, Control control) {
    return Optional.of(built.program())
        .filter(program -> program.matrix().rows() <= MOST_ROWS_TO_SOLVE && !control.stopped())
        .map(program -> program.solve(control.limiting(Options.defaults())))
        .filter(Solution::isCertified)
        .map(solution -> of(built, solution));
  }

  /** Returns what an optimum proves, unless its numbers are too long for a certificate. */
  static Optional<LpEvidence> of(BuiltProgram built, ExactOptimum optimum) {
    CertificateBuilder certificate = certificate(built);
    return add(certificate, "dual", optimum.duals()) && add(certificate, "primal", optimum.point())
        ? Optional.of(
            new LpEvidence(
                bound(built, optimum.value(), certificate),
                OptionalDouble.of(optimum.value().doubleValue())))
        : Optional.empty();
  }

  /** Any multipliers prove a bound, so these are cut to a fixed number of decimals. */
  static Bound bound(BuiltProgram built, double[] duals) {
    Matrix matrix = built.program().matrix();
    Map<Double, Fraction> known = new HashMap<>();
    List<Fraction> cut =
        IntStream.range(0, duals.length)
            .mapToObj(
                row ->
                    known.computeIfAbsent(
                        DualBound.admissible(matrix.relation(row), duals[row]), LpEvidence::cut))
            .toList();
    CertificateBuilder certificate = certificate(built);
    return add(certificate, "dual", cut)
        ? bound(built, Exact.bound(matrix, cut), certificate)
        : Bound.TRIVIAL;
  }

  private static Fraction cut(double y) {
    return Fraction.of(
        new BigDecimal(y).setScale(DUAL_DECIMALS, RoundingMode.HALF_EVEN).unscaledValue(),
        BigInteger.TEN.pow(DUAL_DECIMALS));
  }

  /** A schedule's stall is whole, so the bound is rounded up. */
  private static Bound bound(BuiltProgram built, Fraction value, CertificateBuilder certificate) {
    long whole =
        value.over(Fraction.of(built.divisor())).ceiling().max(BigInteger.ZERO).longValueExact();
    return new Bound(whole, BoundSource.LP_DUAL, certificate.build());
  }

  private static CertificateBuilder certificate(BuiltProgram built) {
    return new CertificateBuilder("lp-" + built.standard().orElseThrow(), built.instance());
  }

  /** Writes a sparse vector over one denominator, unless its numbers are too long. */
  private static boolean add(CertificateBuilder certificate, String name, List<Fraction> vector) {
    int[] places =
        IntStream.range(0, vector.size()).filter(i -> vector.get(i).signum() != 0).toArray();
    BigInteger common = BigInteger.ONE;
    for (BigInteger own :
        Arrays.stream(places).mapToObj(i -> vector.get(i).denominator()).distinct().toList()) {
      common = common.divide(common.gcd(own)).multiply(own);
      if (common.bitLength() > MOST_LIMBS * BITS_IN_A_LIMB) {
        return false;
      }
    }
    BigInteger denominator = common;
    List<BigInteger> numerators =
        Arrays.stream(places)
            .mapToObj(vector::get)
            .map(f -> f.numerator().multiply(denominator.divide(f.denominator())))
            .toList();
    int bits =
        numerators.stream()
            .mapToInt(BigInteger::bitLength)
            .reduce(denominator.bitLength(), Math::max);
    int limbs = (bits + BITS_IN_A_LIMB - 1) / BITS_IN_A_LIMB;
    addLimbs(certificate.table(name + "Denominator"), denominator, limbs);
    Arrays.stream(places).forEach(certificate.table(name + "At")::add);
    CertificateBuilder.Table table = certificate.table(name);
    numerators.forEach(numerator -> addLimbs(table, numerator, limbs));
    return limbs <= MOST_LIMBS;
  }

  private static void addLimbs(CertificateBuilder.Table column, BigInteger number, int limbs) {
    BigInteger rest = number;
    for (int i = 0; i < limbs; i++) {
      BigInteger[] division = rest.divideAndRemainder(LIMB);
      column.add(division[1].longValueExact());
      rest = division[0];
    }
  }

  private static double toDecimals(double value) {
    return Math.max(
        0, new BigDecimal(value).setScale(DECIMALS, RoundingMode.HALF_EVEN).doubleValue());
  }
}
