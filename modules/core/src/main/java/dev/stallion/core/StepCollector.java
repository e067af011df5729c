package dev.stallion.core;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;

/** Makes a trace of steps one at a time, so that a long file's names need not all be held. */
final class StepCollector {
  private final Blocks.Builder blocks = Blocks.builder();
  private final IntArrayList requests = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final LongArrayList computes = new LongArrayList();
  private final IntArrayList latestPosition = new IntArrayList();
  private final BitSet creating = new BitSet();
  private final BitSet changing = new BitSet();

  void add(Step step) {
    int start = requests.size();
    for (String name : step.blocks()) {
      int block = blocks.add(name);
      if (block == latestPosition.size()) {
        latestPosition.add(0);
      }
      latestPosition.set(block, requests.size());
      requests.add(block);
    }
    for (String name : step.creates()) {
      creating.set(position(name, start, "creates"));
    }
    for (String name : step.writes()) {
      int position = position(name, start, "writes");
      if (creating.get(position)) {
        throw new InputException(
            "step %s both creates and writes block \"%s\"; list it under writes if the step reads it first, and else under creates"
                .formatted(ends.size() + 1, name));
      }
      changing.set(position);
    }
    ends.add(requests.size());
    computes.add(step.compute());
  }

  private int position(String name, int start, String verb) {
    int block = blocks.add(name);
    if (block >= latestPosition.size() || latestPosition.getInt(block) < start) {
      throw new InputException(
          "step %s %s block \"%s\", which is not among its blocks; list it there too"
              .formatted(ends.size() + 1, verb, name));
    }
    return latestPosition.getInt(block);
  }

  Trace build() {
    return Trace.of(blocks.build(), requests.elements(), requests.size())
        .withSteps(Steps.of(ends.toIntArray(), computes.toLongArray()))
        .withUses(t -> creating.get(t) ? Use.CREATE : changing.get(t) ? Use.CHANGE : Use.READ);
  }
}
