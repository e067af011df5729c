package dev.stallion.experiment;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.experiments.Axis;
import dev.stallion.internal.experiments.Grid;
import dev.stallion.internal.experiments.Input;
import dev.stallion.internal.experiments.Recipe;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Time;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.generators.Generated;
import dev.stallion.internal.generators.Generators;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.text.Wording;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The lists that span a grid. An empty one leaves the choice to the input. */
final class Axes {
  private static final Pattern SEED = Pattern.compile("[:,]\\s*seed\\s*=\\s*([^,\\s]*)");

  private final List<String> names;
  List<Workload> traces = List.of();
  TraceOptions reading = TraceOptions.defaults();
  List<Entrant> entrants = List.of(Entrant.method(Options.defaults().method()));
  Options options = Options.defaults();
  private final Map<String, Axis<?, ?>> axes = new HashMap<>();

  Axes(List<String> names) {
    this.names = names;
  }

  Axes(Axes other) {
    names = other.names;
    traces = other.traces;
    reading = other.reading;
    entrants = other.entrants;
    axes.putAll(other.axes);
    options = other.options;
  }

  void set(Axis<?, ?> axis) {
    axes.put(axis.setting().name(), axis);
  }

  @SuppressWarnings("unchecked") // Each axis is stored under its own setting's name.
  private <O, T> Axis<O, T> axis(Setting<O, T> setting) {
    return (Axis<O, T>) axes.getOrDefault(setting.name(), new Axis<>(setting, List.of()));
  }

  /** Returns the grid, having refused what no cell could use. */
  Grid grid() {
    checkPresence();
    List<Input> inputs =
        Stream.concat(
                names.stream().distinct().flatMap(this::inputs),
                traces.stream().map(this::inMemory))
            .toList();
    // The seeds are counted among the inputs.
    double cells =
        axes.values().stream()
            .filter(axis -> axis.setting() != Settings.SEED)
            .mapToDouble(axis -> Math.max(1, axis.values().size()))
            .reduce((double) inputs.size() * entrants.size(), (a, b) -> a * b);
    if (cells > Grid.MOST_CELLS) {
      throw Grid.tooLarge();
    } else if (entrants.isEmpty()) {
      throw new InputException("there is no method or policy to run; give one");
    }
    entrants.forEach(this::requireSomeModel);
    Stream.of(Settings.SPEED, Settings.LOOKAHEAD).forEach(this::requireSomeReader);
    List<Recipe> recipes = entrants.stream().flatMap(this::recipes).toList();
    Set<Map<String, String>> seen = new HashSet<>();
    return new Grid(
        inputs, settings(), recipes.stream().filter(recipe -> seen.add(recipe.columns())).toList());
  }

  /** Tells of missing files now, since their cells may come hours later. */
  private void checkPresence() {
    List<String> missing =
        names.stream()
            .filter(
                name -> !name.equals("-") && !Generators.isSpec(name) && !new File(name).exists())
            .toList();
    if (missing.size() == names.size() && traces.isEmpty()) {
      throw new InputException(
          names.isEmpty()
              ? "there is no input; name files or generators"
              : "cannot read %s: no such file or generator%s"
                  .formatted(
                      missing.get(0),
                      Wording.either("; generate {help} lists the generators", "")));
    }
    for (String name : missing) {
      LoggerFactory.getLogger(Axes.class)
          .warn(
              "{}: no such file or generator, so its cells will fail", MessageText.printable(name));
    }
  }

  private Stream<Input> inputs(String name) {
    if (!Input.isGenerator(name, Path.of(""))) {
      List<Model> models = axis(Settings.MODEL).values();
      Model model = models.size() == 1 ? models.get(0) : null;
      return Stream.of(Input.of(Path.of(name), reading, model));
    }
    Matcher own = SEED.matcher(name);
    if (own.find()) {
      return Stream.of(generated(name, own.group(1), 0));
    }
    String kind = name.split(":", 2)[0].strip() + ":";
    return Generators.forms().stream().anyMatch(f -> f.startsWith(kind) && SEED.matcher(f).find())
        ? allSeeds().map(seed -> generated(name, seed.toString(), seed))
        : Stream.of(generated(name, "", 0));
  }

  private Input inMemory(Workload trace) {
    return Input.generated(trace.place(), "", () -> trace.with(reading));
  }

  private Input generated(String spec, String shownSeed, long seed) {
    return Input.generated(
        spec,
        shownSeed,
        () -> {
          Generated made = Generators.generate(spec, seed);
          return Workload.of(made.spec(), made.trace(), made.instance()).with(reading);
        });
  }

  private Stream<Long> allSeeds() {
    return axis(Settings.SEED).across(options).map(Options::seed);
  }

  /** Returns each combination of parameters. A model passes over those that it has no use for. */
  private List<Parameters> settings() {
    Stream<Parameters> all = Stream.of(Parameters.NONE);
    for (Setting<Parameters, ?> setting : Settings.parameters()) {
      Axis<Parameters, ?> axis = axis(setting);
      for (Object value : axis.values()) {
        if ((value instanceof Time time && time.amount() < (mayBeZero(setting, time) ? 0 : 1))
            || (value instanceof Integer count && count < 1)) {
          throw new InputException(
              "%s lists %s; each must be at least 1"
                  .formatted(Wording.setting(setting.name()), value));
        }
      }
      all = all.flatMap(some -> setting.suits(some.model()) ? axis.across(some) : Stream.of(some));
    }
    return all.toList();
  }

  /** A latency may be 0 if transfers take time, which an input file may say. */
  private boolean mayBeZero(Setting<?, ?> setting, Time time) {
    return setting == Settings.WRITE_TIME
        || (setting == Settings.FETCH_TIME
            && (time.real() || !axis(Settings.BANDWIDTH).values().isEmpty()));
  }

  /** Returns an entrant with each combination of the options that it reads. */
  private Stream<Recipe> recipes(Entrant given) {
    if (given.version().isEmpty()) {
      LoggerFactory.getLogger(Axes.class)
          .warn(
              spell(
                  "the code of {} is not known, so its cells are solved anew; name its files with {policyFile}, or give its entrant a version"),
              MessageText.printable(given.name()));
    }
    Entrant entrant =
        given.version().isPresent() ? given : given.withVersion("unknown-" + UUID.randomUUID());
    Stream<Options> all = Stream.of(options);
    for (Setting<Options, ?> setting : Settings.options()) {
      all = Recipe.reads(entrant, setting) ? all.flatMap(axis(setting)::across) : all;
    }
    return all.map(each -> Recipe.of(entrant, each));
  }

  private void requireSomeReader(Setting<Options, ?> setting) {
    boolean given = setting.textIn(options).isPresent() || !axis(setting).values().isEmpty();
    if (given && entrants.stream().noneMatch(entrant -> Recipe.reads(entrant, setting))) {
      throw new InputException(
          spell(
              "%s applies to none of the methods; add an online one to {method}, or leave it out",
              Wording.setting(setting.name())));
    }
  }

  /** Refuses an entrant that none of the possible models has, in the words of the first. */
  private void requireSomeModel(Entrant entrant) {
    List<Model> models = axis(Settings.MODEL).values();
    List<Model> possible = models.isEmpty() ? List.of(Model.values()) : models;
    if (possible.stream().noneMatch(entrant::runsIn)) {
      entrant.settings(possible.get(0));
    }
  }
}
