package dev.stallion.internal.cli.options;

import dev.stallion.core.TraceOptions;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.TraceSettings;
import dev.stallion.internal.formats.Workload;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The options that say how to read a file. */
public final class ReadOptions extends SettingOptions<TraceOptions> {
  private static final int LONG_TRACE = 1 << 21;

  public ReadOptions() {
    super(TraceSettings.ALL);
  }

  /** Reads a trace or an instance file, or standard input for "-". */
  public InputFile read(Path file) {
    return InputFile.read(file, options());
  }

  /** Reads a file for the model that the user chose, if any. */
  public InputFile read(Path file, Parameters parameters) {
    TraceOptions options = options();
    InputFile input = InputFile.read(file, options, parameters.model());
    CacheSize k = parameters.cacheSize();
    Workload first = input.workloads().get(0);
    if (options.blockSize().isPresent() && first.reading() == null) {
      boolean used =
          first.commonSize(parameters.orElse(first.parameters())).isPresent()
              || (k != null && k.unit() == CacheSize.Unit.BYTES);
      if (first.trace().hasSizes() || !used) {
        LoggerFactory.getLogger(ReadOptions.class)
            .warn(
                first.trace().hasSizes()
                    ? "the instance file gives sizes, so --block-size plays no part"
                    : "an instance file lists blocks, so --block-size plays no part unless -k is in bytes or there is a bandwidth");
      }
    }
    if (first.trace().length() >= LONG_TRACE) {
      // Most of what reading allocates is garbage now. The solver can reuse those pages, which is
      // quicker than touching new ones.
      System.gc();
    }
    return input;
  }

  /** Returns the encoding of every text input, or null to detect it. */
  public @Nullable Charset encoding() {
    return options().encoding().orElse(null);
  }

  public TraceOptions options() {
    return applyTo(TraceOptions.defaults());
  }
}
