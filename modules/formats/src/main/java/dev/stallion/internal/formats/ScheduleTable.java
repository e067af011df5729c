package dev.stallion.internal.formats;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events.Kind;
import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Source;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads a schedule from CSV. A header may put the columns start, block and evict in any order among
 * others; without one they come in that order. An empty evict cell takes a free slot. A column
 * event may give each row's kind, and then evict may be left out.
 */
final class ScheduleTable {
  private static final List<String> COLUMNS = List.of("start", "block", "evict");

  private ScheduleTable() {}

  static Schedule read(Source source) {
    source.requireText("give a result as JSON or a schedule as CSV");
    Rows.Sample sample = Rows.sample(source);
    Optional<Cells> header =
        sample.rows().stream()
            .filter(ScheduleTable::isHeader)
            .findFirst()
            .or(() -> sample.comments().stream().filter(ScheduleTable::isHeader).findFirst());
    List<String> names = header.map(Cells::keys).orElse(COLUMNS);
    int event = names.indexOf("event");
    if (!names.contains("evict") && event < 0) {
      throw header
          .orElseThrow()
          .error(
              "the header has no column evict; name the columns start, block and evict, or start, event and block");
    }
    int start = names.indexOf("start");
    int block = names.indexOf("block");
    int evict = names.indexOf("evict");
    long headerLine = header.map(Cells::line).orElse(0L);
    Fetches fetches = new Fetches();
    Rows rows = Rows.of(source, sample.delimiter());
    while (rows.next()) {
      Cells row = rows.row();
      if (row.line() < headerLine) {
        LoggerFactory.getLogger(ScheduleTable.class)
            .warn("{}: took {} as a title", row.place(), row);
      } else if (row.startsWithDigit(start) || !row.keys().equals(names)) {
        if (row.size() > names.size() || (header.isEmpty() && !row.startsWithDigit(start))) {
          throw row.error(
              "%s is not a fetch; the columns are %s".formatted(row, String.join(", ", names)));
        }
        if (!fetches.add(
            event < 0 ? null : kind(row, event, evict < 0),
            fetches.blocks().add(name(row, block, "block")),
            start(row, start),
            evict < 0 ? Blocks.NONE : victim(row, evict, fetches.blocks()))) {
          throw row.error(Fetches.TOO_FINE);
        }
        if (!Limits.fitsHeap(fetches.entries(), fetches.blocks().size(), 0)) {
          throw new LimitException(
              "%s: the schedule is too long for %s; %s"
                  .formatted(row.place(), Limits.heap(), Limits.largerHeap()));
        }
      }
    }
    return fetches.schedule();
  }

  private static boolean isHeader(Cells row) {
    return row.keys().containsAll(List.of("start", "block"));
  }

  /** Beside a column evict, a column event may be the user's own, with other words in it. */
  private static @Nullable Kind kind(Cells row, int column, boolean required) {
    String name = column < row.size() ? row.text(column) : "";
    Kind kind = Fetches.kind(name);
    if (kind == null && required) {
      throw row.error(
          "there is no event %s; use %s".formatted(MessageText.quoted(name), Fetches.EVENTS));
    }
    return kind;
  }

  private static Rational start(Cells row, int column) {
    if (row.unsigned(column).isEmpty() && row.startsWithDigit(column)) {
      try {
        return Rational.parse(row.text(column));
      } catch (InputException e) {
        throw row.error("the start " + e.getMessage());
      }
    }
    return Rational.of(row.number(column, "start"));
  }

  private static int victim(Cells row, int column, Blocks.Builder blocks) {
    boolean free = row.is(column, "") || row.is(column, "null") || row.is(column, "-");
    return free ? Blocks.NONE : blocks.add(name(row, column, "victim"));
  }

  /** Data frames write a column of numbers with gaps as 7.0. */
  private static String name(Cells row, int column, String what) {
    String name = row.name(column, what);
    boolean real = name.endsWith(".0") && row.unsigned(column).isPresent();
    return real ? name.substring(0, name.length() - 2) : name;
  }
}
