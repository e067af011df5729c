package dev.stallion.internal.cli.options;

import dev.stallion.core.InputException;
import dev.stallion.internal.formats.SettingType;
import dev.stallion.internal.io.Words;
import java.nio.charset.Charset;
import java.util.Map;

/** Parses the values of options. A bad value is an {@link InputException} that shows a good one. */
public final class Values {
  private Values() {}

  public static long bytes(String option, String text) {
    return SettingType.BYTES.parse(option.substring(2), text);
  }

  static Charset charset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw bad("--encoding", text, "a known encoding, such as UTF-8, windows-1251 or Shift_JIS");
    }
  }

  static char delimiter(String text) {
    String character = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(text, text);
    if (character.length() != 1) {
      throw bad("--delimiter", text, "one character, tab or space");
    }
    return character.charAt(0);
  }

  private static InputException bad(String option, String text, String expected) {
    return new InputException("%s is %s; give %s".formatted(option, Words.quoted(text), expected));
  }
}
