package dev.stallion.internal.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("result.json"), "old");
    AtomicFile.Body failing =
        out -> {
          out.write('x');
          throw new IOException("No space left on device");
        };
    String message =
        assertThrows(InputException.class, () -> AtomicFile.write(file, failing)).getMessage();
    assertTrue(message.endsWith("result.json: No space left on device"), message);
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void theNameChoosesTheCompression() {
    byte[] content = "block\n".repeat(100_000).getBytes(StandardCharsets.UTF_8);
    Map.of(
            "r.json.zst",
            List.of("zstd"),
            "r.json.GZ",
            List.of("gzip"),
            "r.json.xz",
            List.of("xz"),
            "r.json.bz2",
            List.of("bzip2"),
            "r.gz.json",
            List.of())
        .forEach(
            (name, packing) -> {
              AtomicFile.write(folder.resolve(name), out -> out.write(content));
              try (Source source = Source.open(folder.resolve(name), null)) {
                assertArrayEquals(content, assertDoesNotThrow(source.bytes()::readAllBytes), name);
                assertEquals(packing, source.packing(), name);
              }
            });
  }

  @Test
  void aLinkKeepsPointingAtTheNewContent() throws IOException {
    Path file = Files.writeString(folder.resolve("target"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFile.write(link, out -> out.write('x'));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("x", Files.readString(file));
  }
}
