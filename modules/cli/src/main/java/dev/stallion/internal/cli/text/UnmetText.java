package dev.stallion.internal.cli.text;

import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Windows;
import dev.stallion.internal.io.MessageText;
import java.util.List;
import java.util.stream.Collectors;

/** Describes to people a real-time result that leaves requests unmet. */
public final class UnmetText {
  private static final int MOST_LISTED = 20;

  private UnmetText() {}

  /** Returns these facts, then the requests, then why they are unmet. */
  public static String of(Facts facts, Result result) {
    facts.add("status", result.status().toString());
    addRequests(facts, result);
    return facts + "\n" + reason(result) + "\n";
  }

  /** Returns the result in one line, for a batch. */
  static String line(Result result) {
    String first =
        result.unmet().stream()
            .limit(MOST_LISTED)
            .map(position -> String.valueOf(position + 1))
            .collect(Collectors.joining(", "));
    return "%s, %s unmet: %s%s"
        .formatted(
            result.status(),
            MessageText.count(result.unmet().size(), "request"),
            first,
            result.unmet().size() > MOST_LISTED ? ", ..." : "");
  }

  public static void addRequests(Facts facts, Result result) {
    Instance instance = result.instance();
    Windows windows = instance.windows().orElseThrow();
    List<Integer> unmet = result.unmet();
    String label = "unmet";
    for (int position : unmet.subList(0, Math.min(unmet.size(), MOST_LISTED))) {
      facts.add(
          label,
          "request %s: block %s from %s to %s"
              .formatted(
                  position + 1,
                  instance.blocks().name(instance.request(position)),
                  windows.deadline(position),
                  windows.evictTime(position)));
      label = "";
    }
    if (unmet.size() > MOST_LISTED) {
      facts.add(
          label,
          "and "
              + MessageText.grouped(unmet.size() - (long) MOST_LISTED)
              + " more; solve --json lists all");
    }
  }

  private static String reason(Result result) {
    if (result.status() == Status.MISSED) {
      return "Missed: at speed %s this schedule is late for the request. More speed, lookahead or slots may meet it."
          .formatted(result.speed());
    }
    Instance instance = result.instance();
    Windows windows = instance.windows().orElseThrow();
    long blocks = result.unmet().stream().mapToInt(instance::request).distinct().count();
    long from = result.unmet().stream().mapToLong(windows::evictTime).min().orElseThrow();
    long to = result.unmet().stream().mapToLong(windows::deadline).max().orElseThrow();
    String start = "Infeasible: these requests need " + MessageText.count(blocks, "block");
    String slots = MessageText.count(instance.cacheSize(), "slot");
    if (blocks > to) {
      return "%s by time %s, and each fetch takes one time unit.".formatted(start, to);
    }
    return from >= to
        ? "%s in %s at time %s.".formatted(start, slots, to)
        : "%s from time %s to %s, more than %s and one fetch in each time unit can supply."
            .formatted(start, from, to, slots);
  }
}
