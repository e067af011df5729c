package dev.stallion.internal.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The one digest that names instances, files and code. */
public final class Sha256 {
  /** Something that writes the bytes to digest. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Sha256() {}

  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Returns the digest of some bytes in lower-case hexadecimal. */
  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(start().digest(bytes));
  }

  /** Does the same for lines of text, with a line feed between each two. */
  public static String ofLines(String... lines) {
    return of(String.join("\n", lines).getBytes(UTF_8));
  }

  /** Does the same for bytes that need not fit in memory. */
  public static String ofOutput(Content content) {
    try {
      MessageDigest digest = start();
      content.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
