package dev.stallion.internal.reports;

import dev.stallion.internal.io.MessageText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** Chooses an axis's ticks where Lets-Plot's own would be fractional or ragged. */
final class Axis {
  /** What the name of a logarithmic axis ends with. */
  static final String LOGARITHMIC = ", log scale";

  /** The most characters in the name of a line or a bar. */
  static final int LONGEST_LABEL = 50;

  private static final int MOST_TICKS = 12;

  private Axis() {}

  /**
   * Returns round whole numbers between two limits, on an axis with room for so many characters.
   */
  static Map<Long, String> wholeTicks(long from, long to, int room) {
    int most = Math.max(2, Math.min(2 * MOST_TICKS, room / (MessageText.grouped(to).length() + 2)));
    long step = 1;
    for (int turn = 0; (to - from) / step >= most; turn++) {
      step = turn % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    Map<Long, String> ticks = new TreeMap<>();
    for (long i = (from + step - 1) / step; i <= to / step; i++) {
      ticks.put(i * step, MessageText.grouped(i * step));
    }
    return ticks;
  }

  /** Returns a few round numbers between two different limits, with their labels. */
  static Map<Double, String> roundTicks(double from, double to) {
    double span = to - from;
    double power = Math.pow(10, Math.floor(Math.log10(span)));
    double step =
        power * (span / power < 1.4 ? 0.2 : span / power < 3 ? 0.5 : span / power < 7 ? 1 : 2);
    Map<Double, String> ticks = new TreeMap<>();
    for (long i = (long) Math.ceil(from / step - 1e-9); (double) i * step <= to; i++) {
      ticks.put((double) i * step, Text.tick((double) i * step));
    }
    return ticks;
  }

  /**
   * Returns powers of ten between two positive limits, and their doubles and halves if they fit.
   */
  static Map<Double, String> logTicks(double from, double to) {
    Map<Double, String> ticks = new TreeMap<>();
    for (int power = (int) Math.floor(Math.log10(from)); Math.pow(10, power) <= to; power++) {
      for (int digit : to / from > 600 ? List.of(1) : List.of(1, 2, 5)) {
        double tick = digit * Math.pow(10, power);
        if (from <= tick && tick <= to) {
          ticks.put(tick, Text.tick(tick));
        }
      }
    }
    return ticks;
  }

  /**
   * Returns the ticks of an axis with points at some ascending values, and room for so many
   * characters. They are at the points if those are round and apart, and else at round numbers.
   */
  static Map<Double, String> ticksFor(List<Double> values, boolean logarithmic, int room) {
    double first = values.get(0);
    double last = values.get(values.size() - 1);
    Map<Double, String> own = new TreeMap<>();
    values.forEach(value -> own.put(value, Text.significant(value, 3)));
    boolean round =
        values.stream()
            .allMatch(
                x ->
                    Math.abs(Double.parseDouble(Text.significant(x, 3).replace(",", "")) - x)
                        <= x * 1e-9);
    Map<Double, String> apart = apart(own, logarithmic, room);
    if (first == last || (round && (logarithmic || apart.size() == own.size()))) {
      return apart;
    }
    // A cache in bytes is rounded down to whole blocks, and so lies just below a round number.
    Map<Double, String> usual =
        logarithmic
            ? logTicks(first / 1.02, last * 1.02)
            : roundTicks(first - (last - first) * 0.02, last + (last - first) * 0.02);
    if (values.stream().allMatch(x -> x == Math.rint(x))) {
      usual.keySet().removeIf(x -> x != Math.rint(x));
    }
    return apart(usual, logarithmic, room);
  }

  /** Returns those ticks that leave room for each other's labels. */
  private static Map<Double, String> apart(Map<Double, String> all, boolean logarithmic, int room) {
    DoubleUnaryOperator place = x -> logarithmic ? Math.log(x) : x;
    DoubleSummaryStatistics span =
        all.keySet().stream().mapToDouble(x -> x).map(place).summaryStatistics();
    double letter = (span.getMax() - span.getMin()) / room;
    Map<Double, String> ticks = new TreeMap<>();
    double taken = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Double, String> tick : all.entrySet()) {
      double half = letter * (0.7 * tick.getValue().length() + 0.8) / 2;
      if (place.applyAsDouble(tick.getKey()) - half >= taken) {
        taken = place.applyAsDouble(tick.getKey()) + half;
        ticks.put(tick.getKey(), tick.getValue());
      }
    }
    return ticks;
  }

  /** Returns a few round numbers from 0 up, with a suffix, on an axis of so many pixels. */
  static Map<Double, String> ticksUpTo(double end, String suffix, double pixels) {
    List<Map.Entry<Double, String>> all = List.copyOf(roundTicks(0, end * 1.001).entrySet());
    double widest =
        all.stream().mapToDouble(tick -> Text.width(tick.getValue() + suffix)).max().orElse(0);
    int every = (int) ((widest + 12) / (pixels * all.get(1).getKey() / end)) + 1;
    Map<Double, String> ticks = new TreeMap<>();
    if (end == 100 && every > 1) {
      List.of(0, 50, 100).forEach(tick -> ticks.put((double) tick, tick + suffix));
      return ticks;
    }
    for (int i = 0; i < all.size(); i += every) {
      ticks.put(all.get(i).getKey(), all.get(i).getValue() + suffix);
    }
    return ticks;
  }

  /** Returns labels of at most so many characters for names, numbered if any two would clash. */
  static List<String> labels(List<String> names, int most) {
    List<String> labels = new ArrayList<>();
    names.forEach(name -> labels.add(Text.shortened(name, most)));
    if (Set.copyOf(labels).size() < labels.size()) {
      for (int i = 0; i < labels.size(); i++) {
        labels.set(i, (i + 1) + ". " + labels.get(i));
      }
    }
    return labels;
  }
}
