package dev.stallion.internal.io;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.LimitException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A cursor over the lines of UTF-8 text, as ranges of a buffer. LF, CRLF and CR end a line. */
final class Lines {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final String name;
  private final Content in;
  private byte[] buffer = new byte[1 << 16];
  private int filled;
  private boolean ended;
  private int start;
  private int end;
  private int next;
  private long number;
  private long firstNumber;

  Lines(String name, Content in) {
    this.name = name;
    this.in = in;
  }

  static boolean isBreak(byte b) {
    return b == '\n' || b == '\r';
  }

  /** Moves to the next line, if there is one. */
  boolean next() {
    start = next;
    firstNumber = number + 1;
    return extend();
  }

  /** Adds the next line, if there is one, to the current range. */
  boolean extend() {
    int at = next;
    while (true) {
      byte[] bytes = buffer;
      int limit = filled;
      at = nextBreak(bytes, at, limit);
      if (at - start > Limits.LINE_BYTES) {
        throw new LimitException(
            spell(
                "%s, line %s: the line is longer than the limit of %s; put one record on each line, or stop before it with {limit}",
                name, firstNumber, MessageText.count(Limits.LINE_BYTES, "byte")));
      }
      // One byte of lookahead tells CRLF from CR.
      if (at + 1 < limit || ended) {
        break;
      }
      at -= start;
      refill();
    }
    if (next == filled) {
      return false;
    }
    boolean crlf = at + 1 < filled && buffer[at] == '\r' && buffer[at + 1] == '\n';
    end = at;
    next = Math.min(filled, at + (crlf ? 2 : 1));
    number++;
    return true;
  }

  byte[] buffer() {
    return buffer;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** Tells whether a line break ends the current range, as it does unless the file ends there. */
  boolean isTerminated() {
    return next > end;
  }

  /** Returns the number of the range's first line, counted from 1. */
  long number() {
    return firstNumber;
  }

  /** Returns where the next line break is, or the limit. It tests eight bytes at a time. */
  private static int nextBreak(byte[] bytes, int from, int limit) {
    int at = from;
    while (at + Long.BYTES <= limit) {
      long word = (long) WORDS.get(bytes, at);
      // The lowest marked byte is the first that is at most CR.
      long low = (word - ('\r' + 1) * EACH_BYTE) & ~word & (EACH_BYTE << 7);
      if (low == 0) {
        at += Long.BYTES;
      } else {
        at += Long.numberOfTrailingZeros(low) / Byte.SIZE;
        if (isBreak(bytes[at])) {
          return at;
        }
        at++;
      }
    }
    while (at < limit && !isBreak(bytes[at])) {
      at++;
    }
    return at;
  }

  private void refill() {
    int kept = filled - start;
    System.arraycopy(buffer, start, buffer, 0, kept);
    if (kept > buffer.length / 2) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    next -= start;
    end -= start;
    start = 0;
    filled = in.fill(buffer, kept);
    ended = filled < buffer.length;
  }
}
