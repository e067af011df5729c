package dev.stallion.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.StallionException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.compress.MemoryLimitException;
import org.jspecify.annotations.Nullable;

/**
 * The unpacked content of a file or of standard input, read once, either as bytes or as text. Every
 * failure is an unchecked exception that names the file.
 */
public final class Source implements AutoCloseable {
  /** The path that stands for standard input or output. */
  public static final Path STANDARD = Path.of("-");

  private final String name;
  private final Unpacker unpacker;
  private final Content bytes = new Content(this::read);
  private final @Nullable Charset encoding;
  private final Map<Character, Rows.Sample> samples = new HashMap<>();
  private @Nullable Content text;
  private long size; // 0 if it is unknown

  /** Reads a stream. In an archive, it prefers the entry whose first bytes pass the test. */
  public Source(
      String name, InputStream raw, @Nullable Charset encoding, Predicate<byte[]> isTrace) {
    this.name = name;
    this.encoding = encoding;
    unpacker = new Unpacker(name, raw, isTrace);
  }

  /** Opens a file, or standard input for {@link #STANDARD}. */
  public static Source open(Path file, @Nullable Charset encoding) {
    return open(file, encoding, head -> false);
  }

  /** Opens a file. In an archive, it prefers the entry whose first bytes pass the test. */
  public static Source open(Path file, @Nullable Charset encoding, Predicate<byte[]> isTrace) {
    if (file.equals(STANDARD)) {
      return new Source("standard input", System.in, encoding, isTrace);
    }
    String name = MessageText.printable(file.toString());
    if (Files.isDirectory(file)) {
      throw new InputException(name + " is a folder; name a file in it");
    }
    try {
      long size = Files.isRegularFile(file) ? Files.size(file) : 0;
      Source source = new Source(name, Files.newInputStream(file), encoding, isTrace);
      source.size = size;
      return source;
    } catch (IOException e) {
      throw new InputException("cannot read " + name + ": " + MessageText.reason(e), e);
    }
  }

  /** Reads a stream, which messages call by this name. */
  public static Source of(String name, InputStream raw, @Nullable Charset encoding) {
    return new Source(name, raw, encoding, head -> false);
  }

  public String name() {
    return name;
  }

  /** Tells whether the file's name has this extension, perhaps before those of its packing. */
  public boolean hasExtension(String extension) {
    bytes.head();
    return Stream.of(name, unpacker.innermostName())
        .map(file -> Unpacker.EXTENSIONS.matcher(file).replaceFirst("").toLowerCase(Locale.ROOT))
        .anyMatch(file -> file.endsWith("." + extension));
  }

  /** Returns the layers that were unpacked, outermost first, such as gzip and tar. */
  public List<String> packing() {
    return unpacker.layers();
  }

  /** Returns about how much of the file has been read, above 0; 1 if its size is unknown. */
  public double shareRead() {
    return size == 0 ? 1 : Math.min(1, (unpacker.rawBytes() + 1.0) / (double) size);
  }

  public Content bytes() {
    return bytes;
  }

  /** Tells whether the content is anything but text. */
  public boolean isBinary() {
    return isNpy() || Decoder.isBinary(bytes.head(), encoding);
  }

  /** Tells whether the content starts as NumPy's arrays do, whose headers would pass for text. */
  public boolean isNpy() {
    byte[] head = bytes.head();
    return new String(head, 0, Math.min(head.length, 6), ISO_8859_1).equals("\223NUMPY");
  }

  /** Refuses content that is not text, with advice on what to give instead. */
  public void requireText(String advice) {
    if (isBinary()) {
      throw new InputException(name + " is not text; " + advice);
    }
  }

  /** Returns the content in UTF-8, without a byte-order mark. */
  public Content text() {
    if (text == null) {
      text = new Content(new Decoder(name, bytes, encoding));
    }
    return text;
  }

  /** Returns the samples that have been taken, by their delimiters. */
  Map<Character, Rows.Sample> samples() {
    return samples;
  }

  @Override
  public void close() {
    try {
      unpacker.close();
    } catch (IOException e) {
      throw new InputException("cannot close " + name + ": " + MessageText.reason(e), e);
    }
  }

  private int read(byte[] into, int offset, int length) {
    try {
      return unpacker.read(into, offset, length);
    } catch (StallionException e) {
      throw e;
    } catch (MemoryLimitException e) {
      throw new LimitException(
          "%s: unpacking it needs %s MiB, which is more than half of %s; %s"
              .formatted(
                  name,
                  e.getMemoryNeededInKb() >> 10,
                  Limits.heap(),
                  Limits.heapOf(e.getMemoryNeededInKb() << 11)),
          e);
    } catch (IOException e) {
      throw damaged(MessageText.reason(e), e);
    } catch (RuntimeException e) {
      // Decompressors meet some damage with an index out of bounds or the like.
      throw damaged("invalid data", e);
    }
  }

  private InputException damaged(String reason, Exception cause) {
    if (packing().isEmpty() && cause instanceof EOFException) {
      return new InputException(
          name + " is empty or truncated; copy or download the file again", cause);
    }
    return new InputException(
        packing().isEmpty()
            ? "cannot read " + name + ": " + reason
            : "%s: the %s data is truncated or corrupt (%s); copy or download the file again"
                .formatted(name, String.join(" + ", packing()), reason),
        cause);
  }
}
