package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.text.Wording;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads the solutions of programs, in our own form and in other solvers', and writes our own. */
public final class SolutionFiles {
  private SolutionFiles() {}

  /** Writes the objective, the values and the duals as one JSON object. */
  public static void write(OutputStream out, NamedValues solution) {
    Fields fields = new Fields();
    solution.objective().ifPresent(value -> fields.put("objective", value));
    fields
        .put("values", Fields.of(solution.values()))
        .put("duals", Fields.of(solution.duals()))
        .writeLine(out);
  }

  /**
   * Reads a file of any known kind, which its content tells.
   *
   * @throws InputException if it is malformed, or says that the solver found no point
   */
  public static NamedValues read(Path file, @Nullable Charset encoding) {
    try (Source source = Source.open(file, encoding)) {
      if (!JsonReader.isJson(source)) {
        return SolutionText.read(source);
      }
      List<NamedValues> all = JsonReader.readAll(source, SolutionFiles::readObject);
      if (all.size() != 1) {
        throw new InputException(
            source.name() + " holds " + all.size() + " solutions; give a file with one");
      }
      return all.get(0);
    }
  }

  /** Reads our own fields, and those of Gurobi's JSON solution format. */
  private static NamedValues readObject(JsonReader json) {
    json.beginObject("a solution");
    OptionalDouble objective = OptionalDouble.empty();
    Map<String, Double> values = null;
    Map<String, Double> duals = Map.of();
    while (json.nextField()) {
      switch (json.isNull() ? "" : json.field()) {
        case "objective" -> objective = OptionalDouble.of(number(json, "objective"));
        case "values" -> values = byName(json, "values");
        case "duals" -> duals = byName(json, "duals");
        case "Vars" -> values = listed(json, "VarName", "X");
        case "Constrs" -> duals = listed(json, "ConstrName", "Pi");
        default -> json.skipValue();
      }
    }
    if (values == null) {
      throw json.error(
          "the solution has no values"
              + Wording.either("; solve writes them with {solution=FILE}", ""));
    }
    return new NamedValues(objective, values, duals);
  }

  private static Map<String, Double> byName(JsonReader json, String what) {
    return json.map(what, () -> number(json, Words.quoted(json.field())));
  }

  private static Map<String, Double> listed(JsonReader json, String nameField, String numberField) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    json.beginArray(json.field());
    while (json.nextElement()) {
      json.beginObject("an entry");
      String name = null;
      Double number = null;
      while (json.nextField()) {
        if (json.field().equals(nameField)) {
          name = json.text(nameField);
        } else if (json.field().equals(numberField)) {
          number = number(json, numberField);
        } else {
          json.skipValue();
        }
      }
      if (name != null && number != null && numbers.put(name, number) != null) {
        throw json.error(Words.quoted(name) + " is given twice; keep one");
      }
    }
    return numbers;
  }

  /** Some versions of Gurobi put their numbers in quotes. */
  private static double number(JsonReader json, String what) {
    String text = json.isText() ? json.text(what) : json.decimal(what).toString();
    return SolutionText.number(text)
        .orElseThrow(
            () -> json.error(what + " is " + Words.quoted(text) + "; it must be a finite number"));
  }
}
