package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.internal.core.Figure;
import dev.stallion.internal.core.ResultSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.node.ObjectNode;

/** Holds files, the verifier and the docs to the schema, so that a new figure is tested too. */
class ResultSchemaTest {
  private static final List<String> INSTANCES =
      List.of(
          """
          {"cacheSize":3,"fetchTimes":["20us","30us"],"compute":"10us","requests":[1,2,3,4,1,2]}""",
          """
          {"cacheSize":2,"fetchTime":"20us","compute":"10us","requests":[1,2,3,1]}""",
          """
          {"cacheSize":4,"fetchTime":2,"transferTime":1,"queueDepth":2,"sizes":{"a":1,"b":3,"c":2},
           "writeBack":{},"steps":[{"blocks":["b"],"writes":["b"]},{"blocks":["a","c"]},{"blocks":["b"]}]}""",
          """
          {"cacheSize":8000,"fetchTime":"20us","compute":"10us","bandwidth":"1GB/s","writeBack":{},
           "sizes":{"1":4000,"2":4000,"3":4000},"requests":[1,2,3,1]}""",
          """
          {"cacheSize":2,"fetchTime":3,"warmUp":2,"requests":[1,2,3,1]}""",
          """
          {"model":"pdm","cacheSize":2,"disks":2,"requests":[1,2,3,1]}""");

  private static final List<Figure<?>> FIGURES =
      Stream.of(
              ResultSchema.SCORE,
              ResultSchema.INSTANCE,
              List.of(ResultSchema.LOWER_BOUND, ResultSchema.LOWER_BOUND.inSeconds()))
          .<Figure<?>>flatMap(List::stream)
          .filter(figure -> figure.type() != Figure.Type.REMARK)
          // Another time is another schedule; WarmUpTest tries one that the replay does not reach.
          .filter(figure -> !figure.equals(ResultSchema.WARM_UP_END))
          .toList();

  @TempDir Path folder;

  @Test
  void everyFigureIsWrittenAndIsRejectedByNameWhenFalse() throws IOException {
    Set<Figure<?>> written = new HashSet<>();
    for (String text : INSTANCES) {
      Path instance = Files.writeString(folder.resolve("instance.json"), text);
      ObjectNode result = (ObjectNode) Run.of("solve", instance, "-o", "-").json();
      Run honest = Run.withInput(result.toString(), "verify", instance, "-", "--strict");
      assertEquals(0, honest.code(), honest.err());
      assertEquals("", honest.err());
      for (Figure<?> figure : FIGURES) {
        if (result.has(figure.name()) && written.add(figure)) {
          Run.withInput(falsified(result, figure), "verify", instance, "-")
              .assertFails(1, figure.name() + " is given as");
        }
      }
    }
    assertEquals(
        List.of(),
        FIGURES.stream().filter(each -> !written.contains(each)).map(Figure::name).toList());
  }

  @Test
  void theDocsDefineEveryFigure() throws IOException {
    String docs =
        Files.readString(Path.of("../../docs/files.md"))
            + Files.readString(Path.of("../../docs/heuristics.md"));
    Stream.of(FIGURES, ResultSchema.BOUND, ResultSchema.RUN, ResultSchema.ASSUMPTIONS)
        .<Figure<?>>flatMap(List::stream)
        .forEach(figure -> assertTrue(docs.contains("`" + figure.name() + "`"), figure.name()));
  }

  private static String falsified(ObjectNode result, Figure<?> figure) {
    ObjectNode changed = result.deepCopy();
    if (figure.type() == Figure.Type.TICKS_BY_DISK) {
      changed.withArray(figure.name()).add(1);
    } else if (result.get(figure.name()).isBoolean()) {
      changed.put(figure.name(), !result.get(figure.name()).asBoolean());
    } else if (result.get(figure.name()).isString()) {
      changed.put(figure.name(), "other");
    } else {
      changed.put(figure.name(), result.get(figure.name()).asDouble() + 1);
    }
    return changed.toString();
  }
}
