package dev.stallion.internal.cli;

import dev.stallion.core.InputException;
import dev.stallion.internal.cli.compare.CompareCommand;
import dev.stallion.internal.cli.convert.ConvertCommand;
import dev.stallion.internal.cli.experiment.ExperimentCommand;
import dev.stallion.internal.cli.export.ExportCommand;
import dev.stallion.internal.cli.export.RoundCommand;
import dev.stallion.internal.cli.gap.GapCommand;
import dev.stallion.internal.cli.generate.GenerateCommand;
import dev.stallion.internal.cli.inspect.InspectCommand;
import dev.stallion.internal.cli.options.FileGuard;
import dev.stallion.internal.cli.options.Flags;
import dev.stallion.internal.cli.options.MethodNames;
import dev.stallion.internal.cli.size.SizeCommand;
import dev.stallion.internal.cli.solve.SolveCommand;
import dev.stallion.internal.cli.text.StandardOutput;
import dev.stallion.internal.cli.verify.VerifyCommand;
import dev.stallion.internal.core.Task;
import dev.stallion.internal.experiments.Failure;
import dev.stallion.internal.formats.SettingType;
import dev.stallion.internal.io.Compression;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.text.Wording;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: it chooses the command, and turns each failure into a message and exit code. */
@Command(
    name = "stallion",
    description = "Optimal integrated prefetching and caching, with verified answers.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:answered",
      "1:verification failed",
      "2:bad usage or input",
      "3:a limit, or a solver failure"
    })
public final class Main {
  private static final int REJECTED = 1;
  private static final int BAD_INPUT = 2;
  private static final int NO_ANSWER = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          VerifyCommand.class,
          CompareCommand.class,
          SizeCommand.class,
          GapCommand.class,
          GenerateCommand.class,
          ExportCommand.class,
          RoundCommand.class,
          InspectCommand.class,
          ConvertCommand.class,
          ExperimentCommand.class,
          ClasspathCommand.class);

  private boolean verbose;

  Main() {}

  public static void main(String[] args) {
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    Thread guard = ExitGuard.hook(message -> fail(BAD_INPUT, message));
    Runtime.getRuntime().addShutdownHook(guard);
    int code = run(args);
    try {
      Runtime.getRuntime().removeShutdownHook(guard);
      System.exit(code);
    } catch (IllegalStateException shuttingDown) {
      // A signal or a policy is ending the process, and sets its exit code.
    }
  }

  /** Runs a command on the standard streams and returns its exit code. */
  static int run(String... args) {
    Main main = new Main();
    Wording.Dialect before = Wording.use(new Flags());
    Task<?> loading = Task.start(() -> load(args), true);
    CommandLine line =
        main.commands(args)
            .setOut(writer(System.out))
            .setErr(writer(System.err))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Integer.class, converter(SettingType::parseInteger))
            .registerConverter(Long.class, converter(SettingType::parseLong))
            .setExecutionStrategy(parsed -> execute(parsed, loading))
            .setParameterExceptionHandler((e, arguments) -> misuse(e))
            .setExecutionExceptionHandler((e, command, parsed) -> main.report(e));
    for (String command : List.of("solve", "compare", "experiment")) {
      CommandLine listing = line.getSubcommands().get(command);
      if (listing != null) {
        listing
            .getHelpSectionMap()
            .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER, help -> MethodNames.help());
      }
    }
    ClassLoader withoutPlugins = Thread.currentThread().getContextClassLoader();
    try {
      int code = line.execute(args);
      return System.out.checkError() && code == 0
          ? main.report(new InputException("cannot write to standard output"))
          : code;
    } catch (VirtualMachineError | LinkageError | AssertionError e) {
      return main.report(e);
    } finally {
      loading.join();
      Wording.use(before);
      Thread.currentThread().setContextClassLoader(withoutPlugins);
    }
  }

  /** Starts the libraries that search every jar or unpack native code, while options are read. */
  private static ILoggerFactory load(String... args) {
    if (Arrays.stream(args).anyMatch(argument -> argument.endsWith(".zst"))) {
      Compression.tryLoadingZstd();
    }
    return LoggerFactory.getILoggerFactory();
  }

  /** Returns the commands, or only the one that the arguments name, which starts much sooner. */
  CommandLine commands(String... args) {
    CommandLine line = new CommandLine(this);
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return line.addSubcommand(command);
      }
    }
    COMMANDS.forEach(line::addSubcommand);
    return line.addSubcommand(CompletionCommand.class).addSubcommand(CommandLine.HelpCommand.class);
  }

  /**
   * Guards the files, and runs the command. The logging starts first: if two threads race to start
   * it, it prints a notice of its own.
   */
  private static int execute(CommandLine.ParseResult parsed, Task<?> loading) {
    loading.join();
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    List<CommandLine> commands = parsed.asCommandLineList();
    CommandLine last = commands.get(commands.size() - 1);
    try {
      FileGuard.check(last.getCommandSpec());
    } catch (InputException e) {
      throw new CommandLine.ExecutionException(last, String.valueOf(e.getMessage()), e);
    }
    IntSupplier command = () -> new CommandLine.RunLast().execute(parsed);
    boolean runsUsersCode =
        Stream.of("--policy", "--plugin")
            .anyMatch(name -> last.getCommandSpec().findOption(name) != null);
    return runsUsersCode ? StandardOutput.reservedFor(command) : command.getAsInt();
  }

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Show debug messages, and a failure's stack trace.")
  void setVerbose(boolean verbose) {
    this.verbose = verbose;
    if (verbose) {
      System.setProperty("org.slf4j.simpleLogger.log.dev.stallion", "debug");
    }
  }

  private int report(Throwable thrown) {
    if (verbose) {
      thrown.printStackTrace(System.err);
    }
    Failure failure =
        Failure.described(thrown, "read fewer requests with --limit, or " + Limits.largerHeap());
    int code =
        switch (failure.kind()) {
          case VERIFICATION -> REJECTED;
          case INPUT -> BAD_INPUT;
          case MEMORY, LIMIT -> NO_ANSWER;
        };
    return fail(code, failure.message());
  }

  private static int misuse(ParameterException e) {
    Optional<String> similar =
        e instanceof UnmatchedArgumentException unmatched ? closest(unmatched) : Optional.empty();
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    String hint = similar.map(name -> "; did you mean " + name + "?").orElse("");
    if (e.getCommandLine().getParent() == null && !(e instanceof UnmatchedArgumentException)) {
      e.getCommandLine().usage(e.getCommandLine().getErr());
    }
    return fail(BAD_INPUT, "%s%s (see %s --help)".formatted(e.getMessage(), hint, command));
  }

  /** Returns the first of the suggestions that share the longest start with a mistyped option. */
  private static Optional<String> closest(UnmatchedArgumentException e) {
    return e.getSuggestions().stream()
        .max(
            Comparator.comparingInt(
                name ->
                    e.isUnknownOption()
                        ? Arrays.mismatch(name.toCharArray(), e.getUnmatched().get(0).toCharArray())
                        : 0));
  }

  private static int fail(int code, String message) {
    System.err.println("stallion: " + MessageText.printable(message));
    return code;
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (InputException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"stallion " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
