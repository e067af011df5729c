package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.NpyTable;
import dev.stallion.internal.traces.Proposal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells binary traces apart: NumPy's arrays, oracleGeneral, and raw dumps, which say too little.
 */
final class BinaryDetector {
  private static final int RECORD_BYTES = 24;
  private static final long FURTHEST_ACCESS = 1L << 40;

  private BinaryDetector() {}

  /** Returns the format of a binary file, if it is one that is read. */
  static @Nullable Format formatOf(Source source) {
    return source.isNpy()
        ? Format.NPY
        : isOracleGeneral(head(source)) ? Format.ORACLE_GENERAL : null;
  }

  /** Reads one axis as requests, two as steps, and three as token, layer and rank. */
  static Proposal proposeArray(Source source, TraceOptions given) {
    NpyTable table = new NpyTable(source);
    if (given.timestamps()
        || !Set.of(Column.ID, Column.DEVICE).containsAll(given.columns().keySet())
        || given.chainedIds().or(given::listCells).orElse(false)
        || given.columns().getOrDefault(Column.ID, "").contains(",")) {
      throw table
          .columns()
          .error(
              spell(
                  "an array holds only ids; leave out {timestamps}, {chain} and the options for other columns"));
    }
    TraceOptions options =
        given.columns().containsKey(Column.ID) ? given : given.withColumn(Column.ID, "id");
    boolean ignored = given.ignoredColumns().contains("layer");
    if (table.dimensions() == 3 && !given.columns().containsKey(Column.DEVICE) && !ignored) {
      options = options.withColumn(Column.DEVICE, "layer");
    }
    boolean stepped = table.dimensions() > 1 && given.stepColumns().isEmpty();
    return new Proposal(
        Format.NPY, stepped ? options.withRecordSteps(true) : options, table, row -> {});
  }

  /** Says what a file of no known format seems to be, and how to convert it. */
  static InputException refusal(Source source) {
    ByteBuffer head = head(source);
    if (source.isNpy()) {
      return new InputException(spell("%s is a NumPy array; leave out {format}", source.name()));
    } else if (head.limit() >= Integer.BYTES && head.getInt(0) >>> 8 == 0x656174) {
      return new InputException(
          source.name() + " is blktrace's binary output; turn it into text with blkparse");
    }
    String type = integerType(source.bytes().head());
    String convert =
        "python3 -c \"import sys, numpy; numpy.save('trace.npy', numpy.fromfile(sys.argv[1], '%s'))\" %s"
            .formatted(
                type.isEmpty() ? "<i8" : type,
                source.packing().isEmpty() ? MessageText.argument(source.name()) : "UNPACKED_FILE");
    return new InputException(
        type.isEmpty()
            ? spell(
                "%s is binary, and not recognisably oracleGeneral; if it is that, give {format=oracleGeneral}. Turn blktrace's output into text with blkparse. If it is a raw dump of integers, save it as .npy, with their type in place of <i8: %s",
                source.name(), convert)
            : "%s looks like a raw dump of integers, which does not state their width. If they have %s bits, convert it to trace.npy: %s"
                .formatted(source.name(), Byte.SIZE * (type.charAt(2) - '0'), convert));
  }

  /**
   * Returns NumPy's name for the narrowest integers of which the bytes are a list, or nothing. Ids
   * seldom fill their width, so the lowest byte of each varies and the highest does not.
   */
  private static String integerType(byte[] bytes) {
    for (int width = 2; width <= Long.BYTES && bytes.length % width == 0; width *= 2) {
      if (areIntegers(bytes, width, 0, width - 1)) {
        return "<i" + width;
      } else if (areIntegers(bytes, width, width - 1, 0)) {
        return ">i" + width;
      }
    }
    return "";
  }

  /** Tests each integer of a 64-bit word apart, since a wider one's upper half is constant. */
  private static boolean areIntegers(byte[] bytes, int width, int lowest, int highest) {
    return IntStream.iterate(0, start -> start < Long.BYTES, start -> start + width)
        .allMatch(
            start ->
                everyEighth(bytes, start + highest).allMatch(high -> high == 0 || high == -1)
                    && everyEighth(bytes, start + lowest).distinct().count() > 2);
  }

  private static IntStream everyEighth(byte[] bytes, int from) {
    return IntStream.iterate(from, at -> at < bytes.length, at -> at + Long.BYTES)
        .map(at -> bytes[at]);
  }

  /**
   * Tells whether each record has a next access that is "never" or a position, and some have a
   * size. Small integers pass that test too, so without a "never" the times must mostly rise, and
   * the fields must differ in kind.
   */
  private static boolean isOracleGeneral(ByteBuffer head) {
    int records = head.limit() / RECORD_BYTES;
    boolean never = false;
    boolean sized = false;
    int rising = 0;
    int uniform = 0;
    for (int at = 0; at < records * RECORD_BYTES; at += RECORD_BYTES) {
      long next = head.getLong(at + 16);
      int size = head.getInt(at + 12);
      if (next == -1 || next == Long.MAX_VALUE) {
        never = true;
      } else if (next < 1 || next > FURTHEST_ACCESS) {
        return false;
      }
      sized |= size != 0 && size != -1;
      rising +=
          at == 0 || Integer.compareUnsigned(head.getInt(at), head.getInt(at - RECORD_BYTES)) >= 0
              ? 1
              : 0;
      boolean pairs = next >> Integer.SIZE > 0 && (next & 0xffff0000L) == 0;
      uniform += pairs || (head.getInt(at + 4) == size && next >> Integer.SIZE == size) ? 1 : 0;
    }
    return sized && 2 * uniform <= records && (never || 4 * rising >= 3 * records);
  }

  private static ByteBuffer head(Source source) {
    return ByteBuffer.wrap(source.bytes().head()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
