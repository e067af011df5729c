package dev.stallion.internal.cli.options;

import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.text.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The command line's spelling of settings: {@code blockSize} is {@code --block-size}. */
public final class Flags implements Wording.Dialect {
  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
  private static final Map<String, String> SHORT =
      Map.of("cacheSize", "-k", "fetchTime", "-F", "disks", "-D");

  /** Returns a setting's long flag. */
  public static String of(String setting) {
    return "--" + CAPITAL.matcher(setting).replaceAll("-$0").toLowerCase(Locale.ROOT);
  }

  /** Returns all of a setting's flags. */
  static String[] namesOf(String setting) {
    // A spec file needs the longer name, since its "fetchTimes" is the plural of --fetch-time.
    String alias = setting.equals("fetchTimes") ? "--disk-fetch-times" : null;
    return Stream.of(SHORT.get(setting), of(setting), alias)
        .filter(Objects::nonNull)
        .toArray(String[]::new);
  }

  /** Returns the values that a shell should offer for a setting, or null for any. */
  static @Nullable Iterable<String> candidates(Setting<?, ?> setting) {
    List<String> choices = setting.type().choices();
    return setting.name().equals("method") ? new MethodNames() : choices.isEmpty() ? null : choices;
  }

  @Override
  public String spell(String setting, @Nullable String value) {
    String flag = SHORT.getOrDefault(setting, of(setting));
    return value == null ? flag : flag + " " + value;
  }

  @Override
  public boolean isCommandLine() {
    return true;
  }
}
