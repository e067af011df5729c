package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.io.Spreadsheets;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.Requests;
import dev.stallion.internal.traces.TextTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text file as one format sees it: its titles, its header, and its first records. */
final class TableGuess {
  private static final int TELLING_ROWS = 16;

  private final Source source;
  private final Format format;
  private final TraceOptions options;
  private final HeaderDetector finder;
  private final Rows.Sample sample;
  private final List<Cells> headings;
  private final @Nullable Cells header;
  // Where the format's columns are, if the header names them all.
  private final int[] order;
  private final List<Cells> unarranged;
  private final List<Cells> records;
  private @Nullable Boolean numericFirst;

  TableGuess(Source source, Format format, Rows.Sample sample, TraceOptions options) {
    this.source = source;
    this.format = format;
    this.options = options;
    this.sample = sample;
    finder = new HeaderDetector(sample, options);
    List<Cells> rows = sample.rows();
    int found = Titles.count(format, finder);
    int count = options.header().map(has -> has ? Math.max(found, 1) : 0).orElse(found);
    headings = rows.subList(0, Math.min(count, rows.size()));
    header = options.header().orElse(true) ? findHeader() : null;
    order = format.positionsIn(header == null ? List.of() : header.texts());
    unarranged = withoutTotals(rows.subList(headings.size(), rows.size()));
    records = unarranged.stream().map(this::arranged).toList();
  }

  Source source() {
    return source;
  }

  Format format() {
    return format;
  }

  /** Tells whether the user has named the format, and so vouches for ids that look odd. */
  boolean isChosen() {
    return Format.givenIn(options).isPresent();
  }

  char delimiter() {
    return sample.delimiter();
  }

  Optional<Cells> header() {
    return Optional.ofNullable(header);
  }

  /** Tells whether the header has the format's own names, in any order. */
  boolean hasOwnHeader() {
    return order.length > 0;
  }

  /** Tells whether the first column holds numbers or times. */
  boolean startsWithNumbers() {
    if (numericFirst == null) {
      numericFirst = FooterDetector.isNumeric(unarranged, 0);
    }
    return numericFirst;
  }

  List<Cells> headingsAndHeader() {
    return Stream.concat(headings.stream(), header().stream()).toList();
  }

  boolean hasHeadings() {
    return !headings.isEmpty();
  }

  /** Returns the first records, with their cells in the format's order. */
  List<Cells> records() {
    return records;
  }

  /** Returns the table's columns by their names in the header, or else in the format. */
  Columns columns() {
    List<String> names = header == null ? format.columns() : header.texts();
    return new Columns(source.name(), names, unarranged);
  }

  /** Tells whether most of the first records fit the format, and no header says otherwise. */
  boolean fits() {
    long fitting = records.stream().filter(row -> Signatures.fits(format, row)).count();
    return records.isEmpty()
        ? header != null
            && header.keys().equals(format.columns().stream().map(MessageText::key).toList())
        : 2 * fitting >= records.size() && headerAgrees() && Signatures.isPossible(this);
  }

  /** Proposes how to read the table, and warns of each choice that is not evident. */
  Proposal propose(ReadingLog log) {
    if (format == Format.CSV && options.columns().isEmpty()) {
      refuseThousands();
    }
    ColumnRoleDetector roles =
        format == Format.CSV ? new ColumnRoleDetector(columns(), options) : null;
    long lastHeading = headings.isEmpty() ? 0 : headings.get(headings.size() - 1).line();
    RecordFilter filter = new RecordFilter(this, roles == null ? 0 : roles.lastRead(), log);
    TextTable table = new TextTable(source, delimiter(), lastHeading, columns(), filter);
    Proposal proposal =
        roles != null
            ? roles.propose(format, table, false, log)
            : new Proposal(
                format, options, table, format == Format.PLAIN ? idCheck(log) : row -> {});
    explain(log);
    return proposal;
  }

  private IdCheck idCheck(ReadingLog log) {
    if (header != null
        && ColumnNames.meansTime(header.text(0))
        && header.text(0).length() > 2
        && !isChosen()) {
      throw header.error(
          spell(
              "the only column is %s, and none holds blocks; if it does, give {format=plain}",
              header));
    }
    return new IdCheck(columns(), 0, format, options, log);
  }

  /** Refuses a list of numbers such as 1,000, which looks like a */
  private void refuseThousands() {
    List<String> lines = records().stream().map(row -> String.join(",", row.texts())).toList();
    boolean grouped =
        header().map(row -> row.size() == 1).orElse(true)
            && (delimiter() == ',' || delimiter() == Rows.SPACES)
            && lines.stream().anyMatch(line -> line.contains(","))
            && lines.stream()
                .allMatch(line -> line.matches("[0-9]{1,3}") || Numerals.isGrouped(line));
    if (grouped) {
      boolean mayBeTable =
          header().isEmpty()
              && lines.stream().noneMatch(line -> line.contains(",0"))
              && records().stream().mapToInt(Cells::size).distinct().count() == 1;
      throw records()
          .get(0)
          .error(
              spell(
                      "the lines look like numbers with thousands separators; remove those, or give {format=plain} to take each whole line as one id")
                  + (mayBeTable
                      ? ". If they are columns, give the table a header that names them"
                      : ""));
    }
  }

  /** Leaves out totals, lines and repeated headings, which say nothing of a file's format. */
  private List<Cells> withoutTotals(List<Cells> rows) {
    List<List<String>> repeats = headings.stream().map(Cells::texts).toList();
    List<Cells> kept =
        rows.stream()
            .filter(
                row ->
                    format.isLog()
                        || (row.startsWithDigit(0) && !FooterDetector.isSubtotal(row))
                        || !(HeaderDetector.isRuler(row)
                            || Spreadsheets.isSummary(row.joined().strip())
                            || repeats.contains(row.texts())))
            .toList();
    return kept.isEmpty() ? rows : kept;
  }

  /** Returns the last heading, or else the last comment above, if it can name the columns. */
  private @Nullable Cells findHeader() {
    List<Cells> candidates =
        headings.stream().filter(row -> !HeaderDetector.isUnderline(row)).toList();
    if (!candidates.isEmpty() && isHeader(candidates.get(candidates.size() - 1))) {
      return candidates.get(candidates.size() - 1);
    }
    List<Cells> comments = sample.comments();
    Cells last = comments.isEmpty() ? null : comments.get(comments.size() - 1);
    return last != null && finder.hasKnownName(last) && last.size() == sample.width() ? last : null;
  }

  private boolean isHeader(Cells row) {
    boolean known = finder.hasKnownName(row);
    boolean generic = format.columns().isEmpty();
    if (row.size() < sample.width()) {
      // It is a title, or else rows have more cells than they should, which must not pass.
      boolean numbered =
          options.columns().values().stream().anyMatch(name -> name.matches("[0-9]+"));
      boolean split =
          sample.rows().stream().anyMatch(other -> RecordFilter.splitsNumber(other, other.size()));
      return generic && known && row.numbers() == 0 && (!numbered || (split && delimiter() == ','));
    } else if (options.header().isPresent() || Titles.isIndexHeader(row)) {
      return true;
    }
    // Prose also falls into cells at spaces.
    boolean prose =
        delimiter() == Rows.SPACES && (row.size() > sample.width() || !(known || generic));
    return !prose
        && (row.numbers() == 0 || (known && row.size() > 2 && 2 * row.numbers() < row.size()));
  }

  private Cells arranged(Cells row) {
    boolean reordered = header != null && order.length > 0 && row.size() <= header.size();
    return reordered ? row.select(order) : row;
  }

  /** Tells whether the header, if any, has the offset and size where the format has them. */
  private boolean headerAgrees() {
    if (header == null || hasOwnHeader()) {
      return true;
    }
    List<String> usual = format.columns();
    for (int i = 0; i < usual.size(); i++) {
      for (var role : List.of(TraceOptions.Column.OFFSET, TraceOptions.Column.SIZE)) {
        if (ColumnNames.means(usual.get(i), role) && !ColumnNames.means(header.text(i), role)) {
          return false;
        }
      }
    }
    return true;
  }

  private void explain(ReadingLog log) {
    if (format == Format.TENCENT
        && options.offsetUnit().isEmpty()
        && records.size() >= TELLING_ROWS
        && records.stream().allMatch(row -> row.digits(1) % Requests.SECTOR == 0)) {
      log.warn(
          spell(
              "the offsets are read as sectors, though the first ones are all multiples of 512; if this copy is in bytes, give {offsetUnit=1}, and {sizeUnit=1} for its sizes"));
    }
    for (Cells heading : headings) {
      boolean isHeader = header != null && heading.line() == header.line();
      boolean evident =
          HeaderDetector.isRuler(heading)
              || Titles.isIndexHeader(heading)
              || (isHeader && finder.hasKnownName(heading));
      if (!evident && options.header().isEmpty()) {
        log.warn(
            heading.place(),
            header == null || isHeader
                ? spell("took %s as a heading; {noHeader} reads it as a record", heading)
                : "took " + heading + " as a title");
      }
    }
    if (header != null && !headerAgrees()) {
      log.warn(
          header.place(),
          "the header is not that of the %s format; the columns are read as %s"
              .formatted(format, String.join(", ", format.columns())));
    }
  }
}
