package dev.stallion.internal.cli.gap;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code gap --search}. */
final class SearchOptions {

  @Option(
      names = "--search",
      description = "Search for a bad instance, which -o saves. -k, -F and -D become upper limits.")
  private boolean search;

  @Option(
      names = "--objective",
      paramLabel = "WHAT",
      description =
          "What to maximise: gap:PROGRAM (default: gap:interval), finite-gap:PROGRAM, "
              + "slots:PROGRAM, slots-to-match:PROGRAM, elapsed-ratio:HEURISTIC, "
              + "stall-ratio:HEURISTIC or zero-stall.")
  private @Nullable String objective;

  @Option(
      names = {"-n", "--requests"},
      paramLabel = "N",
      description = "The most requests. Default limits: -n 22 -k 7 -F 7 -D 3, or FILE's own.")
  private @Nullable Integer requests;

  @Option(names = "--seed", paramLabel = "N", description = "The search's seed. Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "Independent climbs. Default: 8, or as many as fit in --time-limit.")
  private @Nullable Integer restarts;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Instances tried in each climb. The default depends on the objective.")
  private @Nullable Integer steps;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Climbs run at once. Default: one for each processor.")
  private @Nullable Integer threads;

  /** Tells whether to search, and refuses the search's options if not. */
  boolean isWanted() {
    if (!search
        && Stream.of(objective, requests, seed, restarts, steps, threads)
            .anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--objective, -n, --seed, --restarts, --steps and --threads go only with --search; add it");
    }
    return search;
  }

  GapSearch search(Parameters given, Optional<Instance> start) {
    CacheSize cacheSize = given.cacheSize();
    if (given.layout().isPresent()
        || (cacheSize != null && cacheSize.unit() != CacheSize.Unit.SLOTS)) {
      throw new InputException(
          "the search chooses its own blocks; leave out --layout, and give -k as a number");
    }
    if (given.device().describeLinks()) {
      throw new InputException(
          "the search does not handle a bandwidth, a queue depth or write-back; leave them out, or use solve or compare");
    } else if (cacheSize != null && cacheSize.amount().longValueExact() > Integer.MAX_VALUE) {
      throw new InputException("-k is %s; give at most %s".formatted(cacheSize, Integer.MAX_VALUE));
    }
    GapSearch wanted =
        GapSearch.of(Objective.parse(Objects.requireNonNullElse(objective, "gap:interval")));
    wanted = start.map(wanted::withStart).orElse(wanted);
    wanted = seed == null ? wanted : wanted.withSeed(seed);
    wanted = restarts == null ? wanted : wanted.withRestarts(restarts);
    wanted = steps == null ? wanted : wanted.withSteps(steps);
    wanted = threads == null ? wanted : wanted.withThreads(threads);
    GapSearch.Limits usual = wanted.limits();
    return wanted.withLimits(
        Objects.requireNonNullElse(requests, usual.requests()),
        cacheSize == null ? usual.cacheSize() : cacheSize.amount().intValueExact(),
        fetchTime(given, usual.fetchTime()),
        given.get(Settings.DISKS).orElse(usual.disks()));
  }

  private static int fetchTime(Parameters given, int usual) {
    long ticks = given.fetchTimes().isEmpty() ? usual : given.fetchTimes().get(0).amount();
    if (given.hasOtherTimes() || ticks != (int) ticks) {
      throw new InputException(
          "the search is for classic instances; give -F as a 32-bit number of ticks, and no other time");
    }
    return (int) ticks;
  }
}
