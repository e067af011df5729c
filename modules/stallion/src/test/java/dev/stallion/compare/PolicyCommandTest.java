package dev.stallion.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fetch;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.StallionException;
import dev.stallion.core.Step;
import dev.stallion.core.VerificationException;
import dev.stallion.core.WriteBack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts are for the POSIX shell, so that the tests need no more than the system has. */
@DisabledOnOs(OS.WINDOWS)
class PolicyCommandTest {
  private static final Instance SMALL =
      Instance.builder().requests("a", "b", "a").cacheSize(1).fetchTime(2).build();
  private static final String GREETING = "read line; echo ready 1\n";

  /** Fetches the missing block in place of the furthest, and logs what it reads. */
  private static final String ON_DEMAND =
      """
      while read -r line; do
        printf '%s\\n' "$line" >> log
        set -f -- $line
        case $1 in
          stallion) echo ready 1 ;;
          ask) if [ "$6" != 0 ]; then echo wait; elif [ "$4" = 0 ]; then printf '%s\\n' "fetch $5 $7"; else printf '%s\\n' "fetch $5"; fi ;;
        esac
      done
      """;

  @TempDir Path directory;

  @Test
  void speaksTheDocumentedLines() throws IOException {
    Instance instance =
        Instance.builder()
            .steps(Step.of("a b", "-").creating("-").computing(3), Step.of(), Step.of("é+%"))
            .initialCache("")
            .cacheSize(2)
            .fetchTime(2)
            .build();
    Result result =
        script(ON_DEMAND).run(instance, Options.defaults().withLookahead(Rational.of(0)));
    assertEquals("policy:mine", result.method());
    assertEquals(
        List.of(new Fetch("a b", 0, null), new Fetch("-", 0, ""), new Fetch("é+%", 6, "a b")),
        result.schedule().fetches());
    assertEquals(
        """
        stallion 1
        machine 2 1 2
        arrived %
        step 0 3 a%20b %2D
        creates %2D
        ask 0 0 1 a%20b 0 % -
        ask 0 0 0 %2D 0 % -
        arrived a%20b
        ask 2 0 0 - - - -
        arrived %2D
        served a%20b
        served %2D
        step 1 1
        ask 5 1 0 - - a%20b -
        step 2 1 %C3%A9+%25
        ask 6 2 0 %C3%A9+%25 0 a%20b -
        arrived %C3%A9+%25
        ask 8 2 0 - - %2D -
        served %C3%A9+%25
        """,
        Files.readString(directory.resolve("log")));
  }

  @Test
  void speaksOfTheSeedAndTheDevice() throws IOException {
    Instance instance =
        Instance.builder()
            .steps(Step.of("a").writing("a"), Step.of("big"))
            .sizes(Map.of("a", 1L, "big", 2L))
            .initialCache("a")
            .cacheSize(2)
            .fetchTime(2)
            .transferTime(1)
            .writeBack(WriteBack.defaults().withDurable(true))
            .build();
    String answers =
        "printf '%s\\n' 'ready 1' wait 'writable a' 'write a' wait 'evict a' 'fetch big' wait wait; cat > log";
    Options options = Options.defaults().withLookahead(Rational.of(0)).withSeed(7);
    Result result = script(answers).run(instance, options);
    assertEquals(7, result.stall());
    assertEquals("7", result.settings().get("seed"));
    assertEquals(
        """
        stallion 1
        machine 2 1 4
        seed 7
        device 2 1 own 2
        size a 1 1
        arrived a
        step 0 1 a
        writes a
        room 1 0
        ask 0 0 0 - - a 0
        served a
        dirty a
        size big 2 2
        step 1 1 big
        room 1 0
        ask 1 1 0 big 0 a -
        writable yes
        room 1 0
        ask 1 1 0 big 0 a -
        clean a
        room 1 0
        ask 4 1 0 big 0 a -
        room 2 0
        ask 4 1 1 big 0 - -
        room 0 1
        ask 4 1 0 - - - -
        arrived big
        room 0 0
        ask 8 1 0 - - big 0
        served big
        clean big
        """,
        Files.readString(directory.resolve("log")));
  }

  @Test
  void theManualsExchangeIsTheRealOne() throws IOException {
    script(ON_DEMAND).run(SMALL, Options.defaults().withLookahead(Rational.of(0)));
    String manual = Files.readString(Path.of("../../docs/protocol.md"));
    assertEquals(
        manual.split("```(text)?\\R", -1)[2].replaceAll("  .*", "").lines().toList(),
        Files.readAllLines(directory.resolve("log")));
  }

  @Test
  void answersQuestionsAboutDisks() throws IOException {
    String asking =
        GREETING
            + "echo disk 7; echo disk b; while read l; do case $l in disk*) echo $l >> log ;; esac; [ \"$l\" = 'disk -' ] && echo wait; done";
    Options online = Options.defaults().withLookahead(Rational.of(0));
    assertThrows(
        VerificationException.class,
        () -> script(asking).run(SMALL.toBuilder().disks(2).build(), online));
    assertEquals("disk 1\ndisk -\n", Files.readString(directory.resolve("log")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          echo oops >&2; exit 7                    | InputException        | exited with code 7 before it answered; it had printed no answer; its standard error ended with: oops
          read l; echo hello; cat >/dev/null       | InputException        | greeted with "hello", not "ready 1"
          read l; echo ready 2; cat >/dev/null     | InputException        | speaks version 2 of the protocol
          echo ready 1; echo 42; cat >/dev/null    | InputException        | at time 0, before request 1, policy mine answered "42", not "wait"
          echo ready 1; echo fetch z; sleep 60     | VerificationException | which it has not seen and no disk is known to hold; its last output was "fetch z"
          echo ready 1; printf half; exit 0        | InputException        | exited with code 0 before it answered; its last output was "half"
          echo ready 1; exec >&-; sleep 60         | InputException        | closed its output before it answered
          echo ready 1; cat /dev/zero              | InputException        | answered "\\x00
          """)
  void explainsAFailure(String script, String type, String expected) {
    StallionException failure =
        assertThrows(StallionException.class, () -> script(script).run(SMALL, Options.defaults()));
    assertEquals(type, failure.getClass().getSimpleName());
    assertTrue(failure.getMessage().contains(expected), failure.getMessage());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void leavesNoProcessBehind() throws IOException {
    String family = "echo $$ > pids; sleep 60 & echo $! >> pids; (sleep 60 & echo $! >> pids)\n";
    Entrant hanging =
        policies(family + GREETING + "echo thinking >&2; wait")
            .withTimeout(Duration.ofSeconds(2))
            .load()
            .get(0);
    String message =
        assertThrows(LimitException.class, () -> hanging.run(SMALL, Options.defaults()))
            .getMessage();
    assertTrue(
        message.contains("did not answer within 2 s") && message.endsWith("thinking"), message);
    assertAllEnded();
    assertThrows(
        InputException.class, () -> script(family + "exit 3").run(SMALL, Options.defaults()));
    assertAllEnded();
    assertEquals(6, script(family + ON_DEMAND).run(SMALL, Options.defaults()).stall());
    assertAllEnded();
    Options stopping =
        Options.defaults().withStopSignal(() -> Files.exists(directory.resolve("stop")));
    assertThrows(
        LimitException.class, () -> script(family + ": > stop; wait").run(SMALL, stopping));
    assertAllEnded();
  }

  @Test
  void aCrashAtTheEndIsAFailure() {
    String message =
        assertThrows(
                InputException.class,
                () -> script(ON_DEMAND + "exit 4").run(SMALL, Options.defaults()))
            .getMessage();
    assertTrue(message.contains("exited with code 4 after its last answer"), message);
  }

  @Test
  void noShellReadsTheCommand() throws IOException {
    Files.writeString(
        directory.resolve("my script"), "printf '[%s]' \"$@\" > arguments\n" + ON_DEMAND);
    Policies here = Policies.none().withDirectory(directory);
    here.withCommand("sh 'my script' $HOME \"a 'b'\"c ; * > out ''")
        .load()
        .get(0)
        .run(SMALL, Options.defaults());
    assertEquals(
        "[$HOME][a 'b'c][;][*][>][out][]", Files.readString(directory.resolve("arguments")));
    assertThrows(InputException.class, () -> here.withCommand("sh 'open").load());
    assertThrows(InputException.class, () -> here.withCommand(" ").load());
    Entrant missing = here.withCommand("./absent").load().get(0);
    assertTrue(
        assertThrows(InputException.class, () -> missing.run(SMALL, Options.defaults()))
            .getMessage()
            .contains("did not start"));
  }

  @Test
  void theCodeThatRunsIsTheCodeThatWasLoaded() throws IOException {
    Path module = Files.writeString(directory.resolve("module"), ON_DEMAND);
    Entrant before = policies(". ./module").withFile(module).load().get(0);
    Files.writeString(module, "exit 1");
    assertNotEquals(
        before.version(), policies(". ./module").withFile(module).load().get(0).version());
    assertEquals(6, before.run(SMALL, Options.defaults()).stall());
  }

  @Test
  void questionsAboutDisksDoNotPutOffTheTimeout() throws IOException {
    Entrant asking =
        policies(GREETING + "while :; do echo disk a; sleep 0.02; done")
            .withTimeout(Duration.ofMillis(500))
            .load()
            .get(0);
    Options limited = Options.defaults().withTimeLimit(Duration.ofSeconds(30));
    String message =
        assertThrows(LimitException.class, () -> asking.run(SMALL, limited)).getMessage();
    assertTrue(message.contains("did not answer within 0.5 s"), message);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void endsChildrenThatLeaveItsSession() throws IOException {
    String family =
        "echo $$ > pids; setsid sleep 60 >/dev/null 2>&1 & echo $! >> pids; (setsid sleep 60 >/dev/null & echo $! >> pids)\n";
    assertEquals(6, script(family + ON_DEMAND).run(SMALL, Options.defaults()).stall());
    assertAllEnded();
  }

  @ParameterizedTest
  @CsvSource({"run.log, true", "counts.csv, false"})
  void aFileThatThePolicyWritesIsItsOwn(String name, boolean keepsItsVersion) throws IOException {
    Path output = Files.writeString(directory.resolve(name), "old\n");
    Files.writeString(directory.resolve("sibling.sh"), ON_DEMAND);
    Files.writeString(directory.resolve("mine.sh"), "echo ran >> \"$1\"; . ./sibling.sh\n");
    Policies mine = Policies.none().withDirectory(directory).withCommand("sh mine.sh " + name);
    Entrant entrant = mine.load().get(0);
    for (int run = 0; run < 3; run++) {
      assertEquals(6, entrant.run(SMALL, Options.defaults()).stall());
    }
    assertEquals("old\nran\nran\nran\n", Files.readString(output));
    assertEquals(keepsItsVersion, entrant.version().equals(mine.load().get(0).version()));
  }

  private void assertAllEnded() throws IOException {
    List<String> pids = Files.readAllLines(directory.resolve("pids"));
    assertEquals(3, pids.size());
    for (String pid : pids) {
      // A process that has ended but has not yet been reaped has no command.
      assertEquals(
          Optional.empty(),
          ProcessHandle.of(Long.parseLong(pid)).flatMap(process -> process.info().command()));
    }
  }

  private Entrant script(String text) throws IOException {
    return policies(text).load().get(0);
  }

  private Policies policies(String text) throws IOException {
    Files.writeString(directory.resolve("mine.sh"), text + "\n");
    return Policies.none().withDirectory(directory).withCommand("sh mine.sh");
  }
}
