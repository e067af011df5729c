package dev.stallion.internal.formats;

import dev.stallion.core.Blocks;
import dev.stallion.core.Certificate;
import dev.stallion.core.Events;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.LongColumn;
import dev.stallion.core.Part;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Status;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.core.Assumptions;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.traces.Reading;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns results, and the parts that other outputs share with them, into {@link Fields}. */
public final class ResultWriter {
  private static final Pattern DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

  private ResultWriter() {}

  /**
   * Streams a whole result as a line of JSON, with what is known of where its instance came from.
   */
  public static void write(OutputStream out, Result result, @Nullable Workload origin) {
    figures(result, origin, true)
        .put("schedule", schedule(result.instance(), result.schedule()))
        .put("certificate", result.certificate().map(ResultWriter::certificate))
        .writeLine(out);
  }

  /** Returns a result without its schedules and certificate. */
  public static Fields summary(Result result, @Nullable Workload origin) {
    return figures(result, origin, false);
  }

  /** Returns the figures of a replay. */
  public static Fields score(Instance instance, Score score) {
    return measures(instance, score).putAll(ResultSchema.SCORE, instance, score);
  }

  /** Returns a bound in ticks, and with units also in seconds. */
  public static Fields bound(Figure<Long> figure, Instance instance, long ticks) {
    return new Fields().putAll(List.of(figure, figure.inSeconds()), instance, ticks);
  }

  /** Returns the requests that a result leaves unmet. */
  public static Fields unmet(Result result) {
    Instance instance = result.instance();
    return new Fields()
        .put(ResultSchema.SPEED, instance, result.speed())
        .put(
            "unmet",
            result.unmet().stream()
                .map(
                    position ->
                        new Fields()
                            .put("request", position + 1)
                            .putAll(InstanceWriter.timedRequest(instance, position)))
                .toList());
  }

  /** Returns the settings that a method read, apart from the speed. */
  public static Fields settings(Map<String, String> settings) {
    Map<String, String> limits = Settings.limits(settings);
    Fields fields = typed(Settings.variant(settings));
    return limits.isEmpty() ? fields : fields.put("options", typed(limits));
  }

  /** Returns an instance's size, parameters and origin. */
  public static Fields setting(Instance instance, @Nullable Workload origin) {
    Fields fields =
        new Fields()
            .putAll(ResultSchema.INSTANCE, instance, instance)
            .putAll(ResultSchema.ASSUMPTIONS, instance, Assumptions.of(instance));
    return origin == null
        ? fields
        : fields
            .put("name", Optional.ofNullable(origin.name()))
            .put("input", input(origin.reading()));
  }

  /** Returns how a file was read; the reading is null for an instance file. */
  public static Fields input(@Nullable Reading reading) {
    if (reading == null) {
      return new Fields().put("format", InputFile.INSTANCE);
    }
    TraceOptions options = reading.options();
    return new Fields()
        .put("format", reading.format())
        .put("blockSize", reading.blockSize().isPresent() ? reading.blockSize().getAsLong() : null)
        .put("writes", options.writes())
        .put("writeBack", Optional.of(options.writeBack()).filter(given -> given))
        .put("objects", Optional.of(options.objects()).filter(given -> given))
        .put("counted", reading.counted())
        .put("timestamps", Optional.of(options.timestamps()).filter(given -> given))
        .put("skip", Optional.of(options.skip()).filter(skip -> skip > 0))
        .put("limit", options.limit())
        .put("device", Optional.of(options.devices()).filter(devices -> !devices.isEmpty()))
        .putAll(reading.units())
        .putAll(reading.settings())
        .put("records", reading.records())
        .put("skipped", Fields.of(reading.skipped()));
  }

  private static Fields figures(Result result, @Nullable Workload origin, boolean schedules) {
    Instance instance = result.instance();
    Fields fields =
        new Fields()
            .put("format", ResultSchema.format(instance, result.schedule()))
            .put(ResultSchema.MODEL, instance, instance)
            .put(ResultSchema.METHOD, instance, result)
            .putAll(settings(result.settings()))
            .put(ResultSchema.STATUS, instance, result.status());
    if (result.status().isServed()) {
      fields
          .putAll(score(instance, result))
          .putAll(bound(ResultSchema.LOWER_BOUND, instance, result.lowerBound()))
          .putAll(ResultSchema.BOUND, instance, result);
    } else if (result.status() == Status.MISSED) {
      fields.putAll(unmet(result)).put(ResultSchema.EXTRA_SLOTS.name(), extraSlotsFilled(result));
    } else {
      // There is no schedule to tell the speed.
      fields
          .putAll(unmet(result))
          .put(
              ResultSchema.SPEED, instance, Settings.speed(result.settings()).orElse(Rational.ONE));
    }
    fields.putAll(ResultSchema.RUN, instance, result).putAll(setting(instance, origin));
    List<Fields> parts = new ArrayList<>();
    for (Part part : result.decomposition()) {
      Fields own = new Fields().put("weight", part.weight()).putAll(measures(instance, part));
      parts.add(schedules ? own.put("schedule", schedule(instance, part.schedule())) : own);
    }
    return parts.isEmpty() ? fields : fields.put("decomposition", parts);
  }

  private static Fields measures(Instance instance, Score score) {
    return new Fields()
        .putAll(ResultSchema.MEASURES, instance, score)
        .put(ResultSchema.SPEED, instance, score.speed());
  }

  /** Returns settings in which those that are decimals are numbers. */
  private static Fields typed(Map<String, String> settings) {
    Fields fields = new Fields();
    settings.forEach(
        (name, value) ->
            fields.put(name, DECIMAL.matcher(value).matches() ? new Fields.Numeral(value) : value));
    return fields;
  }

  /** Returns the slots beyond k that a schedule fills, which verify must be told to allow. */
  private static long extraSlotsFilled(Result result) {
    Schedule schedule = result.schedule();
    long filled =
        IntStream.range(0, schedule.size()).filter(i -> schedule.victim(i) == Blocks.NONE).count();
    return Math.max(0, filled - result.instance().cacheSize());
  }

  private static Fields.Streamed schedule(Instance instance, Schedule schedule) {
    return ResultSchema.needsEvents(instance, schedule)
        ? events(instance, schedule)
        : fetches(schedule);
  }

  private static Fields.Streamed events(Instance instance, Schedule schedule) {
    return json -> {
      json.writeStartArray();
      for (Events events = schedule.events(instance); events.next(); ) {
        json.writeStartObject()
            .writeStringProperty("event", Fetches.name(events.kind()))
            .writeStringProperty("block", events.blocks().name(events.block()))
            .writeNumberProperty("start", events.time())
            .writeEndObject();
      }
      json.writeEndArray();
    };
  }

  private static Fields.Streamed fetches(Schedule schedule) {
    return json -> {
      json.writeStartArray();
      for (Fetch fetch : schedule.fetches()) {
        json.writeStartObject().writeStringProperty("block", fetch.block());
        Fields.write(json.writeName("start"), new Rational(fetch.start(), schedule.ticksPerUnit()));
        json.writeStringProperty("evict", fetch.evict()).writeEndObject();
      }
      json.writeEndArray();
    };
  }

  private static Fields certificate(Certificate certificate) {
    Fields fields =
        new Fields()
            .put("kind", certificate.kind())
            .put("instanceDigest", certificate.instanceDigest())
            .putAll(certificate.numbers());
    certificate.columnNames().forEach(name -> fields.put(name, column(certificate.values(name))));
    return fields;
  }

  /** Columns are as long as the trace, so their numbers are not boxed. */
  private static Fields.Streamed column(LongColumn column) {
    return json -> {
      json.writeStartArray();
      for (int row = 0; row < column.size(); row++) {
        json.writeNumber(column.get(row));
      }
      json.writeEndArray();
    };
  }
}
