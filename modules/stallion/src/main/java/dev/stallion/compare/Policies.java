package dev.stallion.compare;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.Objects.requireNonNull;

import dev.stallion.core.InputException;
import dev.stallion.internal.policies.Classes;
import dev.stallion.internal.policies.PolicyCommand;
import dev.stallion.policy.Policy;
import dev.stallion.policy.Prefetcher;
import dev.stallion.policy.Replacement;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where to find your policies: in jars, Java files and commands. Their code runs with your rights,
 * in no sandbox. Immutable; nothing is read until {@link #load}.
 *
 * <pre>{@code
 * List<Entrant> entrants = Policies.none()
 *     .withSource(Path.of("Mine.java")).withCommand("python3 other.py")
 *     .load("demand-arc", "Mine+stride");
 * }</pre>
 */
public final class Policies {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

  private final List<Path> jars;
  private final List<String> classes;
  private final List<Path> sources;
  private final List<String> commands;
  private final List<Path> files;
  private final Path directory;
  private final Duration timeout;

  private Policies(
      List<Path> jars,
      List<String> classes,
      List<Path> sources,
      List<String> commands,
      List<Path> files,
      Path directory,
      Duration timeout) {
    this.jars = jars;
    this.classes = classes;
    this.sources = sources;
    this.commands = commands;
    this.files = files;
    this.directory = directory;
    this.timeout = timeout;
  }

  /** Returns no policies, to which the other methods add. */
  public static Policies none() {
    return new Policies(
        List.of(), List.of(), List.of(), List.of(), List.of(), Path.of(""), DEFAULT_TIMEOUT);
  }

  /**
   * Adds a jar of policies or of their libraries. Unless a class or a source is named, every public
   * {@link Policy}, {@link Replacement} and {@link Prefetcher} in the jars is loaded.
   */
  public Policies withJar(Path jar) {
    return new Policies(plus(jars, jar), classes, sources, commands, files, directory, timeout);
  }

  /** Chooses a class in the jars, by its full or simple name. */
  public Policies withClass(String name) {
    return new Policies(jars, plus(classes, name), sources, commands, files, directory, timeout);
  }

  /** Adds a Java file, which may use the jars and other files in its folder. It needs a JDK. */
  public Policies withSource(Path file) {
    return new Policies(jars, classes, plus(sources, file), commands, files, directory, timeout);
  }

  /**
   * Adds a program that speaks the line protocol. The command is split at spaces outside quotes,
   * and no shell reads it. The files that its words name count as its code.
   */
  public Policies withCommand(String command) {
    return new Policies(jars, classes, sources, plus(commands, command), files, directory, timeout);
  }

  /** Adds a file that counts as code of every policy, such as a module that a script imports. */
  public Policies withFile(Path file) {
    return new Policies(jars, classes, sources, commands, plus(files, file), directory, timeout);
  }

  /** Sets the folder in which commands run. The default is this process's. */
  public Policies withDirectory(Path folder) {
    return new Policies(jars, classes, sources, commands, files, requireNonNull(folder), timeout);
  }

  /** Sets how long a program may take over one answer. The default is 10 seconds. */
  public Policies withTimeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InputException(spell("{policyTimeout} must be more than 0 seconds"));
    }
    return new Policies(jars, classes, sources, commands, files, directory, limit);
  }

  /** Does the same as {@link #load(List)}. */
  public List<Entrant> load(String... methods) {
    return load(List.of(methods));
  }

  /**
   * Returns an entrant for each of these methods, and then for each of your policies that none of
   * them names. A method's name may be that of a policy, or pair your halves with built-in ones, as
   * in "Mine+stride". Left alone, a replacement rule fetches on demand and a prefetcher gets LRU.
   *
   * @throws InputException if a file is missing, or does not compile, load or hold a policy
   */
  public List<Entrant> load(List<String> methods) {
    Roster roster = new Roster();
    if (jars.isEmpty() && !classes.isEmpty()) {
      throw new InputException(
          spell(
              "{policy} applies to your own policies; give their jar with {policyJar}, or name a .java file"));
    } else if (!classes.isEmpty() || (!jars.isEmpty() && sources.isEmpty())) {
      Classes.inJars(jars, classes, files).forEach(roster::add);
    }
    sources.forEach(source -> Classes.inSource(source, jars, files).forEach(roster::add));
    commands.forEach(command -> roster.add(new PolicyCommand(command, directory, files, timeout)));
    return roster.entrants(methods);
  }

  private static <T> List<T> plus(List<T> list, T more) {
    return Stream.concat(list.stream(), Stream.of(requireNonNull(more))).distinct().toList();
  }
}
