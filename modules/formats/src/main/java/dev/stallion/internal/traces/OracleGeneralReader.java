package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * libCacheSim's binary format: little-endian records of a time (4 bytes), an object id (8), a size
 * (4) and the position of the next access (8). That position only helps to recognise the format,
 * since cutting a file invalidates it.
 */
final class OracleGeneralReader {

  private static final int RECORD_BYTES = 24;
  private static final int ID = 4;
  private static final int SIZE = 12;

  private OracleGeneralReader() {}

  static void read(Source source, Requests requests) {
    requests.times().expect(0, Timestamps.SECOND);
    TraceOptions options = requests.options();
    if (!options.stepColumns().isEmpty()
        || !options.where().isEmpty()
        || options.computeColumn().isPresent()) {
      throw new InputException(
          spell(
              "%s is binary and has no columns; leave out {stepColumn}, {computeColumn} and {where}",
              source.name()));
    }
    ByteBuffer chunk = ByteBuffer.allocate(RECORD_BYTES << 12).order(ByteOrder.LITTLE_ENDIAN);
    boolean objects = options.objects();
    long record = 0;
    int end = chunk.capacity();
    while (end == chunk.capacity() && !requests.isFull()) {
      end = source.bytes().fill(chunk.array(), 0);
      for (int at = 0; at < end && !requests.isFull(); at += RECORD_BYTES) {
        record++;
        if (at + RECORD_BYTES > end) {
          throw new InputException(
              "%s, record %s: the file ends after %s of the record's 24 bytes; it is truncated, or in another binary format"
                  .formatted(source.name(), record, end - at));
        }
        requests.begin(Integer.toUnsignedLong(chunk.getInt(at)));
        long size = Integer.toUnsignedLong(chunk.getInt(at + SIZE));
        boolean wanted = requests.admits(null, false);
        if (wanted && objects) {
          requests.object(null, chunk.getLong(at + ID), size, 1);
        } else if (wanted) {
          requests.run(null, chunk.getLong(at + ID), 1, size == 0 ? 0 : 1);
        }
      }
    }
  }
}
