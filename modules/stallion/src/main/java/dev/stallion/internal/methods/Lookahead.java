package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Sight;

/** The lookahead of the stall model, which is a whole number of steps. */
public final class Lookahead {
  /** The lookahead that shows every step. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private Lookahead() {}

  /** Returns how many steps are visible beyond the current one. The default is all. */
  public static int of(Options options) {
    Rational lookahead = options.lookahead().orElse(Rational.of(UNLIMITED));
    if (lookahead.denominator() != 1) {
      throw new InputException(
          spell(
              "{lookahead} is %s; give a policy an integer number of requests or steps",
              lookahead));
    }
    return (int) Math.min(lookahead.numerator(), UNLIMITED);
  }

  public static Sight sight(int lookahead) {
    return lookahead == UNLIMITED ? Sight.WHOLE_FUTURE : Sight.ahead(Rational.of(lookahead));
  }
}
