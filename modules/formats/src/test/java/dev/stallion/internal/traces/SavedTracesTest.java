package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Form.ios;
import static dev.stallion.internal.traces.Form.pick;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Mutations;
import dev.stallion.internal.traces.Form.Io;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes random traces in each text format as people save them, and reads them back. */
@Timeout(120)
class SavedTracesTest {
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");

  private static byte[] save(Form form, List<Io> ios, Random random) {
    boolean table = !form.header.isEmpty();
    String delimiter = pick(random, form.delimiters());
    String quote = table && random.nextInt(3) == 0 ? "\"" : "";
    boolean shout = random.nextBoolean();
    List<String> lines = new ArrayList<>();
    if (random.nextInt(3) == 0) {
      lines.add("Trace of the café server");
    }
    List<List<?>> rows = new ArrayList<>();
    if (table && random.nextBoolean()) {
      rows.add(List.of((shout ? form.header.toUpperCase(Locale.ROOT) : form.header).split(",")));
    } else if (form == Form.FIO) {
      lines.add("fio version 3 iolog");
    }
    ios.forEach(io -> rows.add(form.cells(io)));
    for (List<?> row : rows) {
      lines.add(
          row.stream()
              .map(String::valueOf)
              .map(
                  cell ->
                      cell.matches("R|W|Read|Write") && !shout
                          ? cell.toLowerCase(Locale.ROOT)
                          : cell)
              .map(cell -> quote + cell + quote)
              .collect(Collectors.joining(delimiter)));
      if (random.nextInt(10) == 0) {
        lines.add(
            pick(
                random,
                List.of(
                    "",
                    "  ",
                    "# a note, with \"marks; and é",
                    row.size() > 1 ? delimiter.repeat(3) : "")));
      }
    }
    String lineEnd = pick(random, List.of("\n", "\r\n", "\r"));
    String encoding = pick(random, ENCODINGS);
    String mark = encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
    return (mark + String.join(lineEnd, lines) + pick(random, List.of("", lineEnd)))
        .getBytes(Charset.forName(encoding));
  }

  @ParameterizedTest
  @EnumSource
  void everyVariationReadsAlike(Form form) {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed * 7919L);
      // Now and then a file spans several buffers.
      List<Io> ios = ios(random, seed % 50 == 0 ? 5000 : 3 + random.nextInt(20));
      byte[] bytes = save(form, ios, random);
      String shown =
          "seed "
              + seed
              + ": "
              + MessageText.printable(
                  new String(bytes, 0, Math.min(bytes.length, 400), UTF_8).replace("\0", ""));
      Reading reading = assertDoesNotThrow(() -> read(bytes, form.options()), shown);
      assertEquals(form.format(), reading.format(), shown);
      assertTrue(form.names(ios).equals(names(reading)), shown);
    }
  }

  @ParameterizedTest
  @EnumSource
  void mutatedBytesGiveATraceOrAClearError(Form form) {
    int refused = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed * 7919L);
      byte[] bytes = Mutations.of(save(form, ios(random, 1 + random.nextInt(6)), random), random);
      TraceOptions options = form.options().withLimit(10_000);
      try {
        read(bytes, seed % 2 == 0 ? options : options.withFormat(form.format()));
      } catch (InputException | LimitException e) {
        assertTrue(e.getMessage().matches("(?s)t[,: ].*"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 0);
  }
}
