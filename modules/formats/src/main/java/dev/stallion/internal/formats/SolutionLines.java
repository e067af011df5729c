package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The lines and numbers of a solver's solution file, with errors that name the line. */
final class SolutionLines {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,3})?");
  private static final int LONGEST_LINE = 2000;

  private final String file;
  private final BufferedReader lines;
  private int number;

  SolutionLines(Source source) {
    file = source.name();
    lines = new BufferedReader(new InputStreamReader(source.text(), StandardCharsets.UTF_8));
  }

  static OptionalDouble number(String text) {
    return NUMBER.matcher(text).matches()
        ? DoubleStream.of(Double.parseDouble(text)).filter(Double::isFinite).findAny()
        : OptionalDouble.empty();
  }

  /** Returns the next line that is not blank, without the spaces around it. */
  @Nullable String next() {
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

  /** Returns the next line, which there must be. */
  String require() {
    String line = next();
    if (line == null) {
      throw error("the file ends early; copy it again");
    }
    return line;
  }

  double requireNumber(String text) {
    return number(text)
        .orElseThrow(
            () -> error(MessageText.quoted(text) + " is not a finite number with a decimal point"));
  }

  void put(Map<String, Double> into, String name, String text) {
    if (into.put(name, requireNumber(text)) != null) {
      throw error(MessageText.quoted(name) + " is given twice; keep one");
    }
  }

  InputException noPoint(String status) {
    return error(
        "the solver reports " + MessageText.quoted(status) + ", so there is no point to round");
  }

  InputException error(String problem) {
    return new InputException(file + ", line " + number + ": " + problem);
  }
}
