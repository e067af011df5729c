package dev.stallion.internal.reports;

import dev.stallion.core.Result;
import dev.stallion.internal.verification.stall.Playback;
import java.util.Optional;

/**
 * How a schedule's stall builds up over a range of steps. Its size does not grow with the trace.
 * Entry i is the stall before step {@code border(i)} has its turn.
 */
public final class StallProfile {
  private static final int STORED_BINS = 100;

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

  private StallProfile(int from, int to, long[] stall) {
    this.from = from;
    this.to = to;
    this.stall = stall;
    time = new long[0];
  }

  /** Returns the profile of a schedule that has a timeline, after any warm-up. */
  static StallProfile of(Result result, int mostBins) {
    return new StallProfile(
        result, result.instance().warmUp(), result.instance().steps().count(), mostBins);
  }

  /**
   * Returns a result's profile as text to store, if it has one: the range of steps, and then the
   * stall in each bin, with spaces between.
   */
  public static Optional<String> text(Result result) {
    if (TimelineChart.obstacle(result).isPresent()) {
      return Optional.empty();
    }
    StallProfile profile = of(result, STORED_BINS);
    StringBuilder text = new StringBuilder(profile.from + " " + profile.to);
    for (int bin = 0; bin < profile.bins(); bin++) {
      text.append(' ').append(profile.stallBetween(bin, bin + 1));
    }
    return Optional.of(text.toString());
  }

  /** Reads {@link #text}, unless it is absent or damaged. The profile then has no times. */
  static Optional<StallProfile> parse(String text) {
    String[] words = text.split(" ", -1);
    try {
      long[] stall = new long[Math.max(1, words.length - 1)];
      for (int bin = 1; bin < stall.length; bin++) {
        stall[bin] = stall[bin - 1] + Long.parseLong(words[bin + 1]);
      }
      return stall.length < 2
              || Integer.parseInt(words[0]) < 0
              || Long.parseLong(words[1]) - Integer.parseInt(words[0]) < stall.length - 1
          ? Optional.empty()
          : Optional.of(
              new StallProfile(Integer.parseInt(words[0]), Integer.parseInt(words[1]), stall));
    } catch (NumberFormatException damaged) {
      return Optional.empty();
    }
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

  /** Returns the bin with the most stall. */
  int worstBin() {
    int worst = 0;
    for (int bin = 1; bin < bins(); bin++) {
      worst = stallBetween(bin, bin + 1) > stallBetween(worst, worst + 1) ? bin : worst;
    }
    return worst;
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
