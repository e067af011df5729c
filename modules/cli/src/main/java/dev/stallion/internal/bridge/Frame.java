package dev.stallion.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.internal.io.Source;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Enumeration;
import java.util.List;

/**
 * A DataFrame's columns. They are streamed as CSV, so that a table in memory has the readers, the
 * settings and the checks of one in a file.
 */
public final class Frame {
  private static final int PIECE = 1 << 16;

  private final List<String> names;
  private final List<Column> columns;

  public Frame(String[] names, Column[] columns) {
    this.names = List.of(names);
    this.columns = List.of(columns);
  }

  Source source() {
    return Source.of("the DataFrame", new SequenceInputStream(new Pieces()), UTF_8);
  }

  /** The header, and then the rows, many at a time. */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  private final class Pieces implements Enumeration<InputStream> {
    private final int rows = columns.get(0).size();
    private int row = -1;

    @Override
    public boolean hasMoreElements() {
      return row < rows;
    }

    @Override
    public InputStream nextElement() {
      StringBuilder text = new StringBuilder();
      for (; row < rows && text.length() < PIECE; row++) {
        for (int i = 0; i < columns.size(); i++) {
          if (row < 0) {
            Column.appendQuoted(names.get(i), text);
          } else {
            columns.get(i).append(row, text);
          }
          text.append(i + 1 < columns.size() ? ',' : '\n');
        }
      }
      return new ByteArrayInputStream(text.toString().getBytes(UTF_8));
    }
  }
}
