package dev.stallion.internal.formats;

import dev.stallion.internal.core.NamedValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads GLPK's report ({@code glpsol -o}) and its raw solution ({@code glpsol -w}), of the simplex
 * method, the interior-point method or an integer program. HiGHS can write both too.
 */
final class GlpkSolution {
  private static final Pattern FIELD = Pattern.compile("(?:c )?([A-Za-z-]+):\\s*(.*)");
  private static final Pattern OBJECTIVE = Pattern.compile("(?:.*= )?(\\S+) \\(M..imum\\)");
  private static final Pattern NO_POINT =
      Pattern.compile(".*(UNDEFINED|INFEASIBLE|EMPTY|UNBOUNDED).*");
  private static final Pattern RAW_START =
      Pattern.compile("s (bas|ipt|mip) ([0-9]{1,9}) ([0-9]{1,9}) .*");

  /** The mark of a basic, non-basic or integer entry, which stands before its value. */
  private static final Pattern MARK = Pattern.compile("B|N[LUFS]|\\*");

  /** In a report, the characters from the end of the value to the end of the upper bound. */
  private static final int BOUNDS_WIDTH = 28;

  private final SolutionLines lines;
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Map<String, Double> duals = new LinkedHashMap<>();
  private OptionalDouble objective = OptionalDouble.empty();
  private int rows;
  private int columns;

  private GlpkSolution(SolutionLines lines) {
    this.lines = lines;
  }

  static boolean startsWith(String line) {
    return line.matches("(c )?Problem:.*") || RAW_START.matcher(line).matches();
  }

  static NamedValues read(SolutionLines lines, String first) {
    return new GlpkSolution(lines).read(first);
  }

  private NamedValues read(String first) {
    String line = first;
    for (; !line.startsWith("No.") && !line.startsWith("s "); line = lines.require()) {
      Matcher field = FIELD.matcher(line);
      if (field.matches()) {
        readField(field.group(1), field.group(2));
      }
    }
    if (line.startsWith("No.")) {
      readReport(line.endsWith("Marginal"));
    } else {
      readRaw(line);
    }
    return new NamedValues(objective, values, duals, "have GLPK solve it with --nomip");
  }

  private void readField(String name, String text) {
    Matcher stated = OBJECTIVE.matcher(text);
    if (name.equals("Rows")) {
      rows = (int) lines.requireNumber(text);
    } else if (name.equals("Columns")) {
      columns = (int) lines.requireNumber(text.split(" ", 2)[0]);
    } else if (name.equals("Status") && NO_POINT.matcher(text).matches()) {
      throw lines.noPoint(text);
    } else if (name.equals("Objective") && stated.matches()) {
      objective = SolutionLines.number(stated.group(1));
    }
  }

  private void readReport(boolean hasDuals) {
    lines.require(); // The rule under the titles.
    for (int row = 1; row <= rows; row++) {
      Entry entry = readEntry(row);
      if (hasDuals) {
        lines.put(duals, entry.name(), entry.dual());
      }
    }
    lines.require(); // The columns' titles, and their rule.
    lines.require();
    for (int column = 1; column <= columns; column++) {
      Entry entry = readEntry(column);
      lines.put(values, entry.name(), entry.value());
    }
  }

  private record Entry(String name, String value, String dual) {}

  /** A long name has a line to itself. Bounds and duals may be blank, so their places tell them. */
  private Entry readEntry(int number) {
    List<String> words = new ArrayList<>(List.of(lines.require().split("\\s+", 3)));
    if (words.size() < 2 || !words.get(0).equals(Integer.toString(number))) {
      throw lines.error("expected entry " + number + " of GLPK's report");
    }
    String[] rest = (words.size() == 2 ? lines.require() : words.get(2)).split(" ", 2);
    if (rest.length == 2 && MARK.matcher(rest[0]).matches()) {
      rest = rest[1].strip().split(" ", 2);
    }
    String dual =
        rest.length == 2 && rest[1].length() > BOUNDS_WIDTH
            ? rest[1].substring(BOUNDS_WIDTH).strip()
            : "0";
    return new Entry(words.get(1), rest[0], dual.equals("< eps") ? "0" : dual);
  }

  /** Each line is i for a row or j for a column, a number, any status, a value, and any dual. */
  private void readRaw(String start) {
    Matcher kind = RAW_START.matcher(start);
    if (!kind.matches()) {
      throw lines.error("expected GLPK's line \"s KIND ROWS COLUMNS ...\"");
    }
    objective = SolutionLines.number(start.substring(start.lastIndexOf(' ') + 1));
    int value = kind.group(1).equals("bas") ? 3 : 2;
    boolean hasDuals = !kind.group(1).equals("mip");
    for (String line = lines.require(); !line.startsWith("e"); line = lines.require()) {
      String[] words = line.split("\\s+", -1);
      if (words[0].equals("c")) {
        continue;
      }
      if (!words[0].matches("[ij]") || words.length != value + (hasDuals ? 2 : 1)) {
        throw lines.error("expected a row or a column of GLPK's raw solution");
      } else if (words[0].equals("j")) {
        lines.put(values, words[1], words[value]);
      } else if (hasDuals) {
        lines.put(duals, words[1], words[value + 1]);
      }
    }
    if (values.size() != Integer.parseInt(kind.group(3))) {
      throw lines.error(
          "the file has %s of its %s columns; copy it again"
              .formatted(values.size(), kind.group(3)));
    }
  }
}
