package dev.stallion.internal.reports;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Named horizontal lanes, stacked downwards and measured in pixels, with what is drawn in them. */
final class Tracks {
  /** The most pixels that Lets-Plot takes for the lanes' names and the margins. */
  private static final int NAMES = 100;

  private static final int AXIS = 62;
  private static final int TALL = 70;
  private static final int LONGEST_UPRIGHT_NAME = 9;

  /** The share of a cell that one letter's width may be, if upright names are not to touch. */
  private static final double UPRIGHT_ROOM = 0.8;

  /** A lane's lower edge and height. */
  record Lane(double bottom, double height) {
    double at(double share) {
      return bottom + share * height;
    }
  }

  private final Canvas canvas;
  private final double left;
  private final double right;
  private final double extent;
  private final Map<Double, String> names = new TreeMap<>();
  private final Layer areas = new Layer("polygon", "x", "y", "fill", "group").with("size", 0);
  private final Layer frames =
      new Layer("rect", "xmin", "xmax", "ymin", "ymax").with("fill", "#f6f6f6").with("size", 0);
  private final Layer boxes = Layer.boxes().with("size", 0.5);
  private final Layer labels = Layer.labels();
  private final Layer upright = Layer.labels().with("angle", 90);
  private final Layer headings = Layer.labels().with("hjust", 0).with("fontface", "bold");
  private double depth;
  private int outlines;

  /** Starts lanes that run between two values of the horizontal axis. */
  Tracks(Canvas canvas, double left, double right) {
    this(canvas, left, right, right - left);
  }

  /** Starts lanes on an axis that is so long, so that charts can share a scale. */
  Tracks(Canvas canvas, double left, double right, double extent) {
    this.canvas = canvas;
    this.extent = extent;
    this.left = left;
    this.right = right;
  }

  /** Adds a lane below the others, after a gap. */
  Lane add(String name, int height, int gap) {
    depth += height + (depth == 0 ? 0 : gap);
    Lane lane = new Lane(-depth, height);
    names.put(lane.at(0.5), name);
    frames.add(0, right - left, lane.at(0), lane.at(1));
    return lane;
  }

  /** Returns the length along the axis that a label needs. */
  double widthOf(String label) {
    return (Text.width(label) + 2) * extent / (canvas.width() - NAMES);
  }

  /** Fills the visible part of a stretch of a lane, and writes in it the first text that fits. */
  void box(Lane lane, double start, double end, String fill, String... texts) {
    double from = Math.max(left, start);
    double to = Math.min(right, end);
    if (from < to) {
      boxes.add(from - left, to - left, lane.at(0), lane.at(1), fill);
      Arrays.stream(texts)
          .filter(text -> widthOf(text) <= to - from)
          .findFirst()
          .ifPresent(text -> label(lane, (from + to) / 2, text));
    }
  }

  void label(Lane lane, double x, String text) {
    labels.add(x - left, lane.at(0.5), text);
  }

  /** Adds a lane for cells so wide, which is tall if their names must stand upright. */
  Lane addForCells(String name, List<String> cells, double width) {
    boolean level = cells.stream().allMatch(cell -> widthOf(cell) <= width);
    return add(name, level || widthOf("0") > UPRIGHT_ROOM * width ? 28 : TALL, 0);
  }

  /** Fills a stretch of a lane from {@link #addForCells}, and names it if there is room. */
  void cell(Lane lane, double start, double end, String name, String fill) {
    if (lane.height() < TALL) {
      box(lane, start, end, fill, name);
    } else {
      box(lane, start, end, fill);
      if (left <= start && end <= right) {
        upright.add(
            (start + end) / 2 - left, lane.at(0.5), Text.shortened(name, LONGEST_UPRIGHT_NAME));
      }
    }
  }

  /** Marks an instant in a lane, with the first of some texts that fits before a later time. */
  void mark(Lane lane, double time, double until, String fill, String... texts) {
    if (left <= time && time < right) {
      double room = Math.min(until, right) - time;
      Optional<String> text =
          Arrays.stream(texts).filter(each -> widthOf(each) <= room).findFirst();
      double width = Math.min(room, widthOf(text.orElse("")) + widthOf(""));
      box(lane, time, time + width, fill);
      text.ifPresent(shown -> label(lane, time + width / 2, shown));
    }
  }

  /** Writes a line of text above the next lane. */
  void heading(String text) {
    depth += 32;
    headings.add(0, 8 - depth, Text.fitted(text, 0.95 * (canvas.width() - NAMES)));
  }

  /** Labels the foot of a lane with 0, and its top with what it stands for. */
  void scale(Lane lane, String full) {
    names.put(lane.at(0) + 5, "0");
    names.put(lane.at(1) - 5, full);
  }

  /** Draws an area only if it shows above the one that will cover it, so that it needs a key. */
  void area(Lane lane, Window window, double[] values, double full, String fill, double[] cover) {
    if (IntStream.range(0, values.length).anyMatch(bin -> values[bin] - cover[bin] > full * 1e-6)) {
      area(lane, window, values, full, fill);
    }
  }

  /** Fills each bin of a lane up to its value, where {@code full} fills the lane. */
  void area(Lane lane, Window window, double[] values, double full, String fill) {
    double level = 0;
    for (int bin = 0; bin <= values.length; bin++) {
      double next = bin < values.length ? Math.rint(values[bin] / full * lane.height()) : 0;
      if (next != level) {
        // Lets-Plot turns a low step into a long slope, so no outline spans an empty stretch.
        outlines += level == 0 ? 1 : 0;
        areas.add((double) window.edge(bin) - left, lane.bottom() + level, fill, outlines);
        areas.add((double) window.edge(bin) - left, lane.bottom() + next, fill, outlines);
        level = next;
      }
    }
  }

  /** Returns the plot. Places count from the left edge, so a late window keeps its precision. */
  Plot plot(String axis) {
    return plot(
        axis, Axis.wholeTicks((long) Math.ceil(left), (long) (left + extent), canvas.characters()));
  }

  /** Returns the plot with these labels along its axis. */
  Plot plot(String axis, Map<? extends Number, String> marks) {
    Map<Double, String> ticks = new TreeMap<>();
    marks.forEach((at, label) -> ticks.put(at.doubleValue() - left, label));
    return new Plot(canvas)
        .add(frames, areas, boxes, labels, upright, headings)
        .lanes(names)
        .axis("x", axis, ticks)
        .scale("x", "limits", List.of(0, extent), "expand", List.of(0.002, 0))
        .scale("y", "expand", List.of(0, 4));
  }

  int height() {
    return (int) depth + AXIS;
  }
}
