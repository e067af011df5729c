package dev.stallion.internal.formats;

import dev.stallion.core.Blocks;
import dev.stallion.core.Certificate;
import dev.stallion.core.Events;
import dev.stallion.core.LongColumn;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import dev.stallion.core.Status;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.text.Wording;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads results and bare schedules as claims. It checks their form and leaves their truth open. */
public final class ResultReader {
  /** The fields that tell how a result came about. They are no figures, and are not checked. */
  private static final Set<String> ORIGIN =
      Set.of("name", "input", "options", "lookahead", "seed", "width");

  private final JsonReader json;
  private final Map<String, Long> figures = new HashMap<>();
  private final Map<String, String> labels = new HashMap<>();
  private final List<Claims.ClaimedPart> parts = new ArrayList<>();
  private @Nullable Schedule schedule;
  private @Nullable Certificate certificate;
  private @Nullable Double lpValue;
  private @Nullable Double weight;
  private final List<Claims.ClaimedRequest> unmet = new ArrayList<>();
  private Rational speed = Rational.ONE;

  private ResultReader(JsonReader json) {
    this.json = json;
  }

  /** Reads a file of JSON, JSON Lines or CSV, or standard input for "-". */
  public static List<Claims> read(Path file, @Nullable Charset encoding) {
    try (Source source = Source.open(file, encoding)) {
      return read(source);
    }
  }

  /** Reads each result or schedule in a source. */
  public static List<Claims> read(Source source) {
    return JsonReader.isJson(source)
        ? JsonReader.readAll(source, json -> new ResultReader(json).readResult())
        : List.of(Claims.of(ScheduleTable.read(source)));
  }

  /** Returns the slots beyond k that a result says it uses. */
  public static int declaredSlots(Claims claims) {
    long declared = claims.figures().getOrDefault(ResultSchema.EXTRA_SLOTS.name(), 0L);
    return (int) Math.max(0, Math.min(declared, Integer.MAX_VALUE));
  }

  private Claims readResult() {
    if (json.isArray()) {
      return Claims.of(readSchedule());
    }
    readFields("a result");
    if (schedule == null
        && Status.INFEASIBLE.toString().equals(labels.get(ResultSchema.STATUS.name()))) {
      schedule = Schedule.of(List.of());
    }
    if (schedule == null) {
      throw json.error(
          "the result has no schedule; "
              + Wording.either(
                  "solve writes one with {output=FILE}, but not with {json}",
                  "give a whole result, not its summary"));
    }
    Schedule drawnOut =
        schedule.withWarmUpEnd(figures.getOrDefault(ResultSchema.WARM_UP_END.name(), 0L));
    return new Claims(drawnOut, figures, labels, lpValue, certificate, parts, unmet).atSpeed(speed);
  }

  private Claims.ClaimedPart readPart() {
    readFields("a part of the decomposition");
    if (weight == null) {
      throw json.error("a part of the decomposition has no weight; add one");
    }
    return new Claims.ClaimedPart(weight, figures, schedule);
  }

  private void readFields(String what) {
    json.beginObject(what);
    while (json.nextField()) {
      if (json.isNull() || ORIGIN.contains(json.field())) {
        json.skipValue();
      } else {
        readField(json.field());
      }
    }
  }

  private void readFigure(String field, Figure.Type type) {
    switch (type) {
      case COUNT, TICKS -> figures.put(field, json.whole(field));
      case SECONDS, SHARE -> labels.put(field, json.decimal(field).toString());
      case WORD -> labels.put(field, json.text(field).strip().toLowerCase(Locale.ROOT));
      case TEXT -> labels.put(field, json.text(field).strip());
      case FLAG -> labels.put(field, String.valueOf(json.flag(field)));
      case TICKS_BY_DISK -> {
        json.beginArray(field);
        labels.put(field, Arrays.toString(readColumn("an entry of " + field).toArray()));
      }
      case REMARK -> json.skipValue();
    }
  }

  private void readField(String field) {
    switch (field) {
      case "format" -> {
        long format = json.whole(field);
        if (format < 1 || format > ResultSchema.LATEST_FORMAT) {
          throw json.error(
              "the result has format %s, and this version reads formats 1 to %s; use the version that wrote it"
                  .formatted(format, ResultSchema.LATEST_FORMAT));
        }
      }
      case "formulation" -> readFigure(field, Figure.Type.WORD);
      case "lpValue" -> lpValue = json.real(field);

      case "weight" -> weight = json.real(field);
      case "speed" -> {
        speed = json.rational(field);
        if (speed.compareTo(Rational.ONE) < 0) {
          throw json.error("speed is " + speed + "; it must be at least 1");
        }
      }
      case "unmet" -> unmet.addAll(json.list(field, this::readUnmet));
      case "schedule" -> schedule = readSchedule();
      case "certificate" -> certificate = readCertificate();
      case "decomposition" ->
          parts.addAll(json.list(field, () -> new ResultReader(json).readPart()));
      default -> {
        Optional<Figure.Type> type = ResultSchema.typeOf(field);
        if (type.isEmpty()) {
          LoggerFactory.getLogger(ResultReader.class)
              .warn(
                  "{}: the field {} is unknown, and not checked",
                  json.line(),
                  MessageText.quoted(field));
        }
        readFigure(field, type.orElse(Figure.Type.REMARK));
      }
    }
  }

  private Schedule readSchedule() {
    json.beginArray("schedule");
    Fetches fetches = new Fetches();
    while (json.nextElement()) {
      readFetch(fetches);
      json.requireRoom(fetches.entries(), fetches.blocks().size());
    }
    return fetches.schedule();
  }

  private void readFetch(Fetches fetches) {
    json.beginObject("a fetch");
    int block = Blocks.NONE;
    int victim = Blocks.NONE;
    Rational start = null;
    Events.Kind kind = null;
    while (json.nextField()) {
      switch (json.field()) {
        case "block" -> block = json.block("block", fetches.blocks());
        case "event" -> kind = json.isNull() ? null : readKind();
        case "start" -> start = json.rational("start");
        case "evict" ->
            victim = json.isNull() ? Blocks.NONE : json.block("evict", fetches.blocks());
        // Both follow from the instance.
        case "disk", "end" -> json.skipValue();
        default ->
            throw json.unknownField("a fetch", "block, start and evict, and event for its kind");
      }
    }
    if (block == Blocks.NONE || start == null) {
      throw json.error("the fetch has no " + (start == null ? "start" : "block") + "; add one");
    }
    if (!fetches.add(kind, block, start, victim)) {
      throw json.error(Fetches.TOO_FINE);
    }
  }

  private Events.Kind readKind() {
    String name = json.text("event");
    Events.Kind kind = Fetches.kind(name);
    if (kind == null) {
      throw json.error(
          "there is no event %s; use %s".formatted(MessageText.quoted(name), Fetches.EVENTS));
    }
    return kind;
  }

  private Claims.ClaimedRequest readUnmet() {
    json.beginObject("an unmet request");
    String block = null;
    Map<String, Long> numbers = new HashMap<>();
    while (json.nextField()) {
      if (json.field().equals("block")) {
        block = json.blockName("block");
      } else {
        numbers.put(json.field(), json.whole(MessageText.quoted(json.field())));
      }
    }
    Long request = numbers.get("request");
    Long deadline = numbers.get("deadline");
    Long evictTime = numbers.get("evictTime");
    if (block == null
        || request == null
        || deadline == null
        || evictTime == null
        || numbers.size() > 3) {
      throw json.error(
          "an unmet request has just the fields request, block, deadline and evictTime; give those");
    }
    return new Claims.ClaimedRequest(request, block, deadline, evictTime);
  }

  private @Nullable Certificate readCertificate() {
    json.beginObject("certificate");
    String kind = null;
    String digest = null;
    Map<String, Long> numbers = new LinkedHashMap<>();
    Map<String, LongColumn> columns = new LinkedHashMap<>();
    while (json.nextField()) {
      String field = json.field();
      if (field.equals("kind")) {
        kind = json.text(field);
      } else if (field.equals("instanceDigest")) {
        digest = json.text(field);
      } else if (json.isArray()) {
        columns.put(field, readColumn("an entry of " + MessageText.quoted(field)));
      } else {
        numbers.put(field, json.whole(MessageText.quoted(field)));
      }
    }
    if (kind == null && digest == null && numbers.isEmpty() && columns.isEmpty()) {
      return null;
    }
    if (kind == null || digest == null) {
      throw json.error(
          "the certificate needs both kind and instanceDigest; add them, or remove it");
    }
    return Certificate.of(kind, digest, numbers, columns);
  }

  private LongColumn readColumn(String what) {
    LongColumn.Builder column = LongColumn.builder();
    while (json.nextElement()) {
      column.add(json.whole(what));
      json.requireRoom(column.size(), 0);
    }
    return column.build();
  }
}
