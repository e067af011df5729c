package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.io.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the solution files of CBC and CLP, HiGHS, SCIP and Gurobi. The first two announce
 * themselves. The others are lines of a name and a value, among remarks.
 */
final class SolutionText {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,3})?");
  private static final Pattern COIN_STATUS =
      Pattern.compile(
          "(?i)(.*?)\\s*- objective value\\s+(\\S+)|(optimal|infeasible|unbounded|stopped on .*)");
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)(?:#\\s*)?(?:objective value\\s*[:=]?|objective|=obj=)\\s*(\\S+)");
  private static final Pattern NO_POINT =
      Pattern.compile(
          "(?i)(solution status:\\s*)?((integer )?infeasible|unbounded|no solution available|=infeas=)");
  private static final Pattern HIGHS_LIST = Pattern.compile("# (Columns|Rows) -?([0-9]{1,9})");
  private static final int LONGEST_LINE = 2000;
  private static final String HIGHS_START = "Model status";

  private final String file;
  private final BufferedReader lines;
  private int number;
  private OptionalDouble objective = OptionalDouble.empty();
  private Map<String, Double> values = new LinkedHashMap<>();
  private Map<String, Double> duals = new LinkedHashMap<>();

  private SolutionText(Source source) {
    file = source.name();
    lines = new BufferedReader(new InputStreamReader(source.text(), StandardCharsets.UTF_8));
  }

  static NamedValues read(Source source) {
    source.requireText("have the solver write its solution as text");
    return new SolutionText(source).read();
  }

  static OptionalDouble number(String text) {
    return NUMBER.matcher(text).matches()
        ? DoubleStream.of(Double.parseDouble(text)).filter(Double::isFinite).findAny()
        : OptionalDouble.empty();
  }

  private NamedValues read() {
    String first = next();
    if (first == null) {
      throw new InputException(file + " is empty; have the solver write its solution again");
    }
    Matcher coin = COIN_STATUS.matcher(first);
    if (first.equals(HIGHS_START)) {
      readHighs();
    } else if (first.equals("Columns")) {
      throw error("this is HiGHS's table for people; have it write with write_solution_style = 0");
    } else if (coin.matches()) {
      requirePoint(coin.group(1) == null ? first : coin.group(1));
      objective = coin.group(2) == null ? objective : number(coin.group(2));
      readCoin();
    } else {
      readPairs(first);
    }
    return new NamedValues(objective, values, duals);
  }

  /** Each line is an index, a name, a value and a dual. If the rows are listed, they come first. */
  private void readCoin() {
    Map<String, Double> prices = new LinkedHashMap<>();
    double last = -1;
    for (String line = next(); line != null; line = next()) {
      if (readObjective(line)) {
        continue;
      }
      // Two stars mark a value outside its limits.
      String[] words = line.replaceFirst("^\\*\\*\\s*", "").split("\\s+", -1);
      if (words.length != 4) {
        throw error("expected an index, a name, a value and a dual value");
      }
      double index = require(words[0]);
      if (index <= last && duals.isEmpty() && !values.containsKey(words[1])) {
        duals = prices;
        prices = new LinkedHashMap<>();
        values = new LinkedHashMap<>();
      }
      last = index;
      put(values, words[1], words[2]);
      put(prices, words[1], words[3]);
    }
  }

  /** The primal part lists columns and rows, and so does the dual part. The basis follows. */
  private void readHighs() {
    boolean dual = false;
    boolean found = false;
    for (String line = next(); line != null && !line.equals("# Basis"); line = next()) {
      Matcher list = HIGHS_LIST.matcher(line);
      dual |= line.equals("# Dual solution values");
      if (list.matches()) {
        boolean columns = list.group(1).equals("Columns");
        found |= columns && !dual;
        readList(
            Integer.parseInt(list.group(2)),
            columns == dual ? new HashMap<>() : dual ? duals : values);
      } else if (!dual && !found) {
        requirePoint(line);
        readObjective(line);
      }
    }
    if (!found) {
      throw error("HiGHS wrote no values; solve the program again");
    }
  }

  private void readList(int count, Map<String, Double> into) {
    for (int i = 0; i < count; i++) {
      String line = next();
      if (line == null) {
        throw error("the file ends after %s of %s entries; copy it again".formatted(i, count));
      }
      readPair(line, into);
    }
  }

  private void readPairs(String first) {
    for (String line = first; line != null; line = next()) {
      requirePoint(line);
      if (!readObjective(line) && !line.startsWith("#") && !line.startsWith("solution status:")) {
        readPair(line, values);
      }
    }
  }

  /** SCIP adds the cost in brackets, and HiGHS may add the index. */
  private void readPair(String line, Map<String, Double> into) {
    String[] words = line.split("\\s+", 3);
    if (words.length < 2 || (words.length == 3 && !words[2].matches("\\(obj:.*\\)|[0-9]+"))) {
      throw error("expected a name and a value, as CBC, CLP, HiGHS, SCIP and Gurobi write them");
    }
    put(into, words[0], words[1]);
  }

  private boolean readObjective(String line) {
    Matcher stated = OBJECTIVE.matcher(line);
    boolean matches = stated.matches() && number(stated.group(1)).isPresent();
    objective = matches ? number(stated.group(1)) : objective;
    return matches;
  }

  private void requirePoint(String status) {
    if (NO_POINT.matcher(status).matches()) {
      throw error("the solver reports " + Words.quoted(status) + ", so there is no point to round");
    }
  }

  private void put(Map<String, Double> into, String name, String text) {
    if (into.put(name, require(text)) != null) {
      throw error(Words.quoted(name) + " is given twice; keep one");
    }
  }

  private double require(String text) {
    return number(text)
        .orElseThrow(
            () -> error(Words.quoted(text) + " is not a finite number with a decimal point"));
  }

  /** Returns the next line that is not blank. */
  private @Nullable String next() {
    try {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        if (line.length() > LONGEST_LINE) {
          throw error("the line is too long for a solution file");
        } else if (!line.isBlank()) {
          return line.strip();
        }
      }
      return null;
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private InputException error(String problem) {
    return new InputException(file + ", line " + number + ": " + problem);
  }
}
