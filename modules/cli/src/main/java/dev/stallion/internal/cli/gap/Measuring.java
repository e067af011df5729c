package dev.stallion.internal.cli.gap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.VerificationException;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Objective;
import dev.stallion.internal.cli.options.Interrupt;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.gap.Estimator;
import dev.stallion.internal.gap.Measurer;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets the chosen programs beside the optimum, and saves whatever refutes one of them. */
final class Measuring {
  private static final Duration USUAL_LIMIT = Duration.ofMinutes(1);
  private static final List<String> USUAL_POINTS = List.of("interval", "clock");

  private final List<String> programs;
  private final Options options;
  private final GapOutput output;
  private final RefutationFiles refutations;

  Measuring(List<String> programs, Options options, GapOutput output) {
    programs.forEach(name -> Estimator.named(name, options));
    this.programs = programs;
    this.options = options;
    this.output = output;
    refutations = new RefutationFiles(output.file.path());
  }

  /** Measures each workload's instance and writes the output, with the optimal points if asked. */
  void all(List<Workload> workloads, List<Instance> instances, boolean points) {
    if (points && programs.equals(List.of(Objective.DRAIN))) {
      throw new InputException(
          "drain is no linear program, and has no point; name one with --program");
    }
    List<String> names = !programs.isEmpty() ? programs : points ? USUAL_POINTS : Measurer.USUAL;
    try (Interrupt interrupt = new Interrupt()) {
      Options limited =
          options.withTimeLimit(options.timeLimit().orElse(USUAL_LIMIT)).withStopSignal(interrupt);
      BatchSummary batch = new BatchSummary();
      output.file.write(
          out -> {
            for (int i = 0; i < workloads.size(); i++) {
              Instance instance = instances.get(i);
              GapTable table = table(workloads.get(i).place(), instance, names.stream(), limited);
              batch.add(table.report());
              List<PointView> views =
                  points ? points(instance, table.report(), limited) : List.of();
              write(out, i == 0, workloads.get(i), table, views);
            }
            if (output.form.isWanted()) {
              out.write(output.form.of(batch.table()).getBytes(UTF_8));
            }
          });
    }
  }

  /** Measures what a search found. The program that it searched for joins the others. */
  GapTable ofFinding(Instance instance, Objective objective) {
    Stream<String> names =
        Stream.concat(
            (programs.isEmpty() ? Measurer.USUAL : programs).stream(),
            objective.relaxation().map(Relaxation::name).stream());
    return table("the worst instance", instance, names, options.withTimeLimit(USUAL_LIMIT));
  }

  /** Fails if a program was refuted. Call it last, so that no output is lost. */
  void requireNoneRefuted() {
    refutations.requireNone();
  }

  private void write(
      OutputStream out, boolean first, Workload workload, GapTable table, List<PointView> points)
      throws IOException {
    String text =
        table.text(Summary.setting(workload, table.instance()))
            + points.stream().map(point -> "\n" + point.text()).collect(Collectors.joining());
    output.report.add(page -> page.add(workload.title(), () -> text, table.report()));
    if (output.isJson()) {
      List<Fields> shown = points.stream().map(PointView::fields).toList();
      ResultWriter.setting(table.instance(), workload)
          .putAll(table.fields())
          .put("points", Optional.of(shown).filter(any -> !any.isEmpty()))
          .writeLine(out);
    } else if (!output.form.isWanted()) {
      out.write((first ? text : "\n" + text).getBytes(UTF_8));
    }
  }

  private static List<PointView> points(Instance instance, GapReport report, Options options) {
    return report.rows().stream()
        .filter(row -> !row.name().equals(Objective.DRAIN))
        .map(row -> new PointView(Relaxations.named(row.name()), instance, options))
        .toList();
  }

  private GapTable table(String place, Instance instance, Stream<String> names, Options limited) {
    List<Estimator> bounds = names.distinct().map(name -> Estimator.named(name, limited)).toList();
    try (ProgressLine<Progress> progress = ProgressLine.of(instance.model())) {
      GapReport report = Measurer.measure(instance, bounds, limited.withProgress(progress));
      return new GapTable(instance, report, refutations.save(instance, report, limited));
    } catch (VerificationException e) {
      throw new VerificationException(place + ": " + e.getMessage(), e);
    }
  }
}
