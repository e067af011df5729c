package dev.stallion.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.Rational;
import dev.stallion.internal.io.JsonText;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.io.Spreadsheets;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * A cursor over streamed JSON whose failures name their line and column. A method that reads a
 * value expects the cursor on its first token and leaves it on its last.
 */
final class JsonReader {
  // Comments, then an object or a list; but a GUID in braces is a block's name.
  private static final Pattern OPENING =
      Pattern.compile(
          "(?s)(?:\\s++|(?:#|//)[^\\r\\n]*+|/\\*.*?\\*/)*+(?:\\{(?!\\p{XDigit}{8}-)|\\[\\s*[{\\]\"])");

  // A table keeps no text for such a name.
  private static final Pattern PLAIN_NUMBER = Pattern.compile("[1-9][0-9]{0,18}");

  private final String file;
  private final Source source;
  private final JsonParser parser;
  private long nameBytes;

  private JsonReader(Source source) {
    this.source = source;
    file = source.name();
    parser = JsonText.parser(source.text());
  }

  /** Tells whether a source is JSON, by how it opens or by its extension. */
  static boolean isJson(Source source) {
    return source.hasExtension("json")
        || source.hasExtension("jsonl")
        || (!source.isBinary()
            && OPENING.matcher(new String(source.text().head(), UTF_8)).lookingAt());
  }

  /** Reads every top-level value: one for a JSON file, one a line for JSON Lines. */
  static <T> List<T> readAll(Source source, Function<JsonReader, T> value) {
    source.requireText("save it as JSON in UTF-8");
    JsonReader json = new JsonReader(source);
    try (JsonParser parser = json.parser) {
      List<T> values = new ArrayList<>();
      while (parser.nextToken() != null) {
        values.add(value.apply(json));
      }
      return values;
    } catch (JacksonException e) {
      throw JsonText.failure(json.file, json.parser, e);
    }
  }

  /** Returns the file and line of the current token. */
  String line() {
    return file + ", line " + parser.currentTokenLocation().getLineNr();
  }

  /** Returns the failure that blames the current token. */
  InputException error(String problem) {
    return new InputException(JsonText.place(file, parser.currentTokenLocation()) + ": " + problem);
  }

  /** Returns a failure with the current place, unless it already names one. */
  InputException placed(InputException failure) {
    String problem = String.valueOf(failure.getMessage());
    return problem.startsWith(file + ", line ") ? failure : error(problem);
  }

  /** Returns the failure for the current field, which its owner does not have. */
  InputException unknownField(String owner, String fields) {
    return error(
        "%s has no field %s; the fields are %s"
            .formatted(owner, MessageText.quoted(field()), fields));
  }

  boolean isNull() {
    return parser.hasToken(JsonToken.VALUE_NULL);
  }

  boolean isText() {
    return parser.hasToken(JsonToken.VALUE_STRING);
  }

  boolean isArray() {
    return parser.hasToken(JsonToken.START_ARRAY);
  }

  boolean isObject() {
    return parser.hasToken(JsonToken.START_OBJECT);
  }

  void beginObject(String what) {
    require(isObject(), what, "an object in { }");
  }

  /** Moves to the value of an object's next field, if there is one. */
  boolean nextField() {
    return parser.nextName() != null && parser.nextToken() != null;
  }

  /** Returns the name of the field whose value the cursor is on. */
  String field() {
    return parser.currentName();
  }

  void beginArray(String what) {
    require(isArray(), what, "a list in [ ]");
  }

  /** Moves to an array's next element, if there is one. */
  boolean nextElement() {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Reads an array, and each of its elements with the given reader. */
  <T> List<T> list(String what, Supplier<T> element) {
    beginArray(what);
    List<T> elements = new ArrayList<>();
    while (nextElement()) {
      elements.add(element.get());
    }
    return elements;
  }

  /** Reads an object whose values are all of one kind. */
  <T> Map<String, T> map(String what, Supplier<T> value) {
    beginObject(what);
    Map<String, T> values = new LinkedHashMap<>();
    while (nextField()) {
      values.put(field(), value.get());
    }
    return values;
  }

  void skipValue() {
    parser.skipChildren();
  }

  String text(String what) {
    require(parser.hasToken(JsonToken.VALUE_STRING), what, "text in quotes");
    return parser.getString();
  }

  /** Reads a block's name, which may be written as a whole number. */
  String blockName(String what) {
    boolean scalar = parser.hasToken(JsonToken.VALUE_STRING) || parser.currentToken().isNumeric();
    require(scalar, what, "a block's name or number");
    String name = parser.getString();
    if (Spreadsheets.isRounded(name)) {
      throw error(Spreadsheets.rounded("block", name));
    }
    return parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT) ? Long.toString(whole(what)) : name;
  }

  List<String> blockNames(String what) {
    return list(what, () -> blockName("an entry of " + what));
  }

  /** Reads a block's name into a table and returns its id. */
  int block(String what, Blocks.Builder blocks) {
    String name = blockName(what);
    int known = blocks.size();
    int id = blocks.add(name);
    nameBytes += id == known && !PLAIN_NUMBER.matcher(name).matches() ? Limits.bytesOf(name) : 0;
    return id;
  }

  long whole(String what) {
    require(parser.currentToken().isNumeric(), what, "an integer");
    try {
      return parser.hasToken(JsonToken.VALUE_NUMBER_INT)
              && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER
          ? parser.getLongValue()
          : new BigDecimal(parser.getString()).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw mismatch(what, "an integer that fits 64 bits");
    }
  }

  /** Reads a number exactly as it is written. */
  BigDecimal decimal(String what) {
    require(parser.currentToken().isNumeric(), what, "a number");
    try {
      return new BigDecimal(parser.getString());
    } catch (NumberFormatException e) {
      throw mismatch(what, "a number with a smaller exponent");
    }
  }

  /** Reads a number, or a fraction in quotes such as "4/3". */
  Rational rational(String what) {
    boolean quoted = parser.hasToken(JsonToken.VALUE_STRING);
    try {
      if (parser.hasToken(JsonToken.VALUE_NUMBER_INT)
          || (!quoted && decimal(what).stripTrailingZeros().scale() <= 0)) {
        return Rational.of(whole(what));
      }
      return Rational.parse(parser.getString());
    } catch (InputException e) {
      throw mismatch(
          what, "an integer that fits 64 bits, a short decimal, or a fraction such as \"4/3\"");
    }
  }

  /** Reads ticks as a whole number of at least 1, or a time in quotes such as "2.4ms". */
  Time time(String what) {
    return time(what, Time::parse, 1);
  }

  /** Reads a time that may be 0, as a latency may. */
  Time timeOrZero(String what) {
    return time(what, Time::parseOrZero, 0);
  }

  private Time time(String what, Function<String, Time> parse, int least) {
    Time time;
    try {
      time = parser.hasToken(JsonToken.VALUE_STRING) ? parse.apply(parser.getString()) : null;
    } catch (InputException e) {
      throw error(what + ": " + e.getMessage());
    }
    if (time == null || !time.real()) {
      time = Time.ticks(whole(what));
    }
    require(time.amount() >= least, what, "at least " + least);
    return time;
  }

  boolean flag(String what) {
    require(parser.currentToken().isBoolean(), what, "true or false");
    return parser.getBooleanValue();
  }

  int integer(String what, int least) {
    long value = whole(what);
    if (value < least || value > Integer.MAX_VALUE) {
      throw mismatch(what, "at least " + least + " and at most " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  double real(String what) {
    require(parser.currentToken().isNumeric(), what, "a number");
    return parser.getDoubleValue();
  }

  /** Fails if the heap cannot hold this many 4-byte entries and distinct blocks. */
  void requireRoom(long entries, long blocks) {
    if (!Limits.fitsHeap(entries, blocks, blocks == 0 ? 0 : nameBytes)) {
      double times = 1 / source.shareRead();
      String advice =
          Limits.heapFor(
              (long) (times * (double) entries),
              (long) (times * (double) blocks),
              (long) (times * (double) nameBytes));
      throw new LimitException(
          "%s: the file is too large for %s; %s".formatted(line(), Limits.heap(), advice));
    }
  }

  private void require(boolean holds, String what, String expected) {
    if (!holds) {
      throw mismatch(what, expected);
    }
  }

  private InputException mismatch(String what, String expected) {
    String found =
        switch (parser.currentToken()) {
          case START_ARRAY -> "a list";
          case START_OBJECT -> "an object";
          case VALUE_STRING -> "the text " + MessageText.quoted(parser.getString());
          default -> parser.getString();
        };
    return error("%s is %s; it must be %s".formatted(what, found, expected));
  }
}
