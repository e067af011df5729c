package dev.stallion.internal.traces;

import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Source;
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
    Rows rows = Rows.of(source, delimiter);
    Cells row = rows.row();
    rows.claimComments(comment -> comment.line() > lastHeading && filter.claims(comment));
    while (!requests.isFull() && rows.next()) {
      if (row.line() <= lastHeading) {
        requests.log().skip("headings", 1);
      } else if (!filter.passesOver(rows)) {
        requests.begin(row);
        parser.accept(row);
      }
    }
    if (!requests.isFull()) {
      filter.finish();
    }
    requests.log().skip("comments", rows.comments());
    requests.log().skip("blank lines", rows.blanks());
  }
}
