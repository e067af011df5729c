package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An instance's cache: its slots, and the names of the blocks that it holds at time 0. */
record CacheSpace(int size, List<String> initial) {
  static CacheSpace of(@Nullable Integer size, List<String> initial) {
    if (size == null || size < 1) {
      String problem = size == null ? "missing; give a whole number of" : size + "; it must be";
      throw new InputException(
          "the cache size (%s) is %s at least 1".formatted(field("cacheSize"), problem));
    }
    Set<String> seen = new HashSet<>();
    for (String name : initial) {
      if (!seen.add(name)) {
        throw new InputException("initialCache lists block \"" + name + "\" twice; list it once");
      }
    }
    if (seen.size() > size) {
      throw new InputException(
          "initialCache holds %s blocks but the cache has %s slots; remove some, or raise k"
              .formatted(seen.size(), size));
    }
    return new CacheSpace(size, initial);
  }

  /** Returns the trace with the initial blocks in its table, if the cache has room to run it. */
  Trace serving(Trace trace) {
    Steps steps = trace.steps();
    for (int step = 0; steps.widest() > size; step++) {
      if (steps.end(step) - steps.start(step) == steps.widest()) {
        throw new InputException(
            "step %s needs %s blocks at once, but k is %s; the least cache size (%s) is %s"
                .formatted(step + 1, steps.widest(), size, field("cacheSize"), steps.widest()));
      }
    }
    boolean known = true;
    for (String name : initial) {
      int block = trace.blocks().idOf(name);
      known &= block != Blocks.NONE;
      if (block != Blocks.NONE && trace.isCreated(block)) {
        throw new InputException(
            "block \"%s\" is created, so it cannot be in the initial cache; leave it out of one"
                .formatted(name));
      }
    }
    if (known) {
      return trace;
    }
    Blocks.Builder blocks = trace.blocks().toBuilder();
    initial.forEach(blocks::add);
    return trace.withBlocks(blocks.build());
  }
}
