package dev.stallion.internal.io;

import static dev.stallion.internal.text.Wording.spell;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.InputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Turns text in any encoding into UTF-8; ASCII passes through untouched.
 *
 * <p>A byte-order mark decides the encoding; failing that, the caller; failing that, the zero bytes
 * of UTF-16. Other text is UTF-8, in which an invalid byte is read as Windows-1252 with a warning.
 */
final class Decoder implements Content.Supply {
  private static final int CHUNK = 1 << 16;
  private static final int PROBE = 512;

  private final String name;
  private final Content in;
  private final CharsetDecoder decoder;
  private final boolean guessed;
  private final ByteBuffer pending = ByteBuffer.allocate(CHUNK).flip();
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private boolean atStart = true;
  private boolean ended;
  private boolean warned;

  Decoder(String name, Content in, @Nullable Charset chosen) {
    this.name = name;
    this.in = in;
    Charset known = charsetOf(in.head(), chosen);
    guessed = known == null;
    decoder = (known == null ? UTF_8 : known).newDecoder();
  }

  /** Tells whether many of the first characters are control characters. */
  static boolean isBinary(byte[] head, @Nullable Charset chosen) {
    Charset charset = Objects.requireNonNullElse(charsetOf(head, chosen), ISO_8859_1);
    String start = new String(head, 0, Math.min(head.length, PROBE), charset);
    long controls = start.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return controls > 1 && controls * 16 > start.length();
  }

  private static @Nullable Charset charsetOf(byte[] head, @Nullable Charset chosen) {
    String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
    for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")) {
      if (start.startsWith(new String("\uFEFF".getBytes(Charset.forName(name)), ISO_8859_1))) {
        return Charset.forName(name);
      }
    }
    return chosen != null ? chosen : isWide(head, 0) ? UTF_16LE : isWide(head, 1) ? UTF_16BE : null;
  }

  /** Tells whether the head is mostly ASCII in 16-bit units, whose low byte has this index. */
  private static boolean isWide(byte[] head, int low) {
    int units = Math.min(head.length, PROBE) / 2;
    int ascii = 0;
    for (int i = 0; i < units; i++) {
      if (head[2 * i + 1 - low] == 0) {
        if (head[2 * i + low] == 0) {
          return false;
        }
        ascii++;
      }
    }
    return 3 * ascii > units;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    while (!ready.hasRemaining()) {
      if (ended) {
        return -1;
      }
      refill();
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, offset, count);
    return count;
  }

  private void refill() {
    int end = in.fill(pending.compact().array(), pending.position());
    pending.limit(end).position(0);
    ended = end < CHUNK;
    if (decoder.charset().equals(UTF_8) && isAscii(pending.array(), end)) {
      ready = pending.duplicate();
      pending.position(end);
    } else {
      CharBuffer chars = decode();
      if (atStart && chars.hasRemaining() && chars.get(0) == '\uFEFF') {
        chars.position(1);
      }
      ready = UTF_8.encode(chars);
    }
    atStart = false;
  }

  private CharBuffer decode() {
    CharBuffer chars = CharBuffer.allocate(2 * CHUNK);
    CoderResult result = decoder.decode(pending, chars, ended);
    while (result.isError()) {
      if (!guessed) {
        throw new InputException(
            spell(
                "%s is not valid %s: it is damaged or cut short, or needs another {encoding}",
                name, decoder.charset()));
      }
      chars.put(legacy(pending.get()));
      result = decoder.decode(pending, chars, ended);
    }
    return chars.flip();
  }

  /** Maps different bytes to different characters, so that different names stay different. */
  private char legacy(byte code) {
    if (!warned) {
      warned = true;
      LoggerFactory.getLogger(Decoder.class)
          .warn(
              spell(
                  "{} is not UTF-8, so it is read as Windows-1252; {encoding} names another code page"),
              name);
    }
    char mapped = new String(new byte[] {code}, Charset.forName("windows-1252")).charAt(0);
    return mapped == '\uFFFD' ? (char) (code & 0xff) : mapped;
  }

  private static boolean isAscii(byte[] bytes, int end) {
    ByteBuffer words = ByteBuffer.wrap(bytes);
    long all = 0;
    int at = 0;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      all |= words.getLong(at);
    }
    for (; at < end; at++) {
      all |= bytes[at];
    }
    return (all & 0x8080808080808080L) == 0;
  }
}
