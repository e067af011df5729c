package dev.stallion.internal.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomDevices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceFilesTest {
  @TempDir Path folder;

  private List<Instance> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("instances.jsonl"), text);
    return InputFile.read(file, TraceOptions.defaults()).workloads().stream()
        .map(workload -> workload.instance(Parameters.NONE))
        .toList();
  }

  private static String written(Instance instance) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InstanceWriter.write(out, instance);
    return out.toString(StandardCharsets.UTF_8);
  }

  private static List<String> digests(List<Instance> instances) {
    return instances.stream().map(InstanceDigest::of).toList();
  }

  @Test
  void theGoldenInstancesAreReadAsTheyAre() throws IOException {
    assertEquals(
        digests(Golden.devices().stream().map(Golden::instance).toList()),
        digests(read(String.join("\n", Golden.lines("devices")))));
  }

  @Test
  void whatIsWrittenIsReadBack() throws IOException {
    Random random = new Random(3);
    List<Instance> instances =
        IntStream.range(0, 300).mapToObj(i -> RandomDevices.draw(random, 1 + i % 2)).toList();
    String text = instances.stream().map(DeviceFilesTest::written).collect(Collectors.joining());
    assertEquals(digests(instances), digests(read(text)));
  }

  @Test
  void realTimesAreWrittenInTicksBesideTheBandwidth() throws IOException {
    String expected =
        """
        {"model":"stall","cacheSize":5000000000,"fetchTime":0,"disks":1,"bandwidth":"2GB/s","queueDepth":4,"tick":"500ns",\
        "sizes":{"a":3000,"b":4000000000},"writeBack":{"writeTime":4,"bandwidth":"1GB/s","link":"shared","durable":true},\
        "initialCache":["b"],"steps":[{"blocks":["a"],"compute":20,"writes":["a"]}]}
        """;
    String given =
        """
        {"cacheSize":5000000000,"fetchTime":"0us","bandwidth":"2000MB/s","queueDepth":4,"sizes":{"a":3000,"b":4e9},
         "writeBack":{"writeTime":"2us","bandwidth":"1GB/s","link":"Shared","durable":true},"initialCache":["b"],
         "steps":[{"blocks":["a"],"compute":"10us","writes":["a"]}]}""";
    assertEquals(expected, written(read(given).get(0)));
    assertEquals(expected, written(read(expected).get(0)));
  }

  @Test
  void badFieldsAreNamed() {
    assertRefused("\"sizes\":{\"a\":0}", "line 1", "the size of block \"a\" is 0");
    assertRefused("\"sizes\":{\"b\":1}", "block \"a\" has no size");
    assertRefused("\"sizes\":{\"a\":1.5}", "a block's size", "integer");
    assertRefused("\"queueDepth\":0", "queueDepth", "at least 1");
    assertRefused("\"bandwidth\":\"fast\"", "bandwidth: \"fast\" is not a bandwidth");
    assertRefused("\"bandwidth\":\"1GB/s\",\"transferTime\":1", "both given");
    assertRefused("\"transferTime\":-1", "transferTime", "at least 0");
    assertRefused("\"writeBack\":{\"link\":\"both\"}", "link", "own, shared");
    assertRefused("\"writeBack\":{\"latency\":1}", "writeBack has no field \"latency\"");
  }

  private void assertRefused(String field, String... parts) {
    String text = "{\"cacheSize\":2,\"fetchTime\":1,\"requests\":[\"a\"]," + field + "}";
    String message = assertThrows(InputException.class, () -> read(text)).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }
}
