package dev.stallion.internal.verification.stall;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.internal.core.DiagramLimit;
import dev.stallion.internal.verification.common.Entries;
import java.util.Locale;

/**
 * Counts the states that {@link DiagramCheck} would visit, by following only the width of the
 * layer. A few bits can double the width, so the size of a certificate says little about its work.
 * It takes time linear in the choices, and leaves it to the check to reject bad ones.
 */
final class DiagramWork {
  private DiagramWork() {}

  /**
   * Returns the states of the layer at each request and each event, added up.
   *
   * @throws LimitException if they are over the limit
   */
  static long states(Instance instance, Entries entries) {
    ChoiceReader choices = new ChoiceReader(entries);
    long position = instance.length();
    long width = 1;
    double states = 0;
    for (long left = entries.number("events", 0, Long.MAX_VALUE); left > 0; left--) {
      long distance = choices.gamma();
      if (distance > position) {
        position = 0;
        break;
      }
      position -= distance;
      states += (double) width * (double) (distance + 1);
      boolean merges = choices.bit();
      long count = choices.gamma();
      if (count > (merges ? width - 1 : width)) {
        position = 0;
        break;
      }
      width += merges ? -count : count;
      for (long i = 0; i < count; i++) {
        choices.gamma();
      }
      int length = Long.SIZE - Long.numberOfLeadingZeros(width - 1);
      for (long i = 0; merges && i < count; i++) {
        choices.number(length);
      }
    }
    states += (double) width * (double) position;
    if (states > DiagramLimit.STATES) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "checking the diagram certificate would visit %,.0f states, which is over the limit of %,d; solve again, since Stallion writes none that large",
              states,
              DiagramLimit.STATES));
    }
    return (long) states;
  }
}
