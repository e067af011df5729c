package dev.stallion.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.internal.formats.Fields;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Keeps in memory what the commands write to files. */
final class Json {
  private Json() {}

  static String of(Fields fields) {
    return text(fields::writeLine);
  }

  static String text(Consumer<OutputStream> writer) {
    return written(writer).toString(UTF_8);
  }

  static InputStream stream(Consumer<OutputStream> writer) {
    return new ByteArrayInputStream(written(writer).toByteArray());
  }

  private static ByteArrayOutputStream written(Consumer<OutputStream> writer) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writer.accept(out);
    return out;
  }
}
