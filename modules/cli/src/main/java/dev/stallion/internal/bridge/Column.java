package dev.stallion.internal.bridge;

import dev.stallion.core.Blocks;
import dev.stallion.core.Trace;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array from Python: unsigned numbers, or else indices into a list of distinct texts. */
public final class Column {
  private final LongBuffer values;
  private final String @Nullable [] texts;

  /** Makes a column of numbers. */
  public Column(ByteBuffer numbers) {
    values = Buffers.longs(numbers);
    texts = null;
  }

  /** Makes a column of texts, which come joined by NUL. The index −1 is an empty cell. */
  public Column(ByteBuffer indices, String joined) {
    values = Buffers.longs(indices);
    texts = joined.split("\0", -1);
  }

  int size() {
    return values.limit();
  }

  /** Appends a row's cell as CSV has it. */
  void append(int row, StringBuilder line) {
    long value = values.get(row);
    if (texts == null) {
      line.append(Long.toUnsignedString(value));
    } else if (value >= 0) {
      appendQuoted(texts[(int) value], line);
    }
  }

  static void appendQuoted(String text, StringBuilder line) {
    line.append('"').append(text.replace("\"", "\"\"")).append('"');
  }

  /** Returns the trace that requests these blocks. No cell may be empty. */
  Trace trace() {
    Blocks.Builder blocks = Blocks.builder();
    int[] ids = new int[size()];
    if (texts == null) {
      for (int from = 0, to; from < ids.length; from = to) {
        to = endOfRun(from);
        blocks.addRun(Blocks.NO_DEVICE, values.get(from), ids, from, to);
      }
    } else if (ids.length > 0) {
      int[] idOfText = Arrays.stream(texts).mapToInt(blocks::add).toArray();
      Arrays.setAll(ids, row -> idOfText[(int) values.get(row)]);
    }
    return Trace.of(blocks.build(), ids, ids.length);
  }

  /** Returns where the consecutive numbers that start at a row end. */
  private int endOfRun(int from) {
    int to = from + 1;
    while (to < size() && values.get(to) == values.get(to - 1) + 1) {
      to++;
    }
    return to;
  }
}
