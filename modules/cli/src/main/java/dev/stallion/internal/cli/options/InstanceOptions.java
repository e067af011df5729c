package dev.stallion.internal.cli.options;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.formats.EdgeList;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The parameters that complete a trace to an instance, or override those of an instance file. */
public final class InstanceOptions extends SettingOptions<Parameters> {
  /** Offers each parameter with one value. */
  public InstanceOptions() {
    this(setting -> false);
  }

  /** Offers each parameter, and some with lists of values. */
  public InstanceOptions(Predicate<Setting<Parameters, ?>> listed) {
    super(Settings.parameters(), listed);
  }

  /** Returns the parameters, reading any graph in this encoding or else in the one detected. */
  public Parameters parameters(@Nullable Charset encoding) {
    Parameters parameters = applyTo(Parameters.NONE);
    for (String file : given(Settings.GRAPH)) {
      if (Source.STANDARD.equals(Path.of(file))) {
        throw new InputException("--graph cannot be standard input; name a file");
      }
      parameters = parameters.with(Settings.GRAPH, EdgeList.read(Path.of(file), encoding));
    }
    return parameters;
  }

  @Override
  boolean isLeftToCommand(Setting<Parameters, ?> setting) {
    return setting == Settings.GRAPH || super.isLeftToCommand(setting);
  }

  /** Returns a workload's instance for a command that knows only the stall model. */
  public static Instance forPrograms(Workload workload, Parameters given, String command) {
    requireStall(given.orElse(workload.parameters()), command);
    Instance instance = workload.instance(given);
    Optional<Feature> ofDevice = Feature.unsupported(instance, Feature.STEPS_ON_DISKS);
    if (ofDevice.isPresent()) {
      throw new InputException(
          "%s: %s does not handle %s; use solve or compare"
              .formatted(workload.place(), command, ofDevice.get()));
    } else if (Feature.unsupported(instance, Set.of(Feature.SEVERAL_DISKS)).isPresent()) {
      throw new InputException(
          "%s: %s is for requests of one block and one tick, none created, with one 32-bit fetch time; use solve or compare"
              .formatted(workload.place(), command));
    }
    return instance;
  }

  /** Refuses any model but stall, in the name of a command. */
  public static void requireStall(Parameters parameters, String command) {
    Model model = Objects.requireNonNullElse(parameters.model(), Model.STALL);
    if (model != Model.STALL) {
      throw new InputException(
          "%s is for the stall model, and the %s model has no linear programs; use solve or compare"
              .formatted(command, model));
    }
  }
}
