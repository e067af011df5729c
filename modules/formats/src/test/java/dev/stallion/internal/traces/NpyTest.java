package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.StallionException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NpyTest {
  private static final int[] WIDTHS = {1, 2, 4, 8};

  /** An array of a random type and shape, with the names that it must read as. */
  private record Sample(ByteBuffer bytes, String names) {
    byte[] file() {
      byte[] file = new byte[bytes.limit()];
      bytes.get(0, file);
      return file;
    }
  }

  private static byte[] file(String header, int version, byte[] data) {
    ByteBuffer out = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length() + data.length);
    out.order(ByteOrder.LITTLE_ENDIAN)
        .put("\223NUMPY".getBytes(ISO_8859_1))
        .putShort((short) version);
    out = version == 1 ? out.putShort((short) header.length()) : out.putInt(header.length());
    return out.put(header.getBytes(ISO_8859_1)).put(data).array();
  }

  private static String header(String type, boolean byColumns, String shape) {
    return "{'descr': '%s', 'fortran_order': %s, 'shape': (%s,), }\n"
        .formatted(type, byColumns ? "True" : "False", shape);
  }

  private static Sample draw(Random random) {
    int width = WIDTHS[random.nextInt(WIDTHS.length)];
    boolean signed = random.nextBoolean();
    boolean big = random.nextBoolean();
    boolean byColumns = random.nextBoolean();
    int axes = 1 + random.nextInt(3);
    int[] shape =
        IntStream.range(0, 3).map(axis -> axis < axes ? 1 + random.nextInt(4) : 1).toArray();
    byte[] data = new byte[shape[0] * shape[1] * shape[2] * width];
    List<String> names = new ArrayList<>();
    Set<BigInteger> used = new HashSet<>(Set.of(BigInteger.valueOf(-1)));
    for (int i = 0; i < data.length / width; i++) {
      byte[] bytes = new byte[width];
      BigInteger value;
      do {
        random.nextBytes(bytes);
        value = signed ? new BigInteger(bytes) : new BigInteger(1, bytes);
      } while (!used.add(value));
      int layer = i / shape[2] % shape[1];
      int index =
          byColumns
              ? i / (shape[1] * shape[2]) + shape[0] * (layer + shape[1] * (i % shape[2]))
              : i;
      for (int at = 0; at < width; at++) {
        data[index * width + at] = bytes[big ? at : width - 1 - at];
      }
      names.add((axes == 3 ? layer + ":" : "") + value);
    }
    String lengths =
        IntStream.of(shape).limit(axes).mapToObj(String::valueOf).collect(joining(", "));
    String type = (big ? ">" : "<") + (signed ? "i" : "u") + width;
    return new Sample(
        ByteBuffer.wrap(file(header(type, byColumns, lengths), 1 + random.nextInt(3), data)),
        String.join(" ", names));
  }

  @Test
  void everyWidthOrderAndShapeIsRead() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Sample sample = draw(random);
      assertEquals(sample.names(), names(read(sample.file(), DEFAULTS)));
    }
  }

  @Test
  void aCutFileIsRefused() {
    Random random = new Random(2);
    for (int i = 0; i < 10; i++) {
      byte[] whole = draw(random).file();
      for (int length = 6; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThrows(InputException.class, () -> read(cut, DEFAULTS));
      }
    }
  }

  @Test
  void damageNeverCrashesTheReader() {
    Random random = new Random(3);
    byte[] likely = "0123456789,()' <>|iuO-".getBytes(ISO_8859_1);
    int rounds = Integer.getInteger("fuzz", 4000);
    int refused = 0;
    for (int i = 0; i < rounds; i++) {
      byte[] file = draw(random).file();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int at = 6 + random.nextInt(Math.min(file.length - 6, 80));
        file[at] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      try {
        assertTrue(read(file, DEFAULTS).trace().length() < file.length);
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > rounds / 2 && refused < rounds, refused + " were refused");
  }

  @Test
  void aShapeIsNotTrusted() {
    for (String shape : List.of("1000000000000, 1000", "9".repeat(40), "100000000, 2")) {
      for (boolean byColumns : new boolean[] {false, true}) {
        byte[] file = file(header("<i8", byColumns, shape), 1, new byte[64]);
        assertThrows(StallionException.class, () -> read(file, DEFAULTS));
      }
    }
    byte[] empty = file(header("<i8", false, "1000000000000, 0"), 1, new byte[0]);
    assertEquals(0, read(empty, DEFAULTS).trace().length());
  }

  @Test
  void aLongArrayIsStreamedUpToTheLimit() {
    ByteBuffer data = ByteBuffer.allocate(400_000);
    IntStream.range(0, 100_000).forEach(data::putInt);
    byte[] file = file(header(">i4", false, "100000"), 1, data.array());
    assertEquals(100_000, read(file, DEFAULTS).trace().distinctBlocks());
    assertEquals("70000 70001", names(read(file, DEFAULTS.withSkip(70_000).withLimit(2))));
  }
}
