package dev.stallion.internal.traces;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Content;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An array of integers in NumPy's .npy format, versions 1 to 3, as a table with a row for each
 * element. Its columns are the element, as {@code id}, and its index on each axis. A record is a
 * run along the last of several axes.
 *
 * <p>The header is matched as text and never evaluated, so nothing is unpickled.
 */
public final class NpyTable implements Proposal.Table {
  private static final List<List<String>> COLUMNS =
      List.of(
          List.of("id", "position"),
          List.of("id", "step", "rank"),
          List.of("id", "token", "layer", "rank"));
  private static final Pattern TYPE = Pattern.compile("'descr' ?: ?'([<>|=]?)([iu])([1248])'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order' ?: ?(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape' ?: ?\\(([0-9L, ]{0,200})\\)");
  private static final String APPENDED =
      "has more bytes after its array, as if another were appended; join the arrays with numpy.concatenate";
  private static final int MAGIC_BYTES = 6;

  private final Source source;
  private final int headerBytes;
  private final int width;
  private final boolean signed;
  private final boolean bigEndian;
  private final boolean columnMajor;
  private final long[] shape;
  private final long elements;

  /** Reads the header. */
  public NpyTable(Source source) {
    this.source = source;
    ByteBuffer head = ByteBuffer.wrap(source.bytes().head()).order(ByteOrder.LITTLE_ENDIAN);
    require(source.isNpy(), "is not a NumPy array; numpy.save writes one");
    require(head.limit() >= MAGIC_BYTES + 6, "is cut short in its header; copy it again");
    int version = head.get(MAGIC_BYTES);
    require(
        version >= 1 && version <= 3,
        "has version " + version + " of NumPy's format; versions 1 to 3 are read");
    int start = version == 1 ? 10 : 12;
    long length = version == 1 ? head.getChar(8) : Integer.toUnsignedLong(head.getInt(8));
    require(start + length <= head.limit(), "is cut short or damaged in its header; copy it again");
    headerBytes = (int) (start + length);
    String header = new String(head.array(), start, (int) length, ISO_8859_1).replace('"', '\'');
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher axes = SHAPE.matcher(header);
    require(
        header.contains("'descr'") && order.find() && axes.find(),
        "has a damaged header; copy it again");
    require(type.find(), notIntegers(header));
    bigEndian = type.group(1).equals(">");
    signed = type.group(2).equals("i");
    width = Integer.parseInt(type.group(3));
    columnMajor = order.group(1).equals("True");
    List<BigInteger> lengths =
        Pattern.compile("[0-9]+")
            .matcher(axes.group(1))
            .results()
            .map(found -> new BigInteger(found.group()))
            .toList();
    require(
        !lengths.isEmpty() && lengths.size() <= COLUMNS.size(),
        "has "
            + lengths.size()
            + " dimensions; reshape it to one (requests), two (steps) or three (token, layer and rank)");
    BigInteger product = lengths.stream().reduce(BigInteger.ONE, BigInteger::multiply);
    require(
        product.bitLength() < Long.SIZE - 4,
        "has a damaged header, with an impossible shape; copy it again");
    shape = lengths.stream().mapToLong(BigInteger::longValue).toArray();
    elements = product.longValue();
  }

  /** Returns the number of axes. */
  public int dimensions() {
    return shape.length;
  }

  @Override
  public Columns columns() {
    return new Columns(source.name(), COLUMNS.get(shape.length - 1), List.of());
  }

  @Override
  public void readInto(Requests requests, IntStream used, Consumer<Cells> parser) {
    source.bytes().fill(new byte[headerBytes], 0);
    boolean transposed = columnMajor && shape.length > 1;
    byte[] data = transposed ? whole() : new byte[1 << 16];
    long[] values = new long[1 + shape.length];
    Cells row = Cells.ofElements(source.name(), columns().names());
    int at = 0;
    int end = 0;
    for (long element = 0; element < elements; element++, at += width) {
      if (requests.isFull()) {
        return;
      } else if (at + width > end) {
        at = 0;
        end = transposed ? data.length : source.bytes().fill(data, 0);
        long left = (elements - element) * width;
        require(
            end >= (transposed ? left : Math.min(left, data.length)),
            "ends before the "
                + MessageText.count(elements, "element")
                + " of its shape; copy it again");
        require(end <= left, APPENDED);
      }
      values[0] = value(data, transposed ? columnMajorIndex(values) * width : at);
      row.setNumbers(element + 1, values, signed);
      if (shape.length == 1 || values[shape.length] == 0) {
        requests.begin(row);
      } else {
        requests.proceed();
      }
      if (signed && values[0] == -1) {
        requests.padding(row.place());
      } else {
        parser.accept(row);
      }
      for (int axis = shape.length; axis > 0 && ++values[axis] == shape[axis - 1]; axis--) {
        values[axis] = 0;
      }
    }
    require(source.bytes().fill(new byte[1], 0) == 0, APPENDED);
  }

  /** Returns the bytes of an array that is stored by columns, and so must be held whole. */
  private byte[] whole() {
    long bytes = elements * width;
    if (bytes > Integer.MAX_VALUE - Long.BYTES || !Limits.fitsTrace(0, 0, 2 * bytes)) {
      throw new LimitException(
          "%s is stored in Fortran's order, and too large to transpose in %s; save numpy.ascontiguousarray of it"
              .formatted(source.name(), Limits.heap()));
    }
    // It grows with what the file holds, whatever the header says.
    byte[] data = {};
    for (int end = 0; end < bytes; ) {
      data = Arrays.copyOf(data, (int) Math.min(bytes, 2L * end + Content.HEAD_BYTES));
      end = source.bytes().fill(data, end);
      if (end < data.length) {
        return Arrays.copyOf(data, end);
      }
    }
    return data;
  }

  private int columnMajorIndex(long[] values) {
    long index = 0;
    for (int axis = shape.length; axis > 0; axis--) {
      index = index * shape[axis - 1] + values[axis];
    }
    return (int) index;
  }

  private long value(byte[] data, int at) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = value << Byte.SIZE | (data[at + (bigEndian ? i : width - 1 - i)] & 0xff);
    }
    int unused = Long.SIZE - Byte.SIZE * width;
    return signed ? value << unused >> unused : value;
  }

  private static String notIntegers(String header) {
    if (header.matches("(?s).*'descr' ?: ?\\[.*")) {
      return "holds records with fields, and not integers; save the field of ids alone, or all as a table with pandas.DataFrame(array).to_csv";
    }
    return header.matches("(?s).*'\\|?O[48]?'.*")
        ? "holds pickled Python objects, which are never loaded; save an array of integers, with -1 to fill short rows, or write JSON Lines"
        : "holds no integers; if its values are ids, save array.astype('int64')";
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InputException(source.name() + " " + otherwise);
    }
  }
}
