package dev.stallion.internal.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * A stream that is defined by its bulk read alone. It hides {@code available}, which fails on a
 * pipe opened by its path, and it skips by reading, so that no byte escapes a check.
 */
abstract class BulkInputStream extends InputStream {
  private final byte[] one = new byte[1];

  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }
}
