package dev.stallion.internal.reports;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Round real times along a window of ticks, in the unit that suits the window's end. */
record TimeAxis(Window window, Duration tick, Canvas canvas) {
  private static final List<String> UNITS = List.of("ns", "µs", "ms", "s");

  String name() {
    return "time (" + UNITS.get(unit()) + ")";
  }

  /** Returns the labels by their places in ticks. */
  Map<Double, String> marks() {
    BigDecimal length = nanos(window.length());
    // A late window's labels need a digit for each power of ten by which it is short.
    int letters = 4 + nanos(window.to()).precision() - length.precision();
    int most = Math.max(3, Math.min(10, canvas.characters() / letters));
    BigDecimal step = BigDecimal.ONE;
    for (int turn = 0; length.compareTo(step.multiply(BigDecimal.valueOf(most))) > 0; turn++) {
      step = step.multiply(BigDecimal.valueOf(turn % 3 == 1 ? 2.5 : 2));
    }
    DecimalFormat format = new DecimalFormat("#,##0", new DecimalFormatSymbols(Locale.ROOT));
    format.setMinimumFractionDigits(
        Math.max(0, step.movePointLeft(3 * unit()).stripTrailingZeros().scale()));
    Map<Double, String> marks = new TreeMap<>();
    BigDecimal at = nanos(window.from()).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; at.compareTo(nanos(window.to())) <= 0; at = at.add(step)) {
      marks.put(
          at.divide(nanos(1), MathContext.DECIMAL64).doubleValue(),
          format.format(at.movePointLeft(3 * unit())));
    }
    return marks;
  }

  private int unit() {
    return Math.min(UNITS.size() - 1, (nanos(window.to()).precision() - 1) / 3);
  }

  private BigDecimal nanos(long ticks) {
    return BigDecimal.valueOf(ticks).multiply(BigDecimal.valueOf(tick.toNanos()));
  }
}
