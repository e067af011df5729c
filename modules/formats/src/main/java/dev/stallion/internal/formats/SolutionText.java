package dev.stallion.internal.formats;

import dev.stallion.internal.core.NamedValues;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the solution files of CBC and CLP, HiGHS, SCIP and Gurobi. The first two announce
 * themselves. The others are lines of a name and a value, among remarks.
 */
final class SolutionText {
  private static final Pattern COIN_STATUS =
      Pattern.compile(
          "(?i)(.*?)\\s*- objective value\\s+(\\S+)|(optimal|infeasible|unbounded|stopped on .*)");
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)(?:#\\s*)?(?:objective value\\s*[:=]?|objective|=obj=)\\s*(\\S+)");
  private static final Pattern NO_POINT =
      Pattern.compile(
          "(?i)(solution status:\\s*)?((integer )?infeasible|unbounded|no solution available|=infeas=)");
  private static final Pattern HIGHS_LIST = Pattern.compile("# (Columns|Rows) -?([0-9]{1,9})");
  private static final String HIGHS_START = "Model status";

  private final SolutionLines lines;
  private OptionalDouble objective = OptionalDouble.empty();
  private Map<String, Double> values = new LinkedHashMap<>();
  private Map<String, Double> duals = new LinkedHashMap<>();

  private SolutionText(SolutionLines lines) {
    this.lines = lines;
  }

  static NamedValues read(SolutionLines lines, String first) {
    return new SolutionText(lines).read(first);
  }

  private NamedValues read(String first) {
    Matcher coin = COIN_STATUS.matcher(first);
    if (first.equals(HIGHS_START)) {
      readHighs();
      return new NamedValues(
          objective,
          values,
          duals,
          "have HiGHS write them with write_solution_style = 0, its default");
    } else if (coin.matches()) {
      requirePoint(coin.group(1) == null ? first : coin.group(1));
      objective = coin.group(2) == null ? objective : SolutionLines.number(coin.group(2));
      readCoin();
      return new NamedValues(
          objective, values, duals, "have CBC or CLP write them with printingOptions all");
    }
    readPairs(first);
    return new NamedValues(objective, values, duals);
  }

  /** Each line is an index, a name, a value and a dual. If the rows are listed, they come first. */
  private void readCoin() {
    Map<String, Double> prices = new LinkedHashMap<>();
    double last = -1;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (readObjective(line)) {
        continue;
      }
      // Two stars mark a value outside its limits.
      String[] words = line.replaceFirst("^\\*\\*\\s*", "").split("\\s+", -1);
      if (words.length != 4) {
        throw lines.error("expected an index, a name, a value and a dual value");
      }
      double index = lines.requireNumber(words[0]);
      if (index <= last && duals.isEmpty() && !values.containsKey(words[1])) {
        duals = prices;
        prices = new LinkedHashMap<>();
        values = new LinkedHashMap<>();
      }
      last = index;
      lines.put(values, words[1], words[2]);
      lines.put(prices, words[1], words[3]);
    }
  }

  /** The primal part lists columns and rows, and so does the dual part. The basis follows. */
  private void readHighs() {
    boolean dual = false;
    boolean found = false;
    for (String line = lines.next(); line != null && !line.equals("# Basis"); line = lines.next()) {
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
      throw lines.error("HiGHS wrote no values; solve the program again");
    }
  }

  private void readList(int count, Map<String, Double> into) {
    for (int i = 0; i < count; i++) {
      String line = lines.next();
      if (line == null) {
        throw lines.error(
            "the file ends after %s of %s entries; copy it again".formatted(i, count));
      }
      readPair(line, into);
    }
  }

  private void readPairs(String first) {
    for (String line = first; line != null; line = lines.next()) {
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
      throw lines.error("expected a name and a value; " + SolutionFiles.KNOWN);
    }
    lines.put(into, words[0], words[1]);
  }

  private boolean readObjective(String line) {
    Matcher stated = OBJECTIVE.matcher(line);
    boolean matches = stated.matches() && SolutionLines.number(stated.group(1)).isPresent();
    objective = matches ? SolutionLines.number(stated.group(1)) : objective;
    return matches;
  }

  private void requirePoint(String status) {
    if (NO_POINT.matcher(status).matches()) {
      throw lines.noPoint(status);
    }
  }
}
