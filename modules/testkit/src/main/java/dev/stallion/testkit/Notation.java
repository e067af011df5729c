package dev.stallion.testkit;

import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Schedule;
import dev.stallion.core.Trace;
import dev.stallion.core.Windows;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Short ways for tests to write instances and schedules. */
public final class Notation {
  private static final Pattern REQUEST = Pattern.compile("(\\w+)\\[([0-9.]+),([0-9.]+)\\)");

  private Notation() {}

  /** Reads requests written as in "a[1,2) b[2,3)". */
  public static Instance realtime(int slots, String requests) {
    List<String> names = new ArrayList<>();
    Windows.Builder windows = Windows.builder();
    for (Matcher request = REQUEST.matcher(requests); request.find(); ) {
      names.add(request.group(1));
      windows.add(new BigDecimal(request.group(2)), new BigDecimal(request.group(3)));
    }
    return Instance.builder()
        .model(Model.REALTIME)
        .requests(Trace.of(names))
        .windows(windows.build())
        .cacheSize(slots)
        .build();
  }

  /** Starts an instance whose blocks are single letters. */
  public static Instance.Builder letters(Model model, int slots, String requests) {
    return Instance.builder()
        .model(model)
        .cacheSize(slots)
        .requests(Trace.of(requests.chars().mapToObj(Character::toString).toList()));
  }

  /** Reads fetches written as in "a@0 b@1-a", where a victim follows the dash. */
  public static Schedule schedule(String fetches) {
    return Schedule.of(
        Pattern.compile("(\\w+)@(-?[0-9]+)(?:-(\\w+))?")
            .matcher(fetches)
            .results()
            .map(fetch -> new Fetch(fetch.group(1), Long.parseLong(fetch.group(2)), fetch.group(3)))
            .toList());
  }
}
