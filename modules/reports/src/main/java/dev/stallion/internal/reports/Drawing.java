package dev.stallion.internal.reports;

import java.util.Locale;
import java.util.Optional;

/**
 * A drawn chart.
 *
 * @param name what its files are called, without an extension
 * @param caption how to read it
 * @param svg a whole SVG document, which may also stand inside a page
 * @param numbers what it shows, as a table
 */
public record Drawing(
    String name, String title, String caption, String svg, Optional<Sheet> numbers) {
  /** Names a drawing after its title, up to the colon that any text of the user's follows. */
  Drawing(String title, String caption, String svg) {
    this(
        title.split(":", 2)[0].toLowerCase(Locale.ROOT).replace("'", "").replaceAll("[^a-z]+", "-"),
        title,
        caption,
        svg,
        Optional.empty());
  }

  Drawing named(String other) {
    return new Drawing(other, title, caption, svg, numbers);
  }

  Drawing with(Sheet table) {
    return new Drawing(name, title, caption, svg, Optional.of(table));
  }
}
