package dev.stallion.internal.verification.realtime;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Status;
import dev.stallion.core.VerificationException;
import dev.stallion.core.Windows;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.Unmet;
import java.util.List;

/** Confirms that requests of the real-time model conflict, or that a schedule misses one. */
public final class UnmetCheck {
  private UnmetCheck() {}

  public static void check(Instance instance, Unmet unmet, Schedule schedule, int allowedSlots) {
    unmet.requests().forEach(position -> position(instance, position + 1L));
    if (unmet.status() == Status.INFEASIBLE) {
      if (schedule.size() > 0) {
        throw new VerificationException("the status is infeasible, but there is a schedule");
      }
      checkConflict(instance, unmet.requests());
      return;
    }
    int missed = RealtimeReplay.firstMiss(instance, schedule, allowedSlots);
    if (missed == instance.length()) {
      throw new VerificationException("the status is missed, but every deadline is met");
    } else if (!unmet.requests().equals(List.of(missed))) {
      throw new VerificationException(
          "unmet must list just request " + (missed + 1) + ", which the schedule misses first");
    }
  }

  /** Returns the position of a request that a file names, which must describe it truly. */
  public static int position(Instance instance, Claims.ClaimedRequest claimed) {
    int position = position(instance, claimed.number());
    Windows windows =
        instance
            .windows()
            .orElseThrow(
                () ->
                    new VerificationException("unmet lists deadlines, but the instance has none"));
    String block = instance.blocks().name(instance.request(position));
    if (!claimed.block().equals(block)
        || claimed.deadline() != windows.deadline(position)
        || claimed.evictTime() != windows.evictTime(position)) {
      throw new VerificationException(
          "unmet misstates request %s, which is for block \"%s\" from %s to %s"
              .formatted(
                  claimed.number(),
                  block,
                  windows.deadline(position),
                  windows.evictTime(position)));
    }
    return position;
  }

  private static int position(Instance instance, long number) {
    if (number < 1 || number > instance.length()) {
      throw new VerificationException(
          "unmet lists request %s, outside 1 to %s".formatted(number, instance.length()));
    }
    return (int) number - 1;
  }

  /**
   * Let u be the requests' earliest evict time and v their latest deadline. Each of their blocks is
   * cached just before u or fetched from u to v, and each is fetched from 0 to v.
   */
  private static void checkConflict(Instance instance, List<Integer> requests) {
    Windows windows = instance.windows().orElseThrow();
    long from = requests.stream().mapToLong(windows::evictTime).min().orElse(0);
    long to = requests.stream().mapToLong(windows::deadline).max().orElse(0);
    long blocks = requests.stream().mapToInt(instance::request).distinct().count();
    long room = Math.min(to, IntervalsCheck.slots(instance) + Math.max(0, to - from));
    if (blocks <= room) {
      throw new VerificationException(
          "the status is infeasible, but the unmet requests name %s blocks and their times leave room for %s"
              .formatted(blocks, room));
    }
  }
}
