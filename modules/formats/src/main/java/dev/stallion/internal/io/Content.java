package dev.stallion.internal.io;

import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stream whose first bytes can be examined before it is read. */
public final class Content extends BulkInputStream {
  /** The length of a {@link #head()} that is not the whole content. */
  public static final int HEAD_BYTES = 1 << 16;

  private final Supply supply;
  private byte @Nullable [] head;
  private int position;

  /** Reads like {@link InputStream#read(byte[], int, int)}, without checked exceptions. */
  interface Supply {
    int read(byte[] into, int offset, int length);
  }

  Content(Supply supply) {
    this.supply = supply;
  }

  /** Returns the first bytes, however much has been read. The caller must not change them. */
  public byte[] head() {
    if (head == null) {
      byte[] first = new byte[HEAD_BYTES];
      head = Arrays.copyOf(first, fill(supply, first, 0));
    }
    return head;
  }

  /** Fills an array from an offset on, unless the content ends first, and returns the end. */
  public int fill(byte[] into, int offset) {
    return fill(this::read, into, offset);
  }

  private static int fill(Supply from, byte[] into, int offset) {
    int end = offset;
    while (end < into.length) {
      int count = from.read(into, end, into.length - end);
      if (count < 0) {
        break;
      }
      end += count;
    }
    return end;
  }

  /** Returns the head alone as a stream of its own, cut after its last whole line. */
  Content headLines() {
    byte[] first = head();
    int end = first.length;
    while (first.length == HEAD_BYTES && end > 0 && !Lines.isBreak(first[end - 1])) {
      end--;
    }
    Content lines = new Content((into, offset, length) -> -1);
    lines.head = Arrays.copyOf(first, end == 0 ? first.length : end);
    return lines;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    byte[] first = head();
    if (position == first.length) {
      return first.length < HEAD_BYTES ? -1 : supply.read(into, offset, length);
    }
    int count = Math.min(length, first.length - position);
    System.arraycopy(first, position, into, offset, count);
    position += count;
    return count;
  }
}
