package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.text.Wording;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the solutions of programs, in our own form and in other solvers', and writes our own. */
public final class SolutionFiles {
  static final String KNOWN =
      "the solutions of CBC, CLP, CPLEX, GLPK, Gurobi, HiGHS and SCIP are read, and so are lines of a name and a value";

  private static final int HEAD_BYTES = 2048;

  /** A kind of file that is not read, known by a line near its start. */
  private record Foreign(Pattern line, String what) {
    Foreign(String line, String what) {
      this(Pattern.compile("(?m)^\\s*(?:" + line + ")"), what);
    }
  }

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign(
              "\\AColumns\\s*$", "HiGHS's table for people (write_solution_style = 0 is read)"),
          new Foreign(
              "[0-9]+ [0-9]+ : Number of columns and rows",
              "HiGHS's old raw style (write_solution_style = 0 is read)"),
          new Foreign("PROBLEM STATUS\\s*:", "a solution of MOSEK's"),
          new Foreign(
              "Value of objective function:|Actual values of the variables",
              "a solution of lp_solve's"),
          new Foreign("Primal solution \\(name, value\\)", "a solution of SoPlex's"),
          new Foreign(
              "Problem Statistics\\s*$|NAME\\b.*\\R\\s*C\\s+\\S+\\s+\\S+\\s*$",
              "a solution of Xpress's"),
          new Foreign(
              "Variable Name\\s+Solution Value",
              "CPLEX's screen output (its write FILE.sol is read)"),
          new Foreign("GLPSOL|GLPK Simplex Optimizer", "GLPK's log (glpsol -o FILE is read)"),
          new Foreign("Options\\s*\\R\\s*[0-9]+\\s*$", "a solution for AMPL"),
          new Foreign("(<\\?xml.*>\\s*)?<osrl", "a solution in COIN-OR's OSrL"),
          new Foreign("ROWS\\s*$|Minimize\\s*$", "a program, and not its solution"),
          new Foreign("\\A<", "XML, but not CPLEX's"));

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
        return readText(source);
      }
      List<NamedValues> all = JsonReader.readAll(source, SolutionFiles::readObject);
      if (all.size() != 1) {
        throw new InputException(
            source.name() + " holds " + all.size() + " solutions; give a file with one");
      }
      return all.get(0);
    }
  }

  private static NamedValues readText(Source source) {
    source.requireText("have the solver write its solution as text");
    byte[] bytes = source.text().head();
    String head =
        new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), StandardCharsets.UTF_8).strip();
    if (head.startsWith("<") && head.contains("<CPLEXSolution")) {
      return CplexSolution.read(source);
    }
    for (Foreign foreign : FOREIGN) {
      if (foreign.line().matcher(head).find()) {
        throw new InputException(source.name() + " is " + foreign.what() + "; " + KNOWN);
      }
    }
    SolutionLines lines = new SolutionLines(source);
    String first = lines.next();
    if (first == null) {
      throw new InputException(
          source.name() + " is empty; have the solver write its solution again");
    }
    return GlpkSolution.startsWith(first)
        ? GlpkSolution.read(lines, first)
        : SolutionText.read(lines, first);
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
    return json.map(what, () -> number(json, MessageText.quoted(json.field())));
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
        throw json.error(MessageText.quoted(name) + " is given twice; keep one");
      }
    }
    return numbers;
  }

  /** Some versions of Gurobi put their numbers in quotes. */
  private static double number(JsonReader json, String what) {
    String text = json.isText() ? json.text(what) : json.decimal(what).toString();
    return SolutionLines.number(text)
        .orElseThrow(
            () ->
                json.error(
                    what + " is " + MessageText.quoted(text) + "; it must be a finite number"));
  }
}
