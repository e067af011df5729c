package dev.stallion.internal.io;

import static dev.stallion.internal.text.Wording.spell;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Peels compression and tar layers off a stream, recognising each by its first bytes. A layer ends
 * only after it has read the one around it to the end, where its checksum is.
 */
final class Unpacker implements Closeable {
  /** Matches the extensions of packed files at the end of a name. */
  static final Pattern EXTENSIONS =
      Pattern.compile("(?i)(\\.(gz|bz2|xz|zst|tar|tgz|tbz2?|txz|tzst))+$");

  private static final int MOST_LAYERS = 4;
  private static final int TELLING_BYTES = 2;

  private final String name;
  private final InputStream raw;
  private final Predicate<byte[]> isTrace;
  private final Set<Layer> unclosed = new LinkedHashSet<>();
  private List<Packing> layers = List.of();
  private @Nullable Unpacked content;
  // By the number of layers taken off.
  private final long[] unpackedBytes = new long[MOST_LAYERS + 1];

  /**
   * Content and where it was found.
   *
   * @param name the name of the file, or of the innermost archive's entry
   * @param layers the packings taken off, outermost first
   */
  record Unpacked(String name, List<Packing> layers, InputStream stream) {
    Unpacked with(InputStream other) {
      return new Unpacked(name, layers, other);
    }
  }

  Unpacker(String name, InputStream raw, Predicate<byte[]> isTrace) {
    this.name = name;
    this.raw = raw;
    this.isTrace = isTrace;
  }

  /** Returns the layers of the content, or those that were being opened when that failed. */
  List<String> layers() {
    return (content == null ? layers : content.layers()).stream().map(Packing::toString).toList();
  }

  /** Returns the name of the file, or of the archive's entry that is read. */
  String innermostName() {
    return content == null ? name : content.name();
  }

  /** Returns the bytes taken from the file itself. */
  long rawBytes() {
    return unpackedBytes[0];
  }

  int read(byte[] into, int offset, int length) throws IOException {
    if (content == null) {
      Unpacked opened = open(new Unpacked(name, List.of(), new Layer(raw, raw, 0)));
      PushbackInputStream in = new PushbackInputStream(opened.stream(), Packing.SIGNATURE_BYTES);
      Packing foreign = Packing.of(peek(in));
      if (foreign != null) {
        throw new InputException(
            name
                + " is "
                + String.valueOf(foreign.refusal())
                    .replace(
                        "%s",
                        opened.layers().isEmpty() && !name.equals("standard input")
                            ? MessageText.argument(name)
                            : "UNPACKED_FILE"));
      }
      content = opened.with(in);
    }
    return content.stream().read(into, offset, length);
  }

  @Override
  public void close() throws IOException {
    for (Layer layer : List.copyOf(unclosed)) {
      layer.close();
    }
    raw.close();
  }

  private Unpacked open(Unpacked outer) throws IOException {
    layers = outer.layers();
    PushbackInputStream in = new PushbackInputStream(outer.stream(), Packing.SIGNATURE_BYTES);
    byte[] first = peek(in);
    Packing packing = Packing.of(first);
    if (packing == null && isStump(outer, first)) {
      throw new EOFException();
    } else if (packing == null || packing.refusal() != null) {
      return outer.with(in);
    } else if (layers.size() == MOST_LAYERS) {
      throw new LimitException(
          name + " is packed more than " + MOST_LAYERS + " times over; unpack it first");
    }
    List<Packing> inner = Stream.concat(layers.stream(), Stream.of(packing)).toList();
    layers = inner;
    if (packing != Packing.TAR) {
      return open(
          new Unpacked(outer.name(), inner, new Layer(decoder(packing, in), in, inner.size())));
    }
    TarArchive.Opener opener =
        (entry, file) -> open(new Unpacked(entry, inner, new Layer(file, file, inner.size())));
    return new TarArchive(name, in, opener, isTrace).choose();
  }

  /** Tells whether a file is named as packed, and was cut before its content could show that. */
  private static boolean isStump(Unpacked file, byte[] first) {
    var extensions = EXTENSIONS.matcher(file.name());
    boolean unopened =
        file.layers().isEmpty() || file.layers().get(file.layers().size() - 1) == Packing.TAR;
    if (!extensions.find() || first.length == Packing.SIGNATURE_BYTES) {
      return false;
    }
    boolean archive = extensions.group().regionMatches(true, 0, ".t", 0, 2);
    // What is left of a tar header is a name and numbers, never a line.
    boolean lineless = new String(first, ISO_8859_1).indexOf('\n') < 0;
    return archive ? lineless : unopened && first.length <= TELLING_BYTES;
  }

  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] first = in.readNBytes(Packing.SIGNATURE_BYTES);
    in.unread(first);
    return first;
  }

  private InputStream decoder(Packing packing, InputStream in) throws IOException {
    return switch (packing) {
      case GZIP -> new GzipMembers(in);
      case BZIP2 ->
          new ConcatenatedStream(in, packing, 'B') {
            @Override
            InputStream openMember() throws IOException {
              return new BZip2CompressorInputStream(this.in, false);
            }
          };
      case XZ ->
          XZCompressorInputStream.builder()
              .setInputStream(new BufferedInputStream(in))
              .setDecompressConcatenated(true)
              .setMemoryLimitKiB((int) (Limits.windowBytes() >> 10))
              .get();
      case ZSTD -> zstd(in);
      default -> throw new IllegalArgumentException(packing + " is not a codec");
    };
  }

  private InputStream zstd(InputStream in) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(new ZstdFrames(in, Limits.windowBytes()))
          .setLongMax(ZstdFrames.LARGEST_WINDOW_LOG);
    } catch (LinkageError e) {
      throw new LimitException(
          "%s: %s; pipe the file through zstd -dc"
              .formatted(name, Compression.tryLoadingZstd().orElse(e.toString())),
          e);
    }
  }

  /** Counts a layer's bytes against the limit, and closes it together with what it reads. */
  private final class Layer extends BulkInputStream {
    private final InputStream in;
    private final InputStream outer;
    private final int depth;

    Layer(InputStream in, InputStream outer, int depth) {
      this.in = in;
      this.outer = outer;
      this.depth = depth;
      unclosed.add(this);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      unpackedBytes[depth] += Math.max(count, 0);
      if (unpackedBytes[depth] > Limits.FREELY_UNPACKED_BYTES
          && unpackedBytes[depth] / Limits.COMPRESSION_RATIO > unpackedBytes[0]) {
        throw new LimitException(
            spell(
                "%s unpacks to more than %s times its size (%s MiB so far); if that is right, read a part with {limit}, or unpack it first",
                name, Limits.COMPRESSION_RATIO, unpackedBytes[depth] >> 20));
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      if (unclosed.remove(this)) {
        in.close();
        outer.close();
      }
    }
  }
}
