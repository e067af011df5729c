package dev.stallion.internal.cli.options;

import dev.stallion.internal.cli.text.StandardOutput;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a command's output file. */
public final class OutputFile {
  @Written
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the whole output to this file, atomically; - is standard output. A name that ends in .zst, .gz, .xz or .bz2 is compressed.")
  private @Nullable Path file;

  public boolean isGiven() {
    return file != null;
  }

  /** Tells whether the output goes to standard output, where a summary would be in its way. */
  public boolean isStandard() {
    return Source.STANDARD.equals(file);
  }

  /** Returns the file, unless none is named or it is standard output. */
  public Optional<Path> path() {
    return Optional.ofNullable(file).filter(named -> !isStandard());
  }

  /** Writes to the file, or to standard output if none is named. */
  public void write(AtomicFile.Body body) {
    if (file != null && !isStandard()) {
      AtomicFile.write(file, body);
      return;
    }
    try {
      body.writeTo(StandardOutput.get());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
