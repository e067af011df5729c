package dev.stallion.internal.experiments;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.MessageText;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * An experiment's folder: a journal of every finished cell, and the files made from it. It replaces
 * only files that it wrote itself.
 */
final class Folder implements AutoCloseable {
  private final Path path;
  private final Map<String, Outcome> finished = new ConcurrentHashMap<>();
  private final Set<String> writtenFiles = new HashSet<>();
  private final Set<String> timeLimits = new TreeSet<>();
  private final Journal journal;

  /** Opens a folder, creating it if need be, and keeps other runs out until it is closed. */
  Folder(Path path) {
    this.path = path;
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(spell("%s is not a folder; choose another {out}", path));
    }
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
    journal = Journal.open(path.resolve(GridRun.JOURNAL), this::load);
  }

  Optional<Outcome> find(String key) {
    return Optional.ofNullable(finished.get(key));
  }

  /** Returns the time limits of the cells that earlier runs stored, with "" for none. */
  Set<String> timeLimits() {
    return Collections.unmodifiableSet(timeLimits);
  }

  /** Returns how many finished cells have none of these keys. */
  long countOutside(Set<String> keys) {
    return finished.keySet().stream().filter(key -> !keys.contains(key)).count();
  }

  /** Stores a finished cell. The description is for people who read the journal. */
  void store(String key, Map<String, String> description, Outcome outcome) {
    journal.append(
        new Fields()
            .put("key", key)
            .put("cell", Fields.of(description))
            .put("result", Fields.of(outcome.fields())));
    finished.put(key, outcome);
  }

  /** Writes a file. One of that name that someone else wrote or changed is renamed first. */
  synchronized void publish(String name, byte[] content) {
    Path file = path.resolve(name);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isOwn(file)) {
      setAside(file);
    }
    String checksum = Sha256.of(content);
    if (writtenFiles.add(checksum)) {
      journal.append(new Fields().put("wrote", name).put("sha256", checksum));
    }
    journal.force();
    AtomicFile.write(file, out -> out.write(content));
  }

  @Override
  public void close() {
    journal.close();
  }

  static InputException failure(Path file, IOException e) {
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    if (reason == null) {
      reason = e instanceof AccessDeniedException ? "permission denied" : e.toString();
    }
    return new InputException(
        spell("cannot write %s: %s; correct that, or choose another {out}", file, reason), e);
  }

  private void load(Map<String, String> entry) {
    Map<String, String> result = new LinkedHashMap<>();
    entry.forEach(
        (path, value) -> {
          if (path.startsWith("result.")) {
            result.put(path.substring("result.".length()), value);
          }
        });
    if (entry.containsKey("key") && result.containsKey("status")) {
      Outcome outcome = new Outcome(result, null);
      String timeLimit = entry.getOrDefault("cell.options.timeLimit", "");
      if (!outcome.wasInterrupted(timeLimit)) {
        finished.put(entry.get("key"), outcome);
        timeLimits.add(timeLimit);
      }
    } else if (entry.containsKey("sha256")) {
      writtenFiles.add(entry.get("sha256"));
    }
  }

  private boolean isOwn(Path file) {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && Files.isReadable(file)
        && writtenFiles.contains(Sha256.ofOutput(out -> Files.copy(file, out)));
  }

  private static void setAside(Path file) {
    String name = String.valueOf(file.getFileName());
    Path kept = file;
    for (int copy = 1; Files.exists(kept, LinkOption.NOFOLLOW_LINKS); copy++) {
      kept = file.resolveSibling(name.replace(".", ".kept-" + copy + "."));
    }
    try {
      Files.move(file, kept);
    } catch (IOException e) {
      throw failure(kept, e);
    }
    LoggerFactory.getLogger(Folder.class)
        .warn(
            "{} was not as an experiment left it, so it is kept as {}",
            MessageText.printable(file.toString()),
            kept.getFileName());
  }
}
