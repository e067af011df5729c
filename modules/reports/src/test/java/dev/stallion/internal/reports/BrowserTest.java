package dev.stallion.internal.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.compare.Comparison;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in the Chromium that the environment names. */
@EnabledIfEnvironmentVariable(named = "STALLION_CHROMIUM", matches = ".+")
class BrowserTest {
  private static final String MARKUP = "<b>&\"</b>";

  /** Holds the report in a frame, presses its buttons, and prints what is wrong. */
  private static final String HARNESS =
      """
      <iframe src="report.html" width="960" height="900" onload="inspect(this.contentWindow)"></iframe>
      <pre></pre>
      <script>
      async function inspect(page) {
        const all = (selector, within = page.document) => [...within.querySelectorAll(selector)];
        const faults = [];
        const saved = [];
        page.URL.createObjectURL = blob => { saved.push(blob); return "#"; };
        page.HTMLAnchorElement.prototype.click = () => {};
        if (all("b").length) faults.push("a name became markup");
        if (page.getComputedStyle(all("main")[0]).maxWidth != "880px") faults.push("no style");
        if (page.performance.getEntriesByType("resource").length) faults.push("not self-contained");
        for (const svg of all("svg")) {
          const frame = svg.getBoundingClientRect();
          for (const text of all("text", svg)) {
            const box = text.getBoundingClientRect();
            if (box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom)
              faults.push("cut off: " + text.textContent);
          }
        }
        all("button").forEach(button => button.click());
        const print = line => document.querySelector("pre").append(line);
        print(`${saved.length} saved; ${faults}`);
        for (const blob of saved) {
          const image = new Image();
          image.onload = () => print(` ${image.naturalWidth}`);
          image.src = URL.createObjectURL(blob);
          document.body.append(image);
        }
      }
      </script>
      """;

  @TempDir Path folder;

  @Test
  void aCommandsReportShowsAndSavesItsCharts() throws Exception {
    Instance instance =
        Instance.builder()
            .requests("a", MARKUP, "c", "a", "d", MARKUP)
            .cacheSize(2)
            .fetchTime(3)
            .disks(2)
            .build();
    Options options = Options.defaults();
    CommandReport report = new CommandReport();
    report.add(
        MARKUP,
        () -> MARKUP,
        Stallion.solve(instance, options.withMethod("interval").withDecomposition(true)));
    LossCharts losses = new LossCharts();
    Comparison comparison =
        Comparison.run(
            instance,
            Comparison.baselines(instance, options),
            options,
            (entrant, result) -> losses.add(result, entrant.sight(instance, options), false));
    report.add(MARKUP, () -> MARKUP, comparison, losses);
    assertSound(report.html("solve", MARKUP, Style.DEFAULT), 8);
  }

  @Test
  void anExperimentsReportShowsAndSavesItsCharts() throws Exception {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int k = 10; k <= 100_000; k *= 10) {
      String setting = "input=" + MARKUP + " cacheSize=" + k;
      rows.add(
          ExperimentReportTest.row(
              setting, "method=auto", "stall=" + 900_000 / k, "lowerBound=" + 800_000 / k));
      rows.add(ExperimentReportTest.row(setting, "method=" + MARKUP, "stall=" + 5_000_000 / k));
    }
    assertSound(new ExperimentReport(rows, Style.DEFAULT).html(MARKUP), 3);
  }

  private void assertSound(String html, int charts) throws Exception {
    Files.writeString(folder.resolve("report.html"), html);
    Path harness = Files.writeString(folder.resolve("harness.html"), HARNESS);
    List<String> command = new ArrayList<>(List.of(System.getenv("STALLION_CHROMIUM")));
    String flags =
        """
        --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --allow-file-access-from-files
        --virtual-time-budget=5000 --dump-dom""";
    command.addAll(List.of(flags.split("\\s", -1)));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(
        List.of("--user-data-dir=" + folder.resolve("profile"), harness.toUri().toString()));
    Path dom = folder.resolve("dom.html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertTrue(browser.waitFor(60, TimeUnit.SECONDS), "Chromium did not finish");
    } finally {
      browser.destroyForcibly();
    }
    assertEquals(
        charts + " saved; " + (" " + (int) Canvas.SCREEN.width()).repeat(charts),
        Jsoup.parse(dom).select("pre").get(0).wholeText());
  }
}
