package dev.stallion.internal.reports;

import java.util.List;

/**
 * How a line looks, in a chart and in its legend.
 *
 * @param shape the number of its marks in Lets-Plot
 */
record Look(String colour, String dashes, double width, int shape) implements Legend.Key {
  static final int NO_MARK = -1;
  static final Look OPTIMUM = new Look(Colours.INK, "solid", 1, NO_MARK);
  static final Look BOUND = new Look(Colours.INK, "solid", 0.5, NO_MARK);
  static final Look EDGE = new Look(Colours.INK, "solid", 0.7, NO_MARK);
  static final Look DOTTED = new Look(Colours.INK, "dotted", 0.5, NO_MARK);
  static final Look TARGET = new Look("#555555", "longdash", 0.45, NO_MARK);

  // Open marks come first, since they all still show where lines coincide.
  private static final List<Integer> SHAPES = List.of(1, 2, 0, 4, 6, 5, 3, 8, 17, 15, 16);
  private static final List<String> DASHES =
      List.of("solid", "dashed", "dotted", "dotdash", "longdash", "twodash");

  /** Returns the look of a method. One that keeps its number looks the same in every chart. */
  static Look numbered(int number) {
    return new Look(
        Colours.SERIES.get(number % Colours.SERIES.size()),
        DASHES.get(number % DASHES.size()),
        0.6,
        SHAPES.get(number % SHAPES.size()));
  }

  Look marked(int mark) {
    return new Look(colour, dashes, width, mark);
  }

  /** Starts a layer of lines with this look. */
  Layer strokes(String geometry, String... aesthetics) {
    return new Layer(geometry, aesthetics)
        .with("color", colour)
        .with("linetype", dashes)
        .with("size", width);
  }

  /** Starts a layer of this look's marks, whose rows are x and y. */
  Layer marks() {
    return new Layer("point", "x", "y")
        .with("color", colour)
        .with("shape", shape)
        .with("stroke", 0.7)
        .with("size", 2.6);
  }

  @Override
  public void draw(Plot plot, double left, double right, double y) {
    if (width > 0) {
      plot.add(strokes("line", "x", "y").add(left, y).add(right, y));
    }
    if (shape != NO_MARK) {
      plot.add(marks().add((left + right) / 2, y));
    }
  }
}
