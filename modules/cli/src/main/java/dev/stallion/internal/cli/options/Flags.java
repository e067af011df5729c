package dev.stallion.internal.cli.options;

import dev.stallion.internal.text.Wording;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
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
