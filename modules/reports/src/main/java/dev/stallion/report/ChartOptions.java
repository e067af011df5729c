package dev.stallion.report;

import dev.stallion.core.InputException;
import dev.stallion.internal.reports.Style;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Choices about {@link Figures}, in the words of the command line. Immutable: each {@code with}
 * method returns a changed copy, and throws an {@link InputException} for a value it does not take.
 */
public final class ChartOptions {
  private static final ChartOptions DEFAULTS = new ChartOptions(Map.of());

  private final Map<String, String> settings;

  private ChartOptions(Map<String, String> settings) {
    this.settings = Collections.unmodifiableMap(settings);
  }

  /** Returns the options that leave every choice to the data, at the width of one column. */
  public static ChartOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the horizontal axis: cache, bandwidth, depth, fetch-time, disks, compute, write-bandwidth,
   * write-time, lookahead or extra-slots.
   */
  public ChartOptions withXAxis(String name) {
    return with(Style.X_AXIS.name(), name);
  }

  /** Sets the unit of a cache axis: blocks, bytes (with a prefix that suits), KiB up to TiB. */
  public ChartOptions withCacheUnit(String unit) {
    return with(Style.CACHE_UNIT.name(), unit);
  }

  /** Sets the vertical scale of line charts: linear or log. */
  public ChartOptions withYScale(String scale) {
    return with(Style.Y_SCALE.name(), scale);
  }

  /** Adds a target line at a slowdown, which is stall over compute, such as "10%". */
  public ChartOptions withSlowdown(String percentage) {
    return with(Style.SLOWDOWN.name(), percentage);
  }

  /** Sets what charts call a method, or "optimum". */
  public ChartOptions withLabel(String method, String label) {
    return with(Style.LABEL.name(), method + "=" + label);
  }

  /** Sets the printed size: "column", "page", a width such as "8.5cm", or "3.3x2in". */
  public ChartOptions withFigureSize(String size) {
    return with(Style.FIGURE_SIZE.name(), size);
  }

  /**
   * Sets any of these by its name in a spec file, as in {@code with("xAxis", "depth")}. A label,
   * given as METHOD=TEXT, adds to those before.
   */
  public ChartOptions with(String setting, String value) {
    Style.of(Map.of(setting, value));
    Map<String, String> more = new LinkedHashMap<>(settings);
    boolean adds = setting.equals(Style.LABEL.name());
    more.merge(setting, value, (before, now) -> adds ? before + "\n" + now : now);
    return new ChartOptions(more);
  }

  /** Returns the text of each setting that was given, by name. Labels are one a line. */
  public Map<String, String> settings() {
    return settings;
  }

  @Override
  public String toString() {
    return settings.toString();
  }
}
