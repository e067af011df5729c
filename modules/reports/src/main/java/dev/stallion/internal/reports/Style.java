package dev.stallion.internal.reports;

import static dev.stallion.internal.formats.SettingType.oneOf;
import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.SettingType;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Units;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** The user's choices about charts, and the settings that make them. Immutable. */
public final class Style {
  public static final Style DEFAULT = new Style();

  public static final Setting<Style, ?> X_AXIS =
      Setting.of(
          "xAxis",
          oneOf("NAME", Parameter.values()),
          "What the charts have along the bottom: %s. Default: the first that varies.",
          (style, x) -> style.changed(copy -> copy.x = Optional.of(x)));

  public static final Setting<Style, ?> CACHE_UNIT =
      Setting.of(
          "cacheUnit",
          oneOf("UNIT", "blocks", "bytes", "KiB", "MiB", "GiB", "TiB"),
          "The unit of a cache axis: %s. Default: as the cache size was given.",
          (style, unit) -> style.changed(copy -> copy.cacheUnit = unit));

  public static final Setting<Style, ?> Y_SCALE =
      Setting.of(
          "yScale",
          oneOf("SCALE", "linear", "log"),
          "The vertical scale of line charts: %s. Default: log for slowdowns and ratios that are far apart.",
          (style, scale) ->
              style.changed(copy -> copy.logarithmic = Optional.of(scale.equals("log"))));

  public static final Setting<Style, ?> SLOWDOWN =
      Setting.of(
          "slowdown",
          SettingType.of("SHARE", Style::parseShare),
          "Draw a target line at this slowdown (stall over compute), such as 10%.",
          (style, share) -> style.changed(copy -> copy.target = OptionalDouble.of(share)));

  public static final Setting<Style, ?> LABEL =
      Setting.of(
          "label",
          SettingType.of("METHOD=TEXT", Style::parseLabel).list("\n"),
          "What charts call a method, or the optimum, as in demand-lru=LRU; repeat for more.",
          (style, labels) ->
              style.changed(
                  copy -> labels.forEach(each -> copy.labels.put(each.getKey(), each.getValue()))));

  public static final Setting<Style, ?> FIGURE_SIZE =
      Setting.of(
          "figureSize",
          SettingType.of("SIZE", Canvas::parse),
          "The printed size of figures: column, page, a width such as 8.5cm, or 3.3x2in. Default: column.",
          (style, size) -> style.changed(copy -> copy.paper = size));

  public static final List<Setting<Style, ?>> SETTINGS =
      List.of(X_AXIS, CACHE_UNIT, Y_SCALE, SLOWDOWN, LABEL, FIGURE_SIZE);

  // Only changed() writes these.
  private Optional<Parameter> x = Optional.empty();
  private String cacheUnit = "";
  private Optional<Boolean> logarithmic = Optional.empty();
  private OptionalDouble target = OptionalDouble.empty();
  private final Map<String, String> labels = new LinkedHashMap<>();
  private Canvas paper = Canvas.COLUMN;
  private boolean printed;

  private Style() {}

  /**
   * Returns the style with these texts for the settings of these names.
   *
   * @throws InputException if there is no such setting, or it does not take its text
   */
  public static Style of(Map<String, String> settings) {
    Style style = DEFAULT;
    for (Map.Entry<String, String> given : settings.entrySet()) {
      style =
          SETTINGS.stream()
              .filter(setting -> setting.name().equals(given.getKey()))
              .findAny()
              .orElseThrow(
                  () ->
                      new InputException(
                          "charts have no setting " + MessageText.quoted(given.getKey())))
              .setText(style, given.getValue());
    }
    return style;
  }

  /** Returns the style for files of their own, at the figure size, in place of a page. */
  Style printed() {
    return changed(copy -> copy.printed = true);
  }

  Canvas canvas() {
    return printed ? paper : Canvas.SCREEN;
  }

  Optional<Parameter> x() {
    return x;
  }

  /** Returns the unit of cache axes, which is empty unless the user chose one. */
  String cacheUnit() {
    return cacheUnit;
  }

  Optional<Boolean> logarithmic() {
    return logarithmic;
  }

  /** Returns the target slowdown, where 1 is 100%. */
  OptionalDouble target() {
    return target;
  }

  Map<String, String> labels() {
    return Map.copyOf(labels);
  }

  /** Returns the user's label for a name, or else the name. */
  String label(String name) {
    return labels.getOrDefault(name, name);
  }

  /** Returns a sentence for each label that is for none of these methods. */
  public List<String> strayLabels(Collection<String> methods) {
    return labels.keySet().stream()
        .filter(name -> !name.equals(LineChart.OPTIMUM) && !methods.contains(name))
        .map(
            name ->
                spell(
                    "{label} names %s, which is neither a method here nor the optimum",
                    MessageText.quoted(name)))
        .toList();
  }

  private Style changed(Consumer<Style> change) {
    Style copy = new Style();
    copy.x = x;
    copy.cacheUnit = cacheUnit;
    copy.logarithmic = logarithmic;
    copy.target = target;
    copy.labels.putAll(labels);
    copy.paper = paper;
    copy.printed = printed;
    change.accept(copy);
    return copy;
  }

  private static double parseShare(String text) {
    return Units.Quantity.of(text)
        .filter(share -> share.unit().matches("%?") && share.number().signum() >= 0)
        .map(share -> share.number().movePointLeft(share.unit().isEmpty() ? 0 : 2).doubleValue())
        .orElseThrow(() -> Units.expected(text, "a share, such as 10% or 0.1"));
  }

  private static Map.Entry<String, String> parseLabel(String text) {
    String[] halves = text.split("=", 2);
    if (halves.length < 2 || halves[0].isBlank() || halves[1].isBlank()) {
      throw Units.expected(text, "a method and its label, such as demand-lru=LRU");
    }
    return Map.entry(halves[0].strip(), halves[1].strip());
  }
}
