package dev.stallion.internal.gap;

import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.gap.Objective;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An objective with the options that it reads, in a form that can travel.
 *
 * @param backend the LP solver's name; the default if null
 * @param lookahead how far a policy sees; everything if null
 */
public record Scoring(Objective objective, @Nullable String backend, @Nullable String lookahead)
    implements Serializable {
  static Scoring of(Objective objective, Options options) {
    return new Scoring(
        objective,
        options.backendName().orElse(null),
        options.lookahead().map(Rational::toString).orElse(null));
  }

  Options options() {
    Options options = Options.defaults();
    options = backend == null ? options : options.withBackendNamed(backend);
    return lookahead == null ? options : options.withLookahead(Rational.parse(lookahead));
  }
}
