package dev.stallion.internal.reports;

import dev.stallion.core.Result;
import dev.stallion.internal.verification.stall.Playback;

/**
 * How a schedule's stall builds up over a range of steps. Its size does not grow with the trace.
 * Entry i is the stall before step {@code border(i)} has its turn.
 */
final class StallProfile {
  private final int from;
  private final int to;
  private final long[] stall;
  private final long[] time;

  /** Cuts the steps from one up to another, of which there is at least one, into equal bins. */
  StallProfile(Result result, int from, int to, int mostBins) {
    this.from = from;
    this.to = to;
    stall = new long[Math.min(mostBins, to - from) + 1];
    time = new long[stall.length];
    new Playback(result.instance(), result.schedule())
        .play(
            new Playback.Listener() {
              private long total;
              private int next;
              private int nextStep = from;

              @Override
              public void ran(int step, long waitingFrom, long start, long end) {
                if (step == from) {
                  note(waitingFrom);
                }
                total += start - waitingFrom;
                if (step + 1 == nextStep && next > 0) {
                  note(end);
                }
              }

              private void note(long now) {
                stall[next] = total;
                time[next++] = now;
                nextStep = next < stall.length ? border(next) : -1;
              }
            });
  }

  int bins() {
    return stall.length - 1;
  }

  /** Returns the first step of a bin, or the range's end for the bin after the last. */
  int border(int bin) {
    return from + (int) ((long) (to - from) * bin / bins());
  }

  long timeAt(int border) {
    return time[border];
  }

  long stallBetween(int first, int last) {
    return stall[last] - stall[first];
  }

  /** Returns how much more this schedule stalls than another, between two borders. */
  long lossBetween(StallProfile other, int first, int last) {
    return stallBetween(first, last) - other.stallBetween(first, last);
  }

  /** Returns where the run of so many bins starts in which it loses most against another. */
  int worst(StallProfile other, int width) {
    int worst = 0;
    for (int first = 1; first + width <= bins(); first++) {
      if (lossBetween(other, first, first + width) > lossBetween(other, worst, worst + width)) {
        worst = first;
      }
    }
    return worst;
  }
}
