package dev.stallion.internal.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.io.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** SHA-256 digests in lower-case hexadecimal. Stored folders depend on what each covers. */
final class Checksums {
  private Checksums() {}

  /** Covers the requested blocks' names, one a line, which is the content of a plain trace. */
  static String of(Trace trace) {
    return ofOutput(
        out -> {
          Writer lines = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          for (int t = 0; t < trace.length(); t++) {
            lines.append(trace.blocks().name(trace.block(t))).append('\n');
          }
          lines.flush();
        });
  }

  /** Covers the instance's file. */
  static String of(Instance instance) {
    return ofOutput(out -> InstanceWriter.write(out, instance));
  }

  static String of(byte[] bytes) {
    return ofOutput(out -> out.write(bytes));
  }

  static String ofOutput(AtomicFile.Body body) {
    try {
      MessageDigest digest = Sha256.start();
      body.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
