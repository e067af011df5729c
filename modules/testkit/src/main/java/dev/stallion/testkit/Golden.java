package dev.stallion.testkit;

import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.Step;
import dev.stallion.core.Trace;
import dev.stallion.core.WriteBack;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An instance with its optimum by exhaustive search, and its LP values by GLOP to six decimals.
 *
 * @param lp the values of interval, synchronized, lockstep, shared-stall and clock
 */
public record Golden(String name, Instance instance, long stall, Map<String, Double> lp) {
  /** Returns the worked examples of the papers, then 300 random instances. */
  public static List<Golden> all() {
    return Stream.concat(papers().stream(), read("stall").stream()).toList();
  }

  /** Returns the worked examples of the papers. */
  public static List<Golden> papers() {
    return read("papers");
  }

  /** Returns 250 random instances with steps. In place of LP values they have "drain". */
  public static List<Golden> steps() {
    return read("steps");
  }

  /** Returns 300 random instances of the device model. Those on one disk have "windows". */
  public static List<Golden> devices() {
    return read("devices");
  }

  /** Returns the worked example with this name. */
  public static Golden paper(String name) {
    return papers().stream().filter(golden -> golden.name.equals(name)).findFirst().orElseThrow();
  }

  /** Returns the lines of a file of reference values, such as "stall". */
  public static List<String> lines(String file) {
    try (InputStream in = Golden.class.getResourceAsStream("/golden/" + file + ".jsonl")) {
      byte[] bytes = Objects.requireNonNull(in, file).readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the value of one LP. */
  public double lp(String model) {
    return Objects.requireNonNull(lp.get(model), model);
  }

  @Override
  public String toString() {
    return name;
  }

  private static List<Golden> read(String file) {
    List<Golden> all = new ArrayList<>();
    for (String line : lines(file)) {
      JsonNode row = JsonMapper.shared().readTree(line);
      Map<String, Double> lp = new HashMap<>();
      row.path("lp").forEachEntry((model, value) -> lp.put(model, value.asDouble()));
      row.optional("drain").ifPresent(value -> lp.put("drain", value.asDouble()));
      row.optional("windows").ifPresent(value -> lp.put("windows", value.asDouble()));
      String name = row.has("name") ? row.get("name").asString() : file + ":" + (all.size() + 1);
      all.add(new Golden(name, instance(row.get("instance")), row.get("stall").asLong(), lp));
    }
    return all;
  }

  private static Instance instance(JsonNode node) {
    Map<String, Integer> diskOf = new HashMap<>();
    node.path("diskOf").forEachEntry((block, disk) -> diskOf.put(block, disk.asInt()));
    Stream<JsonNode> fetchTimes =
        node.has("fetchTimes")
            ? node.get("fetchTimes").valueStream()
            : Stream.of(node.get("fetchTime"));
    Instance.Builder builder = Instance.builder();
    Map<String, Long> sizes = new HashMap<>();
    node.path("sizes").forEachEntry((block, size) -> sizes.put(block, size.asLong()));
    node.optional("writeBack").map(Golden::writeBack).ifPresent(builder::writeBack);
    return builder
        .sizes(sizes)
        .transferTime(node.path("transferTime").asLong(0))
        .queueDepth(node.path("queueDepth").asInt(1))
        .requests(
            node.has("steps")
                ? Trace.ofSteps(node.get("steps").valueStream().map(Golden::step).toList())
                : Trace.of(strings(node.get("requests"))))
        .initialCache(strings(node.get("initialCache")))
        .cacheSize(node.get("cacheSize").asInt())
        .fetchTimes(fetchTimes.mapToLong(JsonNode::asLong).toArray())
        .disks(node.path("disks").asInt(1))
        .layout(node.has("diskOf") ? Layout.of(diskOf) : Layout.stripe())
        .build();
  }

  private static WriteBack writeBack(JsonNode node) {
    return WriteBack.defaults()
        .withWriteTime(node.get("writeTime").asLong())
        .withTransferTime(node.get("transferTime").asLong())
        .withLink(
            node.get("link").asString().equals("shared")
                ? WriteBack.Link.SHARED
                : WriteBack.Link.OWN)
        .withDurable(node.get("durable").asBoolean());
  }

  private static Step step(JsonNode node) {
    return new Step(
        strings(node.get("blocks")),
        node.get("compute").asLong(),
        strings(node.path("creates")),
        strings(node.path("writes")));
  }

  private static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asString).toList();
  }
}
