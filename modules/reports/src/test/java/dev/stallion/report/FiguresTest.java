package dev.stallion.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;

class FiguresTest {
  private static final ChartOptions USUAL = ChartOptions.defaults();

  /** Returns a row with 1,000 ticks of compute, changed by pairs such as "method=auto". */
  private static Map<String, String> row(int stall, String changes) {
    Map<String, String> row = new HashMap<>();
    String all =
        "input=t model=stall cacheSize=4 fetchTime=8 disks=1 status=feasible stall=%s elapsed=%s %s"
            .formatted(stall, 1000 + stall, changes);
    for (String pair : all.split(" ", -1)) {
      row.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return row;
  }

  private static List<Map<String, String>> againstBytes() {
    String block = " blockBytes=" + (1 << 20);
    return List.of(
        row(300, "method=auto cacheSize=1024 lowerBound=250" + block),
        row(900, "method=demand-lru cacheSize=1024" + block),
        row(5, "method=auto cacheSize=2048 lowerBound=5" + block),
        row(400, "method=demand-lru cacheSize=2048" + block));
  }

  private static String text(Figures figures, String name) {
    return new String(figures.content(name), UTF_8);
  }

  @Test
  void slowdownAgainstBytesIsAVectorPdfOfTheSizeAskedWithItsFont() throws IOException {
    ChartOptions options =
        USUAL
            .withCacheUnit("GiB")
            .withSlowdown("10%")
            .withLabel("demand-lru", "LRU (µ) \\ 日")
            .withFigureSize("3x2in");
    Figures figures = Figures.ofRows(againstBytes(), options);
    byte[] bytes = figures.content("slowdown-cache.pdf");
    try (PDDocument pdf = Loader.loadPDF(bytes)) {
      PDPage page = pdf.getPage(0);
      assertEquals(216, page.getMediaBox().getWidth(), 0.01);
      assertEquals(144, page.getMediaBox().getHeight(), 0.01);
      assertFalse(page.getResources().getXObjectNames().iterator().hasNext());
      for (COSName font : page.getResources().getFontNames()) {
        assertTrue(page.getResources().getFont(font).isEmbedded());
      }
      String words = new PDFTextStripper().getText(pdf);
      for (String label :
          List.of("LRU (µ) \\ \\u65e5", "optimum (bounds)", "10% target", "cache size (GiB)")) {
        assertTrue(words.contains(label), words);
      }
    }
    assertArrayEquals(bytes, figures.content("slowdown-cache.pdf"));
    assertEquals(
        """
        cache size (GiB),lower bound [%],best schedule [%],LRU (µ) \\ 日 [%]
        1,25,30,90
        2,0.5,0.5,40
        """,
        text(figures, "slowdown-cache.csv"));
    assertTrue(text(figures, "slowdown-cache.tex").contains("1 & 25 & 30 & 90 \\\\"));
  }

  @Test
  void drawsNoRatioWhereTheOptimumIsNearZero() {
    List<Map<String, String>> rows = new ArrayList<>(againstBytes());
    assertFalse(Figures.ofRows(rows, USUAL).names().contains("ratio-cache.svg"));
    rows.add(row(500, "method=auto cacheSize=512 lowerBound=500"));
    rows.add(row(1000, "method=demand-lru cacheSize=512"));
    assertEquals(
        List.of("512,1,1,2", "1024,1,1.2,3.6", "2048,,,"),
        text(Figures.ofRows(rows, USUAL), "ratio-cache.csv").lines().skip(1).toList());
  }

  @Test
  void theUserChoosesTheAxis() {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int speed = 1 + i % 2;
      int depth = 1 + i / 2 % 2;
      int extra = i / 4;
      rows.add(
          row(
              400 / speed / depth - 10 * extra,
              "method=mine bandwidth=%sGB/s queueDepth=%s options.extraSlots=%s"
                  .formatted(speed, depth, extra)));
    }
    Map.of(
            "bandwidth", "bandwidth (GB/s),mine [%],mine (1 extra slot) [%]\n1,40,39\n2,20,19\n",
            "depth", "queue depth,mine [%],mine (1 extra slot) [%]\n1,40,39\n2,20,19\n",
            "extra-slots", "extra slots,mine [%]\n0,40\n1,39\n")
        .forEach(
            (x, table) ->
                assertEquals(
                    table,
                    text(Figures.ofRows(rows, USUAL.withXAxis(x)), "slowdown-" + x + "-1.csv")));
  }

  @Test
  void saysWhichChoicesItCannotFollow() {
    ChartOptions options = USUAL.withXAxis("depth").withCacheUnit("GiB").withLabel("lru", "LRU");
    assertEquals(3, Figures.ofRows(List.of(row(5, "method=a")), options).warnings().size());
    assertThrows(InputException.class, () -> USUAL.withFigureSize("3x2"));
    assertThrows(InputException.class, () -> USUAL.withFigureSize("1x1in"));
    assertThrows(InputException.class, () -> USUAL.withSlowdown("-1%"));
    assertThrows(InputException.class, () -> USUAL.with("colour", "red"));
  }

  @Test
  void passesOverADamagedProfileAndNamesADamagedNumber() {
    for (String profile : List.of("", "0", "0 2 x", "5 3 1", "0 1 1 1", "0 99999999999 1")) {
      List<Map<String, String>> rows = List.of(row(1, "method=a"), row(2, "method=b"));
      rows.forEach(row -> row.put("stallProfile", profile));
      assertFalse(Figures.ofRows(rows, USUAL).names().contains("loss.svg"), profile);
    }
    assertThrows(InputException.class, () -> Figures.ofRows(List.of(row(1, "stall=x")), USUAL));
  }

  @Test
  void noTableMixesTicksAndRealTimes() {
    String real =
        " tickSeconds=0.001 stallSeconds=0.005 fetchTimeSeconds=0.008 lowerBoundSeconds=0.004";
    Figures figures =
        Figures.ofRows(
            List.of(
                row(5, "method=a lowerBound=4 lpValue=3.5 compute=2" + real),
                row(5, "method=a input=u lowerBound=4")),
            USUAL);
    assertEquals(
        """
        input,model,cacheSize,fetchTimeSeconds,computeSeconds,disks,method,status,stallSeconds,slowdown,lowerBoundSeconds,lpValueSeconds
        t,stall,4,0.008,0.002,1,a,feasible,0.005,0.005,0.004,0.0035
        """,
        text(figures, "cells-1.csv"));
    assertFalse(text(figures, "cells-2.csv").contains("Seconds"));
  }

  @Test
  void everyChartOfSomeResultsHasAPdf() {
    Instance instance = Stallion.readInstance(Path.of("../../examples/ab-single-disk.json"));
    List<Result> results = new ArrayList<>();
    for (String method : List.of("auto", "interval", "demand-lru")) {
      Options options = Options.defaults().withMethod(method).withDecomposition(true);
      results.add(Stallion.solve(instance, options));
      results.add(Stallion.solve(instance.toBuilder().cacheSize(5).build(), options));
    }
    Figures grid = Figures.of(results, USUAL);
    assertTrue(grid.names().containsAll(List.of("stall-cache.pdf", "loss-2.pdf")));
    assertTrue(text(grid, "captions.txt").contains("worst stretch of demand-lru"));
    Figures one = Figures.of(results.get(2), USUAL);
    assertTrue(one.names().containsAll(List.of("timeline.pdf", "decomposition.pdf")));
    for (Figures figures : List.of(grid, one)) {
      figures.names().stream()
          .filter(name -> name.endsWith(".pdf"))
          .forEach(name -> assertTrue(text(figures, name).startsWith("%PDF-1.4"), name));
    }
  }
}
