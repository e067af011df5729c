package dev.stallion.internal.cli.options;

import dev.stallion.compare.Entrant;
import dev.stallion.compare.Policies;
import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.internal.formats.SettingType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that load users' policies. */
public final class PolicyOptions {
  /** The label of the option whose values may be Java files. */
  static final String CLASS = "CLASS";

  /** The label of the option whose words may be files. */
  static final String COMMAND = "COMMAND";

  /** What tells a Java file from a class among the values of --policy. */
  public static final String SOURCE = ".java";

  @Option(
      names = "--policy",
      paramLabel = CLASS,
      split = ",",
      description =
          "Policies, eviction rules or prefetchers: Java files, or classes in the jars. Default: all in the jars.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--policy-jar",
      paramLabel = "JAR",
      description = "A jar of policies, or of their libraries; repeat for more. Its code is run.")
  private List<Path> jars = new ArrayList<>();

  @Option(
      names = "--policy-command",
      paramLabel = COMMAND,
      description =
          "A program that plays a policy, such as \"python3 mine.py\"; repeat for more. No shell reads it.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = "--policy-file",
      paramLabel = "FILE",
      description =
          "A further file of a policy's code, which experiments watch and ship; repeat for more.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--policy-directory",
      paramLabel = "DIR",
      description = "The folder in which --policy-command runs. Default: this one.")
  private @Nullable Path directory;

  @Option(
      names = "--policy-timeout",
      paramLabel = "TIME",
      description =
          "How long --policy-command may take over one answer, such as 500ms. Default: 10s.")
  private @Nullable String timeout;

  /** Returns an entrant for each of these methods, and then for each policy that none names. */
  public List<Entrant> entrants(List<String> methods) {
    if (commands.isEmpty() && (timeout != null || directory != null)) {
      throw new InputException(
          "--policy-timeout and --policy-directory apply to --policy-command; give one, or leave them out");
    } else if (!files.isEmpty() && Stream.of(names, jars, commands).allMatch(List::isEmpty)) {
      throw new InputException(
          "--policy-file adds to a policy; give one with --policy or --policy-command");
    }
    Policies all = Policies.none();
    for (String name : names) {
      all = name.endsWith(SOURCE) ? all.withSource(Path.of(name)) : all.withClass(name);
    }
    for (Path jar : jars) {
      all = all.withJar(jar);
    }
    for (String command : commands) {
      all = all.withCommand(command);
    }
    for (Path file : files) {
      all = all.withFile(file);
    }
    all = directory == null ? all : all.withDirectory(directory);
    all =
        timeout == null
            ? all
            : all.withTimeout(SettingType.DURATION.parse("policyTimeout", timeout));
    return all.load(methods.stream().map(String::strip).toList());
  }

  /** Returns the one method or policy of a command that runs just one. */
  public Entrant single(String method) {
    boolean usual = method.equals(Options.defaults().method());
    List<Entrant> all = entrants(usual ? List.of() : List.of(method));
    if (all.size() > 1) {
      throw new InputException(
          usual
              ? all.size() + " policies are selected; name one with --policy, or use compare"
              : "--method and %s are both given; leave one out, or use compare"
                  .formatted(jars.isEmpty() ? "a policy" : "--policy-jar"));
    }
    return all.isEmpty() ? Entrant.method(method) : all.get(0);
  }
}
