package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.core.Use;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import dev.stallion.internal.stall.simulator.Simulator;

/**
 * Delay(d) (Albers and Büttner, 2003), in O(n log n) time. Any d ≥ n is Conservative.
 *
 * <p>Replacements are chosen in the order of need, as if one disk did them all. A choice is due
 * once that disk is idle, and the steps from the current one to the needing one fit in the cache.
 * The victim is the block that would be furthest d steps later, or at the needing step if that is
 * sooner. Each disk then does its share in order, as early as it can.
 */
final class Delay {
  private final Instance instance;
  private final Steps steps;
  private final int delay;
  private final NextUses uses;
  private final MaxSet cache;
  private final DistinctWindow window;
  private final Simulator simulator;
  // The run that says when choices are due. It is a second one only where that makes a difference.
  private final Simulator serial;

  // The step at which the latest choice was due, the compute before it, and the position from
  // which that choice saw the cache.
  private int due;
  private long computeBeforeDue;
  private int foreseen;

  private Delay(Instance instance, int extraSlots, int delay) {
    this.instance = instance;
    this.delay = delay;
    steps = instance.steps();
    uses = NextUses.forward(instance);
    cache = uses.initialCache();
    simulator = Simulator.of(instance, extraSlots);
    boolean same = instance.disks() == 1 || delay >= steps.count();
    serial = same ? simulator : Simulator.serial(instance, extraSlots);
    window = new DistinctWindow(instance.trace(), simulator.slots());
  }

  static Schedule run(Instance instance, int extraSlots, int delay) {
    if (delay == 0) {
      return Aggressive.within(instance, extraSlots, Integer.MAX_VALUE);
    }
    return OneDiskClock.fits(instance, true)
        ? OneDiskLoops.delay(instance, extraSlots, delay)
        : new Delay(instance, extraSlots, delay).run();
  }

  private Schedule run() {
    boolean creates = instance.trace().count(Use.CREATE) > 0;
    for (int step = 0; step < steps.count(); step++) {
      fill(step, false, 0, 0);
      if (creates) {
        fill(step, true, simulator.nextStepStart(), serial.nextStepStart());
      }
      simulator.runStep();
      if (serial != simulator) {
        serial.runStep();
      }
    }
    return simulator.schedule();
  }

  /** Loads the blocks that a step fetches, or those that it creates, from a time in each run. */
  private void fill(int step, boolean creating, long from, long serialFrom) {
    for (int position = steps.start(step); position < steps.end(step); position++) {
      int block = instance.request(position);
      if (simulator.holds(block) || simulator.isUnborn(block) != creating) {
        continue;
      }
      while (!simulator.hasRoomFor(block)) {
        int victim = chooseVictim(step);
        simulator.evict(victim, 0);
        if (serial != simulator) {
          serial.evict(victim, 0);
        }
      }
      simulator.load(block, from);
      if (serial != simulator) {
        serial.load(block, serialFrom);
      }
    }
  }

  private int chooseVictim(int step) {
    if (delay < step - due) {
      // No step that ends once the disk is idle is followed by a stall, so the compute dates it.
      long idle = serial.idleFrom(0) - serial.stall();
      while (due < step && computeBeforeDue + steps.compute(due) <= idle) {
        computeBeforeDue += steps.compute(due++);
      }
      int fitting = window.firstThatFits(steps.start(due), steps.end(step));
      while (steps.start(due) < fitting) {
        computeBeforeDue += steps.compute(due++);
      }
    }
    for (int until = steps.start(due + Math.min(delay, step - due)); foreseen < until; foreseen++) {
      cache.add(uses.next[foreseen]);
    }
    return uses.block(cache.removeMax());
  }
}
