package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the ranges of every {@link Format} with fixed columns. A column holds an {@code offset}, a
 * {@code size}, a {@code time}, a numbered {@code device} or that device's {@code host}, or else
 * the operation: as a word ({@code op}, or {@code op?} if it may be missing), as a {@code type} of
 * 0 for a read and 1 for a write, or as hexadecimal {@code flags} that are odd for a read. A final
 * {@code ...} allows further columns.
 */
public final class FixedColumnsParser implements Consumer<Cells> {
  /** The form of flags. */
  public static final Pattern FLAGS = Pattern.compile("(?:0[xX])?(\\p{XDigit}{1,8})");

  private final Format format;
  private final Requests requests;
  private final int host;
  private final int device;
  private final int word;
  private final int optionalWord;
  private final int type;
  private final int flags;
  private final int offset;
  private final int size;
  private final int last;
  private final int widest;
  private final boolean inBlocks;
  private String lastHost = "";
  private long lastDevice = -1;
  private @Nullable String deviceName;

  FixedColumnsParser(Format format, List<String> header, Requests requests) {
    this.format = format;
    this.requests = requests;
    List<String> contents = List.of(format.contents.split(" "));
    int[] order = format.positionsIn(header);
    ToIntFunction<String> column =
        content -> {
          int usual = contents.indexOf(content);
          return usual < 0 || order.length == 0 ? usual : order[usual];
        };
    host = column.applyAsInt("host");
    device = column.applyAsInt("device");
    optionalWord = column.applyAsInt("op?");
    word = Math.max(optionalWord, column.applyAsInt("op"));
    type = column.applyAsInt("type");
    flags = column.applyAsInt("flags");
    offset = column.applyAsInt("offset");
    size = column.applyAsInt("size");
    int width = format.columns().size();
    last = order.length == 0 ? width - 1 : order[width - 1];
    widest =
        contents.contains("...") ? Integer.MAX_VALUE : order.length == 0 ? width : header.size();
    // ARC's units are blocks as stored. Once a block size is given, they are sectors to regroup.
    TraceOptions options = requests.options();
    boolean arc = format == Format.ARC;
    inBlocks =
        arc
            && !options.objects()
            && options.blockSize().or(options::offsetUnit).or(options::sizeUnit).isEmpty();
    if (!inBlocks) {
      requests.expectRanges(
          format.offsetUnit, arc ? options.offsetUnit().orElse(format.sizeUnit) : format.sizeUnit);
    }
    if (!arc) {
      requests.expectOperations();
      requests.times().expect(column.applyAsInt("time"), format.timeUnit);
    }
  }

  /** Tells whether a cell says read or write, as a word or its first letter, in any letter case. */
  public static boolean isOperation(Cells row, int column) {
    return row.is(column, "r") || row.is(column, "read") || saysWrite(row, column);
  }

  private static boolean saysWrite(Cells row, int column) {
    return row.is(column, "w") || row.is(column, "write");
  }

  @Override
  public void accept(Cells row) {
    if (row.size() <= last || row.size() > widest) {
      throw row.error(
          spell(
              "%s has %s, but the %s format has %s (%s); repair or remove the line, or choose another {format}",
              row,
              MessageText.count(row.size(), "column"),
              format,
              format.columns().size(),
              String.join(", ", format.columns())));
    } else if (optionalWord >= 0 && row.isEmpty(optionalWord)) {
      requests.ignore("rows with no operation");
    } else if (!inBlocks) {
      requests.range(
          device(row), isWrite(row), row.number(offset, "offset"), row.number(size, "size"));
    } else if (requests.admits(null, false)) {
      requests.run(null, row.number(offset, "first block"), row.number(size, "block count"), 1);
    }
  }

  private @Nullable String device(Cells row) {
    if (device >= 0
        && (row.number(device, "device") != lastDevice
            || (host >= 0 && !row.has(host, lastHost)))) {
      lastHost = host < 0 ? "" : row.name(host, "host");
      lastDevice = row.number(device, "device");
      deviceName = host < 0 ? Long.toString(lastDevice) : lastHost + "/" + lastDevice;
    }
    return deviceName;
  }

  private boolean isWrite(Cells row) {
    if (word >= 0) {
      require(isOperation(row, word), row, word, "R, Read, W or Write");
      return saysWrite(row, word);
    } else if (type >= 0) {
      long value = row.number(type, "type");
      require(value <= 1, row, type, "0 (read) or 1 (write)");
      return value == 1;
    } else if (flags < 0 || row.digits(flags) >= 0) {
      return flags >= 0 && row.digits(flags) % 2 == 0;
    }
    Matcher digits = FLAGS.matcher(row.text(flags));
    require(digits.matches(), row, flags, "hexadecimal flags, which are odd for a read");
    return Long.parseLong(digits.group(1), 16) % 2 == 0;
  }

  private static void require(boolean valid, Cells row, int column, String expected) {
    if (!valid) {
      throw row.error(
          "the operation (%s) is %s; it must be %s"
              .formatted(row.column(column), MessageText.quoted(row.text(column)), expected));
    }
  }
}
