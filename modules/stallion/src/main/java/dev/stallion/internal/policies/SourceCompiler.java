package dev.stallion.internal.policies;

import static dev.stallion.internal.text.Wording.spell;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.policy.Policy;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Compiles a Java file in memory, with any classes that it uses from its own folder. */
final class SourceCompiler {
  private static final int MOST_ERRORS = 3;

  /** The bytes of each class by name, and the names of those that the file itself declares. */
  record Output(SortedMap<String, byte[]> classes, SortedSet<String> own) {}

  private SourceCompiler() {}

  static Output compile(Path source, List<Path> jars) {
    if (!Files.isRegularFile(source)) {
      throw new InputException(
          spell("%s does not exist; give {policy} a Java file or a class", source));
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          spell(
              "compiling %s needs a JDK, and this Java has no compiler; use a JDK, or give {policyJar}",
              source));
    }
    Output output = new Output(new TreeMap<>(), new TreeSet<>());
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(problems, null, UTF_8)) {
      List<Path> classPath = new ArrayList<>(List.of(home(Policy.class), home(Nullable.class)));
      classPath.addAll(jars);
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      files.setLocationFromPaths(
          StandardLocation.SOURCE_PATH,
          List.of(requireNonNull(source.toAbsolutePath().getParent())));
      JavaFileObject unit = files.getJavaFileObjects(source).iterator().next();
      List<String> options = List.of("-proc:none", "-Xlint:none", "-nowarn");
      if (!compiler
          .getTask(
              new StringWriter(),
              capturing(files, unit, output),
              problems,
              options,
              null,
              List.of(unit))
          .call()) {
        throw new InputException(source + " does not compile: " + errors(problems));
      }
    } catch (IOException e) {
      throw new InputException("cannot compile " + source + ": " + e.getMessage(), e);
    }
    return output;
  }

  private static JavaFileManager capturing(JavaFileManager files, FileObject unit, Output output) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location place, String name, JavaFileObject.Kind kind, FileObject sibling) {
        if (unit.equals(sibling)) {
          output.own().add(name);
        }
        return new SimpleJavaFileObject(URI.create("memory:/compiled.class"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                output.classes().put(name, toByteArray());
              }
            };
          }
        };
      }
    };
  }

  private static String errors(DiagnosticCollector<JavaFileObject> problems) {
    return problems.getDiagnostics().stream()
        .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
        .limit(MOST_ERRORS)
        .map(
            problem ->
                (problem.getSource() == null
                        ? ""
                        : "%s, line %s: "
                            .formatted(
                                new File(problem.getSource().getName()).getName(),
                                problem.getLineNumber()))
                    + problem
                        .getMessage(Locale.ROOT)
                        .replaceAll("\\s*\\R\\s*", ", ")
                        .replaceAll(" +", " "))
        .collect(Collectors.joining("; "));
  }

  private static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
