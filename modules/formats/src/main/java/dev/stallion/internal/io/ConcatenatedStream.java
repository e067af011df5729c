package dev.stallion.internal.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Compressed members that follow one another, as joined files and parallel compressors have them.
 * Zeros or line ends may pad the last. Anything else after it may be a damaged member, or records
 * that were appended, and is an error.
 */
abstract class ConcatenatedStream extends BulkInputStream {
  /** The compressed bytes. */
  protected final InputStream in;

  private final Packing packing;
  private final int firstByte;
  private @Nullable InputStream member;
  private boolean ended;

  ConcatenatedStream(InputStream in, Packing packing, int firstByte) {
    this.in = new BufferedInputStream(in, 1 << 16);
    this.packing = packing;
    this.firstByte = firstByte;
  }

  /** Opens the member that starts here. At its end, the input is just after its last byte. */
  abstract InputStream openMember() throws IOException;

  /** Fails if the members so far promise another. */
  void requireComplete() throws IOException {}

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!ended) {
      int count = member == null ? -1 : member.read(into, offset, length);
      if (count >= 0) {
        return count;
      }
      ended = !startsMember();
      member = ended ? null : openMember();
    }
    return -1;
  }

  private boolean startsMember() throws IOException {
    in.mark(1);
    int next = in.read();
    if (next == firstByte) {
      in.reset();
      return true;
    }
    while (next == 0 || next == '\n' || next == '\r') {
      next = in.read();
    }
    if (next >= 0) {
      throw new IOException(
          "other bytes follow its end; if they are no part of the trace, pipe it through %s -dc"
              .formatted(packing));
    }
    requireComplete();
    return false;
  }
}
