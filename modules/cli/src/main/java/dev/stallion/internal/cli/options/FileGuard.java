package dev.stallion.internal.cli.options;

import dev.stallion.core.InputException;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.policies.PolicyCommand;
import dev.stallion.internal.reports.FigureFiles;
import dev.stallion.internal.reports.Style;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Keeps every command from destroying an input, and from working towards an output that it cannot
 * write. It runs before the command, on the parsed arguments: those marked {@link Written} are
 * outputs, and every other path, FILE or file of a policy is an input.
 */
public final class FileGuard {
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final int COMPARED_BYTES = 1 << 16;

  private final List<Path> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final List<Output> folders = new ArrayList<>();

  private record Output(String option, Path file) {}

  private FileGuard() {}

  /** Fails if an output is an input or another output, or cannot be written. */
  public static void check(CommandSpec command) {
    check(command, "", List.of());
  }

  /** Does the same with more files that an option writes, whose names the work has decided. */
  static void check(CommandSpec command, String option, List<Path> files) {
    FileGuard guard = new FileGuard();
    command.args().forEach(guard::add);
    files.forEach(file -> guard.outputs.add(new Output(option, file)));
    for (Output folder : guard.folders) {
      guard.requireNoInput(folder);
      requireOwnFile(folder, guard.outputs);
      FigureFiles.requireWritable(folder.file());
    }
    for (int i = 0; i < guard.outputs.size(); i++) {
      guard.requireNoInput(guard.outputs.get(i));
      requireOwnFile(guard.outputs.get(i), guard.outputs.subList(0, i));
    }
    for (Path input : guard.inputs) {
      if (Files.isRegularFile(STANDARD_OUTPUT) && isSame(STANDARD_OUTPUT, located(input))) {
        throw new InputException(
            "standard output goes to the input " + shown(input) + "; send it to another file");
      }
    }
  }

  private void add(ArgSpec argument) {
    if (argument.userObject() instanceof Setting<?, ?> setting
        && Style.SETTINGS.contains(setting)) {
      // Charts come last, and a fault in their settings must not wait for the work.
      values(argument).forEach(text -> setting.parse(text.toString()));
    }
    Written written =
        argument.userObject() instanceof AnnotatedElement field
            ? field.getAnnotation(Written.class)
            : null;
    if (written == null) {
      inputs.addAll(paths(argument));
      return;
    }
    String option = argument instanceof OptionSpec named ? named.shortestName() : "the output";
    for (Path path : paths(argument)) {
      if (written.figures()) {
        folders.add(new Output(option, path));
      } else if (written.files().length > 0) {
        Stream.of(written.files())
            .forEach(name -> outputs.add(new Output(option, path.resolve(name))));
      } else if (!path.equals(Source.STANDARD)) {
        AtomicFile.requireWritable(path);
        outputs.add(new Output(option, path));
      } else if (!written.standard()) {
        throw new InputException(option + " cannot go to standard output; name a file");
      }
    }
  }

  private static List<Path> paths(ArgSpec argument) {
    boolean named = Arrays.asList(argument.auxiliaryTypes()).contains(Path.class);
    boolean command = argument.paramLabel().equals(PolicyOptions.COMMAND);
    if (!named
        && !command
        && !Set.of("FILE", PolicyOptions.CLASS).contains(argument.paramLabel())) {
      return List.of();
    }
    Stream<?> values = values(argument);
    if (command) {
      values = values.flatMap(words -> PolicyCommand.split(words.toString()).stream());
    }
    return values.flatMap(FileGuard::path).toList();
  }

  private static Stream<?> values(ArgSpec argument) {
    Object value = argument.getValue();
    return value instanceof Collection<?> all ? all.stream() : Stream.ofNullable(value);
  }

  private static Stream<Path> path(Object value) {
    try {
      return Stream.of(value instanceof Path path ? path : Path.of(value.toString()));
    } catch (InvalidPathException noFile) {
      return Stream.empty();
    }
  }

  private void requireNoInput(Output output) {
    if (!Files.isRegularFile(output.file())) {
      return;
    }
    for (Path input : inputs) {
      if (isSame(output.file(), located(input))
          || (input.equals(Source.STANDARD) && isPipedIn(output.file()))) {
        throw new InputException(
            "%s would overwrite the input %s; name another %s"
                .formatted(
                    output.option(),
                    input.equals(Source.STANDARD)
                        ? output.file() + ", which is standard input"
                        : input,
                    output.option().matches("--out|--figures") ? "folder" : "file"));
      }
    }
  }

  private static void requireOwnFile(Output output, List<Output> others) {
    for (Output other : others) {
      Path file = output.file();
      if (isSame(file, other.file())
          || (Objects.equals(file.getFileName(), other.file().getFileName())
              && isSame(folder(file), folder(other.file())))) {
        throw new InputException(
            "%s and %s both name %s; name two files"
                .formatted(other.option(), output.option(), file));
      }
    }
  }

  /** A pipe does not say where it comes from, but a file that starts like it probably feeds it. */
  private static boolean isPipedIn(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] own = in.readNBytes(COMPARED_BYTES);
      if (own.length == 0) {
        return false;
      }
      byte[] piped = System.in.readNBytes(COMPARED_BYTES);
      InputStream rest = piped.length < COMPARED_BYTES ? InputStream.nullInputStream() : System.in;
      System.setIn(new SequenceInputStream(new ByteArrayInputStream(piped), rest));
      return Arrays.equals(own, piped);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static Path located(Path input) {
    return input.equals(Source.STANDARD) ? STANDARD_INPUT : input;
  }

  private static String shown(Path input) {
    return input.equals(Source.STANDARD) ? "on standard input" : input.toString();
  }

  private static Path folder(Path file) {
    return file.toAbsolutePath().resolveSibling(".");
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
