package dev.stallion.internal.traces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.detection.FormatDetector;
import dev.stallion.internal.io.Source;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads traces from memory. */
final class Traces {
  static final TraceOptions DEFAULTS = TraceOptions.defaults();

  private Traces() {}

  static Reading read(byte[] bytes, TraceOptions options) {
    try (Source source =
        new Source(
            "t",
            new ByteArrayInputStream(bytes),
            options.encoding().orElse(null),
            FormatDetector::isEvident)) {
      return FormatDetector.read(source, options);
    }
  }

  static Reading read(String text, TraceOptions options) {
    return read(text.getBytes(UTF_8), options);
  }

  static String names(Reading reading) {
    Trace trace = reading.trace();
    return Arrays.stream(trace.toArray())
        .mapToObj(trace.blocks()::name)
        .collect(Collectors.joining(" "));
  }

  static String names(String text, TraceOptions options) {
    return names(read(text, options));
  }

  /** Returns the steps as "a b|c", each with its timestamp after an @ if it has one. */
  static String steps(String text, TraceOptions options) {
    Trace trace = read(text, options).trace();
    Steps steps = trace.steps();
    return IntStream.range(0, steps.count())
        .mapToObj(
            step ->
                IntStream.range(steps.start(step), steps.end(step))
                        .mapToObj(position -> trace.blocks().name(trace.block(position)))
                        .collect(Collectors.joining(" "))
                    + (trace.timestamp(step) < 0 ? "" : "@" + trace.timestamp(step)))
        .collect(Collectors.joining("|"));
  }

  /** Asserts that the text is refused as bad input, in a message with all these parts. */
  static void assertRefused(String text, TraceOptions options, String... parts) {
    String message = assertThrows(InputException.class, () -> read(text, options)).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  /** Returns oracleGeneral records, given as time, id, size and next access in turn. */
  static byte[] oracleGeneral(long... fields) {
    ByteBuffer out = ByteBuffer.allocate(6 * fields.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < fields.length; i += 4) {
      out.putInt((int) fields[i])
          .putLong(fields[i + 1])
          .putInt((int) fields[i + 2])
          .putLong(fields[i + 3]);
    }
    return out.array();
  }
}
