package dev.stallion.internal.cli.options;

import dev.stallion.backend.Backends;
import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import picocli.CommandLine.Mixin;

/** The options that choose and tune a method, with the plugins that may add its backend. */
public final class SolverOptions extends SettingOptions<Options> {
  /** The settings that are an error unless some method reads them, with the methods that do. */
  private static final Map<String, String> READERS =
      Map.of(
          "speed", "the realtime model's greedy",
          "seed", "the pdm model's tmark",
          "lookahead",
              "online methods of the realtime and pdm models, to R+oracle and to whole policies (--policy)");

  @Mixin private Plugins plugins = new Plugins();

  /** Offers these settings, with one value each. */
  public SolverOptions(List<Setting<Options, ?>> offered) {
    super(offered);
  }

  /** Offers these settings, and some with lists of values. */
  public SolverOptions(List<Setting<Options, ?>> offered, Predicate<Setting<Options, ?>> listed) {
    super(offered, listed);
  }

  /** Returns the settings that a command with several methods gives to them all. */
  public static List<Setting<Options, ?>> tuning() {
    return Settings.options().stream()
        .filter(setting -> setting != Settings.METHOD && setting != Settings.DECOMPOSITION)
        .toList();
  }

  /** Installs the plugins, and returns the options. */
  public Options options() {
    plugins.install();
    Options options = applyTo(Options.defaults());
    return options
        .backendName()
        .filter(name -> options.backend().isEmpty())
        .map(name -> options.withBackendNamed(Backends.named(name).name()))
        .orElse(options);
  }

  /** Refuses an option that is not among the settings that the methods and policies read. */
  public void requireReadBy(Set<String> read) {
    for (Setting<Options, ?> setting : given().keySet()) {
      if (READERS.containsKey(setting.name()) && !read.contains(setting.name())) {
        throw new InputException(
            "%s applies to %s; choose that with --method, or leave %1$s out"
                .formatted(Flags.of(setting.name()), READERS.get(setting.name())));
      }
    }
  }
}
