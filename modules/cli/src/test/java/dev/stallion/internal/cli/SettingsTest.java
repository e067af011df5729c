package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.experiment.Experiment;
import dev.stallion.internal.cli.options.Flags;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The one description of settings, their units, and their names in messages. */
class SettingsTest {
  private static final String TRACE = "1\n2\n3\n1\n4\n2\n";

  @TempDir Path folder;

  private static Run run(String arguments) {
    return Run.withInput(TRACE, (Object[]) arguments.split(" "));
  }

  @Test
  void everySettingIsAFlagOfSolveAndOfExperiment() {
    Map<String, CommandLine> commands = new Main().commands().getSubcommands();
    Stream.<Setting<?, ?>>concat(Settings.parameters().stream(), Settings.options().stream())
        .forEach(
            setting -> {
              String flag = Flags.of(setting.name());
              assertNotNull(commands.get("solve").getCommandSpec().findOption(flag), flag);
              if (setting != Settings.DECOMPOSITION) {
                assertEquals(
                    setting.is(Setting.Trait.AXIS) || setting == Settings.FETCH_TIMES,
                    commands.get("experiment").getCommandSpec().findOption(flag).isMultiValue(),
                    flag);
              }
            });
  }

  @Test
  void theDefaultsInHelpAreThoseOfTheLibrary() {
    for (Setting<Options, ?> setting : Settings.options()) {
      if (setting != Settings.DECOMPOSITION && setting.textIn(Options.defaults()).isPresent()) {
        assertEquals(
            setting.textIn(Options.defaults()),
            setting.textIn(setting.setText(Options.defaults(), setting.usual())));
      }
    }
  }

  @Test
  void theLargestValuesSurviveAsText() {
    Options largest =
        Options.defaults()
            .withSeed(Long.MIN_VALUE)
            .withCertificateLimit(Long.MAX_VALUE)
            .withTimeLimit(Duration.ofSeconds(Long.MAX_VALUE, 999_999_999));
    assertEquals(Long.MIN_VALUE, copied(Settings.SEED, largest).seed());
    assertEquals(Long.MAX_VALUE, copied(Settings.CERTIFICATE_LIMIT, largest).certificateLimit());
    assertEquals(largest.timeLimit(), copied(Settings.TIME_LIMIT, largest).timeLimit());
  }

  private static Options copied(Setting<Options, ?> setting, Options from) {
    return setting.setText(Options.defaults(), setting.textIn(from).orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({
    "--certificate-limit, certificateLimit, 1.5GiB, 1610612736",
    "--certificate-limit, certificateLimit, 2t, 2199023255552",
    "--certificate-limit, certificateLimit, .5kB, 512",
    "--certificate-limit, certificateLimit, 4096, 4096",
    "--time-limit, timeLimit, 500ms, 0.5",
    "--time-limit, timeLimit, 2500000us, 2.5",
    "--time-limit, timeLimit, 30s, 30",
    "--time-limit, timeLimit, 1.5, 1.5"
  })
  void limitsTakeUnits(String flag, String name, String given, double recorded) {
    Run run = run("solve - -k 2 -F 3 --json " + flag + " " + given);
    assertEquals(recorded, run.json().get("options").get(name).asDouble());
  }

  @Test
  void everyOtherSizeAndTimeTakesTheSameUnits() {
    Run sized = run("solve - -k 4.5KiB --block-size 1.5KiB -F 0.5ms --compute 250us --json");
    assertEquals(3, sized.json().get("cacheSize").asInt());
    Run grid =
        run("experiment - -k 2 -F 3 --memory 0.5GiB --time-limit 9000ms --json --out " + folder);
    assertEquals(1, grid.json().get("solved").asInt());
    Run gap = run("gap - -k 2 -F 3 --program drain --time-limit 9000ms --json");
    assertEquals(6, gap.json().get("requests").asInt());
    run("solve - -k 2 -F 3 --policy-command true --policy-timeout 0ms")
        .assertFails(2, "--policy-timeout must be more than 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -k 64k                            | give 64KiB for bytes, or 65536 for slots
          -k 1.5M                           | give 1.5MiB for bytes, or 1572864 for slots
          -k 2 --time-limit 5GiB            | --time-limit is "5GiB"; give a number of seconds
          -k 2 --time-limit -1              | --time-limit is "-1"; give
          -k 2 --certificate-limit 1.5      | --certificate-limit is "1.5"; give a number of bytes
          -k 2 --certificate-limit 9999999t | --certificate-limit is "9999999t"; give
          -k 2 --block-size 5ms             | --block-size is "5ms"; give a number of bytes
          -k 2 --width 0                    | --width is 0; it must be at least 1
          -k 2 --model x                    | --model is "x"; give one of stall, realtime, pdm
          -k 2 --fetch-times 3              | -F and --fetch-times are both given
          -k 2 --layout hash --stripe-unit 2 | --stripe-unit goes only with --layout stripe
          -k 2 --seed 2                     | --seed applies to the pdm model's tmark
          """)
  void aBadValueNamesItsFlag(String arguments, String message) {
    run("solve - -F 3 " + arguments).assertFails(2, message);
  }

  @Test
  void aJavaProgramSetsAnExperimentByName() {
    Experiment grid =
        Experiment.of("zipf:n=40,blocks=9")
            .with("cacheSize", "2..4")
            .with("fetchTime", "2,3")
            .with("method", "demand-lru")
            .with("timeLimit", "9000ms");
    assertEquals(6, grid.run(folder).orThrow().counts().solved());
    assertEquals(
        "`timeLimit` takes one value; run one experiment for each",
        assertThrows(InputException.class, () -> grid.with("timeLimit", "1", "2")).getMessage());
    assertThrows(InputException.class, () -> grid.with("colour", "red"));
  }
}
