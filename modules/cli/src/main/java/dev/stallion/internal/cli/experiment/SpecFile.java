package dev.stallion.internal.cli.experiment;

import dev.stallion.core.InputException;
import dev.stallion.internal.cli.options.PolicyOptions;
import dev.stallion.internal.experiments.Axis;
import dev.stallion.internal.experiments.Input;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * An experiment's spec file: a JSON object with the inputs, and with options under their own names.
 * It is turned into arguments, so every option works in it and is checked in the same way.
 */
final class SpecFile {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();
  private static final Set<String> NOT_IN_A_SPEC = Set.of("--spec", "--help", "--version");

  private final Path file;
  private final Path folder;
  private final CommandSpec command;
  private final List<String> inputs = new ArrayList<>();
  private final List<String> arguments = new ArrayList<>();

  /** Reads the file for a command whose arguments have been parsed. */
  SpecFile(Path file, CommandSpec command) {
    this.file = file;
    this.command = command;
    folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    try (Source source = Source.open(file, null);
        JsonParser json = FACTORY.createParser(ObjectReadContext.empty(), source.text())) {
      try {
        readObject(json);
      } catch (JacksonException e) {
        throw error(
            json,
            "malformed JSON: "
                + MessageText.withoutJargon(e.getOriginalMessage())
                + "; correct it there");
      }
    }
  }

  /** Returns the inputs, with files found from the spec's own folder. */
  List<String> inputs() {
    return List.copyOf(inputs);
  }

  /** Returns the options that the command line does not set itself. */
  List<String> arguments() {
    return List.copyOf(arguments);
  }

  private void readObject(JsonParser json) {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw error(json, "a spec is an object such as {\"inputs\":[\"zipf\"],\"k\":[8,16],\"F\":4}");
    }
    for (String field = json.nextName(); field != null; field = json.nextName()) {
      if (field.equals("inputs")) {
        for (String name : values(json, field)) {
          boolean asItIs = name.equals("-") || Input.isGenerator(name, folder);
          inputs.add(asItIs ? name : folder.resolve(name).toString());
        }
      } else {
        readOption(json, field);
      }
    }
    if (isSet("--policy-command")
        && !isSet("--policy-directory")
        && !command.commandLine().getParseResult().hasMatchedOption("--policy-directory")) {
      arguments.add("--policy-directory=" + folder.toAbsolutePath());
    }
    if (json.nextToken() != null) {
      throw error(json, "more follows the spec; keep one object in the file");
    }
  }

  private void readOption(JsonParser json, String field) {
    OptionSpec option =
        command.options().stream()
            .filter(known -> !NOT_IN_A_SPEC.contains(known.longestName()))
            .filter(known -> Arrays.stream(known.names()).anyMatch(name -> isNamed(name, field)))
            .min(Comparator.comparing(known -> !isNamed(known.longestName(), field)))
            .orElseThrow(
                () ->
                    error(
                        json,
                        "a spec has no field %s; use \"inputs\", or the name of an option of experiment"
                            .formatted(MessageText.quoted(field))));
    List<String> values = values(json, field);
    if (values.size() > 1 && !option.isMultiValue()) {
      throw error(json, field + " takes one value; run one experiment for each");
    }
    if (!command.commandLine().getParseResult().hasMatchedOption(option)) {
      boolean isPath = Arrays.asList(option.auxiliaryTypes()).contains(Path.class);
      try {
        if (!isPath && option.userObject() instanceof Setting<?, ?> setting) {
          Axis.parse(setting, values);
        }
      } catch (InputException e) {
        throw error(json, String.valueOf(e.getMessage()));
      }
      for (String value : values) {
        boolean isSource =
            option.longestName().equals("--policy") && value.endsWith(PolicyOptions.SOURCE);
        String text = isPath || isSource ? folder.resolve(value).toString() : value;
        arguments.add(option.longestName() + "=" + text);
      }
    }
  }

  private boolean isSet(String option) {
    return arguments.stream().anyMatch(argument -> argument.startsWith(option + "="));
  }

  /** Matches --time-limit with timeLimit, and --seed with seeds too. */
  private static boolean isNamed(String option, String field) {
    String key = MessageText.key(option);
    return key.equals(MessageText.key(field)) || (key + "s").equals(MessageText.key(field));
  }

  private List<String> values(JsonParser json, String field) {
    if (json.nextToken() != JsonToken.START_ARRAY) {
      return json.hasToken(JsonToken.VALUE_NULL) ? List.of() : List.of(scalar(json, field));
    }
    List<String> values = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      values.add(scalar(json, field));
    }
    return values;
  }

  private String scalar(JsonParser json, String field) {
    if (!json.currentToken().isScalarValue()
        || json.hasToken(JsonToken.VALUE_NULL)
        || json.getString().indexOf('\0') >= 0) {
      throw error(json, field + " must be a number, text, true or false, or a list of those");
    }
    return json.hasToken(JsonToken.VALUE_NUMBER_FLOAT) ? plain(json.getString()) : json.getString();
  }

  /** Writes 4.0 or 1e6 as the options take it. A number that none could take stays as it is. */
  private static String plain(String number) {
    double value = Math.abs(Double.parseDouble(number));
    return value > 1e-18 && value < 1e19
        ? new BigDecimal(number).stripTrailingZeros().toPlainString()
        : value == 0 ? "0" : number;
  }

  private InputException error(JsonParser json, String problem) {
    return new InputException(
        "%s, line %s: %s"
            .formatted(file, Math.max(1, json.currentLocation().getLineNr()), problem));
  }
}
