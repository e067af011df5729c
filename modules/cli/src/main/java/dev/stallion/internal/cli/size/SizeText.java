package dev.stallion.internal.cli.size;

import dev.stallion.core.Bandwidth;
import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.formats.DeviceText;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.text.Wording;
import dev.stallion.sizing.Resource;
import dev.stallion.sizing.Sizing;
import dev.stallion.sizing.Target;
import dev.stallion.sizing.Trial;
import java.util.Optional;

/**
 * The answer of {@code size}, for people and as JSON.
 *
 * @param other the sizing for the method or policy with this name, if one was given
 */
public record SizeText(
    Workload workload,
    Instance instance,
    Resource resource,
    Target target,
    Sizing best,
    String name,
    Optional<Sizing> other) {

  public Fields fields() {
    Fields fields =
        new Fields().put("find", resource.toString()).put("unit", unit()).putAll(sides(best));
    other.ifPresent(
        sizing -> fields.put("method", new Fields().put("name", name).putAll(sides(sizing))));
    best.tooSmall()
        .ifPresent(
            trial -> fields.put("atTooSmall", ResultWriter.summary(trial.result(), workload)));
    best.enough()
        .ifPresent(trial -> fields.put("atEnough", ResultWriter.summary(trial.result(), workload)));
    return fields;
  }

  private static Fields sides(Sizing sizing) {
    return new Fields()
        .put("tooSmall", sizing.tooSmall().map(Trial::size).orElse(null))
        .put("enough", sizing.enough().map(Trial::size).orElse(null))
        .put("outOfReach", sizing.isOutOfReach())
        .put("needsOnlyTheLeast", sizing.needsOnlyTheLeast())
        .put("termination", sizing.termination().toString());
  }

  private String unit() {
    return resource == Resource.BANDWIDTH
        ? "bytes/s"
        : instance.hasCommonSize() ? "slots" : "bytes";
  }

  @Override
  public String toString() {
    Instance shown =
        best.enough().or(best::tooSmall).map(trial -> trial.result().instance()).orElse(instance);
    Facts facts = Summary.setting(workload, shown);
    facts.add("target", "a stall of at most " + RealTimes.text(shown, target.ticksOn(shown)));
    best.tooSmall()
        .ifPresent(
            trial ->
                facts.add(
                    "too small",
                    "%s: every schedule stalls at least %s (certified)"
                        .formatted(
                            size(trial), cost(trial.result(), trial.result().lowerBound()))));
    best.enough()
        .ifPresent(
            trial ->
                facts.add(
                    "enough",
                    "%s: a verified schedule stalls %s"
                        .formatted(size(trial), cost(trial.result(), trial.result().stall()))));
    return facts
        + "\n"
        + verdict()
        + stop(best)
        + "\n"
        + other.map(sizing -> verdict(sizing) + stop(sizing) + "\n").orElse("");
  }

  private String verdict() {
    if (best.isOutOfReach()) {
      return resource == Resource.CACHE
          ? Wording.spell(
              "No cache meets the target: it is missed even if every block fits, as first fetches alone take too long. {warmUp} leaves out the cold start.")
          : "No bandwidth meets the target: it is missed even if transfers take next to no time. The latency, the queue depth or the cache is the limit.";
    } else if (best.needsOnlyTheLeast()) {
      return resource == Resource.CACHE
          ? "The smallest cache that holds each step, and the initial blocks, meets the target already."
          : "The slowest link that can be modelled meets the target already, so bandwidth is not the limit.";
    }
    String more = best.tooSmall().map(trial -> "more than " + size(trial)).orElse("");
    String atMost = best.enough().map(trial -> "at most " + size(trial)).orElse("");
    if (best.tooSmall().isEmpty() || best.enough().isEmpty()) {
      return more.isEmpty() && atMost.isEmpty()
          ? "No size was decided."
          : "The best schedule needs " + more + atMost + "; the other side is open.";
    }
    return best.enough().get().size() == best.tooSmall().get().size() + 1
        ? "The best schedule needs exactly " + size(best.enough().get()) + "."
        : "The best schedule needs " + more + ", and " + atMost + ".";
  }

  /** A policy's stall need not fall as the resource grows, so this claims only what was run. */
  private String verdict(Sizing policy) {
    String who = MessageText.printable(name);
    String missed = policy.tooSmall().map(trial -> "missed it with " + size(trial)).orElse("");
    if (policy.enough().isEmpty()) {
      return "%s met the target at no size that was tried, and %s%s."
          .formatted(who, missed, policy.isOutOfReach() ? ", beyond which more cannot help" : "");
    }
    Trial enough = policy.enough().get();
    String what = resource == Resource.CACHE ? "memory" : "bandwidth";
    return "%s met the target with %s%s.%s"
        .formatted(
            who,
            size(enough),
            missed.isEmpty() ? "" : ", and " + missed,
            best.enough()
                .map(
                    least ->
                        " That is %s times the %s that the best schedule found needs."
                            .formatted(
                                Summary.decimal((double) enough.size() / least.size(), 2), what))
                .orElse(""));
  }

  private static String stop(Sizing sizing) {
    return sizing.termination() == Termination.TIME_LIMIT
        ? " The search stopped at the time limit."
        : sizing.termination() == Termination.INTERRUPTED ? " The search was interrupted." : "";
  }

  private String size(Trial trial) {
    if (resource == Resource.BANDWIDTH) {
      return Bandwidth.ofBytesPerSecond(trial.size()).toString();
    }
    Instance sized = trial.result().instance();
    String capacity = DeviceText.size(sized, sized.capacity());
    if (!instance.hasCommonSize()) {
      return capacity.startsWith("about")
          ? MessageText.grouped(trial.size()) + " bytes (" + capacity + ")"
          : capacity;
    }
    return MessageText.count(trial.size(), "slot")
        + (instance.hasSizes() ? " (" + capacity + ")" : "");
  }

  private static String cost(Result result, long stall) {
    long compute = Math.max(1, result.elapsed() - result.stall());
    return "%s, a slowdown of %s%%"
        .formatted(
            RealTimes.text(result.instance(), stall), Summary.decimal(100.0 * stall / compute, 3));
  }
}
