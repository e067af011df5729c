package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.VerificationException;
import dev.stallion.testkit.DeviceSearch;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomDevices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
  private static final Instance LOOP =
      Instance.builder()
          .requests("1", "2", "3", "1", "2", "3", "1")
          .cacheSize(2)
          .fetchTime(4)
          .build();

  @Test
  void autoProvesWhatExhaustiveSearchFinds() {
    Random random = new Random(1);
    List<Instance> all = new ArrayList<>();
    for (int seed = 0; seed < 200; seed++) {
      all.add(RandomDevices.draw(new Random(seed), 1 + seed % 2));
    }
    Golden.steps().stream()
        .map(Golden::instance)
        .filter(each -> each.blocks().size() <= 5)
        .limit(40)
        .forEach(all::add);
    Golden.all().stream()
        .map(Golden::instance)
        .filter(each -> each.blocks().size() <= 5)
        .limit(40)
        .forEach(all::add);
    for (Instance cold : all) {
      Instance warm = cold.toBuilder().warmUp(random.nextInt(cold.steps().count())).build();
      Result result = Stallion.solve(warm);
      assertEquals(DeviceSearch.optimum(warm), result.stall(), "instance " + all.indexOf(cold));
      assertEquals(Status.OPTIMAL, result.status());
      assertTrue(
          Stallion.solve(warm, Options.defaults().withMethod("sweep")).lowerBound()
              <= result.stall());
    }
  }

  @Test
  void aPolicyRunsThroughItAsUsual() {
    Options lru = Options.defaults().withMethod("demand-lru");
    Result warm = Stallion.solve(LOOP.toBuilder().warmUp(3).build(), lru);
    assertEquals(Stallion.solve(LOOP, lru).schedule().fetches(), warm.schedule().fetches());
    assertEquals(List.of(15L, 16L, 20L), List.of(warm.warmUpEnd(), warm.stall(), warm.elapsed()));
  }

  @Test
  void aStoredResultHoldsOnlyForItsOwnWarmUp(@TempDir Path folder) {
    Instance warm = LOOP.toBuilder().warmUp(3).build();
    Path file = folder.resolve("result.json");
    Result result = Stallion.solve(warm);
    Stallion.write(result, file);
    assertEquals(result.stall(), Stallion.verify(warm, file).stall());
    assertThrows(VerificationException.class, () -> Stallion.verify(LOOP, file));
    assertThrows(
        VerificationException.class,
        () -> Stallion.verify(LOOP.toBuilder().warmUp(2).build(), file));
  }

  @Test
  void aWarmUpThatEndsLaterThanClaimedIsRejected(@TempDir Path folder) throws IOException {
    Instance warm = LOOP.toBuilder().warmUp(3).build();
    Path file = folder.resolve("result.json");
    Stallion.write(Stallion.solve(warm, Options.defaults().withMethod("demand-lru")), file);
    Files.writeString(file, Files.readString(file).replace("\"warmUpEnd\":15", "\"warmUpEnd\":14"));
    String message =
        assertThrows(VerificationException.class, () -> Stallion.verify(warm, file)).getMessage();
    assertTrue(message.contains("warmUpEnd is given as 14"), message);
  }

  @Test
  void whatCannotRunSaysSo() {
    assertThrows(InputException.class, () -> LOOP.toBuilder().warmUp(7).build());
    Options interval = Options.defaults().withMethod("interval");
    String message =
        assertThrows(
                InputException.class,
                () -> Stallion.solve(LOOP.toBuilder().warmUp(1).build(), interval))
            .getMessage();
    assertTrue(message.contains("does not handle a warm-up"), message);
  }
}
