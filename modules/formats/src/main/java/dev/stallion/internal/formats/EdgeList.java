package dev.stallion.internal.formats;

import dev.stallion.core.AccessGraph;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads an access graph from text with one edge on a line. A header may put its two blocks in any
 * order among other columns.
 */
public final class EdgeList {
  /** The 4-byte entries that reading one edge takes. */
  static final long ENTRIES_PER_EDGE = 8;

  private static final List<List<String>> HEADERS =
      List.of(
          List.of("from", "to"),
          List.of("source", "target"),
          List.of("src", "dst"),
          List.of("tail", "head"));

  private EdgeList() {}

  /** Reads a file, or standard input for "-". */
  public static AccessGraph read(Path file, @Nullable Charset encoding) {
    try (Source source = Source.open(file, encoding)) {
      source.requireText("give one edge on a line, as two blocks");
      AccessGraph.Builder graph = AccessGraph.builder();
      Rows.Sample sample = Rows.sample(source);
      Optional<Cells> header = header(sample);
      List<String> columns = header.map(Cells::keys).orElse(HEADERS.get(0));
      List<String> ends = ends(columns).orElseThrow();
      long headerLine = header.map(Cells::line).orElse(0L);
      Rows rows = Rows.of(source, sample.delimiter());
      for (long count = 0; rows.next(); count++) {
        Cells row = rows.row();
        if (row.line() < headerLine) {
          LoggerFactory.getLogger(EdgeList.class).warn("{}: took {} as a title", row.place(), row);
        } else if (row.size() < 2 || row.size() > columns.size()) {
          throw row.error(
              row
                  + " is not an edge; give two blocks on each line, or name every column in a header such as from,to,weight");
        } else if (row.line() > headerLine) {
          graph.add(
              row.block(columns.indexOf(ends.get(0)), "block"),
              row.block(columns.indexOf(ends.get(1)), "next block"));
        }
        Limits.requireRoom(row, count * ENTRIES_PER_EDGE, 0);
      }
      return graph.build();
    }
  }

  /** Finds the header. Only a title, which is no edge, may stand above it. */
  private static Optional<Cells> header(Rows.Sample sample) {
    for (Cells row : sample.rows()) {
      if (ends(row.keys()).isPresent()) {
        return Optional.of(row);
      } else if (row.size() == 2) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Returns the names of the columns with an edge's two ends, if they are among these. */
  private static Optional<List<String>> ends(List<String> columns) {
    return HEADERS.stream().filter(columns::containsAll).findFirst();
  }
}
