package dev.stallion.internal.core;

import dev.stallion.core.BoundSource;
import dev.stallion.core.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The most by which a schedule's stall may exceed the optimum. Its shares are rounded up, so that
 * they never flatter it.
 *
 * @param ticks the stall less the lower bound
 */
public record OpenGap(long ticks, long stall, long elapsed) {
  private static final MathContext SHARE = new MathContext(3, RoundingMode.UP);

  /** Returns the gap of a result that has a stall, a bound, and no extra slot. */
  public static Optional<OpenGap> of(Result result) {
    if (!result.instance().model().hasFetchTime()
        || result.extraSlots() > 0
        || (result.boundSource() == BoundSource.TRIVIAL && result.stall() > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        new OpenGap(result.stall() - result.lowerBound(), result.stall(), result.elapsed()));
  }

  public BigDecimal ofStall() {
    return shareOf(stall);
  }

  public BigDecimal ofElapsed() {
    return shareOf(elapsed);
  }

  /** Returns both shares in words. */
  public String shares() {
    return "%s%% of the stall and %s%% of the elapsed time"
        .formatted(
            ofStall().movePointRight(2).toPlainString(),
            ofElapsed().movePointRight(2).toPlainString());
  }

  private BigDecimal shareOf(long whole) {
    return ticks == 0
        ? BigDecimal.ZERO
        : BigDecimal.valueOf(ticks).divide(BigDecimal.valueOf(whole), SHARE).stripTrailingZeros();
  }
}
