package dev.stallion.internal.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary file beside another. It is removed on closing, or when a signal ends the process. */
final class Draft implements AutoCloseable {
  private final Path path;
  private final Thread hook = new Thread(this::abandon, "draft-shutdown");
  private boolean abandoned;

  Draft(Path beside) {
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    path = beside.resolveSibling(".stallion-" + tag + ".tmp");
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // A user's own hook may save a result, and Java waits for it.
    }
  }

  Path path() {
    return path;
  }

  synchronized FileChannel create() throws IOException {
    if (abandoned) {
      throw new IOException("the process is ending");
    }
    return FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook finds nothing to remove.
    }
  }

  private synchronized void abandon() {
    abandoned = true;
    path.toFile().delete();
  }
}
