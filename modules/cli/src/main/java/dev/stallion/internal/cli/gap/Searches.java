package dev.stallion.internal.cli.gap;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Termination;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.cli.options.Interrupt;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.cli.text.StandardOutput;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.experiments.Cluster;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.gap.Exhaustion;
import dev.stallion.internal.gap.ExhaustiveSpec;
import dev.stallion.internal.gap.Restarts;
import dev.stallion.internal.gap.Scored;
import dev.stallion.internal.gap.SearchSpec;
import dev.stallion.internal.gap.Workers;
import dev.stallion.internal.io.MessageText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Runs {@code gap --search} and {@code gap --all}, here or on a cluster. */
final class Searches {
  private final GapOutput output;
  private final Measuring measuring;
  private final Options options;
  private final @Nullable String master;
  private @Nullable Scored saved;

  Searches(GapOutput output, Measuring measuring, Options options, @Nullable String master) {
    if (output.file.isStandard() && (output.isJson() || output.form.isWanted())) {
      throw new InputException(
          "-o - and %s both want standard output; leave one out"
              .formatted(output.isJson() ? "--json" : "the table"));
    } else if (options.gap() > 0) {
      throw new InputException("a search needs exact optima; leave out --gap");
    }
    this.output = output;
    this.measuring = measuring;
    this.options = options;
    this.master = master;
  }

  void climb(GapSearch wanted) {
    SearchSpec spec = SearchSpec.of(wanted, options);
    Restarts.Budget budget = Restarts.Budget.of(wanted, options);
    Restarts.Outcome outcome =
        run(
            wanted.threads(),
            (workers, control) -> Restarts.run(spec, workers, budget, control, this::improved));
    Scored best =
        outcome
            .best()
            .orElseThrow(
                () ->
                    new LimitException(
                        "the search ended (%s) with no instance for %s; give it more time or wider limits"
                            .formatted(outcome.termination(), spec.objective())));
    SearchSummary summary =
        new SearchSummary(spec, outcome, best, exhibit(spec.objective(), best.instance(), true));
    show(Optional.of(summary.exhibit()), summary.text(), summary.fields());
  }

  void exhaust(ExhaustiveSearch wanted) {
    ExhaustiveSpec spec = ExhaustiveSpec.of(wanted, options);
    Optional<Path> besideOutput =
        output
            .file
            .path()
            .filter(file -> !Files.exists(file) || Files.isRegularFile(file))
            .map(file -> Path.of(file + ".checkpoint"));
    Optional<Path> checkpoint = wanted.checkpoint().or(() -> besideOutput);
    boolean plain = !output.isJson() && !output.form.isWanted() && !output.file.isStandard();
    (plain ? StandardOutput.get() : System.err).print(WorstCaseSummary.opening(spec));
    checkpoint.filter(Files::exists).ifPresent(file -> System.err.println("resuming from " + file));
    long all = spec.instances();
    WorstCase found;
    try (ProgressLine<String> progress =
        new ProgressLine<>("", (now, seconds) -> seconds + " s  " + now)) {
      Exhaustion.Listener listener =
          (length, done, best) -> {
            best.ifPresent(this::save);
            progress.accept(
                "%.0f%%  %s instances  n = %s%s"
                    .formatted(
                        Math.floor(100.0 * done / all),
                        MessageText.grouped(done),
                        length,
                        best.map(each -> "  highest " + each.score()).orElse("")));
          };
      found =
          run(
              wanted.threads(),
              (workers, control) -> Exhaustion.run(spec, workers, checkpoint, control, listener));
    }
    Optional<Exhibit> exhibit =
        WorstCaseSummary.witness(found)
            .map(
                instance ->
                    exhibit(spec.objective(), instance, spec.objective().entrant().isEmpty()));
    WorstCaseSummary summary = new WorstCaseSummary(spec, found, exhibit);
    show(
        exhibit,
        output.form.isWanted() ? output.form.of(summary.table()) : summary.text(),
        summary.fields());
    if (found.termination() != Termination.FINISHED) {
      System.err.println(
          checkpoint
              .map(file -> "run the command again to go on from " + file)
              .orElse("give -o or --checkpoint, and a stopped search can go on"));
    } else if (wanted.checkpoint().isEmpty()) {
      besideOutput.ifPresent(Searches::remove);
    }
  }

  private <T> T run(int threads, BiFunction<Workers, Control, T> search) {
    Optional<String> url = Cluster.master(master);
    try (Interrupt interrupt = new Interrupt()) {
      Options limited = options.withStopSignal(interrupt);
      if (url.isEmpty()) {
        return search.apply(Workers.local(threads), Control.start(limited));
      }
      try (Cluster cluster = Cluster.connector().connect(url.get())) {
        return search.apply(cluster, Control.start(limited));
      }
    }
  }

  private Exhibit exhibit(Objective objective, Instance instance, boolean withBounds) {
    Optional<GapTable> table =
        withBounds ? Optional.of(measuring.ofFinding(instance, objective)) : Optional.empty();
    return Exhibit.of(objective, instance, options, table);
  }

  private void show(Optional<Exhibit> exhibit, String text, Fields fields) {
    if (exhibit.isPresent()) {
      if (output.file.isGiven()) {
        output.file.write(out -> InstanceWriter.write(out, exhibit.get().instance()));
      }
      exhibit.get().addTo(output.report, "the worst instance", text);
    }
    if (output.isJson()) {
      fields.writeLine(StandardOutput.get());
    } else if (!output.file.isStandard()) {
      StandardOutput.get().print(text);
    }
  }

  private void improved(Scored finding) {
    save(finding);
    if (ProgressLine.isWanted()) {
      System.err.println("best so far: " + SearchSummary.line(finding));
    }
  }

  private void save(Scored finding) {
    if (output.file.path().isPresent() && !finding.equals(saved)) {
      output.file.write(out -> InstanceWriter.write(out, finding.instance()));
      saved = finding;
    }
  }

  private static void remove(Path checkpoint) {
    try {
      Files.deleteIfExists(checkpoint);
    } catch (IOException e) {
      System.err.println("cannot remove " + checkpoint + ", which is no longer needed");
    }
  }
}
