package dev.stallion.internal.gap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Services;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The file from which an exhaustive search resumes. Its first line says what is searched. Each
 * length has a line with its units and instances so far and its best instance, which is scored
 * again on reading. The last line is a digest of the others, since a changed count would leave
 * instances out of a proof.
 */
final class Checkpoint {
  /** Its number must change with the order of the enumeration. */
  private static final String TITLE = "exhaustive search 1: ";

  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Path file;
  private final ExhaustiveSpec spec;
  private final String heading;
  private long written = System.nanoTime();

  Checkpoint(Path file, ExhaustiveSpec spec) {
    AtomicFile.requireWritable(file);
    this.file = file;
    this.spec = spec;
    heading = heading(spec);
  }

  /** Returns the levels in the file, or none if there is no file. */
  List<Level> read() {
    if (!Files.exists(file)) {
      return List.of();
    }
    List<String> lines;
    try {
      lines = new String(Files.readAllBytes(file), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new InputException("cannot read the checkpoint " + file + ": " + e.getMessage(), e);
    }
    int last = lines.size() - 1;
    if (last < 1 || !lines.get(last).equals(digest(lines.subList(0, last)))) {
      throw refusal("is no checkpoint, or is damaged");
    } else if (!lines.get(0).equals(heading)) {
      throw refusal("is the checkpoint of another search (" + lines.get(0) + ")");
    }
    Evaluator evaluator = new Evaluator(spec.scoring(), Control.unlimited());
    return lines.subList(1, last).stream().map(line -> level(line, evaluator)).toList();
  }

  /** Writes at most once a second. */
  void writeNowAndThen(List<Level> levels) {
    if (System.nanoTime() - written >= PERIOD_NANOS) {
      write(levels);
    }
  }

  void write(List<Level> levels) {
    List<String> lines = new ArrayList<>(List.of(heading));
    levels.forEach(level -> lines.add(line(level)));
    lines.add(digest(lines));
    AtomicFile.write(file, out -> out.write((String.join("\n", lines) + "\n").getBytes(UTF_8)));
    written = System.nanoTime();
  }

  private static String line(Level level) {
    List<List<?>> parts = new ArrayList<>();
    parts.add(List.of(level.units(), level.instances()));
    if (level.best() != null) {
      Candidate best = level.best().candidate();
      parts.add(List.of(best.cacheSize(), best.fetchTime(), best.disks()));
      parts.add(best.requests());
      parts.add(best.cached());
    }
    return parts.stream()
        .map(part -> part.stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .collect(Collectors.joining(";"));
  }

  private Level level(String line, Evaluator evaluator) {
    String[] parts = line.split(";", -1);
    String[] counts = parts[0].split(" ", -1);
    Scored best = null;
    if (parts.length > 1) {
      List<Integer> sizes = numbers(parts[1]);
      Candidate candidate =
          new Candidate(
              sizes.get(0), sizes.get(1), sizes.get(2), numbers(parts[2]), numbers(parts[3]));
      best = evaluator.proved(candidate).orElseThrow(() -> refusal("is of another objective"));
    }
    return new Level(Long.parseLong(counts[0]), Long.parseLong(counts[1]), best);
  }

  private static List<Integer> numbers(String text) {
    return Arrays.stream(text.split(" ")).filter(s -> !s.isEmpty()).map(Integer::valueOf).toList();
  }

  /** Names all that decides the answer but n, so that a search can go on to longer instances. */
  private static String heading(ExhaustiveSpec spec) {
    Objective objective = spec.objective();
    GapSearch.Limits limits = spec.space().limits();
    Optional<String> code =
        Stream.<Optional<String>>of(
                objective.entrant().flatMap(Entrant::version),
                objective.scorer().flatMap(Services::version),
                objective
                    .relaxation()
                    .filter(own -> Symmetries.isOfOwnRelaxation(objective))
                    .flatMap(Services::version))
            .flatMap(Optional::stream)
            .filter(version -> !version.isEmpty())
            .findAny();
    return Stream.of(
            Optional.of(TITLE + objective),
            Optional.of(
                "k=%s, F=%s, D=%s"
                    .formatted(limits.cacheSize(), limits.fetchTime(), limits.disks())),
            Optional.of("symmetries " + new TreeSet<>(spec.space().symmetries())),
            Optional.ofNullable(spec.atLeast()).map(score -> "at least " + score),
            Optional.ofNullable(spec.scoring().backend()).map(name -> "backend " + name),
            Optional.ofNullable(spec.scoring().lookahead()).map(steps -> "lookahead " + steps),
            code.map(version -> "code " + version))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "))
        .replaceAll("\\R", " ");
  }

  private static String digest(List<String> lines) {
    return Sha256.ofLines(lines.toArray(String[]::new));
  }

  private InputException refusal(String cause) {
    return new InputException("%s %s; remove it, or name another file".formatted(file, cause));
  }
}
