package dev.stallion.internal.bridge;

import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.SettingType;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.TraceSettings;
import dev.stallion.internal.reports.Style;
import dev.stallion.internal.text.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keyword arguments of one Python call: the texts of each setting, by its name. */
public final class Arguments {
  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
  private static final Pattern INTEGER = Pattern.compile("[0-9]+");

  private final Map<String, List<String>> given = new LinkedHashMap<>();

  /** Makes every later message name Python's arguments, and describes all settings in JSON. */
  public static String install() {
    Wording.use(Arguments::spell);
    return Json.of(
        new Fields()
            .put("reading", described(TraceSettings.ALL))
            .put("instance", described(Settings.parameters()))
            .put("solver", described(Settings.options()))
            .put("chart", described(Style.SETTINGS)));
  }

  /** Adds a setting, by its name in files. */
  public void add(String setting, String[] texts) {
    given.put(setting, List.of(texts));
  }

  /** Returns the solver's options, which stop with this thread's {@link Call}. */
  public Options options() {
    return applied(Settings.options(), Options.defaults()).withStopSignal(Call.signal());
  }

  Parameters parameters() {
    return applied(Settings.parameters(), Parameters.NONE);
  }

  TraceOptions reading() {
    return applied(TraceSettings.ALL, TraceOptions.defaults());
  }

  /** Returns the texts of those among some settings that were given. */
  Map<String, List<String>> among(List<? extends Setting<?, ?>> settings) {
    Map<String, List<String>> some = new LinkedHashMap<>(given);
    some.keySet().retainAll(settings.stream().map(Setting::name).toList());
    return some;
  }

  private <O> O applied(List<Setting<O, ?>> settings, O defaults) {
    O holder = defaults;
    for (Setting<O, ?> setting : settings) {
      List<String> texts = given.get(setting.name());
      if (texts == null) {
        continue;
      }
      String separator = setting.type().separator();
      if (texts.size() > 1 && separator.isEmpty()) {
        throw new InputException(
            Wording.setting(setting.name()) + " takes one value here, not a list");
      }
      holder = setting.setText(holder, String.join(separator, texts));
    }
    return holder;
  }

  private static List<Fields> described(List<? extends Setting<?, ?>> settings) {
    return settings.stream()
        .map(
            setting ->
                new Fields()
                    .put("name", setting.name())
                    .put("help", setting.help())
                    .put("switch", setting.type().label().equals(SettingType.SWITCH.label()))
                    .put("axis", setting.is(Setting.Trait.AXIS)))
        .toList();
  }

  private static String spell(String setting, @Nullable String value) {
    String name = CAPITAL.matcher(setting).replaceAll("_$0").toLowerCase(Locale.ROOT);
    if (value == null) {
      return name;
    }
    return name + "=" + (INTEGER.matcher(value).matches() ? value : '"' + value + '"');
  }
}
