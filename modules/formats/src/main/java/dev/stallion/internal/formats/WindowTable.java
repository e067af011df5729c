package dev.stallion.internal.formats;

import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.Windows;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.io.Spreadsheets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Reads real-time requests from CSV. A header may put the columns block, deadline and evictTime in
 * any order among others; without one they come in that order.
 */
final class WindowTable {
  /** The name of the format. */
  static final String FORMAT = "realtime";

  /** The 4-byte entries that reading one request takes. */
  static final long ENTRIES_PER_REQUEST = 5;

  private static final List<List<String>> COLUMNS =
      List.of(
          List.of("block", "page", "id", "blockid"),
          List.of("deadline"),
          List.of("evicttime", "evict", "evictiontime"));

  private WindowTable() {}

  /** Tells whether a source has a header that names all three columns. */
  static boolean recognises(Source source) {
    return !source.isBinary()
        && header(Rows.sample(source)).filter(row -> !columns(row).contains(-1)).isPresent();
  }

  static Workload read(Source source, TraceOptions options) {
    source.requireText("give real-time requests as JSON or CSV");
    Rows.Sample sample = Rows.sample(source, options.delimiter());
    Optional<Cells> header = header(sample);
    List<Integer> columns = header.map(WindowTable::columns).orElse(List.of(0, 1, 2));
    if (columns.contains(-1)) {
      throw header
          .orElseThrow()
          .error("the header lacks a column; name the columns block, deadline and evictTime");
    }
    long headerLine = header.map(Cells::line).orElse(0L);
    int width = header.map(Cells::size).orElse(COLUMNS.size());
    Blocks.Builder blocks = Blocks.builder();
    IntArrayList ids = new IntArrayList();
    Windows.Builder windows = Windows.builder();
    // The last row so far, if it is the first with its block, and that is named like a total.
    Cells total = null;
    Rows rows = Rows.of(source, sample.delimiter());
    while (rows.next()) {
      Cells row = rows.row();
      if (row.line() < headerLine) {
        LoggerFactory.getLogger(WindowTable.class).warn("{}: took {} as a title", row.place(), row);
      } else if (!row.is(columns.get(1), "deadline")) {
        if (row.size() > width || (header.isEmpty() && row.size() < width)) {
          throw row.error(
              row + " is not a real-time request; give the columns block, deadline and evictTime");
        }
        String block = row.block(columns.get(0), "block");
        int known = blocks.size();
        ids.add(blocks.add(block));
        total = blocks.size() > known && Spreadsheets.isTotal(block) ? row.copy() : null;
        addWindow(
            row,
            row.decimal(columns.get(1), "deadline"),
            row.decimal(columns.get(2), "evict time"),
            windows);
        Limits.requireRoom(row, ENTRIES_PER_REQUEST * ids.size(), blocks.size());
      }
    }
    if (total != null) {
      throw total.error(
          total + " ends the file, and looks like a total; remove it, or rename the block");
    } else if (ids.isEmpty() && header.isEmpty()) {
      throw new InputException(
          source.name() + " holds no request; give the columns block, deadline and evictTime");
    }
    Trace trace = Trace.of(blocks.build(), ids.elements(), ids.size());
    return new Workload(
        source.name(), null, trace, Parameters.NONE, Map.of(), List.of(), null, windows.build());
  }

  private static Optional<Cells> header(Rows.Sample sample) {
    return Stream.concat(sample.rows().stream(), sample.comments().stream())
        .filter(
            row ->
                row.keys().contains("deadline")
                    && IntStream.range(0, row.size()).noneMatch(row::startsWithDigit))
        .findFirst();
  }

  private static List<Integer> columns(Cells header) {
    List<String> keys = header.keys();
    return COLUMNS.stream()
        .map(
            names -> names.stream().map(keys::indexOf).filter(at -> at >= 0).findFirst().orElse(-1))
        .toList();
  }

  private static void addWindow(
      Cells row, BigDecimal deadline, BigDecimal evictTime, Windows.Builder windows) {
    try {
      windows.add(deadline, evictTime);
    } catch (InputException e) {
      throw row.error(String.valueOf(e.getMessage()));
    }
  }
}
