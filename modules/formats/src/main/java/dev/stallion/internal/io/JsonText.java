package dev.stallion.internal.io;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.StallionException;
import java.io.InputStream;
import java.util.Objects;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** The dialect of JSON that all files are read in, its limits, and the words for its faults. */
public final class JsonText {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxStringLength(Limits.LINE_BYTES)
                  .maxNameLength(Limits.LINE_BYTES)
                  .build())
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .build();
  // Python writes NaN and Infinity, and a trace may have them in fields that are not read.
  private static final JsonFactory LENIENT =
      FACTORY.rebuild().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private JsonText() {}

  /** Returns a parser of UTF-8 text. */
  public static JsonParser parser(InputStream text) {
    return FACTORY.createParser(ObjectReadContext.empty(), text);
  }

  /** Returns a parser that also takes NaN and Infinity as numbers. */
  public static JsonParser lenientParser(InputStream text) {
    return LENIENT.createParser(ObjectReadContext.empty(), text);
  }

  /** Returns the failure for what a file's parser threw. */
  public static StallionException failure(String file, JsonParser parser, JacksonException e) {
    String problem = MessageText.withoutJargon(String.valueOf(e.getOriginalMessage()));
    if (e instanceof StreamConstraintsException) {
      return new LimitException(
          "%s: %s; no valid file needs that much, so check that it is the right file"
              .formatted(place(file, parser.currentLocation()), problem),
          e);
    }
    TokenStreamLocation at = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
    return new InputException(
        "%s: malformed JSON: %s; correct it there".formatted(place(file, at), problem), e);
  }

  /** Returns a place as messages name it. */
  public static String place(String file, TokenStreamLocation at) {
    return "%s, line %s, column %s".formatted(file, at.getLineNr(), at.getColumnNr());
  }
}
