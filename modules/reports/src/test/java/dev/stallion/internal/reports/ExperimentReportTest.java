package dev.stallion.internal.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Rational;
import dev.stallion.core.Sight;
import dev.stallion.internal.formats.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class ExperimentReportTest {
  /** Returns a row of the stall model, changed by pairs such as "stall=5". */
  static Map<String, String> row(String... changes) {
    Map<String, String> row = new HashMap<>();
    String base =
        "input=/data/of/mine/trace model=stall cacheSize=4 fetchTime=8 disks=1 status=feasible";
    for (String pair : (base + " " + String.join(" ", changes)).split(" ", -1)) {
      row.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return row;
  }

  private static ResultRow parsed(String changes) {
    return ResultRow.parse(Fields.of(row(changes))).orElseThrow();
  }

  private static Document page(List<Map<String, String>> rows) {
    return Jsoup.parse(new ExperimentReport(rows, Style.DEFAULT).html("grid"));
  }

  @Test
  void drawsEachSettingAgainstTheCacheSize() {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int disks = 1; disks <= 2; disks++) {
      for (int k = 2; k <= 64; k *= 2) {
        String setting = "disks=" + disks + " cacheSize=" + k;
        rows.add(row(setting, "method=auto", "stall=" + 640 / k, "lowerBound=" + 600 / k));
        rows.add(
            row(setting, "method=demand-lru sees=online", "stall=" + 6400 / k, "lowerBound=0"));
      }
    }
    rows.add(row("method=exact status=failed error=out-of-memory"));
    Document page = page(rows);
    assertEquals(
        List.of(
            "Stall against k: trace, F = 8, D = 1",
            "Ratio to the optimum against k: trace, F = 8, D = 1",
            "Stall against k: trace, F = 8, D = 2",
            "Ratio to the optimum against k: trace, F = 8, D = 2"),
        page.select("h3:contains(against)").eachText());
    assertTrue(
        page.selectFirst("svg")
            .select("text")
            .eachText()
            .containsAll(
                List.of(
                    "optimum (bounds)",
                    "demand-lru (online)",
                    "cache size (blocks), log scale",
                    "stall (time units)",
                    "64")));
    assertEquals("out-of-memory", page.selectFirst("table").select("td").last().text());
    assertEquals(24, page.select("table").last().select("tbody tr").size());
  }

  @Test
  void callsAProvedOptimumSoAndDrawsStallAgainstLookahead() {
    List<Map<String, String>> rows =
        new ArrayList<>(
            List.of(
                row("method=auto stall=5 lowerBound=5"),
                row("method=demand-lru sees=online stall=30")));
    for (int lookahead : List.of(16, 0, 4)) {
      Map<String, String> row =
          row("method=mine options.lookahead=" + lookahead, "stall=" + (25 - lookahead));
      row.put("sees", Sight.ahead(Rational.of(lookahead)).toString());
      rows.add(row);
    }
    Document page = page(rows);
    List<String> bars = page.select("svg").get(0).select("text").eachText();
    assertEquals(
        List.of(
            "optimum", "mine (16 ahead)", "mine (4 ahead)", "mine (online)", "demand-lru (online)"),
        bars.stream()
            .filter(text -> text.matches("optimum|[a-z-]+ \\((online|.* ahead)\\)"))
            .distinct()
            .toList());
    List<String> lines = page.select("svg").get(1).select("text").eachText();
    assertTrue(
        lines.containsAll(List.of("optimum", "mine", "demand-lru (online)", "16")),
        lines::toString);
    assertFalse(bars.contains("auto") || lines.contains("auto") || lines.contains("lower bound"));
  }

  @Test
  void namesLinesThatCoincide() {
    List<Map<String, String>> rows = new ArrayList<>();
    for (String k : List.of("cacheSize=2", "cacheSize=4")) {
      rows.addAll(
          List.of(
              row(k, "method=a stall=9"), row(k, "method=b stall=7"), row(k, "method=c stall=9")));
    }
    assertTrue(page(rows).text().contains("These lines coincide: a = c."));
  }

  @Test
  void showsRealTimesWhateverTheTick() {
    Document page =
        page(
            List.of(
                row(
                    "method=auto stall=50 tickSeconds=0.0001 stallSeconds=0.005 fetchTimeSeconds=0.0008"),
                row(
                    "method=auto fetchTime=9 stall=2 tickSeconds=0.001 stallSeconds=0.002 fetchTimeSeconds=0.009")));
    List<String> texts = page.selectFirst("svg").select("text").eachText();
    assertTrue(
        texts.containsAll(List.of("stall (ms)", "fetch time (ms)", "0.8", "9", "5")),
        texts::toString);
  }

  @Test
  void keepsOnlyTheFoldersThatTellInputsApart() {
    List<String> paths = List.of("/data/a/trace", "/data/b/trace", "other");
    assertEquals(
        List.of("a/trace", "b/trace", "other"),
        paths.stream().map(Text.withoutFolders(paths)).toList());
  }

  @Test
  void seedsOfAGeneratorAreInstancesAndSeedsOfAMethodAreNot() {
    List<Trial> trials =
        Trial.of(
            List.of(
                parsed("method=auto stall=4 lowerBound=4"),
                parsed("method=random seed=1 stall=6"),
                parsed("method=random seed=2 stall=8"),
                parsed("input=zipf method=auto seed=1 stall=1"),
                parsed("input=zipf method=auto seed=2 stall=2")));
    assertEquals(3, trials.size());
    assertEquals(
        7,
        trials.get(0).objectiveOf(cell -> cell.series().method().equals("random")).orElseThrow());
  }

  @Test
  void advisesAutoOnlyWhereABoundIsMissing() {
    assertTrue(page(List.of(row("method=aggressive stall=5"))).text().contains("add auto"));
    String assisted = page(List.of(row("method=auto stall=5 lowerBound=5 extraSlots=1"))).text();
    assertTrue(assisted.contains("No schedule here keeps to k slots"), assisted);
  }

  @Test
  void saysWhenThereIsNothingToDraw() {
    assertTrue(page(List.of()).text().contains("nothing to draw"));
    assertTrue(page(List.of(row("status=infeasible"))).text().contains("nothing to draw"));
  }
}
