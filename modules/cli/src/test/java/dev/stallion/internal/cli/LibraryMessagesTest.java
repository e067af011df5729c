package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.internal.cli.options.Flags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Only the command line knows of flags. */
class LibraryMessagesTest {
  /** A field's name in stored results, and a flag of another program. */
  private static final List<String> NOT_OUR_FLAGS =
      List.of("\"requests under --skip\"", "\"have GLPK solve it with --nomip\"");

  private static final Pattern LITERAL = Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*+\"");
  private static final Pattern FLAG = Pattern.compile("[\\s\"(](--[a-z]{2}|-[kFD]\\b)");
  private static final Pattern SETTING = Pattern.compile("\\{([a-z][A-Za-z]+)(?:=[^{}]+)?}");

  @Test
  void theLibraryNamesSettingsAndNoFlag() throws IOException {
    List<CommandLine> commands = List.copyOf(new Main().commands().getSubcommands().values());
    List<String> faults = new ArrayList<>();
    List<Path> sources = librarySources();
    assertFalse(sources.isEmpty());
    for (Path source : sources) {
      String text = Files.readString(source);
      boolean spells = text.contains("Wording");
      for (String literal : LITERAL.matcher(text).results().map(MatchResult::group).toList()) {
        boolean unknown =
            SETTING
                .matcher(literal)
                .results()
                .map(name -> Flags.of(name.group(1)))
                .anyMatch(
                    flag ->
                        commands.stream()
                            .allMatch(
                                command -> command.getCommandSpec().findOption(flag) == null));
        if ((FLAG.matcher(literal).find() && !NOT_OUR_FLAGS.contains(literal))
            || (spells && unknown)) {
          faults.add(source.getFileName() + ": " + literal);
        }
      }
    }
    assertTrue(faults.isEmpty(), "name a setting through Wording:\n" + String.join("\n", faults));
  }

  private static List<Path> librarySources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String root : List.of("..", "../../verification", "../../lp-models")) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        files
            .filter(
                file ->
                    file.toString()
                        .replace('\\', '/')
                        .matches("(?!\\.\\./(cli|benchmarks|testkit)/).*/src/main/java/.*\\.java"))
            .forEach(sources::add);
      }
    }
    return sources;
  }
}
