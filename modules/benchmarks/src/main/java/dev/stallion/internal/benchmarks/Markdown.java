package dev.stallion.internal.benchmarks;

import java.util.Locale;

/** Prints Markdown tables a row at a time. */
final class Markdown {
  private Markdown() {}

  static void start(String caption, String... columns) {
    System.out.println("\n" + caption + "\n");
    row((Object[]) columns);
    System.out.println("|---" + "|--:".repeat(columns.length - 1) + "|");
  }

  static void row(Object... cells) {
    StringBuilder line = new StringBuilder("|");
    for (Object cell : cells) {
      Object text =
          cell instanceof Number whole
              ? String.format(Locale.ROOT, "%,d", whole.longValue())
              : cell;
      line.append(' ').append(text).append(" |");
    }
    System.out.println(line);
  }

  /** Prints a name, two times, and the second over the first. */
  static void growth(Object name, Time first, Time second) {
    row(name, first, second, second.over(first));
  }

  static String ratio(double ratio) {
    return String.format(Locale.ROOT, ratio < 100 ? "%.1f" : "%,.0f", ratio);
  }
}
