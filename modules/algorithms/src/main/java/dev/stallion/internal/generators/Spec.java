package dev.stallion.internal.generators;

import dev.stallion.core.InputException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The parameters of a workload, as in {@code zipf:n=1000,alpha=0.9}, over its defaults. */
final class Spec {
  /** The most requests or blocks that a workload may have. */
  static final int MAX_SIZE = 100_000_000;

  private final String text;

  private final Map<String, String> values;

  private Spec(String text, Map<String, String> values) {
    this.text = text;
    this.values = values;
  }

  static String nameOf(String text) {
    return text.split(":", 2)[0].strip();
  }

  /** Reads a spec. The defaults are a spec too, which lists every parameter allowed. */
  static Spec parse(String text, String defaults) {
    Map<String, String> values = pairs(defaults);
    pairs(text)
        .forEach(
            (key, value) -> {
              if (values.replace(key, value) == null) {
                throw error(text, "there is no parameter \"" + key + "\"; the form is " + defaults);
              }
            });
    return new Spec(text, values);
  }

  /** Returns a parameter that counts something. */
  int count(String key, int least) {
    return (int) whole(key, least, MAX_SIZE);
  }

  long whole(String key, long least, long most) {
    try {
      long value = Long.parseLong(value(key));
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a number out of range.
    }
    throw error(
        "%s is \"%s\"; give an integer from %s to %s".formatted(key, value(key), least, most));
  }

  double nonNegative(String key) {
    try {
      double value = new BigDecimal(value(key)).doubleValue();
      if (value >= 0 && Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a number out of range.
    }
    throw error(
        "%s is \"%s\"; give a number of at least 0, such as 0.9".formatted(key, value(key)));
  }

  InputException error(String problem) {
    return error(text, problem);
  }

  /** Returns the spec with every parameter written out. */
  @Override
  public String toString() {
    String name = nameOf(text);
    return values.isEmpty()
        ? name
        : values.keySet().stream()
            .map(key -> key + "=" + value(key))
            .collect(Collectors.joining(",", name + ":", ""));
  }

  private String value(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  private static Map<String, String> pairs(String text) {
    Map<String, String> pairs = new LinkedHashMap<>();
    String[] halves = text.split(":", 2);
    if (halves.length == 2 && !halves[1].isBlank()) {
      for (String pair : halves[1].split(",", -1)) {
        String[] sides = pair.split("=", 2);
        if (sides.length < 2) {
          throw error(text, "\"" + pair + "\" has no value; write each parameter as name=value");
        }
        if (pairs.put(sides[0].strip(), sides[1].strip()) != null) {
          throw error(text, sides[0].strip() + " is given twice; give it once");
        }
      }
    }
    return pairs;
  }

  private static InputException error(String text, String problem) {
    return new InputException("workload \"" + text + "\": " + problem);
  }
}
