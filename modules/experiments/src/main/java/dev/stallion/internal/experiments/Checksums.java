package dev.stallion.internal.experiments;

import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** SHA-256 digests in lower-case hexadecimal. Stored folders depend on what each covers. */
final class Checksums {
  private Checksums() {}

  /** Covers the trace's plain file. */
  static String of(Trace trace) {
    return ofOutput(out -> InstanceWriter.writePlain(out, trace));
  }

  /** Covers the instance's file. */
  static String of(Instance instance) {
    return ofOutput(out -> InstanceWriter.write(out, instance));
  }

  static String of(byte[] bytes) {
    return Sha256.of(bytes);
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
