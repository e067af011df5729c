package dev.stallion.internal.traces;

import static java.util.stream.Collectors.joining;

import dev.stallion.core.InputException;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.MessageText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The formats of traces. One with fixed columns is a row of this table and needs no other code to
 * be read: its columns' names, what each holds, the bytes in a unit of offset and of size, and the
 * nanoseconds in a unit of time. {@link FixedColumnsParser} defines the words for what they hold.
 */
public enum Format {
  /** One id on each line, as in the LIRS traces. */
  PLAIN,
  /** Any table of delimited text, whose columns the options name. */
  CSV,
  /** The runs of consecutive blocks of the ARC paper (Megiddo and Modha, 2003). */
  ARC("start count ignored number", "offset size - -", 512, 512, 0),
  /** The Storage Performance Council's format, which the UMass traces have. */
  SPC("ASU LBA Size Opcode Timestamp", "device offset size op time ...", 512, 1, 1_000_000_000),
  /** MSR Cambridge's traces, with times in Windows ticks. */
  MSR(
      "Timestamp Hostname DiskNumber Type Offset Size ResponseTime",
      "time host device op offset size -",
      1,
      1,
      100),
  ALIBABA("device_id opcode offset length timestamp", "device op offset size time", 1, 1, 1_000),
  TENCENT(
      "Timestamp Offset Size IOType VolumeID",
      "time offset size type device",
      512,
      512,
      1_000_000_000),
  /** Fujitsu's SYSTOR '17 traces. An I/O that got no response has no operation. */
  SYSTOR(
      "Timestamp Response IOType LUN Offset Size",
      "time - op? device offset size",
      1,
      1,
      1_000_000_000),
  DISKSIM("time device sector size flags", "time device offset size flags", 512, 512, 1_000_000),
  BLKPARSE,
  FIO,
  ORACLE_GENERAL,
  JSONL,
  /** An array of integers, as NumPy saves it. */
  NPY;

  private final String names;
  final String contents;
  final long offsetUnit;
  final long sizeUnit;
  final long timeUnit;

  Format() {
    this("", "", 0, 0, 0);
  }

  Format(String names, String contents, long offsetUnit, long sizeUnit, long timeUnit) {
    this.names = names;
    this.contents = contents;
    this.offsetUnit = offsetUnit;
    this.sizeUnit = sizeUnit;
    this.timeUnit = timeUnit;
  }

  /** Returns the format that the options name, unless they leave it to be detected. */
  public static Optional<Format> givenIn(TraceOptions options) {
    String name = options.format().orElse("auto");
    Optional<Format> known =
        Stream.of(values())
            .filter(any -> MessageText.key(any.name()).equals(MessageText.key(name)))
            .findFirst();
    if (known.isEmpty() && !name.equals("auto")) {
      throw new InputException(
          "there is no format %s; use instance, %s".formatted(MessageText.quoted(name), listed()));
    }
    return known;
  }

  /** Returns the names of all formats, for a message. */
  public static String listed() {
    return Stream.of(values()).map(Format::toString).collect(joining(", "));
  }

  /** Returns the usual names of the columns, if the format has fixed ones. */
  public List<String> columns() {
    return names.isEmpty() ? List.of() : List.of(names.split(" "));
  }

  /** Returns where a header has the format's columns, or nothing unless it names them all. */
  public int[] positionsIn(List<String> header) {
    List<String> keys = header.stream().map(MessageText::key).toList();
    int[] found = columns().stream().map(MessageText::key).mapToInt(keys::indexOf).toArray();
    return IntStream.of(found).allMatch(position -> position >= 0) ? found : new int[0];
  }

  /** Tells whether it is a program's log, where only spaces separate cells and nothing sums up. */
  public boolean isLog() {
    return this == BLKPARSE || this == FIO;
  }

  /** Tells whether the options say what its columns hold. */
  public boolean isGeneric() {
    return this == CSV || this == JSONL || this == NPY;
  }

  @Override
  public String toString() {
    return this == ORACLE_GENERAL ? "oracleGeneral" : name().toLowerCase(Locale.ROOT);
  }
}
