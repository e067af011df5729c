package dev.stallion.internal.io;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The members of a gzip file (RFC 1952). The JDK's reader takes a damaged later member for the end
 * of the file, and that of Commons Compress refuses padding and extra fields that gzip accepts.
 */
final class GzipMembers extends ConcatenatedStream {
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int RESERVED = 0xe0;

  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private final byte[] input = new byte[1 << 14];
  private int filled;
  // bgzip marks each of its members, and ends a file with an empty one.
  private boolean blocked;

  GzipMembers(InputStream in) {
    super(in, Packing.GZIP, 0x1f);
  }

  @Override
  InputStream openMember() throws IOException {
    readHeader();
    crc.reset();
    inflater.reset();
    return new BulkInputStream() {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return inflate(into, offset, length);
      }
    };
  }

  @Override
  void requireComplete() throws IOException {
    if (blocked && inflater.getBytesWritten() > 0) {
      throw new IOException("bgzip's closing block is missing");
    }
  }

  @Override
  public void close() {
    inflater.end();
  }

  private void readHeader() throws IOException {
    crc.reset();
    DataInputStream header = new DataInputStream(new CheckedInputStream(in, crc));
    int start = header.readInt();
    require(start >>> 8 == 0x1f8b08 && (start & RESERVED) == 0, "a member's header is wrong");
    header.readFully(new byte[6]);
    byte[] extra = new byte[(start & EXTRA) == 0 ? 0 : (int) littleEndian(header, 2)];
    header.readFully(extra);
    blocked = extra.length == 6 && extra[0] == 'B' && extra[1] == 'C';
    for (int text : new int[] {NAME, COMMENT}) {
      boolean more = (start & text) != 0;
      while (more) {
        more = header.readByte() != 0;
      }
    }
    if ((start & HEADER_CRC) != 0) {
      require((crc.getValue() & 0xffff) == littleEndian(in, 2), "a header's checksum is wrong");
    }
  }

  private int inflate(byte[] into, int offset, int length) throws IOException {
    while (!inflater.finished()) {
      try {
        int count = inflater.inflate(into, offset, length);
        if (count > 0 || length == 0) {
          crc.update(into, offset, count);
          return count;
        }
      } catch (DataFormatException e) {
        throw new IOException(e.getMessage(), e);
      }
      if (!inflater.finished() && inflater.needsInput()) {
        in.mark(input.length);
        filled = in.read(input);
        if (filled < 0) {
          throw new EOFException();
        }
        inflater.setInput(input, 0, filled);
      }
    }
    in.reset();
    in.skipNBytes(filled - inflater.getRemaining());
    require(littleEndian(in, 4) == crc.getValue(), "the checksum is wrong");
    require((int) littleEndian(in, 4) == (int) inflater.getBytesWritten(), "the length is wrong");
    return -1;
  }

  /** Reads an unsigned number of this many bytes, lowest first. */
  static long littleEndian(InputStream in, int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      long next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      value |= next << (Byte.SIZE * i);
    }
    return value;
  }

  private static void require(boolean holds, String otherwise) throws IOException {
    if (!holds) {
      throw new IOException(otherwise);
    }
  }
}
