package dev.stallion.internal.policies;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.internal.core.Sha256;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * The files that hold a policy's code, as they were when it was loaded. They are used where they
 * are. On another machine, or once they have been edited, a temporary copy takes their place, so
 * the code that runs is always the code that the digest names.
 *
 * <p>A file of data may be one that the policy writes. So on this machine it is never copied.
 */
final class CodeFiles implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most bytes that are kept for making a copy. */
  private static final long MOST_BYTES = 64L << 20;

  // So that all cells of a policy share one copy.
  private static final Map<String, Path> COPIES = new ConcurrentHashMap<>();

  private static final UUID THIS_PROCESS = UUID.randomUUID();

  private record Stamp(String path, long size, String modified, boolean executable, String sha256)
      implements Serializable {}

  private final ArrayList<Stamp> stamps = new ArrayList<>();
  private final HashMap<String, byte[]> contents = new HashMap<>();

  private final HashSet<String> data = new HashSet<>();
  private final UUID origin = THIS_PROCESS;

  /** Reads the files, some of which are data. */
  CodeFiles(List<Path> files, Set<Path> data) {
    data.forEach(file -> this.data.add(file.toAbsolutePath().toString()));
    long room = MOST_BYTES;
    for (Path given : files) {
      Path file = given.toAbsolutePath();
      try {
        long size = Files.size(file);
        String modified = Files.getLastModifiedTime(file).toString();
        byte[] content = size <= room ? Files.readAllBytes(file) : null;
        if (content != null) {
          contents.put(file.toString(), content);
          room -= size;
        }
        String sha256 = content == null ? digest(file) : Sha256.of(content);
        stamps.add(new Stamp(file.toString(), size, modified, Files.isExecutable(file), sha256));
      } catch (IOException | UncheckedIOException e) {
        String cause = Files.exists(file) ? "cannot be read as a file" : "does not exist";
        throw new InputException(given + " " + cause + "; name a file of the policy's code", e);
      }
    }
  }

  /** Returns a digest of the files' contents, in order, but not of their names. */
  String digest() {
    return Sha256.ofLines(stamps.stream().map(Stamp::sha256).toList().toString());
  }

  /** Tells whether one of the files is where it was, unchanged. */
  boolean isInPlace(Path file) {
    return stamps.stream()
        .anyMatch(stamp -> stamp.path().equals(file.toString()) && isIntact(stamp));
  }

  /** Returns where an absolute path leads now: to itself, or to its like in the copy. */
  UnaryOperator<Path> locate() {
    if (stamps.stream().allMatch(stamp -> isLocalData(stamp.path()) || isIntact(stamp))) {
      return UnaryOperator.identity();
    }
    Path root = COPIES.computeIfAbsent(stamps.toString(), key -> copy());
    return path -> isLocalData(path.toString()) ? path : within(root, path);
  }

  /** Tells whether this is the process that read the files. */
  boolean isLocal() {
    return origin.equals(THIS_PROCESS);
  }

  private boolean isLocalData(String path) {
    return isLocal() && data.contains(path);
  }

  /** Makes a folder, and any above it, that go when this process ends. */
  static Path folder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      folder(requireNonNull(path.getParent()));
      Files.createDirectories(path).toFile().deleteOnExit();
    }
    return path;
  }

  private Path copy() {
    try {
      Path root = Files.createTempDirectory("stallion-policy");
      root.toFile().deleteOnExit();
      for (Stamp stamp : stamps) {
        Path copy = within(root, Path.of(stamp.path()));
        folder(requireNonNull(copy.getParent()));
        byte[] content = contents.get(stamp.path());
        if (isLocalData(stamp.path())) {
          continue;
        } else if (content != null) {
          Files.write(copy, content).toFile().setExecutable(stamp.executable());
        } else if (isIntact(stamp)) {
          Files.createSymbolicLink(copy, Path.of(stamp.path()));
        } else {
          throw new LimitException(
              "%s has changed or is not on this machine, and a policy's files beyond %s MiB do not travel; put it at that path"
                  .formatted(stamp.path(), MOST_BYTES >> 20));
        }
        copy.toFile().deleteOnExit();
      }
      return root;
    } catch (IOException e) {
      throw new LimitException("cannot copy a policy's files to a temporary folder: " + e, e);
    }
  }

  private static Path within(Path root, Path absolute) {
    Path path = absolute.normalize();
    return root.resolve(requireNonNull(path.getRoot()).relativize(path));
  }

  private static boolean isIntact(Stamp stamp) {
    Path file = Path.of(stamp.path());
    try {
      // A large file is taken at the word of its time, since every run asks.
      return Files.size(file) == stamp.size()
          && ((stamp.size() > MOST_BYTES
                  && Files.getLastModifiedTime(file).toString().equals(stamp.modified()))
              || digest(file).equals(stamp.sha256()));
    } catch (IOException | UncheckedIOException missing) {
      return false;
    }
  }

  private static String digest(Path file) {
    return Sha256.ofOutput(out -> Files.copy(file, out));
  }
}
