package dev.stallion.internal.gap;

import dev.stallion.core.Fraction;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The score to beat, as a fraction of small integers. A longer fraction is rounded down, so an
 * instance that cannot beat the threshold cannot beat the score.
 */
record Threshold(long numerator, long denominator) {
  /** Is below every score that a {@link Screen} judges. */
  private static final Threshold NONE = new Threshold(-1, 1);

  private static final int BITS = 30;

  /** Returns the threshold of the best finding so far, if there is one. */
  static Threshold of(@Nullable Scored best) {
    if (best == null || best.score().exact().isEmpty() || best.score().value() < 0) {
      return NONE;
    }
    Fraction score = best.score().exact().orElseThrow();
    BigInteger above = score.numerator();
    BigInteger below = score.denominator();
    int excess = Math.max(0, Math.max(above.bitLength(), below.bitLength()) - BITS);
    return new Threshold(
        above.shiftRight(excess).longValue(),
        below.shiftRight(excess).longValue() + Integer.signum(excess));
  }

  /** Tells whether a/b is at most the threshold. Both have up to 32 bits, and 0/0 is 1. */
  boolean covers(long a, long b) {
    return b == 0 ? a == 0 && numerator >= denominator : a * denominator <= numerator * b;
  }
}
