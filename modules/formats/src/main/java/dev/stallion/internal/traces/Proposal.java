package dev.stallion.internal.traces;

import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is to be read, with nothing left to guess.
 *
 * @param options the user's, with those added that the file implies
 * @param table the file's rows; null if it has none, as a binary file has not
 * @param check what stops the reading at a row that the options would misread
 */
public record Proposal(Format format, TraceOptions options, @Nullable Table table, Check check) {
  /** A file's rows, however it stores them. */
  public interface Table {
    Columns columns();

    /** Gives a parser each row up to the limit. Only the columns that are used need be filled. */
    void readInto(Requests requests, IntStream used, Consumer<Cells> parser);
  }

  /** Looks at each row that is about to request something, and may refuse it. */
  public interface Check extends Consumer<Cells> {
    /** Returns the columns that it looks at, beside those that the options name. */
    default IntStream columns() {
      return IntStream.empty();
    }

    /** Returns the advice to add the options that the table seems to need. */
    default String advice() {
      return "";
    }
  }
}
