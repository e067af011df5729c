package dev.stallion.internal.io;

import dev.stallion.core.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.Optional;
import tools.jackson.core.exc.JacksonIOException;

/** Writes a file whole or not at all: a failure leaves an earlier file of that name as it was. */
public final class AtomicFile {
  private AtomicFile() {}

  /** What goes into a file. It must flush what it buffers, and leave the stream open. */
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Fails now if the file could not be written later, so that no work is lost. */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw failure(file, "it is a folder; name a file");
    } else if (folder == null || !Files.isDirectory(folder)) {
      throw failure(file, "its folder does not exist; create it first");
    } else if (Files.exists(file) ? !Files.isWritable(file) : !Files.isWritable(folder)) {
      throw failure(file, "permission denied");
    }
    Optional<String> obstacle = Compression.obstacle(file.toString());
    if (obstacle.isPresent()) {
      throw failure(file, obstacle.get());
    }
  }

  /**
   * Writes beside the file and then renames. A pipe or device is written directly. The name chooses
   * the {@link Compression}.
   */
  public static void write(Path file, Body content) {
    Body body = Compression.of(file.toString(), content);
    requireWritable(file);
    try {
      if (!Files.exists(file)) {
        replace(file, body);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), body);
      } else {
        try (OutputStream out = Files.newOutputStream(file)) {
          body.writeTo(out);
        }
      }
    } catch (IOException e) {
      throw failure(file, MessageText.reason(e));
    } catch (JacksonIOException e) {
      throw failure(file, MessageText.reason(Objects.requireNonNull(e.getCause())));
    }
  }

  private static void replace(Path file, Body body) throws IOException {
    try (Draft draft = new Draft(file)) {
      try (FileChannel channel = draft.create()) {
        if (Files.exists(file)
            && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft.path(), Files.getPosixFilePermissions(file));
        }
        body.writeTo(Channels.newOutputStream(channel));
        channel.force(false);
      }
      Files.move(draft.path(), file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static InputException failure(Path file, String reason) {
    return new InputException(
        "cannot write " + MessageText.printable(file.toString()) + ": " + reason);
  }
}
