package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.StallionException;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.Reading;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.TraceReader;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a trace's format, by name or by content, and proposes how to read it. */
public final class FormatDetector {
  private static final int LONG_TABLE_ROWS = 100;
  // Prose, a file's name, or a line of code, markup or settings.
  private static final Pattern NO_ID =
      Pattern.compile("(?s).*[\\s=].*|.*\\.\\p{Alpha}\\w{1,4}|.*[:;{}]|<.*>");

  private FormatDetector() {}

  /**
   * Reads a trace as the options say, and else as its content suggests.
   *
   * @throws InputException if it is malformed, or could be read in more than one way
   * @throws LimitException if it passes one of the {@link Limits}
   */
  public static Reading read(Source source, TraceOptions options) {
    ReadingLog log = new ReadingLog(source.name());
    Proposal proposal = propose(source, options, log);
    if (proposal.table() != null) {
      TraceOptions timed =
          ColumnRoleDetector.withCompute(proposal.table().columns(), proposal.options(), log);
      proposal = new Proposal(proposal.format(), timed, proposal.table(), proposal.check());
    }
    return TraceReader.read(source, proposal, log);
  }

  /** Tells whether a source holds JSON records of a trace, and not instances. */
  public static boolean isJsonLines(Source source, TraceOptions options) {
    return !source.isBinary() && new JsonDetector(source).isTrace(options);
  }

  private static Proposal propose(Source source, TraceOptions options, ReadingLog log) {
    Format format = Format.givenIn(options).orElseGet(() -> evidentFormat(source, options));
    if (format != null) {
      requireSuitable(format, options);
    }
    if (format == Format.ORACLE_GENERAL) {
      return new Proposal(format, options, null, row -> {});
    } else if (format == Format.NPY) {
      return BinaryDetector.proposeArray(source, options);
    } else if (source.isBinary()) {
      throw BinaryDetector.refusal(source);
    } else if (format == Format.JSONL) {
      return new JsonDetector(source).propose(options, log);
    }
    TableGuess table = format == null ? detect(source, options) : named(format, source, options);
    requireSuitable(table.format(), options);
    return table.propose(log);
  }

  /** Returns the format that needs no look at the rows, if any. */
  private static @Nullable Format evidentFormat(Source source, TraceOptions options) {
    if (source.isBinary()) {
      return BinaryDetector.formatOf(source);
    } else if (isJsonLines(source, options)) {
      return Format.JSONL;
    }
    return namesColumns(options) ? Format.CSV : null;
  }

  private static boolean namesColumns(TraceOptions options) {
    return !options.columns().isEmpty()
        || options.scopeColumn().isPresent()
        || options.listCells().or(options::chainedIds).or(options::hexOffsets).orElse(false);
  }

  /** Fails if the options say what a format says itself. */
  private static void requireSuitable(Format format, TraceOptions options) {
    if (!format.isGeneric() && namesColumns(options)) {
      throw new InputException(
          spell(
              "the %s format has fixed columns; leave out the column options, or use {format=csv}",
              format));
    }
    if (options.objects() && (format == Format.PLAIN || format == Format.NPY)) {
      throw new InputException(
          spell(
              "the %s format has ids and no sizes; leave out {objects}, and give their one size with {blockSize}",
              format));
    }
    boolean usual =
        options.readOps().stream()
                .allMatch(word -> OperationWords.isReadWord(MessageText.key(word)))
            && options.writeOps().stream()
                .noneMatch(word -> OperationWords.isReadWord(MessageText.key(word)));
    boolean tencents = format == Format.TENCENT && options.readOps().equals(List.of("0"));
    if (!format.isGeneric() && !usual && !tencents) {
      throw new InputException(
          spell(
              "the %s format says itself what a read is; leave out {readOps} and {writeOps}, or name the columns, with {opColumn} among them",
              format));
    }
  }

  /** Returns the file as a table in this format. */
  private static TableGuess named(Format format, Source source, TraceOptions options) {
    Rows.Sample sample =
        format.isLog() ? Rows.sample(source, Rows.WORDS) : Rows.sample(source, options.delimiter());
    if (options.delimiter().isEmpty()) {
      if (format == Format.PLAIN && (sample.width() > 1 || sample.delimiter() == Rows.SPACES)) {
        sample = Rows.sample(source, Rows.NONE);
      } else if (format == Format.CSV
          && sample.width() == 1
          && options.columns().values().stream()
              .anyMatch(name -> name.matches("[2-9]|[1-9][0-9]+"))) {
        sample = Rows.sample(source, ':');
      }
    }
    return new TableGuess(source, format, sample, options);
  }

  /** Tells whether rows have one cell only because the column that a header names is empty. */
  private static boolean hasEmptiedColumn(Rows.Sample sample) {
    return sample.delimiter() != Rows.SPACES
        && sample.rows().stream()
            .takeWhile(row -> row.numbers() == 0)
            .anyMatch(
                row ->
                    row.texts().stream()
                        .skip(1)
                        .anyMatch(name -> ColumnNames.means(name, Column.ID)));
  }

  /** Tells a list with many titles from a short table with a remark below it. */
  private static boolean isListBelowTitles(TableGuess list, Rows.Sample sample) {
    int records = list.records().size();
    return list.fits()
        && (list.header().isPresent()
            || 2 * records > sample.rows().size()
            || (records > 1 && list.startsWithNumbers()));
  }

  /** Spares a long file a close look in a format that none of its rows fits or heads. */
  private static boolean mayFit(Format format, List<Cells> rows) {
    int width = format.columns().size();
    return rows.stream()
        .anyMatch(
            row -> Signatures.fits(format, row) || (row.numbers() == 0 && row.size() >= width));
  }

  /** Returns the file as a table in the one format that it fits. */
  private static TableGuess detect(Source source, TraceOptions options) {
    Rows.Sample sample = Rows.sample(source, options.delimiter());
    List<TableGuess> fitting = new ArrayList<>();
    for (Format format : Format.values()) {
      Rows.Sample split = format.isLog() ? Rows.sample(source, Rows.WORDS) : sample;
      if ((format.isLog() || !format.columns().isEmpty()) && mayFit(format, split.rows())) {
        Stream.of(new TableGuess(source, format, split, options))
            .filter(TableGuess::fits)
            .forEach(fitting::add);
      }
    }
    if (fitting.isEmpty()) {
      TableGuess plain = new TableGuess(source, Format.PLAIN, sample, options);
      boolean list =
          (sample.width() <= 1 || isListBelowTitles(plain, sample)) && !hasEmptiedColumn(sample);
      return list && !new ListDetector(plain.columns()).isPrinted(0)
          ? plain
          : new TableGuess(source, Format.CSV, sample, options);
    }
    List<TableGuess> convincing = fitting.stream().filter(Signatures::isConvincing).toList();
    // Tencent's Unix times say more than all that DiskSim's records have in common.
    if (convincing.size() == 1
        || (convincing.size() == 2 && convincing.get(1).format() == Format.DISKSIM)) {
      return convincing.get(0);
    }
    throw new InputException(
        spell(
            "%s could be in the %s format, or be a table with other columns; settle it with %s, or name its columns with {idColumn} or {offsetColumn}",
            source.name(),
            fitting.stream().map(table -> table.format().toString()).collect(joining(" or the ")),
            fitting.stream()
                .map(table -> Signatures.choice(table.format()))
                .collect(joining(" or "))));
  }

  /** Tells whether a file that starts with these bytes is evidently a trace or an instance. */
  public static boolean isEvident(byte[] head) {
    // No byte is invalid in this encoding, so nothing is said about a file that is passed over.
    Charset lenient = head.length > 1 && (head[0] == 0 || head[1] == 0) ? null : ISO_8859_1;
    try (Source source = Source.of("", new ByteArrayInputStream(head), lenient)) {
      if (source.isBinary()) {
        return BinaryDetector.formatOf(source) != null;
      }
      JsonDetector json = new JsonDetector(source);
      return json.isTrace(TraceOptions.defaults())
          || json.isInstance()
          || isNumeric(Rows.sample(source).rows())
          || showsTrace(detect(source, TraceOptions.defaults()));
    } catch (StallionException unclear) {
      return false;
    }
  }

  /** Tells whether rows are full of numbers, and have no header or too many for a mere listing. */
  private static boolean isNumeric(List<Cells> rows) {
    long numeric =
        rows.stream().filter(row -> row.numbers() > 2 && 2 * row.numbers() > row.size()).count();
    return numeric > 0 && (numeric == rows.size() || numeric >= LONG_TABLE_ROWS);
  }

  /** A list of columns' names describes a trace. */
  private static boolean mayBeId(String text) {
    return !NO_ID.matcher(text).matches()
        && !ColumnNames.isUsual(text)
        && !(text.length() > 2 && ColumnNames.meansTime(text));
  }

  private static boolean showsTrace(TableGuess table) {
    boolean list = table.format() == Format.PLAIN;
    if (!list && table.format() != Format.CSV) {
      return !table.records().isEmpty();
    }
    Columns columns = table.columns();
    List<Cells> rows = table.records();
    long regular =
        rows.stream()
            .filter(row -> row.size() == rows.get(0).size())
            .filter(row -> !list || mayBeId(row.text(0)))
            .count();
    boolean named =
        Stream.of(Column.ID, Column.OFFSET)
            .anyMatch(role -> ColumnNames.columnsOf(columns, role).count() > 0);
    return 4 * regular > 3L * rows.size() && (named || (list && rows.size() > 1));
  }
}
