package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Use;
import dev.stallion.internal.stall.simulator.Addresses;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;

/**
 * A stand-in for a learned predictor. It guesses each read of the next N steps, and is right with a
 * given probability. A wrong guess is a random block of the same device that earlier steps used,
 * and its own does not.
 *
 * <p>Each request has one guess for the whole run, and with one seed a more accurate predictor is
 * right wherever a less accurate one is. A step takes time in proportion to the requests in sight.
 */
public final class NoisyOracle implements Predictor {
  private final Instance instance;
  private final int lookahead;
  // For each position the block that is guessed, or NONE.
  private final int[] guesses;
  private int position;
  private int end;

  /** Starts a predictor that sees so many steps, and is right with a probability. */
  public NoisyOracle(Addresses addresses, int lookahead, double accuracy, long seed) {
    instance = addresses.instance();
    this.lookahead = lookahead;
    guesses = new int[instance.length()];
    // The blocks used so far that have no device, and then those of each device.
    IntArrayList[] byDevice = new IntArrayList[instance.blocks().deviceNames().size() + 1];
    Arrays.setAll(byDevice, device -> new IntArrayList());
    int[] usedIn = new int[instance.blocks().size()];
    int[] usedOfDevice = new int[byDevice.length];
    // Neighbouring seeds would start Random with nearly equal numbers.
    Random isRight = new Random(HashCommon.murmurHash3(seed));
    Random choice = new Random(isRight.nextLong());
    Steps steps = instance.steps();
    for (int step = 0; step < steps.count(); step++) {
      for (int at = steps.start(step); at < steps.end(step); at++) {
        int block = instance.request(at);
        if (usedIn[block] == 0) {
          byDevice[addresses.device(block) + 1].add(block);
        }
        usedIn[block] = step + 1;
        usedOfDevice[addresses.device(block) + 1]++;
      }
      for (int at = steps.start(step); at < steps.end(step); at++) {
        int guess = instance.request(at);
        int device = addresses.device(guess) + 1;
        if (isRight.nextDouble() >= accuracy) {
          IntArrayList others = byDevice[device];
          guess = usedOfDevice[device] < others.size() ? guess : Blocks.NONE;
          while (guess != Blocks.NONE && usedIn[guess] == step + 1) {
            guess = others.getInt(choice.nextInt(others.size()));
          }
        }
        guesses[at] = instance.use(at) == Use.CREATE ? Blocks.NONE : guess;
      }
      for (int at = steps.start(step); at < steps.end(step); at++) {
        usedOfDevice[addresses.device(instance.request(at)) + 1] = 0;
      }
    }
  }

  @Override
  public boolean begins(int step) {
    Steps steps = instance.steps();
    position = steps.end(step);
    end = steps.end(step + Math.min(lookahead, steps.count() - 1 - step));
    return false;
  }

  @Override
  public boolean keepsCached() {
    return true;
  }

  @Override
  public boolean requested(int block) {
    return false;
  }

  @Override
  public int guess() {
    while (position < end && guesses[position] == Blocks.NONE) {
      position++;
    }
    return position < end ? guesses[position] : Blocks.NONE;
  }

  @Override
  public void advance() {
    position++;
  }
}
