package dev.stallion.internal.cli.verify;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.OutputOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.options.SettingOptions;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.cli.text.UnmetText;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.ResultReader;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.verification.Verdict;
import dev.stallion.internal.verification.Verifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks results or bare schedules against their instances, in order. */
@Command(
    name = "verify",
    description = "Replay a result or a schedule, and check its claims and certificate.")
public final class VerifyCommand implements Runnable {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The trace or instances, with the options that solve was given.")
  private Path file = Source.STANDARD;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "RESULT",
      description = "Results in JSON, or a schedule in JSON or CSV (start, block, evict).")
  private Path resultFile = Source.STANDARD;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();

  @Mixin
  private SettingOptions<Options> allowances =
      new SettingOptions<>(
          List.of(
              Settings.EXTRA_SLOTS.explained(
                  "Slots beyond k to allow.", "the result's extraSlots, or else 0"),
              Settings.SPEED.explained(
                  "Disk speed to allow in the realtime model.", "the result's speed, or else 1")));

  @Option(
      names = "--strict",
      description = "Fail if any claim is left unchecked, such as a bound with no certificate.")
  private boolean strict;

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    Options allowance = allowances.applyTo(Options.defaults());
    if (file.equals(Source.STANDARD) && resultFile.equals(Source.STANDARD)) {
      throw new InputException("FILE and RESULT cannot both be standard input; name one of them");
    }
    Parameters parameters = instanceOptions.parameters(reader.encoding());
    InputFile input = reader.read(file, parameters);
    List<Workload> workloads = input.workloads();
    List<Claims> results = ResultReader.read(resultFile, reader.encoding());
    if (results.size() != workloads.size()) {
      throw new InputException(
          "%s holds %s but %s holds %s; give one result for each instance, in the same order"
              .formatted(
                  file,
                  MessageText.count(workloads.size(), "instance"),
                  resultFile,
                  MessageText.count(results.size(), "result")));
    }
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      Workload workload = workloads.get(i);
      Instance instance = instance(workload, parameters, results.get(i));
      Claims claims = allowance.speed().map(results.get(i)::atSpeed).orElse(results.get(i));
      int allowed = allowance.extraSlots().orElse(ResultReader.declaredSlots(claims));
      try {
        Verdict verdict = check(instance, claims, allowed);
        printPass(workload, instance, strict ? verdict.requireComplete() : verdict, input.batch());
      } catch (VerificationException e) {
        String reason = String.valueOf(e.getMessage());
        printFailure(workload, reason, input.batch());
        failures.add(input.batch() ? "result " + (i + 1) + ": " + reason : reason);
      }
    }
    if (!failures.isEmpty()) {
      String others =
          failures.size() == 1
              ? ""
              : " (and " + MessageText.count(failures.size() - 1L, "more result") + ")";
      throw new VerificationException(resultFile + ": " + failures.get(0) + others);
    }
  }

  private static Verdict check(Instance instance, Claims claims, int allowedSlots) {
    try (CheckLine progress = new CheckLine()) {
      return Verifier.check(instance, claims, allowedSlots, progress);
    }
  }

  /** Poses the instance. If that fails, a forgotten --model is the likeliest cause. */
  private static Instance instance(Workload workload, Parameters given, Claims claims) {
    try {
      return workload.instance(given);
    } catch (InputException e) {
      String model =
          claims.labels().getOrDefault(ResultSchema.MODEL.name(), Model.STALL.toString());
      boolean unnamed =
          given.orElse(workload.parameters()).model() == null && workload.windows() == null;
      if (unnamed && !model.equals(Model.STALL.toString())) {
        throw new InputException(
            "%s: the result's model is %s; give --model, and the other options that solve was given"
                .formatted(workload.place(), MessageText.quoted(model)),
            e);
      }
      throw e;
    }
  }

  /** Returns the JSON of a verdict. */
  public static Fields fields(Workload workload, Instance instance, Verdict verdict) {
    Result unmet = unmet(verdict);
    return new Fields()
        .put("valid", true)
        .put(ResultSchema.MODEL, instance, instance)
        .put(ResultSchema.STATUS, instance, verdict.status())
        .putAll(
            unmet != null
                ? ResultWriter.unmet(unmet)
                : ResultWriter.score(instance, verdict.score())
                    .putAll(
                        ResultWriter.bound(
                            ResultSchema.LOWER_BOUND, instance, verdict.checkedBound())))
        .put("unchecked", verdict.unchecked())
        .putAll(ResultWriter.setting(instance, workload));
  }

  private static @Nullable Result unmet(Verdict verdict) {
    return verdict.score() instanceof Result result && !verdict.status().isServed() ? result : null;
  }

  private void printPass(Workload workload, Instance instance, Verdict verdict, boolean batch) {
    Result unmet = unmet(verdict);
    if (output.json()) {
      fields(workload, instance, verdict).writeLine(System.out);
    } else if (batch) {
      String figures =
          Summary.line(instance, verdict.score(), verdict.status(), verdict.checkedBound());
      System.out.println(workload.title() + ": valid, " + figures);
      verdict.unchecked().forEach(claim -> System.out.println("  not checked: " + claim));
    } else if (unmet != null) {
      System.out.print(
          UnmetText.of(Summary.setting(workload, instance).add("result", "valid"), unmet));
    } else {
      Facts facts = Summary.setting(workload, instance).add("schedule", "valid");
      Summary.addScore(facts, instance, verdict.score());
      facts.add("checked bound", RealTimes.text(instance, verdict.checkedBound()));
      verdict.unchecked().forEach(claim -> facts.add("not checked", claim));
      System.out.println(
          facts
              + "\n"
              + Summary.proof(instance, verdict.score(), verdict.status(), verdict.checkedBound()));
    }
  }

  private void printFailure(Workload workload, String reason, boolean batch) {
    if (output.json()) {
      new Fields().put("valid", false).put("error", reason).writeLine(System.out);
    } else if (batch) {
      System.out.println(workload.title() + ": REJECTED: " + MessageText.printable(reason));
    }
  }
}
