package dev.stallion.internal.io;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.slf4j.LoggerFactory;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Compresses a file as it is written, if its name ends in .zst, .gz, .xz or .bz2. */
public final class Compression {
  private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(zst|gz|xz|bz2)$");
  private static final Pattern UNSUPPORTED =
      Pattern.compile("(?i)\\.(zstd|gzip|bzip2|zip|7z|rar|lz4?|lzma|br|z|tar|tgz)$");
  private static final int BUFFER = 1 << 17;

  /** The fastest of xz's presets. At the usual ones, packing takes longer than solving. */
  private static final int XZ_PRESET = 0;

  private Compression() {}

  /** Returns a name in lower case and without those endings, so that it shows the format. */
  public static String plainName(String name) {
    return EXTENSION.matcher(name).replaceFirst("").toLowerCase(Locale.ROOT);
  }

  /** Loads zstd's native library, unless that is done, and returns the cause of any failure. */
  public static Optional<String> tryLoadingZstd() {
    try {
      Native.load();
      return Optional.empty();
    } catch (LinkageError e) {
      return Optional.of(
          "zstd's native library cannot be unpacked into %s and loaded (%s)"
              .formatted(
                  System.getProperty("java.io.tmpdir"),
                  String.valueOf(e.getMessage()).lines().findFirst().orElse("")));
    }
  }

  /** Returns why a file of this name cannot be compressed here, if it cannot. */
  static Optional<String> obstacle(String name) {
    return extension(name).equals("zst")
        ? tryLoadingZstd().map(cause -> cause + "; .gz needs none")
        : Optional.empty();
  }

  /** Returns the body as a file of this name holds it. */
  static AtomicFile.Body of(String name, AtomicFile.Body body) {
    if (UNSUPPORTED.matcher(name).find()) {
      LoggerFactory.getLogger(Compression.class)
          .warn(
              "{} is written as plain text; only .zst, .gz, .xz and .bz2 are compressed",
              MessageText.printable(name));
    }
    return out -> {
      try (OutputStream packed =
          new BufferedOutputStream(packing(extension(name), new KeptOpen(out)), BUFFER)) {
        body.writeTo(packed);
      }
    };
  }

  private static String extension(String name) {
    Matcher extension = EXTENSION.matcher(name);
    return extension.find() ? extension.group(1).toLowerCase(Locale.ROOT) : "";
  }

  private static OutputStream packing(String extension, OutputStream out) throws IOException {
    return switch (extension) {
      case "zst" -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
      case "gz" -> gzip(out);
      case "xz" -> new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
      case "bz2" -> new BZip2CompressorOutputStream(new BufferedOutputStream(out, BUFFER));
      default -> out;
    };
  }

  private static OutputStream gzip(OutputStream out) throws IOException {
    return new GZIPOutputStream(out, BUFFER) {
      {
        // At the usual level, packing takes longer than solving.
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }

  private static final class KeptOpen extends FilterOutputStream {
    KeptOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
