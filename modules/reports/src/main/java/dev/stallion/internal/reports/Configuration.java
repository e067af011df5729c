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
import java.util.stream.Stream;

/**
 * What tells one instance of a report from another, but for the seed.
 *
 * @param levels the parameters that the model has
 * @param link whether writes share the link, if there are any
 * @param warmUp the steps that do not count, if there are any
 * @param seconds whether times are in seconds, and not in ticks
 * @param steps whether the requests come in steps
 */
record Configuration(
    String input,
    Model model,
    Map<Parameter, Level> levels,
    String link,
    String warmUp,
    String layout,
    Space space,
    boolean seconds,
    boolean steps) {

  /**
   * What the cache size counts.
   *
   * @param isSized whether blocks have sizes, so that it is in their unit, and not in slots
   * @param isInBytes whether that unit is known to be the byte
   * @param blockSize the size of every block, or 0 if there is no such size
   */
  record Space(boolean isSized, boolean isInBytes, double blockSize) {
    static final Space SLOTS = new Space(false, false, 0);

    static Space of(Fields line) {
      double smallest = line.number("smallestSize").orElse(0);
      if (smallest == 0) {
        return new Space(false, false, line.number("blockBytes").orElse(0));
      }
      return new Space(
          true,
          Stream.of("bandwidth", "writeBandwidth", "cacheBytes", "blockBytes")
              .anyMatch(column -> !line.text(column).isEmpty()),
          smallest == line.number("largestSize").orElse(0) ? smallest : 0);
    }

    /** Tells whether a cache size can be shown in one of the units that users choose from. */
    boolean has(String unit) {
      return blockSize > 0 || isSized != unit.equals("blocks");
    }
  }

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
        line.text("link"),
        line.text("warmUp"),
        line.text(ResultSchema.LAYOUT),
        Space.of(line),
        seconds,
        !line.text(ResultSchema.STEP_COUNT).isEmpty());
  }

  /**
   * Returns what the instances along a parameter's axis share: each other parameter as it was asked
   * for, which is the same for all seeds.
   */
  Configuration without(Parameter varied) {
    Map<Parameter, Level> rest = new EnumMap<>(Parameter.class);
    levels.forEach((parameter, level) -> rest.put(parameter, new Level(level.asked(), 0)));
    rest.remove(varied);
    // Some values of a parameter give a trace steps or sizes, and others do not.
    return new Configuration(input, model, rest, link, warmUp, layout, Space.SLOTS, seconds, true);
  }

  /** Returns the unit in which to show objectives up to this one. */
  Scale objectiveScale(double most) {
    return model.hasFetchTime()
        ? Scale.ofTime(model.objective(), seconds, most)
        : new Scale("number of " + model.objective(), 1);
  }

  /** Returns the unit in which to show a parameter's values up to this one. */
  Scale scaleOf(Parameter parameter, double most, Style style) {
    return switch (parameter) {
      case CACHE_SIZE -> cacheScale(most, style.cacheUnit());
      case BANDWIDTH, WRITE_BANDWIDTH -> Scale.ofBandwidth(parameter.words, most);
      case FETCH_TIME, COMPUTE, WRITE_TIME -> Scale.ofTime(parameter.words, seconds, most);
      case DISKS -> new Scale("number of disks", 1);
      case QUEUE_DEPTH, EXTRA_SLOTS -> new Scale(parameter.words, 1);
      case LOOKAHEAD -> new Scale("lookahead (%s)".formatted(lookaheadUnit()), 1);
    };
  }

  private Scale cacheScale(double most, String chosen) {
    Level size = levels.get(Parameter.CACHE_SIZE);
    boolean askedInBytes = size != null && size.asked().endsWith("B");
    String usual = (askedInBytes || space.isInBytes()) && space.has("bytes") ? "bytes" : "";
    String unit = !chosen.isEmpty() && space.has(chosen) ? chosen : usual;
    if (unit.isEmpty() && space.isSized()) {
      return new Scale("cache size (units of size)", 1);
    } else if (unit.isEmpty() || unit.equals("blocks")) {
      return new Scale("cache size (blocks)", space.isSized() ? 1 / space.blockSize() : 1);
    }
    double bytes = space.isSized() ? 1 : space.blockSize();
    String prefixed = unit.equals("bytes") ? Text.unitOfBytes(most * bytes) : unit;
    return new Scale("cache size (%s)".formatted(prefixed), bytes / Text.bytesIn(prefixed));
  }

  private String lookaheadUnit() {
    return switch (model) {
      case STALL -> stepNoun() + "s";
      case REALTIME -> "time units";
      case PDM, PIPELINED -> "requests";
    };
  }

  String stepNoun() {
    return steps ? "step" : "request";
  }

  /** Describes the configuration for a heading, with another name for its input. */
  String words(String inputName) {
    List<String> parts = new ArrayList<>(List.of(inputName));
    parts.add(model == Model.STALL ? "" : model.toString());
    levels.forEach(
        (parameter, level) -> {
          if (parameter != Parameter.QUEUE_DEPTH || !level.asked().equals("1")) {
            parts.add(parameter.symbol + " = " + level.asked());
          }
        });
    parts.add(link.isEmpty() ? "" : link + " link");
    parts.add(warmUp.isEmpty() ? "" : "warm-up " + warmUp);
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .map(part -> Text.shortened(part, 80))
        .collect(Collectors.joining(", "));
  }
}
