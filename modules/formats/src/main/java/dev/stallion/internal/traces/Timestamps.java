package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Steps;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.io.Spreadsheets;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The times of the records that request something. If the options ask for them, each must be valid
 * and in order. Otherwise they are only surveyed for their span, and never make a reading fail.
 *
 * <p>A time is a decimal number, or a time of day such as {@code 2024-01-05 12:00:00.5}. There the
 * date, which may have slashes, and a zone are optional.
 *
 * <p>A time is held exactly, as a duration in which a second stands for the unit.
 */
final class Timestamps {
  static final long MICROSECOND = 1_000;
  static final long SECOND = 1_000_000_000;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?[0-9]{0,30}[.,]?[0-9]{1,30}([eE][-+]?[0-9]{1,2})?");
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(?:(\\d{4}[-/]\\d\\d[-/]\\d\\d)[T ])?(\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?) ?(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?");

  private final TraceOptions options;
  private final boolean strict;
  private final Supplier<String> place;
  private @Nullable Duration previous;
  private Duration earliest = Duration.ZERO;
  private Duration latest = Duration.ZERO;
  private int column = -1;
  private String label = "";
  // In nanoseconds; 0 if it is not known.
  private long unit;
  private boolean dated;
  private long backwards;
  // The lines where a part of the file starts: since the last time, and the first to go back in
  // time.
  private long boundary;
  private long restart;
  // A survey parses only the first and the last of times that are slow to parse.
  private @Nullable String postponed;

  Timestamps(TraceOptions options, Supplier<String> place) {
    this.options = options;
    this.place = place;
    strict = options.timestamps();
  }

  /** Declares that this column of a format has times in a unit, unless the options name another. */
  void expect(int column, long nanos) {
    this.column = column;
    unit = options.timeUnit().map(Duration::toNanos).orElse(nanos);
  }

  /** Declares that a generic table has times in the column that the options name, if any. */
  void expectIn(Columns columns) {
    if (options.timeColumn().isEmpty()) {
      return;
    }
    expect(columns.find("timeColumn", options.timeColumn().get()), 0);
    label = columns.label(column);
    Optional<Cells> first = columns.records().stream().findFirst();
    dated = first.filter(row -> DATE_TIME.matcher(row.text(column)).matches()).isPresent();
    unit = dated ? SECOND : unit;
    if (strict && unit == 0) {
      // A date in another form must not get the advice to state its unit.
      if (first.isPresent() && !DECIMAL.matcher(first.get().name(column, "time")).matches()) {
        throw malformed(first.get(), "a number, or of the form 2024-01-05 12:00:00.5");
      }
      throw columns.error(
          spell(
              "{timestamps} needs the unit of the column %s; add {timeUnit} with ns, us, ms, s or the like of 100ns",
              MessageText.quoted(label)));
    }
  }

  private InputException malformed(Cells row, String expected) {
    return row.error(
        "the time (%s) is %s; it must be %s"
            .formatted(row.column(column), MessageText.quoted(row.text(column)), expected));
  }

  /** Fails if the options name a column of times that is not the format's own. */
  void requireOwnColumn(Columns columns) {
    if (options.timeColumn().isPresent()
        && columns.find("timeColumn", options.timeColumn().get()) != column) {
      throw columns.error(
          spell(
              "the format fixes where its times are; leave out {timeColumn}, or name all the columns"));
    }
  }

  /** Tells whether there are times to read, or the options insist on them. */
  boolean isWanted() {
    return column >= 0 || strict;
  }

  /** Returns the column of times, or -1. */
  int column() {
    return column;
  }

  /** Takes the time of a record, and returns the nanoseconds since the first, if they are used. */
  long read(Cells row) {
    if (column < 0) {
      throw row.error(spell("the record has no time in this format; leave out {timestamps}"));
    }
    Duration time = dated ? null : row.fixedPoint(column);
    postponed = time == null && !strict && previous != null ? row.text(column) : null;
    if (time == null && postponed == null) {
      time = parse(strict ? exact(row) : row.text(column));
    }
    if (time == null && strict) {
      throw malformed(
          row,
          dated
              ? "of the form 2024-01-05 12:00:00.5, as the first is"
              : "a number below 2^63, such as 12 or 12.5");
    }
    return time == null ? 0 : take(time);
  }

  /** Returns what the times span, if there are any. */
  Optional<Reading.TimeSpan> span() {
    Optional.ofNullable(postponed).map(this::parse).ifPresent(this::take);
    return Optional.ofNullable(previous)
        .map(
            any ->
                new Reading.TimeSpan(
                    label, between(earliest, latest), unit > 0, backwards, restart, strict));
  }

  /** Notes the choices that results must state. */
  void report(ReadingLog log) {
    if (strict) {
      log.setting("timeColumn", label);
      log.setting("timeUnit", unitName(Duration.ofNanos(unit)));
    }
  }

  /** Returns a unit of time as options take it, such as 100ns. */
  static String unitName(Duration unit) {
    long amount = unit.toNanos();
    int name = 0;
    for (; name < 3 && amount % 1000 == 0; name++) {
      amount /= 1000;
    }
    return amount + List.of("ns", "us", "ms", "s").get(name);
  }

  /** Notes that another run or conversation starts at a line, and may count its own time. */
  void mayRestart(long line) {
    boundary = line;
  }

  /** Takes a time, and returns the nanoseconds since the first, if they are used. */
  long take(Duration time) {
    if (previous != null && time.compareTo(previous) < 0) {
      restart = restart == 0 ? boundary : restart;
      if (strict && boundary > 0) {
        throw new InputException(
            spell(
                "%s: time starts again, as another run starts at line %s; split the file before that line, or leave out {timestamps} to read one run after the other",
                place.get(), boundary));
      } else if (strict) {
        throw new InputException(
            spell(
                "%s: time runs backwards, by %s s; sort the records by time, keep one device with {device}, or leave out {timestamps}",
                place.get(), between(time, previous).toPlainString()));
      }
      backwards++;
    }
    earliest = previous == null || time.compareTo(earliest) < 0 ? time : earliest;
    latest = previous == null || time.compareTo(latest) > 0 ? time : latest;
    previous = time;
    boundary = 0;
    return strict ? elapsed(time) : 0;
  }

  private long elapsed(Duration time) {
    long units = time.toSeconds() - earliest.toSeconds();
    long nanos = units * unit + nanos(time.toNanosPart()) - nanos(earliest.toNanosPart());
    if (units < 0 || units > Steps.MAX_TIME / unit + 1 || nanos > Steps.MAX_TIME) {
      throw new InputException(
          spell(
              "%s: the time overflows, as it is more than 36 years after the first; check the line, and {timeUnit}",
              place.get()));
    }
    return nanos;
  }

  /** Returns billionths of a unit as nanoseconds, to the nearest. */
  private long nanos(long billionths) {
    return billionths * (unit / SECOND) + (billionths * (unit % SECOND) + SECOND / 2) / SECOND;
  }

  /** Returns a time's text, unless it is missing or a spreadsheet has rounded it. */
  private String exact(Cells row) {
    String text = row.text(column);
    boolean whole =
        Spreadsheets.isRounded(text) && new BigDecimal(text.replace(',', '.')).scale() >= 0;
    return whole ? text : row.name(column, "time");
  }

  private @Nullable Duration parse(String text) {
    try {
      Matcher date = DATE_TIME.matcher(text);
      if (dated && date.matches()) {
        String zone = date.group(3) == null || date.group(3).equals("UTC") ? "Z" : date.group(3);
        return Duration.between(
            Instant.EPOCH,
            OffsetDateTime.of(
                LocalDate.parse(
                    date.group(1) == null ? "1970-01-01" : date.group(1).replace('/', '-')),
                LocalTime.parse(date.group(2).replace(',', '.')),
                ZoneOffset.of(zone)));
      } else if (dated || !DECIMAL.matcher(text).matches() || Numerals.isGrouped(text)) {
        return null;
      }
      BigDecimal value = new BigDecimal(text.replace(',', '.')).setScale(9, RoundingMode.HALF_UP);
      BigDecimal whole = value.setScale(0, RoundingMode.FLOOR);
      return Duration.ofSeconds(
          whole.longValueExact(), value.subtract(whole).movePointRight(9).longValue());
    } catch (ArithmeticException | DateTimeException e) {
      return null;
    }
  }

  /** Returns the seconds between two times, or their difference if the unit is not known. */
  private BigDecimal between(Duration from, Duration to) {
    BigDecimal units = value(to).subtract(value(from));
    return (unit == 0 ? units : units.multiply(BigDecimal.valueOf(unit, 9))).stripTrailingZeros();
  }

  private static BigDecimal value(Duration time) {
    return BigDecimal.valueOf(time.toSeconds()).add(BigDecimal.valueOf(time.toNanosPart(), 9));
  }
}
