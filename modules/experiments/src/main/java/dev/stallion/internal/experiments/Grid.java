package dev.stallion.internal.experiments;

import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.io.MessageText;
import java.util.List;

/**
 * Every input under every setting with every method, in that order.
 *
 * @param settings the combinations of the instance's parameters
 * @param methods each method, and a random one with each seed
 */
public record Grid(List<Input> inputs, List<Parameters> settings, List<Recipe> methods) {
  /** The most cells that the lists of a grid may multiply to. */
  public static final long MOST_CELLS = 1_000_000;

  public Grid {
    inputs = List.copyOf(inputs);
    settings = List.copyOf(settings);
    methods = List.copyOf(methods);
  }

  /**
   * Returns an input's methods under a setting. A model that the setting names leaves out the
   * methods of other models, and a random generator shares its seed with a random method.
   */
  List<Recipe> methodsFor(Input input, Parameters setting) {
    Model model = setting.model();
    boolean paired = methods.stream().anyMatch(method -> hasSeedOf(input, method));
    return methods.stream()
        .filter(
            method -> model == null || method.entrant().runsIn(model) || !suitsSomeSetting(method))
        .filter(method -> !paired || method.seed() == null || hasSeedOf(input, method))
        .toList();
  }

  /** Returns the refusal of a grid with too many cells. */
  public static LimitException tooLarge() {
    return new LimitException(
        "the grid has over %s cells; split it into several experiments"
            .formatted(MessageText.grouped(MOST_CELLS)));
  }

  long cellsPerWorkload(Input input) {
    return settings.stream().mapToLong(setting -> methodsFor(input, setting).size()).sum();
  }

  /** A method that suits no setting keeps its cells, whose failure then tells of it. */
  private boolean suitsSomeSetting(Recipe method) {
    return settings.stream()
        .map(Parameters::model)
        .distinct()
        .anyMatch(model -> model == null || method.entrant().runsIn(model));
  }

  private static boolean hasSeedOf(Input input, Recipe method) {
    return input.seed().equals(method.seed());
  }
}
