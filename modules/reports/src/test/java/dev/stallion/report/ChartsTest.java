package dev.stallion.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Trace;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ChartsTest {
  private static final Path ROOT = Path.of("../..");

  private static Instance example(String name) {
    return Stallion.readInstance(ROOT.resolve("examples/" + name + ".json"));
  }

  private static Result solve(Instance instance, String method) {
    return Stallion.solve(instance, Options.defaults().withMethod(method).withDecomposition(true));
  }

  /** Returns a chart's labels, read by a strict XML parser. */
  private static List<String> labels(String svg) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName("text");
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }

  private static void assertShows(String svg, String... expected) throws Exception {
    List<String> labels = labels(svg);
    assertTrue(labels.containsAll(List.of(expected)), labels::toString);
  }

  @Test
  void theReadmesPictureIsCurrent() throws Exception {
    Path picture = ROOT.resolve("docs/images/timeline.svg");
    String svg = Charts.timeline(Stallion.solve(example("ab-two-disks")));
    if (Boolean.getBoolean("redraw")) {
      Files.writeString(picture, svg);
    }
    assertEquals(Files.readAllLines(picture), svg.lines().toList(), "run this test with -Dredraw");
  }

  @Test
  void namesStayText() throws Exception {
    Instance instance =
        Instance.builder()
            .requests("<b>&amp;", "\"]]>", "{x} $1", "a\u0001\uffff", "日本")
            .cacheSize(5)
            .fetchTime(1)
            .build();
    assertShows(
        Charts.timeline(Stallion.solve(instance)),
        "<b>&amp;",
        "\"]]>",
        "{x} $1",
        "a\\x01\\uffff",
        "日本");
  }

  @Test
  void drawsTheSameInAnyLocale() {
    Result result = Stallion.solve(example("ab-two-disks").toBuilder().fetchTime(5000).build());
    String usual = Charts.timeline(result) + Charts.againstCacheSize(List.of(result));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertEquals(usual, Charts.timeline(result) + Charts.againstCacheSize(List.of(result)));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void staysSmallOnAMillionRequestsAndManyDisks() throws Exception {
    Instance instance =
        Instance.builder()
            .requests(Trace.of(new Random(1).longs(1_000_000, 0, 5000).toArray()))
            .cacheSize(1000)
            .fetchTime(Integer.MAX_VALUE)
            .disks(100)
            .build();
    Result result = solve(instance, "demand-lru");
    String svg = Charts.timeline(result);
    assertTrue(svg.length() < 200_000, () -> svg.length() + " characters");
    assertShows(svg, "processor", "disks 98–99", "cache");
    assertShows(Charts.timeline(result, result.elapsed() - 10, Long.MAX_VALUE), "serving");
  }

  @Test
  void drawsAFractionalSolution() throws Exception {
    String svg = Charts.decomposition(solve(example("gaps/zero-stall"), "interval"));
    assertShows(svg, "Fractional solution: LP value 0", "fetch in some parts");
  }

  @Test
  void setsMethodsBesideTheOptimum() throws Exception {
    Instance instance = example("ab-single-disk");
    assertShows(
        Charts.ratios(List.of(solve(instance, "auto"), solve(instance, "aggressive"))),
        "optimum",
        "1 (ratio 1)",
        "3 (ratio 3)");
    Instance gap = example("gaps/zero-stall");
    assertShows(
        Charts.gaps(
            List.of(solve(gap, "exact"), solve(gap, "interval"), solve(instance, "interval"))),
        "at most 1",
        "unbounded",
        "worst of 2: unbounded");
  }

  @Test
  void showsSlowdownsWhereEveryOptimumIsNearZero() throws Exception {
    Instance.Builder instance = example("ab-single-disk").toBuilder().fetchTime(1);
    List<Result> results =
        List.of(
            solve(instance.cacheSize(4).build(), "auto"),
            solve(instance.build(), "demand-lru"),
            solve(instance.cacheSize(5).build(), "auto"));
    assertShows(Charts.ratios(results), "slowdown (%)");
    assertShows(Charts.ratiosAgainstCacheSize(results), "slowdown (%)");
  }

  @Test
  void refusesWhatItCannotDraw() {
    Result result = Stallion.solve(example("ab-single-disk"));
    Result pipelined = Stallion.solve(result.instance().toBuilder().model(Model.PIPELINED).build());
    assertThrows(InputException.class, () -> Charts.timeline(pipelined));
    assertThrows(InputException.class, () -> Charts.timeline(result, 11, 20));
    assertThrows(InputException.class, () -> Charts.decomposition(result));
    assertThrows(InputException.class, () -> Charts.gaps(List.of(result)));
    assertThrows(InputException.class, () -> Charts.ratios(List.of()));
  }
}
