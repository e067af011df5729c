package dev.stallion.internal.benchmarks;

import dev.stallion.Gaps;
import dev.stallion.Stallion;
import dev.stallion.core.Options;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.Objective;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import dev.stallion.internal.gap.Candidate;
import dev.stallion.internal.gap.ExhaustiveSpec;
import dev.stallion.internal.gap.enumeration.InstanceSpace;
import dev.stallion.relaxation.Relaxation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/** What an instance costs in an exhaustive search, against a plain loop over the API. */
final class WorstCaseSuite {
  private static final int LENGTH = 7;
  private static final Options EXACT = Options.defaults().withMethod("exact");

  private WorstCaseSuite() {}

  static void run() throws Exception {
    Markdown.start(
        "Every instance with n ≤ 7, k ≤ 3, F ≤ 3 and D ≤ 2, on one thread",
        "Objective",
        "Instances",
        "Maximum",
        "`gap --all`",
        "Plain loop",
        "Ratio");
    for (String name :
        List.of(
            "elapsed-ratio:aggressive",
            "elapsed-ratio:conservative",
            "finite-gap:clock",
            "finite-gap:lockstep",
            "gap:interval")) {
      measure(Objective.parse(name));
    }
  }

  private static void measure(Objective objective) throws Exception {
    ExhaustiveSearch search =
        ExhaustiveSearch.of(objective).withLimits(LENGTH, 3, 3, 2).withThreads(1);
    List<Candidate> sample = sample(search, objective.relaxation().isPresent() ? 2_000 : 20_000);
    double plain =
        Stopwatch.medians(1, () -> plainLoop(objective, sample))[0].seconds() / sample.size();
    Gaps.worstCase(search.withLimits(LENGTH - 1, 3, 3, 2));
    Timed<WorstCase> all = Stopwatch.once(() -> Gaps.worstCase(search));
    double each = all.time().seconds() / (double) all.value().instances();
    Markdown.row(
        "`" + objective + "`",
        all.value().instances(),
        all.value().maximum().orElseThrow().score(),
        micros(each),
        micros(plain),
        Markdown.ratio(plain / each));
  }

  /** Draws the longest instances evenly, which are most of them. */
  private static List<Candidate> sample(ExhaustiveSearch search, int size) {
    InstanceSpace space = ExhaustiveSpec.of(search, Options.defaults()).space();
    double share = size / space.count(LENGTH).doubleValue();
    Random random = new Random(1);
    List<Candidate> sample = new ArrayList<>();
    space.visit(
        LENGTH,
        0,
        space.units(LENGTH),
        at -> random.nextDouble() >= share || sample.add(Candidate.of(at)));
    return sample;
  }

  /** Solves each instance exactly, and by the heuristic or the program. */
  private static double plainLoop(Objective objective, List<Candidate> sample) {
    Optional<Relaxation> program = objective.relaxation();
    Options heuristic = Options.defaults().withMethod(objective.subject());
    return sample.stream()
        .map(Candidate::instance)
        .mapToDouble(
            instance ->
                (double) Stallion.solve(instance, EXACT).stall()
                    + (program.isPresent()
                        ? program.get().build(instance).program().solve().objective()
                        : (double) Stallion.solve(instance, heuristic).stall()))
        .sum();
  }

  private static String micros(double seconds) {
    return String.format(Locale.ROOT, "%.1f µs", 1e6 * seconds);
  }
}
