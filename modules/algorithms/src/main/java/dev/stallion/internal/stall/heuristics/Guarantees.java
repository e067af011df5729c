package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Proved ratios of elapsed time to the optimum. Theorems are those of Albers and Büttner, 2003.
 * Only {@link #fewestFetches} is proved beyond {@linkplain OneDiskClock#isTextbook the textbook
 * problem}, and none on a device with sizes, a queue or write-back.
 */
final class Guarantees {
  private Guarantees() {}

  /** Returns F in steps of the mean length. */
  static int stepsPerFetch(Instance instance) {
    Steps steps = instance.steps();
    double mean = steps.count() == 0 ? 1 : (double) steps.totalCompute() / steps.count();
    return (int) Math.max(1, Math.rint(instance.longestFetchTime() / mean));
  }

  /** Theorem 1: min(1 + F / (k + ⌊k/F⌋ − 1), 2). */
  static double aggressive(long slots, int fetchTime) {
    long phase = slots + slots / fetchTime - 1;
    return phase <= fetchTime ? 2 : 1 + (double) fetchTime / phase;
  }

  /** Theorem 3: max((d + F) / F, (d + 2F) / (d + F), 3(d + F) / (d + 2F)). */
  static double delay(int delay, int fetchTime) {
    double once = (double) delay + fetchTime;
    double twice = once + fetchTime;
    return Math.max(once / fetchTime, Math.max(twice / once, 3 * once / twice));
  }

  /** Corollary 1: the delay ⌊(√3 − 1) F / 2⌋, whose ratio tends to √3. */
  static int bestDelay(int fetchTime) {
    return (int) ((Math.sqrt(3) - 1) / 2 * fetchTime);
  }

  /**
   * D + 1, for a rule that makes MIN's m fetches and stalls only while one runs: it takes at most n
   * + Fm, and the optimum at least max(n, Fm / D). On steps, n is all the compute. Unequal disks
   * make at most Σ 1 / F_d fetches in a tick, so D becomes Σ max F / F_d.
   */
  static OptionalDouble fewestFetches(Instance instance) {
    if (instance.needsDeviceModel()) {
      return OptionalDouble.empty();
    }
    double slowest = (double) instance.longestFetchTime();
    return OptionalDouble.of(
        1
            + IntStream.range(0, instance.disks())
                .mapToDouble(disk -> slowest / instance.fetchTimeOf(disk))
                .sum());
  }

  /** Theorem 1 on one disk; on several, D (1 + (F + 1) / k), by Kimbrel and Karlin. */
  static OptionalDouble aggressiveOnAnyDisks(Instance instance) {
    int slots = instance.cacheSize();
    int fetchTime = stepsPerFetch(instance);
    return instance.disks() == 1
        ? ifTextbook(instance, aggressive(slots, fetchTime))
        : ifTextbook(instance, instance.disks() * (1 + (fetchTime + 1.0) / slots));
  }

  /** 1 + DF / k, by Kimbrel and Karlin. */
  static OptionalDouble reverseAggressive(Instance instance) {
    double load = (double) instance.disks() * stepsPerFetch(instance);
    return ifTextbook(instance, 1 + load / instance.cacheSize());
  }

  static OptionalDouble onOneDisk(Instance instance, double ratio) {
    return instance.disks() == 1 ? ifTextbook(instance, ratio) : OptionalDouble.empty();
  }

  private static OptionalDouble ifTextbook(Instance instance, double ratio) {
    return OneDiskClock.isTextbook(instance) ? OptionalDouble.of(ratio) : OptionalDouble.empty();
  }
}
