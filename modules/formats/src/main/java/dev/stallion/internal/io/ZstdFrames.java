package dev.stallion.internal.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.MemoryLimitException;

/**
 * Passes zstd data on unchanged while it follows the frames and blocks (RFC 8878), and fails if the
 * data ends within one. The decoder itself misses a cut in any frame but the first.
 */
final class ZstdFrames extends BulkInputStream {
  /** The logarithm of the largest window that zstd writes, with {@code --long=31}. */
  static final int LARGEST_WINDOW_LOG = 31;

  private static final long FRAME = 0xfd2fb528L;
  private static final long SKIPPABLE = 0x184d2a50L;
  private static final int LONGEST_HEADER = 18;
  private static final int RUN_LENGTH_BLOCK = 1;

  private final InputStream in;
  private final long mostWindow;
  // The bytes up to the next header.
  private long left;
  private boolean inFrame;
  private boolean checksum;
  // pzstd puts a skippable frame with each frame's size before it.
  private boolean parallel;
  private boolean promised;
  private boolean begun;

  ZstdFrames(InputStream in, long mostWindow) {
    this.in = new BufferedInputStream(in, 1 << 16);
    this.mostWindow = mostWindow;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (left == 0) {
      in.mark(LONGEST_HEADER);
      boolean ended = in.read() < 0;
      if (ended && !inFrame && !promised) {
        return -1;
      }
      in.reset();
      left = inFrame ? blockLength() : frameHeaderLength();
      in.reset();
    }
    int count = in.read(into, offset, (int) Math.min(length, left));
    if (count < 0) {
      throw new EOFException();
    }
    left -= count;
    return count;
  }

  private long frameHeaderLength() throws IOException {
    long magic = number(4);
    if ((magic & ~0xfL) == SKIPPABLE) {
      long size = number(4);
      promised = magic == SKIPPABLE && size == 4 && (parallel || !begun);
      parallel |= promised;
      return 8 + size;
    } else if (magic != FRAME) {
      throw new IOException("bytes that are no frame follow a frame");
    }
    int descriptor = (int) number(1);
    boolean singleSegment = (descriptor & 0x20) != 0;
    int dictionaryBytes = (1 << (descriptor & 3)) >> 1;
    int sizeBytes = descriptor >> 6 == 0 ? (singleSegment ? 1 : 0) : 1 << (descriptor >> 6);
    long window = singleSegment ? Long.MAX_VALUE : windowSize((int) number(1));
    number(dictionaryBytes);
    long size = number(sizeBytes);
    long needed = sizeBytes == 0 || size < 0 ? window : Math.min(window, size);
    if (needed > mostWindow && needed <= 1L << LARGEST_WINDOW_LOG) {
      throw new MemoryLimitException(needed >> 10, (int) (mostWindow >> 10));
    }
    checksum = (descriptor & 4) != 0;
    inFrame = true;
    begun = true;
    promised = false;
    return (singleSegment ? 5L : 6L) + dictionaryBytes + sizeBytes;
  }

  private static long windowSize(int descriptor) {
    long base = 1L << (10 + (descriptor >> 3));
    return base + base / 8 * (descriptor & 7);
  }

  private long blockLength() throws IOException {
    long header = number(3);
    inFrame = (header & 1) == 0;
    long content = (header >> 1 & 3) == RUN_LENGTH_BLOCK ? 1 : header >> 3;
    return 3 + content + (!inFrame && checksum ? 4 : 0);
  }

  private long number(int bytes) throws IOException {
    return GzipMembers.littleEndian(in, bytes);
  }
}
