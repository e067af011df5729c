package dev.stallion.internal.reports;

import java.util.ArrayList;
import java.util.List;

/**
 * The keys above a chart, in as many columns as fit. Lets-Plot's own legend would take half of a
 * printed figure, and does not wrap, so this one is drawn as a small plot.
 */
final class Legend {
  private static final int ROW = 15;
  private static final int GAP = 10;
  private static final int EDGE = 4;

  /** Draws a key between two places, at a height. */
  interface Key {
    void draw(Plot plot, double left, double right, double y);
  }

  private record Entry(String label, int keyWidth, Key key) {
    double width() {
      return keyWidth + EDGE + Text.width(label);
    }
  }

  private final double width;
  private final List<Entry> entries = new ArrayList<>();

  Legend(Canvas canvas) {
    width = canvas.width();
  }

  /** Returns the key of a filled area. */
  static Key swatch(String colour) {
    return (plot, left, right, y) ->
        plot.add(
            new Layer("rect", "xmin", "xmax", "ymin", "ymax")
                .with("fill", colour)
                .with("size", 0)
                .add(left, right, y - 5, y + 5));
  }

  void addFill(String label, String colour) {
    add(label, 12, swatch(colour));
  }

  void addLine(String label, Key key) {
    add(label, 28, key);
  }

  private void add(String label, int keyWidth, Key key) {
    entries.add(new Entry(Text.fitted(label, width - keyWidth - 3 * EDGE), keyWidth, key));
  }

  int height() {
    return entries.isEmpty() ? 0 : rows() * ROW;
  }

  /** Returns the keys as a plot whose units are pixels. They are read down each column. */
  Plot plot(Canvas canvas) {
    Plot plot = new Plot(canvas).bare().span("x", 0, width).span("y", -height() - Plot.SPARE, 0);
    Layer labels = Layer.labels().with("hjust", 0);
    int rows = rows();
    double left = Math.max(1, (width - widthOf(rows)) / 2);
    for (int i = 0; i < entries.size(); i++) {
      left += i > 0 && i % rows == 0 ? columnWidth(i - rows, rows) + GAP : 0;
      Entry entry = entries.get(i);
      double y = -2.5 - (i % rows + 0.5) * ROW;
      entry.key().draw(plot, left, left + entry.keyWidth(), y);
      labels.add(left + entry.keyWidth() + EDGE, y, entry.label());
    }
    return plot.add(labels);
  }

  private int rows() {
    int rows = 1;
    while (rows < entries.size() && widthOf(rows) > width - 2 * EDGE) {
      rows++;
    }
    return rows;
  }

  private double widthOf(int rows) {
    double all = -GAP;
    for (int first = 0; first < entries.size(); first += rows) {
      all += columnWidth(first, rows) + GAP;
    }
    return all;
  }

  private double columnWidth(int first, int rows) {
    return entries.stream().skip(first).limit(rows).mapToDouble(Entry::width).max().orElse(0);
  }
}
