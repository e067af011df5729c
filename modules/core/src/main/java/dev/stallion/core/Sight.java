package dev.stallion.core;

import dev.stallion.internal.text.Wording;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How much of the future a method or policy could see when it made its choices. Immutable. */
public final class Sight {
  /** Only the past and the current request or step. */
  public static final Sight ONLINE = new Sight("online", Rational.of(0));

  /** Every request. */
  public static final Sight WHOLE_FUTURE = new Sight("whole future", null);

  /** What the maker of a schedule from elsewhere saw. */
  public static final Sight UNKNOWN = new Sight("unknown", null);

  private static final String AHEAD = " ahead";

  private final String label;
  private final @Nullable Rational lookahead;

  private Sight(String label, @Nullable Rational lookahead) {
    this.label = label;
    this.lookahead = lookahead;
  }

  /**
   * Returns the sight of so many steps or requests, or in the real-time model of so much time.
   *
   * @throws InputException if the lookahead is negative
   */
  public static Sight ahead(Rational lookahead) {
    if (lookahead.numerator() < 0) {
      throw new InputException(
          Wording.spell("{lookahead} is %s; it must be at least 0", lookahead));
    }
    return lookahead.numerator() == 0 ? ONLINE : new Sight(lookahead + AHEAD, lookahead);
  }

  /**
   * Reads what {@link #toString} wrote.
   *
   * @throws InputException if the text is anything else
   */
  public static Sight parse(String text) {
    if (text.endsWith(AHEAD)) {
      return ahead(Rational.parse(text.substring(0, text.length() - AHEAD.length())));
    }
    return Stream.of(ONLINE, WHOLE_FUTURE, UNKNOWN)
        .filter(sight -> sight.label.equals(text))
        .findAny()
        .orElseThrow(() -> new InputException("\"" + text + "\" is not a lookahead"));
  }

  /** Returns how far ahead it reaches, which is 0 online, if it is known to have a limit. */
  public Optional<Rational> lookahead() {
    return Optional.ofNullable(lookahead);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sight sight && label.equals(sight.label);
  }

  @Override
  public int hashCode() {
    return label.hashCode();
  }

  /** Returns "online", "N ahead", "whole future" or "unknown", as tables show it. */
  @Override
  public String toString() {
    return label;
  }
}
