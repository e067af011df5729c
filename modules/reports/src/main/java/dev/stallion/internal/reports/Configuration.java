package dev.stallion.internal.reports;

import dev.stallion.core.Model;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.reports.Parameter.Level;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What tells one instance of a report from another, but for the seed.
 *
 * @param levels the parameters that the model has
 * @param seconds whether times are in seconds, and not in ticks
 * @param steps whether the requests come in steps
 */
record Configuration(
    String input,
    Model model,
    Map<Parameter, Level> levels,
    String layout,
    boolean seconds,
    boolean steps) {
  /** Reads a line of an experiment's table. */
  static Configuration of(Fields line) {
    boolean seconds = !line.text(ResultSchema.TICK_SECONDS).isEmpty();
    Map<Parameter, Level> levels = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      parameter.level(line, seconds).ifPresent(level -> levels.put(parameter, level));
    }
    return new Configuration(
        line.text("input"),
        line.constant(ResultSchema.MODEL, Model.values()).orElse(Model.STALL),
        levels,
        line.text(ResultSchema.LAYOUT),
        seconds,
        !line.text(ResultSchema.STEP_COUNT).isEmpty());
  }

  /** Returns this with each parameter as it was asked for, which all seeds share. */
  Configuration asAsked() {
    Map<Parameter, Level> asked = new EnumMap<>(Parameter.class);
    levels.forEach((parameter, level) -> asked.put(parameter, new Level(level.asked(), 0)));
    return new Configuration(input, model, asked, layout, seconds, steps);
  }

  /** Returns the same with a parameter left open. */
  Configuration without(Parameter varied) {
    Map<Parameter, Level> rest = new EnumMap<>(asAsked().levels);
    rest.remove(varied);
    return new Configuration(input, model, rest, layout, seconds, steps);
  }

  /** Returns the unit in which to show objectives up to this one. */
  Scale objectiveScale(double most) {
    return model.hasFetchTime()
        ? Scale.ofTime(model.objective(), seconds, most)
        : new Scale("number of " + model.objective(), 1);
  }

  /** Returns the unit in which to show a parameter's values up to this one. */
  Scale scaleOf(Parameter parameter, double most) {
    String name = parameter.words + " " + parameter.symbol;
    return switch (parameter) {
      case CACHE_SIZE -> new Scale(name + " (blocks)", 1);
      case FETCH_TIME -> Scale.ofTime(name, seconds, most);
      case COMPUTE -> Scale.ofTime(parameter.words, seconds, most);
      case DISKS -> new Scale("number of " + name, 1);
    };
  }

  String lookaheadUnit() {
    return switch (model) {
      case STALL -> steps ? "steps" : "requests";
      case REALTIME -> "time units";
      case PDM, PIPELINED -> "requests";
    };
  }

  /** Describes the configuration for a heading, with another name for its input. */
  String words(String inputName) {
    List<String> parts = new ArrayList<>(List.of(inputName));
    parts.add(model == Model.STALL ? "" : model.toString());
    levels.forEach((parameter, level) -> parts.add(parameter.symbol + " = " + level.asked()));
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .map(part -> Text.shortened(part, 80))
        .collect(Collectors.joining(", "));
  }
}
