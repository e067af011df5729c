package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Words;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the rows of any table whose columns have roles: each is one id, or one range of bytes. */
public final class RowParser implements Consumer<Cells> {
  /** The words for a read, unless the options give others. */
  public static final List<String> READS = List.of("r", "read", "get");

  /** The words for a write, likewise. */
  public static final List<String> WRITES = List.of("w", "write", "set", "put");

  private static final int OPERATIONS_NAMED = 10;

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
      long start = row.number(offset, "offset");
      check.accept(row);
      requests.range(device, write, start, size < 0 ? 1 : row.number(size, "size"), times(row));
    } else if (requests.admits(device, write)) {
      check.accept(row);
      requests.id(row, id, device, times(row));
    }
  }

  private long times(Cells row) {
    return count < 0 ? 1 : row.number(count, "count");
  }

  /** Keeps a cut line or a remark from passing as a record with no operation. */
  private void requireWhole(Cells row) {
    if (offset >= 0) {
      row.number(offset, "offset");
    } else {
      row.name(id, "id");
    }
  }

  private @Nullable String device(Cells row) {
    String device = null;
    for (int column : devices) {
      String part = row.name(column, "device");
      device = device == null ? part : device + "/" + part;
    }
    return device;
  }

  /** Says "reads" only if the words are known to mean that. */
  private void expectOperations(TraceOptions options) {
    if (options.readOps().isEmpty() && (options.writeOps().isEmpty() || !options.writes())) {
      requests.expectOperations();
    } else {
      String counted = String.join(",", reads);
      requests.counted(
          "operations " + (options.writes() ? counted + "," + String.join(",", writes) : counted));
    }
  }

  /** Passes over an unknown operation only if the user has listed all the kinds that count. */
  private void ignoreOperation(Cells row, String word) {
    TraceOptions options = requests.options();
    String problem =
        "the operation " + Words.quoted(word) + spell(" is in neither {readOps} nor {writeOps}");
    if (options.readOps().isEmpty()
        && !roles.columns().words(operation).stream().allMatch(RowParser::isUsualOperation)) {
      throw row.error(problem + "; " + check.advice());
    } else if (options.readOps().isEmpty() || (options.writes() && options.writeOps().isEmpty())) {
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
