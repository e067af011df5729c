package dev.stallion.internal.traces;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Source;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The rows of delimited text.
 *
 * @param lastHeading the line of the last title or header, or 0
 */
public record TextTable(
    Source source, char delimiter, long lastHeading, Columns columns, Filter filter)
    implements Proposal.Table {
  /** Tells the records below the headings from the other lines. */
  public interface Filter {
    /** Tells whether a line that starts like #name is a record. It may also refuse the line. */
    boolean claims(Cells comment);

    /** Tells whether the current row is no record, and has been counted as what it is. */
    boolean passesOver(Rows rows);

    /** Notes the end of the file, which may show that its last rows were no records. */
    void finish();
  }

  @Override
  public void readInto(Requests requests, IntStream used, Consumer<Cells> parser) {
    Consumer<Cells> reader =
        requests.format() == Format.CSV ? expanding(requests, used.toArray(), parser) : parser;
    Rows rows = Rows.of(source, delimiter);
    Cells row = rows.row();
    List<String> header = columns.names().stream().map(MessageText::key).toList();
    rows.claimComments(comment -> comment.line() > lastHeading && filter.claims(comment));
    while (!requests.isFull() && rows.next()) {
      if (row.line() <= lastHeading) {
        requests.log().skip("headings", 1);
      } else if (!filter.passesOver(rows)) {
        requests.begin(row);
        reader.accept(row);
      } else if (!row.startsWithDigit(0) && row.keys().equals(header)) {
        requests.times().mayRestart(row.line());
      }
    }
    if (!requests.isFull()) {
      filter.finish();
    }
    requests.log().skip("comments", rows.comments());
    requests.log().skip("blank lines", rows.blanks());
  }

  /** Puts the expansion into several rows before a parser, if the options call for it. */
  private Consumer<Cells> expanding(Requests requests, int[] used, Consumer<Cells> parser) {
    TraceOptions options = requests.options();
    Roles roles = new Roles(columns, options);
    boolean needed =
        roles.all(Column.ID).length > 1
            || options.listCells().orElse(false)
            || options.chainedIds().orElse(false)
            || IntStream.concat(IntStream.of(used), roles.read())
                .anyMatch(column -> column >= columns.width());
    return needed && !columns.records().isEmpty()
        ? new RecordExpander(roles, IntStream.of(used), requests, parser)::request
        : parser;
  }
}
