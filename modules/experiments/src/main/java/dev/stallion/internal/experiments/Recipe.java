package dev.stallion.internal.experiments;

import dev.stallion.Simulation;
import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Sight;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An entrant with every setting that can change its result, as text so that it can travel. */
public record Recipe(Entrant entrant, Map<String, String> settings) implements Serializable {
  /** Returns the recipe of the options' own method. */
  public static Recipe of(Options options) {
    return of(Entrant.method(options.method()), options);
  }

  /** Returns an entrant's recipe, without the settings that it ignores. */
  public static Recipe of(Entrant entrant, Options options) {

    Map<String, String> settings =
        new HashMap<>(Settings.recorded(setting -> reads(entrant, setting), options, options));
    options.backendName().ifPresent(name -> settings.put(Settings.BACKEND.name(), name));
    // Seeing everything is the stall model's default, so both ways to ask for it give one cell.
    if (entrant.runsIn(Model.STALL)
        && options.lookahead().orElse(Rational.ONE).compareTo(Rational.of(Simulation.UNLIMITED))
            >= 0) {
      settings.remove(Settings.LOOKAHEAD.name());
    }
    return new Recipe(entrant, Map.copyOf(settings));
  }

  /**
   * Tells whether an entrant reads a setting in any model. Stored keys say that all read the
   * formulation.
   */
  public static boolean reads(Entrant entrant, Setting<?, ?> setting) {
    return !setting.is(Setting.Trait.VARIANT)
        || setting == Settings.FORMULATION
        || Arrays.stream(Model.values())
            .anyMatch(
                model -> entrant.runsIn(model) && entrant.settings(model).contains(setting.name()));
  }

  /** Returns the seed, if the entrant reads one. */
  @Nullable String seed() {
    return settings.get(Settings.SEED.name());
  }

  /** Returns the time limit in seconds, which may be infinite. */
  double timeLimit() {
    String text = settings.get(Settings.TIME_LIMIT.name());
    return text == null ? Double.POSITIVE_INFINITY : seconds(text);
  }

  static double seconds(String timeLimit) {
    Duration limit = Settings.TIME_LIMIT.parse(timeLimit);
    return (double) limit.toSeconds() + limit.toNanosPart() / 1e9;
  }

  /** Returns the same with another time limit, or with none if the text is empty. */
  Recipe withTimeLimit(String limit) {
    Map<String, String> changed = new HashMap<>(settings);
    changed.compute(Settings.TIME_LIMIT.name(), (name, old) -> limit.isEmpty() ? null : limit);
    return new Recipe(entrant, changed);
  }

  /** Returns the options to solve with. */
  public Options options() {
    Options options = Options.defaults().withMethod(entrant.name());
    for (Setting<Options, ?> setting : Settings.options()) {
      String text = settings.get(setting.name());
      options = text == null ? options : setting.setText(options, text);
    }
    return options;
  }

  /** Returns the options that are set, sorted. So a new option leaves stored keys as they are. */
  public Map<String, String> columns() {
    Map<String, String> columns = new TreeMap<>(Map.of("method", entrant.name()));
    columns.put("options.policyVersion", entrant.version().orElse(""));
    settings.forEach((name, text) -> columns.put("options." + name, text));
    columns.values().removeIf(String::isEmpty);
    return columns;
  }

  /** Returns what the entrant sees on an instance, unless it refuses the instance or an option. */
  Optional<Sight> sight(Instance instance) {
    try {
      return Optional.of(entrant.sight(instance, options()));
    } catch (InputException refused) {
      return Optional.empty();
    }
  }
}
