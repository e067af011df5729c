package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.io.Source;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a trace in one pass, as a proposal says. It guesses nothing. */
public final class TraceReader {
  private TraceReader() {}

  /**
   * Reads a trace.
   *
   * @throws InputException if it is malformed, or the proposal's check refuses a row
   * @throws LimitException if it passes one of the {@link Limits}
   */
  public static Reading read(Source source, Proposal proposal, ReadingLog log) {
    Format format = proposal.format();
    Requests requests = new Requests(source, format, proposal.options(), log);
    Proposal.Table table = proposal.table();
    if (format == Format.ORACLE_GENERAL) {
      OracleGeneralReader.read(source, requests);
    } else if (table != null) {
      Columns columns = table.columns();
      Consumer<Cells> parser =
          switch (format) {
            case PLAIN -> row -> readId(row, proposal.check(), requests);
            case CSV, JSONL, NPY -> new RowParser(columns, proposal.check(), requests);
            case BLKPARSE -> new BlkparseParser(columns.records(), requests);
            case FIO -> new FioParser(requests);
            default -> new FixedColumnsParser(format, columns.names(), requests);
          };
      requests.locate(columns);
      if (!format.isGeneric()
          && requests.columns().anyMatch(column -> column >= columns.width())
          && !format.isLog()
          && !columns.records().isEmpty()) {
        throw columns.error(
            "the "
                + format
                + " format has no lists, and so no positions in them; name one of its columns");
      }
      boolean all = proposal.options().where().isEmpty();
      table.readInto(
          requests,
          IntStream.concat(requests.columns(), proposal.check().columns()),
          all
              ? parser
              : row -> {
                if (requests.meetsConditions(row)) {
                  parser.accept(row);
                }
              });
    }
    return requests.finish();
  }

  /** Reads a line of the plain format, in which a lone * is not a request. */
  private static void readId(Cells row, Proposal.Check check, Requests requests) {
    if (row.size() != 1) {
      throw row.error(
          Numerals.isGrouped(String.join(",", row.texts()))
              ? spell(
                  "%s looks like a number with thousands separators; remove those, or give {format=plain} to take each whole line as one id",
                  row)
              : spell(
                  "%s is not a single id; repair or remove the line. If ids may hold spaces and punctuation, give {format=plain}",
                  row));
    } else if (row.has(0, "*")) {
      requests.log().skip("\"*\" lines", 1);
    } else if (requests.admits(null, false)) {
      check.accept(row);
      requests.id(row, 0, null, 1);
    }
  }
}
