package dev.stallion.internal.formats;

import dev.stallion.core.Layout;
import dev.stallion.internal.io.Units;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The layouts that a name alone describes. */
public final class Layouts {
  private static final Pattern STRIPE = Pattern.compile("stripe:([0-9]{1,18})");

  private Layouts() {}

  static Layout parse(String text) {
    return named(text)
        .orElseThrow(() -> Units.expected(text, "stripe, stripe:UNIT, hash or device"));
  }

  /** Returns the layout whose {@link Layout#toString()} this is, unless it lists its blocks. */
  public static Optional<Layout> named(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    Matcher stripe = STRIPE.matcher(name);
    return switch (name) {
      case "stripe" -> Optional.of(Layout.stripe());
      case "hash" -> Optional.of(Layout.hash());
      case "device" -> Optional.of(Layout.device());
      default ->
          stripe.matches()
              ? Optional.of(Layout.stripe(Long.parseLong(stripe.group(1))))
              : Optional.empty();
    };
  }
}
