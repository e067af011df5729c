package dev.stallion.internal.policies;

import static dev.stallion.internal.text.Wording.spell;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.InputException;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.io.MessageText;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program that plays a policy, with the files of its code. It can travel to another machine. */
public final class PolicyCommand implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern PIECE =
      Pattern.compile("\\G(?:(\\s+)|'([^']*)'|\"([^\"]*)\"|([^\\s'\"]+))");

  /** The folders in which a first word is taken for an interpreter, and not for the policy. */
  private static final Set<String> INSTALLED = Set.of("bin", "Scripts");

  private static final Pattern SOURCE =
      Pattern.compile(
          "(?i).*\\.(py[cz]?|(ba|z)?sh|[cm]?js|ts|rb|pl|lua|r|jl|php|awk|tcl|java|jar|go|ps1|bat|cmd|exe|dll)");

  /** The names of files that are no part of a policy's digest, since it only writes them. */
  private static final Pattern LOG = Pattern.compile("(?i).*\\.log|log(\\.txt)?");

  private final ArrayList<String> words;
  private final String directory;
  private final Duration timeout;
  private final HashSet<String> fileWords = new HashSet<>();
  private final HashSet<String> logWords = new HashSet<>();
  private final CodeFiles files;
  private final String name;
  private final boolean hasFiles;

  /**
   * Reads a command, and the files that its words name.
   *
   * @param others further files of its code
   * @param timeout how long it may take over one answer
   */
  public PolicyCommand(String command, Path directory, List<Path> others, Duration timeout) {
    if (!Files.isDirectory(directory)) {
      throw new InputException(spell("%s is not a folder; give {policyDirectory} one", directory));
    }
    words = new ArrayList<>(split(command));
    this.directory = directory.toAbsolutePath().toString();
    this.timeout = timeout;
    List<Path> code = new ArrayList<>();
    Set<Path> data = new HashSet<>();
    int script = -1;
    for (int i = 0; i < words.size(); i++) {
      File word = new File(words.get(i));
      File file = word.isAbsolute() ? word : new File(this.directory, words.get(i));
      boolean isCode = i == 0 || SOURCE.matcher(file.getName()).matches() || isProgram(file);
      if (!isCode && LOG.matcher(file.getName()).matches()) {
        if (!words.get(i).startsWith("-") && file.isFile()) {
          logWords.add(words.get(i));
        }
      } else if (file.isFile() && (i > 0 || word.getParent() != null)) {
        // A first word without a folder is looked for on the PATH.
        fileWords.add(words.get(i));
        if (!isCode) {
          data.add(file.toPath());
        }
        code.add(file.toPath());
        if (script < 0 && (i > 0 || !INSTALLED.contains(word.getParentFile().getName()))) {
          script = i;
        }
      }
    }
    code.addAll(others);
    others.forEach(other -> data.remove(other.toAbsolutePath()));
    files = new CodeFiles(code, data);
    List<String> shown = new ArrayList<>(words.subList(Math.max(0, script), words.size()));
    shown.set(0, new File(shown.get(0)).getName().replaceFirst("(?<=.)\\.[A-Za-z]+$", ""));
    name = String.join(" ", shown);
    hasFiles = !code.isEmpty();
  }

  /** Returns the script's name without its folder and extension, followed by its arguments. */
  public String name() {
    return name;
  }

  /** Returns a digest that changes whenever the words or the files do, if any file is known. */
  public Optional<String> version() {
    List<String> parts = new ArrayList<>(List.of(files.digest()));
    words.forEach(word -> parts.add(fileWords.contains(word) ? "" : word));
    return hasFiles
        ? Optional.of(Sha256.of(String.join("\0", parts).getBytes(UTF_8)))
        : Optional.empty();
  }

  Duration timeout() {
    return timeout;
  }

  /** Returns how to start the program on this machine. */
  ProcessBuilder builder() throws IOException {
    UnaryOperator<Path> located = files.locate();
    Path home = Path.of(directory);
    List<String> actual = new ArrayList<>();
    for (String word : words) {
      if (logWords.contains(word) && files.isLocal() && !located.apply(home).equals(home)) {
        actual.add(home.resolve(word).toString());
      } else if (!fileWords.contains(word)) {
        actual.add(word);
      } else {
        Path file = home.resolve(word);
        // An interpreter finds its libraries from where it lies, so it is not moved needlessly.
        actual.add(
            (actual.isEmpty() && files.isInPlace(file) ? file : located.apply(file)).toString());
      }
    }
    return new ProcessBuilder(actual).directory(CodeFiles.folder(located.apply(home)).toFile());
  }

  /** Windows calls every file executable. */
  private static boolean isProgram(File file) {
    return File.separatorChar == '/' && file.isFile() && file.canExecute();
  }

  /** Splits at spaces outside quotes. No other character is special, since no shell reads it. */
  public static List<String> split(String command) {
    List<String> words = new ArrayList<>();
    Matcher piece = PIECE.matcher(command);
    int end = 0;
    for (boolean inWord = false; piece.find(); end = piece.end()) {
      if (piece.group(1) == null) {
        String text =
            Stream.of(piece.group(2), piece.group(3), piece.group(4))
                .filter(Objects::nonNull)
                .findAny()
                .orElseThrow();
        words.add(inWord ? words.remove(words.size() - 1) + text : text);
      }
      inWord = piece.group(1) == null;
    }
    if (end < command.length() || words.isEmpty()) {
      throw new InputException(
          spell(
              "{policyCommand} %s %s; give a program and its arguments, such as \"python3 mine.py\"",
              MessageText.quoted(command),
              end < command.length() ? "has an unclosed quote" : "is empty"));
    }
    return words;
  }
}
