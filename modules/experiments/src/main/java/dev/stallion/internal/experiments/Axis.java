package dev.stallion.internal.experiments;

import dev.stallion.core.InputException;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.text.Wording;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The distinct values that one setting takes in a grid. None leaves the choice to the input. */
public record Axis<O, T>(Setting<O, T> setting, List<T> values) {
  private static final Pattern RANGE =
      Pattern.compile("([-+]?[0-9]{1,18})\\.\\.([-+]?[0-9]{1,18})");

  public Axis {
    values = List.copyOf(values.stream().distinct().toList());
  }

  /** Reads the values of a setting. One that can span a grid takes lists, and ranges like 1..20. */
  public static <O, T> Axis<O, T> parse(Setting<O, T> setting, List<String> texts) {
    Stream<String> each = texts.stream();
    if (setting.is(Setting.Trait.AXIS)) {
      each =
          each.flatMap(text -> Stream.of(text.split(","))).flatMap(text -> expand(setting, text));
    } else if (texts.size() > 1) {
      if (setting.type().separator().isEmpty()) {
        throw new InputException(
            Wording.setting(setting.name()) + " takes one value; run one experiment for each");
      }
      each = Stream.of(String.join(setting.type().separator(), texts));
    }
    return new Axis<>(setting, each.map(setting::parse).toList());
  }

  /** Returns a copy of the holder with each value. */
  public Stream<O> across(O holder) {
    return values.isEmpty()
        ? Stream.of(holder)
        : values.stream().map(value -> setting.set(holder, value));
  }

  private static Stream<String> expand(Setting<?, ?> setting, String text) {
    Matcher range = RANGE.matcher(text.strip());
    if (!range.matches()) {
      return Stream.of(text);
    }
    long first = Long.parseLong(range.group(1));
    long last = Long.parseLong(range.group(2));
    if (last < first) {
      throw new InputException(
          "%s is %s; give a rising range, such as 1..20"
              .formatted(Wording.setting(setting.name()), MessageText.quoted(text)));
    } else if (last - first >= Grid.MOST_CELLS) {
      throw Grid.tooLarge();
    }
    return LongStream.rangeClosed(first, last).mapToObj(Long::toString);
  }
}
