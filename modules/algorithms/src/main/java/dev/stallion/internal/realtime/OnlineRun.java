package dev.stallion.internal.realtime;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import dev.stallion.core.Windows;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import java.util.Arrays;

/**
 * Runs {@link Greedy} on a disk of speed s, showing it each request only from ℓ before its
 * deadline. Time is counted in a tick that divides 1/s and ℓ, so it is exact.
 */
public final class OnlineRun {
  private static final long ABSENT = Long.MAX_VALUE;

  private final Instance instance;
  private final Windows windows;
  private final Rational speed;
  private final long ticksPerUnit;
  private final long fetchTicks;
  private final long lookaheadTicks;

  private OnlineRun(Instance instance, Rational speed, Rational lookahead) {
    this.instance = instance;
    this.speed = speed;
    windows = instance.windows().orElseThrow();
    Rational ratio = new Rational(speed.numerator(), lookahead.denominator());
    ticksPerUnit = product(speed.numerator(), ratio.denominator());
    fetchTicks = product(ratio.denominator(), speed.denominator());
    lookaheadTicks = product(lookahead.numerator(), ratio.numerator());
  }

  /** Returns k/(s − 1), the lookahead of the paper's Lemma 8. */
  public static Rational defaultLookahead(long slots, Rational speed) {
    if (speed.equals(Rational.ONE)) {
      throw new InputException(
          spell("at speed 1 no lookahead is always enough; give {lookahead}, or a higher {speed}"));
    }
    return new Rational(
        product(slots, speed.denominator()), speed.numerator() - speed.denominator());
  }

  /** Returns the greedy schedule; or if it misses a deadline, a conflict or else that miss. */
  public static Answer greedy(
      Instance instance, int extraSlots, Rational speed, Rational lookahead) {
    Answer answer = new OnlineRun(instance, speed, lookahead).run(extraSlots);
    return answer.unmet() == null
        ? answer
        : new RealtimeSolver(instance, extraSlots).conflict().orElse(answer);
  }

  private Answer run(int extraSlots) {
    int length = instance.length();
    Greedy greedy = new Greedy(instance.blocks().size(), (long) instance.cacheSize() + extraSlots);
    long[] completeAt = new long[instance.blocks().size()];
    Arrays.fill(completeAt, ABSENT);
    Schedule.Builder fetches = Schedule.builder();
    int shown = 0;
    int met = 0;
    long now = 0;
    while (true) {
      for (; met < length && deadline(met) <= now; met++) {
        if (completeAt[instance.request(met)] > deadline(met)) {
          return Answer.missed(timed(fetches), extraSlots, met);
        }
      }
      if (met == length) {
        return Answer.of(timed(fetches), extraSlots, Bound.TRIVIAL);
      }
      for (; shown < length && deadline(shown) - lookaheadTicks <= now; shown++) {
        greedy.show(
            instance.request(shown),
            deadline(shown),
            product(windows.evictTime(shown), ticksPerUnit));
      }
      Greedy.Move move = greedy.decide(now).orElse(null);
      if (move == null) {
        now =
            Math.min(
                greedy.nextEvictTime(),
                shown < length ? deadline(shown) - lookaheadTicks : Long.MAX_VALUE);
        continue;
      }
      fetches.add(move.block(), now, move.victim());
      now += fetchTicks;
      completeAt[move.block()] = now;
      if (move.victim() != Blocks.NONE) {
        completeAt[move.victim()] = ABSENT;
      }
    }
  }

  private long deadline(int request) {
    return product(windows.deadline(request), ticksPerUnit);
  }

  private Schedule timed(Schedule.Builder fetches) {
    return fetches.build(instance.blocks()).timed(ticksPerUnit, speed);
  }

  private static long product(long value, long positive) {
    if (value > Windows.MAX_TIME / positive) {
      throw new LimitException(
          "exact times with this speed and lookahead would pass 2^61; use simpler fractions, or smaller times");
    }
    return value * positive;
  }
}
