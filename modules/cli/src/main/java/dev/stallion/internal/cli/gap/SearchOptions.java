package dev.stallion.internal.cli.gap;

import dev.stallion.compare.Entrant;
import dev.stallion.core.Fraction;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Rational;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.internal.cli.options.Flags;
import dev.stallion.internal.cli.options.PolicyOptions;
import dev.stallion.internal.cli.options.Written;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code gap --search} and {@code gap --all}. */
final class SearchOptions {
  /** What the command does. */
  enum Mode {
    MEASURE,
    SEARCH,
    ALL;

    String flag() {
      return "--" + name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--search",
      description = "Search for a bad instance, which -o saves. -k, -F and -D become upper limits.")
  private boolean search;

  @Option(
      names = "--all",
      description =
          "Try every instance within -n, -k, -F and -D, and prove the maximum. -o saves the shortest instance that has it.")
  private boolean all;

  @Option(
      names = "--at-least",
      paramLabel = "RATIO",
      description = "With --all, stop at the shortest instance that scores this much, such as 3/2.")
  private @Nullable String atLeast;

  @Written(standard = false)
  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description =
          "With --all, keep the progress here, and go on from it. Default: beside the file of -o, until the search ends.")
  private @Nullable Path checkpoint;

  @Option(
      names = "--objective",
      paramLabel = "WHAT",
      description =
          "What to maximise: gap:, finite-gap:, value-gap:, finite-value-gap:, additive-gap:, slots: or "
              + "slots-to-match: and a program; elapsed-ratio: or stall-ratio: and a heuristic, or alone with a policy; "
              + "own: and a name from a --plugin; or zero-stall. Default: gap:interval.")
  private @Nullable String objective;

  @Option(
      names = {"-n", "--requests"},
      paramLabel = "N",
      description =
          "The most requests. Default limits: -n 22 -k 7 -F 7 -D 3, or FILE's own; with --all, -n 6 -k 3 -F 3 -D 2.")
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
      description = "The threads that search. Default: one for each processor.")
  private @Nullable Integer threads;

  @Mixin private PolicyOptions policies = new PolicyOptions();

  /** Returns what is asked for, and refuses the options of anything else. */
  Mode mode() {
    if (search && all) {
      throw new InputException("--search and --all are both given; leave one out");
    } else if (!search && isAnyGiven(seed, restarts, steps)) {
      throw new InputException(
          "--seed, --restarts and --steps go only with --search; "
              + (all ? "leave them out" : "add it"));
    } else if (!all && isAnyGiven(atLeast, checkpoint)) {
      throw new InputException(
          "--at-least and --checkpoint go only with --all; "
              + (search ? "leave them out" : "add it"));
    } else if (!search
        && !all
        && (isAnyGiven(objective, requests, threads) || !policies.entrants(List.of()).isEmpty())) {
      throw new InputException(
          "--objective, -n, --threads and policies go only with --search or --all; add one");
    }
    return all ? Mode.ALL : search ? Mode.SEARCH : Mode.MEASURE;
  }

  /** Returns the objective. A policy is its subject, and makes the elapsed ratio the default. */
  Objective objective() {
    String[] parts = Objects.requireNonNullElse(objective, "").split(":", 2);
    boolean ofStall = parts[0].equals(Objective.Kind.STALL_RATIO.toString());
    boolean ofPolicy = ofStall || parts[0].equals(Objective.Kind.ELAPSED_RATIO.toString());
    List<Entrant> entrants =
        policies.entrants(ofPolicy && parts.length > 1 ? List.of(parts[1]) : List.of());
    if (entrants.isEmpty()) {
      return Objective.parse(Objects.requireNonNullElse(objective, "gap:interval"));
    } else if (entrants.size() > 1 || (objective != null && !ofPolicy)) {
      throw new InputException(
          "a search takes one policy, with --objective elapsed-ratio or stall-ratio; leave out the rest");
    }
    return Objective.of(
        ofStall ? Objective.Kind.STALL_RATIO : Objective.Kind.ELAPSED_RATIO, entrants.get(0));
  }

  GapSearch climbing(Objective chosen, Parameters given, Optional<Instance> start) {
    GapSearch wanted = GapSearch.of(chosen);
    wanted = start.map(wanted::withStart).orElse(wanted);
    wanted = seed == null ? wanted : wanted.withSeed(seed);
    wanted = restarts == null ? wanted : wanted.withRestarts(restarts);
    wanted = steps == null ? wanted : wanted.withSteps(steps);
    wanted = threads == null ? wanted : wanted.withThreads(threads);
    GapSearch.Limits most = limits(given, wanted.limits());
    return wanted.withLimits(most.requests(), most.cacheSize(), most.fetchTime(), most.disks());
  }

  ExhaustiveSearch exhaustive(Objective chosen, Parameters given) {
    ExhaustiveSearch wanted = ExhaustiveSearch.of(chosen);
    wanted = atLeast == null ? wanted : wanted.withAtLeast(target(atLeast));
    wanted = checkpoint == null ? wanted : wanted.withCheckpoint(checkpoint);
    wanted = threads == null ? wanted : wanted.withThreads(threads);
    // For zero-stall, k and F are by default so large that they leave nothing out.
    GapSearch.Limits most =
        limits(
            given,
            chosen.kind() == Objective.Kind.ZERO_STALL && requests != null
                ? new GapSearch.Limits(requests, requests, requests, 2)
                : wanted.limits());
    return wanted.withLimits(most.requests(), most.cacheSize(), most.fetchTime(), most.disks());
  }

  private GapSearch.Limits limits(Parameters given, GapSearch.Limits usual) {
    CacheSize cacheSize = given.cacheSize();
    if (given.layout().isPresent()
        || (cacheSize != null && cacheSize.unit() != CacheSize.Unit.SLOTS)) {
      throw new InputException(
          "the search chooses its own blocks; leave out --layout, and give -k as a number");
    }
    if (cacheSize != null && cacheSize.amount().doubleValue() > Integer.MAX_VALUE) {
      throw new InputException("-k is %s; give at most %s".formatted(cacheSize, Integer.MAX_VALUE));
    }
    int fetchTime = fetchTime(given, usual.fetchTime());
    for (String name : given.values().keySet()) {
      if (Stream.of(
              Settings.MODEL,
              Settings.CACHE_SIZE,
              Settings.FETCH_TIME,
              Settings.FETCH_TIMES,
              Settings.DISKS)
          .map(Setting::name)
          .noneMatch(name::equals)) {
        throw new InputException(
            "the search does not handle %s; leave it out, or use solve or compare"
                .formatted(Flags.of(name)));
      }
    }
    return new GapSearch.Limits(
        Objects.requireNonNullElse(requests, usual.requests()),
        cacheSize == null ? usual.cacheSize() : cacheSize.amount().intValueExact(),
        fetchTime,
        given.get(Settings.DISKS).orElse(usual.disks()));
  }

  private static Fraction target(String text) {
    try {
      Rational ratio = Rational.parse(text);
      return Fraction.of(ratio.numerator(), ratio.denominator());
    } catch (InputException e) {
      throw new InputException(
          "--at-least is \"%s\"; give a number such as 2, 1.5 or 31/22".formatted(text), e);
    }
  }

  private static boolean isAnyGiven(@Nullable Object... values) {
    return Stream.of(values).anyMatch(Objects::nonNull);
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
