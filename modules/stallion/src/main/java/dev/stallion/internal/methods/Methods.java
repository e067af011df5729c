package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Feature;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The methods of each model. */
public final class Methods {
  private Methods() {}

  /** Returns a model's methods in the order of help. A new method is registered here. */
  public static List<Method> of(Model model) {
    return switch (model) {
      case STALL ->
          Stream.of(StallMethods.ALL, LpMethods.ALL, HeuristicMethods.ALL, PairedMethods.ALL)
              .flatMap(List::stream)
              .toList();
      case REALTIME -> RealtimeMethods.ALL;
      case PDM -> PdmMethods.ALL;
      case PIPELINED -> PipelinedMethods.ALL;
    };
  }

  /** Returns the names of a model's methods, as help shows them. */
  public static List<String> names(Model model) {
    return of(model).stream().map(Method::usage).toList();
  }

  /**
   * Returns the method with this name, if the model has it.
   *
   * @throws InputException if it has the method, but a parameter in the name is malformed
   */
  public static Optional<Method> find(Model model, String name) {
    return of(model).stream()
        .flatMap(method -> method.named(name).stream())
        .findFirst()
        .or(
            () ->
                OwnRelaxations.named(name)
                    .filter(any -> model == Model.STALL)
                    .map(OwnRelaxations::method));
  }

  /** Returns the method with this name. */
  public static Method named(Model model, String name) {
    return find(model, name)
        .orElseThrow(
            () ->
                new InputException(
                    "the %s model has no method \"%s\"; use one of %s"
                        .formatted(model, name, String.join(", ", names(model)))));
  }

  /** Returns the methods to compare when the user names none, if these options let them run. */
  public static List<String> baselines(Instance instance, Options options) {
    return of(instance.model()).stream()
        .filter(method -> method.unhandled(instance).isEmpty())
        .flatMap(method -> method.baseline(instance, options).stream())
        .toList();
  }

  /** Returns the {@linkplain Method#guarantee guarantee} of the method with this name. */
  public static OptionalDouble guarantee(Instance instance, Options options, String method) {
    return named(instance.model(), method).guarantee(instance, options);
  }

  /** Refuses an instance with a feature that a method lacks, and names a method that has it. */
  static void requireHandled(Method method, String name, Instance instance) {
    Optional<Feature> feature = method.unhandled(instance);
    if (feature.isPresent()) {
      String advice =
          of(instance.model()).stream()
              .filter(other -> other.unhandled(instance).isEmpty())
              .findFirst()
              .map(able -> spell("; use {method=%s}", able.usage()))
              .orElse("");
      throw new InputException(
          "the %s method does not handle %s%s".formatted(name, feature.get(), advice));
    }
  }
}
