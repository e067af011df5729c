package dev.stallion.internal.cli.options;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.backend.Backends;
import dev.stallion.core.Formulation;
import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.text.Wording;
import java.util.ArrayList;
import java.util.Collection;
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
          "seed", "the pdm model's tmark, to R+noisy and to policies that use a seed",
          "lookahead",
              "online methods of the realtime and pdm models, to R+oracle and to your own full policies ({policy})");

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
    requireRead(given().keySet().stream().map(Setting::name).toList(), read);
  }

  /** Does the same for settings that were given in any way. */
  public static void requireRead(Collection<String> given, Set<String> read) {
    for (String name : given) {
      if (READERS.containsKey(name) && !read.contains(name)) {
        throw new InputException(
            spell(
                "%s applies to %s; choose that with {method}, or leave %1$s out",
                Wording.setting(name), spell(READERS.get(name))));
      }
    }
  }

  /** Returns a warning for each option that played no part in a result. */
  public static List<String> unused(Options options, Result result) {
    List<String> remarks = new ArrayList<>();
    if (options.decomposition() && result.decomposition().isEmpty()) {
      remarks.add("made no decomposition; interval and synchronized do");
    }
    if (options.backendName().isPresent() && result.backendName().isEmpty()) {
      remarks.add("used no backend; exact and the LP methods, such as interval, do");
    }
    if (options.formulation() == Formulation.PAPER
        && !result.settings().containsKey(Settings.FORMULATION.name())) {
      remarks.add(spell("ignores {formulation}; interval and synchronized read it"));
    }
    if (options.width().isPresent() && !result.settings().containsKey(Settings.WIDTH.name())) {
      remarks.add(spell("ignores {width}; diagram reads it"));
    }
    remarks.replaceAll(
        remark -> "the method " + MessageText.printable(result.method()) + " " + remark);
    return remarks;
  }
}
