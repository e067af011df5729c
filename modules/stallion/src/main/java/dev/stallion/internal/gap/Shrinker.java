package dev.stallion.internal.gap;

import dev.stallion.internal.core.Control;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Simplifies an instance for as long as its score does not fall. */
final class Shrinker {
  private Shrinker() {}

  /** Returns a minimal finding that is no worse, or the smallest so far if stopped. */
  static Scored shrink(Scored start, Evaluator evaluator, Control control) {
    Scored best = start;
    Iterator<Candidate> untried = simplifications(best.candidate()).iterator();
    while (untried.hasNext() && !best.refutes() && !control.stopped()) {
      Candidate simpler = untried.next();
      Scored found = evaluator.scored(simpler).orElse(null);
      if (found != null && !best.beats(found)) {
        best = found;
        untried = simplifications(simpler).iterator();
      }
    }
    return best.withMinimal(!best.refutes() && !control.stopped());
  }

  /**
   * Returns every instance that lacks a block, a run of requests, a disk, a slot, a unit of F or a
   * cached block, or that merges two blocks. A block may take a slot with it, and a request a unit
   * of F.
   */
  static List<Candidate> simplifications(Candidate c) {
    List<Candidate> all = new ArrayList<>();
    int n = c.requests().size();
    int fewerSlots = Math.max(1, c.cacheSize() - 1);
    int lessTime = Math.max(1, c.fetchTime() - 1);
    for (Integer block : c.blocks()) {
      Candidate without = c.withRequests(r -> r.removeIf(block::equals));
      Collections.addAll(all, without, without.withCacheSize(fewerSlots));
    }
    for (int length = Integer.highestOneBit(n); length > 0; length /= 2) {
      for (int at = 0; at + length <= n; at += length) {
        int from = at;
        int to = at + length;
        Candidate shorter = c.withRequests(r -> r.subList(from, to).clear());
        Collections.addAll(all, shorter, shorter.withFetchTime(lessTime));
      }
    }
    all.add(c.withDisks(Math.max(1, c.disks() - 1)));
    Collections.addAll(all, c.withCacheSize(fewerSlots), c.withFetchTime(lessTime));
    for (int from : c.blocks()) {
      c.blocks().forEach(to -> all.add(c.renaming(from, to)));
    }
    c.cached().forEach(block -> all.add(c.toggling(block)));
    return all.stream().filter(each -> Candidate.BY_SIZE.compare(each, c) < 0).distinct().toList();
  }
}
