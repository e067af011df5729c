package dev.stallion.internal.verification;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Schedule;
import dev.stallion.testkit.Notation;
import dev.stallion.testkit.RandomInstances;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An optimal schedule and a certificate from answers.txt, so that these tests need no solver. */
record StoredAnswer(String seed, Instance instance, Schedule schedule, Certificate certificate) {
  /** The seed of an instance that stalls, then idles, then stalls, so every table has rows. */
  static final String LOOPS = "loops";

  static List<StoredAnswer> of(String kind) {
    try (InputStream in = StoredAnswer.class.getResourceAsStream("/answers.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith(kind + "|"))
          .map(line -> parse(line.split("\\|", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  long optimum() {
    return Verifier.replay(instance, schedule, 0).objective();
  }

  StoredAnswer with(Certificate other) {
    return new StoredAnswer(seed, instance, schedule, other);
  }

  private static StoredAnswer parse(String[] fields) {
    Map<String, Long> numbers = new HashMap<>();
    entries(fields[4]).forEach((name, values) -> numbers.put(name, values[0]));
    return new StoredAnswer(
        fields[1],
        instance(fields[0], fields[1]),
        Notation.schedule(fields[2]),
        new Certificate(fields[0], fields[3], numbers, entries(fields[5])));
  }

  /** Reads entries written as in "from=1,2 to=". */
  private static Map<String, long[]> entries(String text) {
    Map<String, long[]> entries = new HashMap<>();
    for (String entry : text.split(" ", -1)) {
      String[] words = entry.split("[=,]");
      entries.put(words[0], Arrays.stream(words).skip(1).mapToLong(Long::parseLong).toArray());
    }
    return entries;
  }

  private static Instance instance(String kind, String name) {
    int disks = kind.equals("lockstep") || kind.equals("drain") ? 2 : 1;
    if (name.equals(LOOPS)) {
      String loop = "abcdefgh".repeat(2);
      return Notation.letters(Model.STALL, 3, loop + "h".repeat(40) + loop)
          .fetchTime(5)
          .disks(disks)
          .build();
    }
    long seed = Long.parseLong(name);
    return switch (kind) {
      case "tick-flow" -> RandomInstances.steps(seed, 25, 8, 5, disks);
      case "intervals" -> RandomInstances.in(Model.REALTIME, seed, 25, 7);
      case "overflow" -> RandomInstances.in(Model.PDM, seed, 25, 7);
      case "chain" -> RandomInstances.in(Model.PIPELINED, seed, 25, 7);
      default -> RandomInstances.of(seed, 25, 8, 5, disks);
    };
  }
}
