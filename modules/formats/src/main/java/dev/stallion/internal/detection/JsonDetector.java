package dev.stallion.internal.detection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Content;
import dev.stallion.internal.io.JsonText;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.JsonTable;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.Tree;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The start of a file that may be JSON, which tells a trace's records from instances. */
final class JsonDetector {
  private static final Pattern OBJECT = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"");
  private static final Pattern LIST_OF_NUMBERS =
      Pattern.compile(
          "\\s*\\[[\\s\\[]*-?[0-9]+\\s*[,\\]][-0-9\\s,\\[\\]]*?(?:]\\s*[\\r\\n]|]$|\\z)");
  private static final Pattern BARE = Pattern.compile("[\\s\\[]*+[0-9\"]");
  private static final Set<String> KINDS = Set.of("type", "kind", "event", "record");
  private static final Set<String> ONLY_OF_INSTANCES =
      Set.of("cachesize", "fetchtime", "fetchtimes", "diskof", "initialcache");
  private static final Set<String> ALSO_OF_INSTANCES =
      Set.of("name", "model", "disks", "graph", "rounded");

  private final Source source;
  private final byte[] head;
  private final Map<Integer, String> titles = new LinkedHashMap<>();
  // Where the first object's line starts, or -1.
  private final int start;
  // The first token of each of that object's fields.
  private final Map<String, JsonToken> fields = new HashMap<>();
  // The keys of all the objects in the head, and those of the objects in "requests".
  private final Set<String> keys = new HashSet<>();
  private final Set<String> ofRequest = new HashSet<>();
  private boolean several;

  JsonDetector(Source source) {
    this.source = source;
    head = source.text().head();
    start = findStart();
  }

  /** Tells whether the file holds a trace's records. */
  boolean isTrace(TraceOptions options) {
    boolean lines = source.hasExtension("jsonl") || source.hasExtension("ndjson");
    if (start < 0) {
      String text = new String(head, UTF_8);
      boolean named = !options.columns().isEmpty();
      return lines
          ? BARE.matcher(text).lookingAt() || (named && text.isBlank())
          : !named && LIST_OF_NUMBERS.matcher(text).lookingAt();
    }
    readFields();
    boolean named =
        Stream.of(Column.ID, Column.OFFSET)
            .map(role -> options.columns().getOrDefault(role, "").split("[.,]", -1)[0])
            .anyMatch(name -> fields.containsKey(MessageText.key(name)));
    boolean listed = fields.containsKey("requests") || fields.get("steps") == JsonToken.START_ARRAY;
    boolean sized = fields.keySet().stream().anyMatch(ONLY_OF_INSTANCES::contains);
    boolean nested =
        Stream.of(Column.ID, Column.OFFSET)
            .map(role -> options.columns().getOrDefault(role, "").split("[.,]", -1)[0])
            .map(MessageText::key)
            .anyMatch(key -> keys.contains(key) && !key.matches("blocks?"));
    // An instance's requests are names, or have deadlines.
    boolean records =
        !ofRequest.isEmpty()
            && !ofRequest.contains("deadline")
            && !Set.of("block", "evicttime").containsAll(ofRequest);
    if (named || ((nested || records) && !fields.containsKey("instance"))) {
      return !(listed && sized);
    }
    boolean instance = listed || sized || fields.get("instance") == JsonToken.START_OBJECT;
    return !instance
        && !ALSO_OF_INSTANCES.containsAll(fields.keySet())
        && (several || lines || !options.columns().isEmpty());
  }

  /** Tells whether the file starts with an instance, a result or a schedule. */
  boolean isInstance() {
    return start >= 0
        && !isTrace(TraceOptions.defaults())
        && Stream.of("requests", "steps", "instance")
            .map(fields::get)
            .anyMatch(token -> token != null && token.isStructStart());
  }

  /** Proposes how to read the records, which may stand below titles and a heading. */
  Proposal propose(TraceOptions options, ReadingLog log) {
    if (start >= 0) {
      titles.forEach(
          (line, title) ->
              passOver(line, "took " + MessageText.quoted(title) + " as a title", log));
    }
    JsonTable table = new JsonTable(source.name(), withoutTitles());
    List<Tree> sample = table.sample();
    boolean local = false;
    if (sample.isEmpty()) {
      return new Proposal(Format.JSONL, options, null, row -> {});
    } else if (sample.size() > 1
        && options.header().orElse(true)
        && isHeading(sample.get(0).fields(), sample.get(1).fields())) {
      local =
          sample.get(0).fields().entrySet().stream()
              .anyMatch(
                  field ->
                      MessageText.key(field.getKey().toString()).endsWith("scope")
                          && UnusedColumns.isLocal(field.getValue()));
      passOver(
          sample.remove(0).line(),
          "took this record, whose fields the next lacks, as a heading",
          log);
    }
    return new ColumnRoleDetector(table.columns(), options)
        .propose(Format.JSONL, table, local, log);
  }

  private void passOver(long line, String warning, ReadingLog log) {
    log.warn(source.name() + ", line " + line, warning);
    log.skip("headings", 1);
  }

  /**
   * Tells whether the first record describes the file. It does if it has a value of its own, and
   * shares with the next at most a field that tells their kinds apart.
   */
  private static boolean isHeading(
      Map<List<String>, String> first, Map<List<String>, String> next) {
    Predicate<List<String>> own = path -> !next.containsKey(path);
    Predicate<List<String>> tellsApart =
        path ->
            KINDS.contains(MessageText.key(path.toString()))
                && !Objects.equals(first.get(path), next.get(path));
    return first.keySet().stream().allMatch(own.or(tellsApart))
        && first.keySet().stream().anyMatch(own.and(path -> !"".equals(first.get(path))))
        && !first.keySet().containsAll(next.keySet());
  }

  /** Returns the text, with blank lines in place of the titles. */
  private InputStream withoutTitles() {
    byte[] above = new byte[Math.max(start, 0)];
    source.text().fill(above, 0);
    for (int at = 0; at < above.length; at++) {
      above[at] = above[at] == '\n' || above[at] == '\r' ? above[at] : (byte) ' ';
    }
    return new SequenceInputStream(new ByteArrayInputStream(above), source.text());
  }

  private int findStart() {
    int at = 0;
    for (int line = 1; at < head.length && titles.size() <= HeaderDetector.MOST; line++) {
      int end = at;
      while (end < head.length && head[end] != '\n' && head[end] != '\r') {
        end++;
      }
      String text = new String(head, at, end - at, UTF_8).strip();
      if (text.startsWith("{") || text.startsWith("[")) {
        if (OBJECT.matcher(new String(head, at, head.length - at, UTF_8)).lookingAt()) {
          return at;
        }
      }
      if (!text.isEmpty() && !text.startsWith("#") && !text.startsWith("//")) {
        if (text.contains("{")) {
          break;
        }
        titles.put(line, text);
      }
      at = end + (end + 1 < head.length && head[end] == '\r' && head[end + 1] == '\n' ? 2 : 1);
    }
    return -1;
  }

  /** Passes over a field's value, and notes the keys within it. */
  private void readKeys(JsonParser parser) {
    boolean requests = "requests".equals(parser.currentName());
    for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = parser.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token == JsonToken.PROPERTY_NAME) {
        keys.add(MessageText.key(parser.currentName()));
        if (requests && depth == 2) {
          ofRequest.add(MessageText.key(parser.currentName()));
        }
      }
    }
  }

  /** Reads as much of the first object as the head holds. */
  private void readFields() {
    byte[] rest = Arrays.copyOfRange(head, start, head.length);
    try (JsonParser parser = JsonText.lenientParser(new ByteArrayInputStream(rest))) {
      if (parser.nextToken() == JsonToken.START_ARRAY) {
        parser.nextToken();
      }
      while (parser.nextName() != null) {
        fields.put(MessageText.key(parser.currentName()), parser.nextToken());
        readKeys(parser);
      }
      several = parser.nextToken() == JsonToken.START_OBJECT;
      while (several
          && ofRequest.isEmpty()
          && fields.containsKey("requests")
          && parser.nextName() != null) {
        // The first conversation may have no requests.
        parser.nextToken();
        readKeys(parser);
      }
    } catch (JacksonException cutOrMalformed) {
      // A first record longer than the head has shown its fields so far, and none was an
      // instance's.
      several |=
          head.length == Content.HEAD_BYTES
              && fields.keySet().stream().anyMatch(name -> ColumnNames.means(name, Column.ID));
    }
  }
}
