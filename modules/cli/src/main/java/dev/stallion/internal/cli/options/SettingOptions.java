package dev.stallion.internal.cli.options;

import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.SettingType;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * A mixin that gives a command one option for each of some settings.
 *
 * @param <O> what holds their values
 */
public class SettingOptions<O> {
  private final Map<Setting<O, ?>, OptionSpec> options = new LinkedHashMap<>();
  private final Predicate<Setting<O, ?>> listed;

  /** Offers these settings, with one value each. */
  public SettingOptions(List<Setting<O, ?>> offered) {
    this(offered, setting -> false);
  }

  /** Offers these settings. The listed ones take several values, which the command deals out. */
  public SettingOptions(List<Setting<O, ?>> offered, Predicate<Setting<O, ?>> listed) {
    this.listed = listed;
    offered.forEach(setting -> options.put(setting, option(setting, listed.test(setting))));
  }

  @Spec
  void addTo(CommandSpec mixin) {
    options.values().forEach(mixin::addOption);
  }

  /** Returns the texts that the user gave, for each setting that has any. */
  public Map<Setting<O, ?>, List<String>> given() {
    Map<Setting<O, ?>, List<String>> given = new LinkedHashMap<>();
    options.forEach(
        (setting, option) -> {
          Object value = option.getValue();
          if (value != null && !value.equals(false)) {
            List<?> values = value instanceof List<?> several ? several : List.of(value);
            given.put(setting, values.stream().map(String::valueOf).toList());
          }
        });
    return given;
  }

  /** Returns the texts that the user gave for one setting. */
  public List<String> given(Setting<O, ?> setting) {
    return given().getOrDefault(setting, List.of());
  }

  /** Returns a copy of a holder with the values that the user gave, apart from listed ones. */
  public O applyTo(O holder) {
    O result = holder;
    for (Map.Entry<Setting<O, ?>, List<String>> entry : given().entrySet()) {
      Setting<O, ?> setting = entry.getKey();
      if (!isLeftToCommand(setting)) {
        result = setting.setText(result, String.join(setting.type().separator(), entry.getValue()));
      }
    }
    return result;
  }

  boolean isLeftToCommand(Setting<O, ?> setting) {
    return listed.test(setting);
  }

  private static OptionSpec option(Setting<?, ?> setting, boolean listed) {
    SettingType<?> type = setting.type();
    OptionSpec.Builder option =
        OptionSpec.builder(Flags.namesOf(setting.name()))
            .userObject(setting)
            .description(setting.help().replace("%", "%%"));
    if (type.label().equals(SettingType.SWITCH.label())) {
      return option.type(Boolean.class).build();
    }
    Class<?> item = type.label().equals("FILE") ? Path.class : String.class;
    String separator = listed ? "," : type.separator();
    return option
        .paramLabel(type.label())
        .completionCandidates(Flags.candidates(setting))
        .type(separator.isEmpty() ? item : List.class)
        .auxiliaryTypes(item)
        .splitRegex(separator.equals(",") ? "," : "")
        .build();
  }
}
