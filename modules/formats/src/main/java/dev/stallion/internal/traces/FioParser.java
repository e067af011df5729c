package dev.stallion.internal.traces;

import dev.stallion.internal.io.Cells;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The I/O logs of fio, versions 2 and 3: ranges in bytes, where each file is a device. fio writes a
 * file's name as it is, spaces included, so a line is read from its end.
 */
public final class FioParser implements Consumer<Cells> {
  private static final Set<String> FILE_ACTIONS = Set.of("add", "open", "close", "unlink");
  private static final Set<String> OTHER_ACTIONS =
      Set.of("trim", "sync", "datasync", "sync_file_range", "syncfs", "wait", "file_operation");
  private static final Pattern JOINED_LINES = Pattern.compile(" (read|write) [0-9]+ [0-9]+");

  private final Requests requests;
  // The column of the file's name, before which version 3 puts a timestamp.
  private int file = -1;

  FioParser(Requests requests) {
    this.requests = requests;
    requests.expectRanges(1, 1);
    requests.expectOperations();
  }

  @Override
  public void accept(Cells row) {
    if (isVersion(row) && (row.is(2, "2") || row.is(2, "3"))) {
      if (file >= 0) {
        requests.times().mayRestart(row.line());
        requests
            .log()
            .warnOnce(
                "run",
                row.place(),
                "another run starts here, as fio appends to its log; the runs are read one after the other");
      }
      file = row.is(2, "2") ? 0 : 1;
      requests.times().expect(file - 1, Timestamps.MICROSECOND);
      requests.log().skip("headings", 1);
    } else if (file < 0 || isVersion(row)) {
      throw row.error("the line must be \"fio version 2 iolog\" or \"fio version 3 iolog\"");
    } else {
      readAction(row);
    }
  }

  private void readAction(Cells row) {
    int action = action(row);
    boolean timed = file == 0 || row.startsWithDigit(0);
    if (action <= file
        || !timed
        || (action > file + 1 && JOINED_LINES.matcher(row.text(file, action - 1)).find())) {
      throw row.error(
          "%s is not of the form %sFILE ACTION [OFFSET LENGTH], with one of fio's actions; repair or remove it"
              .formatted(row, file == 0 ? "" : "TIME "));
    }
    if (row.is(action, "read") || row.is(action, "write")) {
      requests.range(
          action == file + 1 ? row.name(file, "file") : row.text(file, action - 1),
          row.is(action, "write"),
          row.number(action + 1, "offset"),
          row.number(action + 2, "length"));
    } else {
      requests.ignore("actions other than read and write");
    }
  }

  public static boolean isVersion(Cells row) {
    return row.size() == 4 && row.is(0, "fio") && row.is(1, "version") && row.is(3, "iolog");
  }

  /** Returns the cell of a line's action, or -1. */
  public static int action(Cells row) {
    int ranged = row.size() - 3;
    if (ranged >= 0 && row.startsWithDigit(ranged + 2)) {
      boolean known =
          row.is(ranged, "read")
              || row.is(ranged, "write")
              || OTHER_ACTIONS.contains(word(row, ranged));
      return known ? ranged : -1;
    }
    return FILE_ACTIONS.contains(word(row, row.size() - 1)) ? row.size() - 1 : -1;
  }

  private static String word(Cells row, int cell) {
    return row.text(cell).toLowerCase(Locale.ROOT);
  }
}
