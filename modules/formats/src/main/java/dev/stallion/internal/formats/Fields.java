package dev.stallion.internal.formats;

import dev.stallion.core.Instance;
import dev.stallion.core.Rational;
import dev.stallion.internal.core.Figure;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * Named values in order: a JSON object, or a row of a {@link Table}. A value is a number, a flag,
 * null, a list, more fields, or else is written as its text.
 */
public final class Fields {
  /** A number that is written just as it is spelt here. */
  public record Numeral(String digits) {
    @Override
    public String toString() {
      return digits;
    }
  }

  /** A value that writes itself, since it is too long to copy. */
  interface Streamed {
    void writeTo(JsonGenerator json);
  }

  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  public static Fields of(Map<String, ?> values) {
    return new Fields().putAll(values);
  }

  /** Returns a list whose items are made as they are written. */
  static Streamed list(int size, IntFunction<?> item) {
    return json -> {
      json.writeStartArray();
      for (int i = 0; i < size; i++) {
        write(json, item.apply(i));
      }
      json.writeEndArray();
    };
  }

  /** Sets a field, which keeps its place if it has one. An empty {@link Optional} sets nothing. */
  public Fields put(String name, @Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> values.put(name, present));
    } else {
      values.put(name, value);
    }
    return this;
  }

  /** Sets a figure of a result, if files give it for this instance. */
  public <S> Fields put(Figure<S> figure, Instance instance, S source) {
    return put(
        figure.name(),
        figure
            .value(instance, source)
            .filter(value -> figure.written().test(instance))
            .map(value -> figure.type().isDecimal() ? new Numeral(figure.text(value)) : value));
  }

  public <S> Fields putAll(List<Figure<S>> figures, Instance instance, S source) {
    figures.forEach(figure -> put(figure, instance, source));
    return this;
  }

  public Fields putAll(Map<String, ?> more) {
    values.putAll(more);
    return this;
  }

  public Fields putAll(Fields more) {
    values.putAll(more.values);
    return this;
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Returns a field as text, which is empty if there is no such field. */
  public String text(String name) {
    return Objects.toString(values.get(name), "");
  }

  public String text(Figure<?> figure) {
    return text(figure.name());
  }

  public OptionalDouble number(String name) {
    return text(name).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.parseDouble(text(name)));
  }

  /** Returns the constant that a figure names, if any. */
  public <T> Optional<T> constant(Figure<?> figure, T[] constants) {
    return Arrays.stream(constants).filter(each -> each.toString().equals(text(figure))).findAny();
  }

  /**
   * Returns the fields that are not null as columns of text. A nested field is named by its path,
   * as in {@code input.format}. A list of values is joined by commas, and a list of objects is
   * counted.
   */
  public Map<String, String> columns() {
    Map<String, String> columns = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof Fields inner) {
            inner.columns().forEach((path, text) -> columns.put(name + "." + path, text));
          } else if (value instanceof Collection<?> list) {
            columns.put(
                name,
                list.stream().anyMatch(Fields.class::isInstance)
                    ? String.valueOf(list.size())
                    : list.stream().map(String::valueOf).collect(Collectors.joining(",")));
          } else if (value != null) {
            columns.put(name, value.toString());
          }
        });
    return columns;
  }

  /** Writes the fields as one line of JSON, and flushes the stream. */
  public void writeLine(OutputStream out) {
    try (JsonGenerator json = JsonLine.open(out)) {
      write(json, this);
      json.writeRaw('\n');
    }
  }

  /** Writes a whole number as one, and any other as a fraction in quotes. */
  static void write(JsonGenerator json, Rational number) {
    if (number.denominator() == 1) {
      json.writeNumber(number.numerator());
    } else {
      json.writeString(number.toString());
    }
  }

  private static void write(JsonGenerator json, @Nullable Object value) {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Long number) {
      json.writeNumber(number);
    } else if (value instanceof Fields fields) {
      json.writeStartObject();
      fields.values.forEach((name, inner) -> write(json.writeName(name), inner));
      json.writeEndObject();
    } else if (value instanceof Collection<?> list) {
      json.writeStartArray();
      list.forEach(item -> write(json, item));
      json.writeEndArray();
    } else if (value instanceof Streamed streamed) {
      streamed.writeTo(json);
    } else if (value instanceof Rational number) {
      write(json, number);
    } else if (value instanceof Double number) {
      json.writeNumber(number);
    } else if (value instanceof Number || value instanceof Numeral || value instanceof Boolean) {
      json.writeRawValue(value.toString());
    } else {
      json.writeString(value.toString());
    }
  }
}
