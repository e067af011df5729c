package dev.stallion.internal.traces;

import dev.stallion.core.LimitException;
import dev.stallion.internal.io.JsonText;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Streams JSON values as records. A list of objects at the top is that many records. */
final class JsonRecords {
  private final String file;
  private final JsonParser parser;
  private Predicate<String> wanted = key -> true;
  private boolean inList;
  private long line;
  private int values;

  JsonRecords(String file, InputStream text) {
    this.file = file;
    parser = JsonText.lenientParser(text);
  }

  /** Leaves the fields with other keys out of the records to come, unless they hold objects. */
  void keepOnly(Predicate<String> keys) {
    wanted = keys;
  }

  /** Returns the values in the last record. */
  int values() {
    return values;
  }

  /** Returns the next record, or null at the end. */
  @Nullable Tree next() {
    try {
      JsonToken token = parser.nextToken();
      if (inList && token == JsonToken.END_ARRAY) {
        inList = false;
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      values = 0;
      line = parser.currentTokenLocation().getLineNr();
      if (token == JsonToken.START_ARRAY && !inList) {
        inList = parser.nextToken() == JsonToken.START_OBJECT;
        if (!inList) {
          return new Tree(line, elements());
        }
        line = parser.currentTokenLocation().getLineNr();
      }
      return new Tree(line, value());
    } catch (JacksonException e) {
      throw JsonText.failure(file, parser, e);
    }
  }

  private Object value() {
    if (++values > Limits.RECORD_BLOCKS) {
      throw new LimitException(
          "%s, line %s: the record has more than %s values; put one record on each line"
              .formatted(file, line, MessageText.grouped(Limits.RECORD_BLOCKS)));
    } else if (parser.hasToken(JsonToken.START_ARRAY)) {
      parser.nextToken();
      return elements();
    } else if (!parser.hasToken(JsonToken.START_OBJECT)) {
      return text();
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String key = parser.nextName(); key != null; key = parser.nextName()) {
      if (parser.nextToken() == JsonToken.START_OBJECT || wanted.test(key)) {
        fields.put(key, value());
      } else if (parser.hasToken(JsonToken.START_ARRAY)) {
        if (parser.nextToken() == JsonToken.START_OBJECT) {
          fields.put(key, elements());
        }
        for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
          parser.skipChildren();
        }
      }
    }
    return fields;
  }

  /** Reads an array from its first element, or its end, on. */
  private List<Object> elements() {
    List<Object> elements = new ArrayList<>();
    for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
      elements.add(value());
    }
    return elements;
  }

  /** Returns a scalar as a table would hold it: null as nothing, and 1e3 as 1000. */
  private String text() {
    String text = parser.hasToken(JsonToken.VALUE_NULL) ? "" : parser.getString();
    boolean scientific =
        parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
            && text.matches("[-0-9.]{1,30}[eE][-+]?[0-9]{1,2}");
    if (scientific && new BigDecimal(text).abs().compareTo(BigDecimal.valueOf(1L << 53)) < 0) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return text;
  }
}
