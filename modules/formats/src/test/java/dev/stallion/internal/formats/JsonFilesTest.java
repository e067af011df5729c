package dev.stallion.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fetch;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.internal.io.Mutations;
import dev.stallion.internal.io.Source;
import dev.stallion.testkit.Golden;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class JsonFilesTest {
  private static final String INSTANCE =
      """
      {"cacheSize":2,"fetchTime":3,"disks":3,"diskOf":{"é":0,"7":1,"c":2},
       "initialCache":[7],"requests":["é",7,"c","7"]}
      """;
  private static final String RESULT =
      """
      {"format":1,"stall":3,"status":"optimal","lpValue":2.5,
       "decomposition":[{"weight":1.0,"stall":3,"schedule":[]}],
       "schedule":[{"block":"h","start":5,"evict":"c"},{"block":7,"start":0,"evict":null}],
       "certificate":{"kind":"flow","instanceDigest":"ab","disks":1,"flow":[1,-2]}}
      """;
  private static final List<Fetch> FETCHES =
      List.of(new Fetch("7", 0, null), new Fetch("h", 5, "c"));

  private static Source source(byte[] bytes) {
    return Source.of("f", new ByteArrayInputStream(bytes), null);
  }

  private static InputFile input(String text) {
    return InputFile.read(source(text.getBytes(UTF_8)), TraceOptions.defaults());
  }

  private static Claims claims(String text) {
    return ResultReader.read(source(text.getBytes(UTF_8))).get(0);
  }

  private static String written(Instance instance) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InstanceWriter.write(out, instance);
    return out.toString(UTF_8);
  }

  @Test
  void wrappedInstancesAreReadAndWrittenBack() {
    List<String> lines = new ArrayList<>(Golden.lines("papers"));
    lines.addAll(Golden.lines("stall"));
    InputFile file = input(String.join("\n", lines));
    List<Golden> all = Golden.all();
    assertTrue(file.batch());
    assertEquals(all.size(), file.workloads().size());
    assertEquals("agl-single-disk", file.workloads().get(0).name());
    for (int i = 0; i < all.size(); i++) {
      Instance read = file.workloads().get(i).instance(Parameters.NONE);
      Instance again = input(written(read)).only().instance(Parameters.NONE);
      assertEquals(InstanceDigest.of(all.get(i).instance()), InstanceDigest.of(again));
      assertEquals(written(all.get(i).instance()), written(again));
    }
  }

  @Test
  void parametersOverrideTheFile() {
    Instance instance =
        input(INSTANCE)
            .only()
            .instance(
                Parameters.NONE
                    .with(Settings.CACHE_SIZE, CacheSize.parse("50%"))
                    .with(Settings.FETCH_TIME, Time.ticks(9))
                    .with(Settings.DISKS, 2));
    assertEquals(
        """
        {"model":"stall","cacheSize":1,"fetchTime":9,"disks":2,"diskOf":{"é":0,"7":1,"c":0},\
        "initialCache":["7"],"requests":["é","7","c","7"]}
        """,
        written(instance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void encodingsAndCommentsChangeNothing(String encoding) {
    byte[] bytes =
        ("// a note\r\n" + INSTANCE.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
    assertEquals(
        written(input(INSTANCE).only().instance(Parameters.NONE)),
        written(
            InputFile.read(source(bytes), TraceOptions.defaults())
                .only()
                .instance(Parameters.NONE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"cacheSize\":2|\"cache_size\":2|line 1, column 15: an instance has no field \"cache_size\"; write it as \"cacheSize\"",
        "\"cacheSize\":2|\"cacheSize\":0|cacheSize is 0; it must be at least 1",
        "\"cacheSize\":2|\"cacheSize\":2.5|cacheSize is 2.5; it must be an integer",
        "\"cacheSize\":2|\"cacheSize\":1e999999999|it must be an integer",
        "\"cacheSize\":2,|''|(`cacheSize`) is missing",
        "\"fetchTime\":3|\"disks\":3|Duplicate",
        "\"c\":2|\"c\":3|diskOf puts block \"c\" on disk 3",
        "\"disks\":3,|''|diskOf puts block \"7\" on disk 1",
        "[7]|[7,8,9]|initialCache holds 3 blocks",
        "\"7\"]}|\"7\"]|malformed JSON",
        "\"7\"]}|null]}|line 2, column 44: a request is null",
        "\"7\"]}|1.28E+17]}|1.28E+17 is in scientific notation",
      })
  void badInstancesAreExplained(String good, String bad, String expected) {
    String text = INSTANCE.replace(good, bad);
    String message =
        assertThrows(InputException.class, () -> input(text).only().instance(Parameters.NONE))
            .getMessage();
    assertTrue(message.startsWith("f") && message.contains(expected), message);
  }

  @Test
  void aListOfInstancesIsABatch() {
    assertEquals(2, input("[" + INSTANCE + "," + INSTANCE + "]").workloads().size());
  }

  @Test
  void depthIsLimited() {
    assertThrows(LimitException.class, () -> input("{\"x\":" + "[".repeat(100_000)));
  }

  @Test
  void aResultBecomesClaims() {
    Claims claims = claims(RESULT);
    assertEquals(FETCHES, claims.schedule().fetches());
    assertEquals(Map.of("stall", 3L), claims.figures());
    assertEquals(Map.of("status", "optimal"), claims.labels());
    assertEquals(2.5, claims.lpValue());
    assertEquals(Map.of("stall", 3L), claims.parts().get(0).figures());
    assertEquals(Map.of("disks", 1L), claims.certificate().numbers());
    assertArrayEquals(new long[] {1, -2}, claims.certificate().column("flow"));
    assertNull(claims("{\"schedule\":[],\"certificate\":{}}").certificate());
    assertThrows(
        InputException.class, () -> claims(RESULT.replace("\"format\":1", "\"format\":4")));
    assertThrows(InputException.class, () -> claims("{\"stall\":3}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{\"block\":7,\"start\":0},{\"block\":\"h\",\"start\":5.0,\"evict\":\"c\"}]",
        "start,block,evict\n0,7,\n5,h,c\n",
        "5,h,c\n0,7\n",
        ",start,block,evict\n0,0.0,7.0,\n1,5.0,h,c\n",
        "0 7 -\n5 h c",
        "\uFEFFMy schedule;;;\r\n\r\n\"Block\";\"Disk\";\"EVICT\";\"Start\"\r\n7;0;;0\r\n;;;\r\n# note\r\nh;0;c;5\r\n",
        "# block\tstart\tevict\n7\t0\tnull\nh\t5\tc\n"
      })
  void schedulesAreReadInManyForms(String text) {
    assertEquals(FETCHES, claims(text).schedule().fetches());
  }

  @Test
  void mutatedFilesGiveAValueOrAClearError() {
    Random random = new Random(5);
    int refused = 0;
    for (int trial = 0; trial < 6000; trial++) {
      String text =
          List.of(INSTANCE, RESULT, "start,block,evict\n0,7,\n5,\"h\",c\n").get(trial % 3);
      try (Source source = source(Mutations.of(text.getBytes(UTF_8), random))) {
        if (trial % 3 == 0) {
          InputFile.read(source, TraceOptions.defaults()).only().instance(Parameters.NONE);
        } else {
          ResultReader.read(source);
        }
      } catch (InputException e) {
        assertTrue(
            e.getMessage().matches("(?s)f[,: ].*") && !e.getMessage().contains("Feature"),
            e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 1000);
  }
}
