package dev.stallion.internal.policies;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.internal.io.MessageText;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * A started program, and every process that it starts in turn. Closing it, or the end of this JVM,
 * ends them all.
 *
 * <p>A process whose parent has died is no descendant any more. So on Linux the program leads a
 * session of its own, whose members can still be found, as can a process that has left the session
 * but shares its standard error. Of any others, those last seen are ended.
 */
final class Child implements AutoCloseable {
  private static final Path SETSID = Path.of("/usr/bin/setsid");
  private static final Path PROCESSES = Path.of("/proc");
  private static final int MOST_SWEEPS = 100;
  private static final int KEPT_LINES = 6;
  private static final int LONGEST_LINE = 200;
  private static final long DRAIN_MILLIS = 500;

  private final Process process;
  private final boolean leadsSession;
  private final Optional<String> errorPipe;
  private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();
  private final Deque<String> lastErrors = new ArrayDeque<>();
  private final Thread drain = new Thread(this::drainErrors, "policy-errors");
  private final Thread hook = new Thread(this::kill, "policy-shutdown");

  Child(ProcessBuilder builder) throws IOException {
    List<String> command = new ArrayList<>(builder.command());
    // A program that cannot run is started directly, for the system's own word on why.
    leadsSession =
        Files.isExecutable(SETSID)
            && Files.exists(PROCESSES.resolve("self/stat"))
            && isRunnable(command.get(0));
    if (leadsSession) {
      command.add(0, SETSID.toString());
    }
    process = builder.command(command).start();
    errorPipe = errorPipeOf(process.toHandle());
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      kill();
      throw new IOException("Java is shutting down", shuttingDown);
    }
    drain.setDaemon(true);
    drain.start();
  }

  Process process() {
    return process;
  }

  /** Remembers the present descendants, so that they are ended even if their parent dies. */
  void noteDescendants() {
    process.descendants().forEach(descendants::add);
  }

  /** Returns the last lines of standard error. Call it once the processes have ended. */
  List<String> lastErrors() {
    try {
      drain.join(DRAIN_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (lastErrors) {
      return List.copyOf(lastErrors);
    }
  }

  @Override
  public void close() {
    kill();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and does the same.
    }
  }

  private void kill() {
    noteDescendants();
    // Unlike the process's own method, its handle's leaves the last output readable.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      List<ProcessHandle> left =
          leadsSession
              ? ProcessHandle.allProcesses()
                  .filter(other -> isInSession(other) || sharesErrorPipe(other))
                  .toList()
              : List.of();
      if (left.isEmpty() && !process.isAlive()) {
        return;
      }
      left.forEach(ProcessHandle::destroyForcibly);
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1 + sweep / 2));
    }
  }

  private boolean sharesErrorPipe(ProcessHandle other) {
    return errorPipe.isPresent() && errorPipe.equals(errorPipeOf(other));
  }

  /**
   * Returns the name, such as pipe:[4711], of the unnamed pipe that is a process's standard error.
   */
  private static Optional<String> errorPipeOf(ProcessHandle process) {
    try {
      return Optional.of(
              Files.readSymbolicLink(PROCESSES.resolve(process.pid() + "/fd/2")).toString())
          .filter(target -> target.startsWith("pipe:"));
    } catch (IOException | UnsupportedOperationException unknown) {
      return Optional.empty();
    }
  }

  /** After the name in brackets, proc(5) lists the state, the parent, the group and the session. */
  private boolean isInSession(ProcessHandle other) {
    try {
      String stat = new String(Files.readAllBytes(PROCESSES.resolve(other.pid() + "/stat")), UTF_8);
      String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5);
      return fields.length == 5
          && !fields[0].equals("Z")
          && fields[3].equals(Long.toString(process.pid()));
    } catch (IOException gone) {
      return false;
    }
  }

  private void drainErrors() {
    StringBuilder line = new StringBuilder();
    try (Reader errors =
        new BufferedReader(new InputStreamReader(process.getErrorStream(), UTF_8))) {
      for (int c = errors.read(); c >= 0; c = errors.read()) {
        if (c == '\n') {
          keep(line);
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) c);
        }
      }
    } catch (IOException closed) {
      // What has been read is kept.
    }
    keep(line);
  }

  private void keep(StringBuilder line) {
    String text = line.toString().strip();
    line.setLength(0);
    if (!text.isEmpty()) {
      LoggerFactory.getLogger(Child.class).debug("policy: {}", MessageText.printable(text));
      synchronized (lastErrors) {
        if (lastErrors.size() == KEPT_LINES) {
          lastErrors.remove();
        }
        lastErrors.add(text);
      }
    }
  }

  private static boolean isRunnable(String program) {
    Stream<File> candidates =
        program.contains("/")
            ? Stream.of(new File(program))
            : Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(":", -1))
                .map(folder -> new File(folder, program));
    return candidates.anyMatch(file -> file.isFile() && file.canExecute());
  }
}
