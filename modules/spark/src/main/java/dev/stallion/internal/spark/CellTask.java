package dev.stallion.internal.spark;

import dev.stallion.core.Instance;
import dev.stallion.core.StallionException;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.cli.options.Flags;
import dev.stallion.internal.experiments.Failure;
import dev.stallion.internal.experiments.Outcome;
import dev.stallion.internal.experiments.Recipe;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.text.Wording;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.broadcast.Broadcast;

/**
 * A cell as it travels to an executor.
 *
 * @param packed the instance's file, which all its cells share
 * @param layout the layout's name; the file lists the disks of requested blocks only, and
 *     read-ahead needs the rule
 * @param recipe shared too, since it carries a policy's files
 * @param flags whether the driver's messages name flags, as the executor's then must
 */
record CellTask(Broadcast<byte[]> packed, String layout, Broadcast<Recipe> recipe, boolean flags)
    implements Serializable {
  static byte[] pack(Instance instance) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      InstanceWriter.write(out, instance);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Solves and verifies the cell, on an executor. */
  Outcome run() throws IOException {
    if (flags) {
      Wording.use(new Flags());
    }
    Outcome outcome;
    try {
      outcome = Outcome.solving(unpack(), recipe.value());
    } catch (StallionException | OutOfMemoryError e) {
      outcome = Outcome.failed(Failure.of(e));
    }
    Failure failure = outcome.failure();
    return failure == null ? outcome : Outcome.failed(ExecutorAdvice.of(failure));
  }

  private Instance unpack() throws IOException {
    try (Source source =
        Source.of(
            "the cell", new GZIPInputStream(new ByteArrayInputStream(packed.value())), null)) {
      TraceOptions json = TraceOptions.defaults().withFormat(InputFile.INSTANCE);
      Instance listed = InputFile.read(source, json).only().instance(Parameters.NONE);
      return layout.equals("listed")
          ? listed
          : listed.toBuilder().layout(Settings.LAYOUT.parse(layout)).build();
    }
  }
}
