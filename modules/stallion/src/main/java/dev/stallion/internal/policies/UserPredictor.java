package dev.stallion.internal.policies;

import dev.stallion.core.Blocks;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.online.Predictor;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.policy.Prefetcher;
import java.util.ArrayList;
import java.util.List;

/** A user's prefetcher, which is asked once for each step that has blocks. */
final class UserPredictor implements Predictor {
  private final Prefetcher rule;
  private final Guard guard;
  private final Addresses addresses;
  private final List<String> step = new ArrayList<>();
  private List<String> guesses = List.of();
  private int next;

  UserPredictor(Prefetcher rule, long seed, Control control, Addresses addresses) {
    this.rule = rule;
    this.addresses = addresses;
    guard = new Guard(rule.name(), control);
    guard.run("useSeed", () -> rule.useSeed(seed));
  }

  @Override
  public boolean requested(int block) {
    step.add(addresses.name(block));
    return false;
  }

  @Override
  public int guess() {
    if (!step.isEmpty()) {
      guesses = guard.call("predict", () -> List.copyOf(rule.predict(List.copyOf(step))));
      next = 0;
      step.clear();
    }
    for (; next < guesses.size(); next++) {
      int block = addresses.named(guesses.get(next));
      if (block != Blocks.NONE) {
        return block;
      }
    }
    return Blocks.NONE;
  }

  @Override
  public void advance() {
    next++;
  }
}
