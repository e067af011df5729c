package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of any table whose columns have roles: each is an id, an object or a range. */
public final class RowParser implements Consumer<Cells> {
  /** The words for a read, unless the options give others. */
  public static final List<String> READS = List.of("r", "read", "get");

  /** The words for a write, likewise. */
  public static final List<String> WRITES = List.of("w", "write", "set", "put");

  private static final int OPERATIONS_NAMED = 10;
  private static final long LARGEST_OBJECT = 1L << 60;

  private final Roles roles;
  private final Requests requests;
  private final Proposal.Check check;
  private final List<String> reads;
  private final List<String> writes;
  private final int[] devices;
  private final int id;
  private final int operation;
  private final int offset;
  private final int size;
  private final int count;
  private final long sizeUnit;
  private final boolean hexadecimal;
  private final Map<String, String> spellings = new HashMap<>();
  private int otherOperations;

  RowParser(Columns columns, Proposal.Check check, Requests requests) {
    roles = new Roles(columns, requests.options());
    this.check = check;
    this.requests = requests;
    for (Column role : Column.values()) {
      requests.log().setting(Columns.option(role), columns.labels(roles.all(role)));
    }
    requests.log().setting("ignoreColumn", String.join(",", requests.options().ignoredColumns()));
    TraceOptions options = requests.options();
    sizeUnit = options.sizeUnit().orElse(1L);
    hexadecimal = options.hexOffsets().orElse(false);
    requests.log().setting("scopeColumn", roles.scope() < 0 ? "" : columns.label(roles.scope()));
    requests
        .log()
        .setting("chain", options.chainedIds().map(on -> on ? "prefix" : "none").orElse(""));
    requests
        .log()
        .setting("idCell", options.listCells().map(on -> on ? "list" : "name").orElse(""));
    requests.log().setting("offsetBase", hexadecimal ? "16" : "");
    reads = words(options.readOps(), READS, options.writeOps());
    writes = words(options.writeOps(), WRITES, options.readOps());
    devices = roles.all(Column.DEVICE);
    id = roles.of(Column.ID);
    operation = roles.of(Column.OP);
    offset = roles.of(Column.OFFSET);
    size = roles.of(Column.SIZE);
    count = roles.of(Column.COUNT);
    if (offset >= 0) {
      requests.expectRanges(1, 1);
    }
    if (operation >= 0) {
      requests.log().setting("readOps", String.join(",", reads));
      requests.log().setting("writeOps", String.join(",", writes));
      expectOperations(options);
    }
    requests.times().expectIn(roles.columns());
  }

  /** Tells whether a word in lower case means a read or a write with no option. */
  public static boolean isUsualOperation(String word) {
    return READS.contains(word) || WRITES.contains(word);
  }

  @Override
  public void accept(Cells row) {
    if (isEmptyCommand(row)) {
      requests.ignore("records of size 0");
      return;
    }
    boolean write = false;
    if (operation >= 0) {
      if (row.isEmpty(operation)) {
        requireWhole(row);
        requests.log().warnOnce("no operation", row.place(), "rows with no operation are skipped");
        requests.ignore("rows with no operation");
        return;
      }
      String word = row.name(operation, "operation").toLowerCase(Locale.ROOT);
      write = !reads.contains(word);
      if (write && !writes.contains(word)) {
        ignoreOperation(row, word);
        return;
      }
    }
    String device = device(row);
    if (offset >= 0) {
      long start = offset(row);
      check.accept(row);
      long length = size < 0 ? 1 : row.number(size, "size");
      if (requests.admits(device, write)) {
        requests.extent(within(row, device), start, length, times(row));
      }
    } else if (requests.admits(device, write)) {
      check.accept(row);
      if (size < 0) {
        requests.id(row, id, within(row, device), times(row));
      } else {
        requests.object(row, id, within(row, device), bytes(row), times(row));
      }
    }
  }

  private long bytes(Cells row) {
    long amount = row.number(size, "size");
    if (amount > LARGEST_OBJECT / sizeUnit) {
      throw row.error(
          spell(
              "the size (%s) is more than 2^60 bytes; check the line, and {sizeUnit}",
              row.column(size)));
    }
    return amount * sizeUnit;
  }

  private long times(Cells row) {
    return count < 0 ? 1 : row.number(count, "count");
  }

  /** Keeps a cut line or a remark from passing as a record with no operation. */
  private void requireWhole(Cells row) {
    if (offset >= 0) {
      offset(row);
    } else {
      row.name(id, "id");
    }
  }

  private @Nullable String device(Cells row) {
    String device = null;
    for (int column : devices) {
      String part = part(row, column, "device");
      device = device == null ? part : device + "/" + part;
    }
    return device;
  }

  /** Returns a device's or a scope's name. A number goes by its first spelling, so 0.0 may be 0. */
  private String part(Cells row, int column, String what) {
    String known = spellings.get(row.text(column));
    if (known == null) {
      String text = row.text(column);
      known = spellings.computeIfAbsent(row.block(column, what), first -> text);
      spellings.put(text, known);
    }
    return known;
  }

  /** Returns what a row's id or offset counts within. */
  private @Nullable String within(Cells row, @Nullable String device) {
    if (roles.scope() < 0) {
      return device;
    }
    String scope = part(row, roles.scope(), "scope");
    return device == null ? scope : scope + "/" + device;
  }

  private long offset(Cells row) {
    if (!hexadecimal && row.amount(offset) >= 0) {
      return row.amount(offset);
    }
    OptionalLong address = Numerals.hexadecimal(row.name(offset, "offset"));
    if (hexadecimal || row.startsWith(offset, "0x")) {
      return address.orElseThrow(
          () ->
              row.error(
                  "the offset (%s) is %s; it must have at most 16 hexadecimal digits"
                      .formatted(row.column(offset), MessageText.quoted(row.text(offset)))));
    } else if (address.isPresent() && roles.options().hexOffsets().isEmpty()) {
      throw row.error(
          spell(
              "the offset (%s) is %s, which is hexadecimal with no 0x; if all offsets are, add {offsetBase=16}",
              row.column(offset), MessageText.quoted(row.text(offset))));
    }
    return row.number(offset, "offset");
  }

  /** Tells whether a row is a command that moves no data, and so lacks a device or an offset. */
  private boolean isEmptyCommand(Cells row) {
    return offset >= 0
        && size >= 0
        && row.digits(size) == 0
        && (row.startsWith(offset, "-") || IntStream.of(devices).anyMatch(row::isEmpty));
  }

  /** Says "reads" only if the words are known to mean that. */
  private void expectOperations(TraceOptions options) {
    if (options.readOps().isEmpty() && (options.writeOps().isEmpty() || !requests.countsWrites())) {
      requests.expectOperations();
    } else {
      String counted = String.join(",", reads);
      requests.counted(
          "operations "
              + (requests.countsWrites() ? counted + "," + String.join(",", writes) : counted));
    }
  }

  /** Passes over an unknown operation only if the user has listed all the kinds that count. */
  private void ignoreOperation(Cells row, String word) {
    TraceOptions options = requests.options();
    String problem =
        "the operation "
            + MessageText.quoted(word)
            + spell(" is in neither {readOps} nor {writeOps}");
    if (options.readOps().isEmpty()
        && !roles.columns().words(operation).stream().allMatch(RowParser::isUsualOperation)) {
      throw row.error(problem + "; " + check.advice());
    } else if (options.readOps().isEmpty()
        || (requests.countsWrites() && options.writeOps().isEmpty())) {
      throw row.error(
          problem
              + "; list there all the values that mean a read and a write, and rows with others are skipped");
    }
    if (otherOperations < OPERATIONS_NAMED && requests.log().isFirst("operation " + word)) {
      otherOperations++;
      requests.log().warn(row.place(), problem + ", so such rows are skipped");
    }
    requests.ignore("other operations");
  }

  /** Returns the given words, or else the usual ones that are not given for the other kind. */
  private static List<String> words(List<String> given, List<String> usual, List<String> others) {
    return given.isEmpty()
        ? usual.stream().filter(word -> !lowerCase(others).contains(word)).toList()
        : lowerCase(given);
  }

  private static List<String> lowerCase(List<String> words) {
    return words.stream().map(word -> word.strip().toLowerCase(Locale.ROOT)).toList();
  }
}
