package dev.stallion.internal.formats;

import dev.stallion.core.Bandwidth;
import dev.stallion.core.InputException;
import dev.stallion.core.Layout;
import dev.stallion.core.Rational;
import dev.stallion.internal.io.Units;
import dev.stallion.internal.text.Wording;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A kind of value, and its text.
 *
 * @param label what help calls a value
 * @param parser refuses bad text, with {@link Units#expected} unless it has more to say
 * @param choices the names to offer, if there are any
 * @param separator what stands between the items of a list; empty if the value is no list
 */
public record SettingType<T>(
    String label,
    Function<String, T> parser,
    Function<T, String> printer,
    List<String> choices,
    String separator) {
  public static final SettingType<Boolean> SWITCH = oneOf("SWITCH", true, false);
  public static final SettingType<Long> LONG = of("N", SettingType::parseLong);
  public static final SettingType<Integer> INTEGER = of("N", SettingType::parseInteger);
  public static final SettingType<Long> BYTES = of("BYTES", Units::bytes);
  static final SettingType<Rational> RATIONAL = of("S", SettingType::parseRational);
  static final SettingType<Rational> RATIONAL_OR_ALL =
      of(
          "N",
          text ->
              text.strip().equalsIgnoreCase("all")
                  ? Rational.of(Integer.MAX_VALUE)
                  : parseRational(text));
  public static final SettingType<Time> TIME = of("TIME", Time::parse);
  static final SettingType<Time> LATENCY = of("TIME", Time::parseOrZero);
  static final SettingType<Bandwidth> BANDWIDTH = of("RATE", Bandwidth::parse);
  public static final SettingType<Duration> DURATION =
      new SettingType<>("TIME", Units::duration, Units::seconds, List.of(), "");

  static final SettingType<Double> SHARE =
      new SettingType<>("SHARE", Units::share, Units::percent, List.of(), "");

  /** Returns the type whose values print as their {@code toString}. */
  public static <T> SettingType<T> of(String label, Function<String, T> parser) {
    return new SettingType<>(label, parser, String::valueOf, List.of(), "");
  }

  /** Returns the type of these values, which go by their {@code toString} in either case. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static <T> SettingType<T> oneOf(String label, T... values) {
    List<String> names = Stream.of(values).map(String::valueOf).toList();
    Function<String, T> parser =
        text ->
            Stream.of(values)
                .filter(value -> value.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Units.expected(text, "one of " + String.join(", ", names)));
    return new SettingType<>(label, parser, String::valueOf, names, "");
  }

  /** Returns the type of names, which offers these choices but takes any other as well. */
  SettingType<String> orAny() {
    return new SettingType<>(label, name -> name, name -> name, choices, "");
  }

  /** Returns the type of lists of these values. */
  public SettingType<List<T>> list(String between) {
    return new SettingType<>(
        label,
        text -> Stream.of(text.split(between, -1)).map(parser).toList(),
        values -> values.stream().map(printer).collect(Collectors.joining(between)),
        choices,
        between);
  }

  /** Reads the value of the setting with this name, which a refusal then gives. */
  public T parse(String setting, String text) {
    try {
      return parser.apply(text);
    } catch (InputException e) {
      String problem = String.valueOf(e.getMessage());
      String joint = Units.isExpectation(problem, text) ? " is " : ": ";
      throw new InputException(Wording.setting(setting) + joint + problem, e);
    }
  }

  public static long parseLong(String text) {
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw Units.expected(text, "an integer of up to 18 digits");
    }
  }

  public static int parseInteger(String text) {
    long value = parseLong(text);
    if (value != (int) value) {
      throw Units.expected(text, "an integer of at most " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  /** Reads a layout's {@link Layout#toString()}, unless it lists its blocks. */
  static Layout parseLayout(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (name.matches("stripe:[0-9]{1,18}")) {
      return Layout.stripe(Long.parseLong(name.substring("stripe:".length())));
    }
    return Stream.of(Layout.stripe(), Layout.hash(), Layout.device())
        .filter(layout -> layout.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> Units.expected(text, "stripe, stripe:UNIT, hash or device"));
  }

  private static Rational parseRational(String text) {
    try {
      return Rational.parse(text);
    } catch (InputException e) {
      throw Units.expected(text, "a number of up to 18 digits, such as 2, 1.5 or 4/3");
    }
  }
}
