package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An instance's cache: what it can hold, and the names of the blocks that it holds at time 0. */
record CacheSpace(long capacity, List<String> initial) {
  static CacheSpace of(@Nullable Long size, List<String> initial) {
    if (size == null || size < 1) {
      String problem = size == null ? "missing; give an integer of" : size + "; it must be";
      throw new InputException(
          "the cache size (%s) is %s at least 1".formatted(field("cacheSize"), problem));
    }
    Set<String> seen = new HashSet<>();
    for (String name : initial) {
      if (!seen.add(name)) {
        throw new InputException("initialCache lists block \"" + name + "\" twice; list it once");
      }
    }
    return new CacheSpace(size, initial);
  }

  /** Returns a trace's table, with any initial blocks that it lacks. */
  Blocks table(Trace trace) {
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
      return trace.blocks();
    }
    Blocks.Builder blocks = trace.blocks().toBuilder();
    initial.forEach(blocks::add);
    return blocks.build();
  }

  /** Requires room for the initial blocks, and for each step of a trace whose table has them. */
  void requireRoom(Trace trace) {
    if (capacity > (trace.hasSizes() ? Sizes.MAX : Integer.MAX_VALUE)) {
      throw new InputException(
          "the cache size (%s) is %s; it must be at most %s"
              .formatted(
                  field("cacheSize"),
                  capacity,
                  trace.hasSizes() ? "2^60" : Integer.MAX_VALUE + " where blocks have no sizes"));
    } else if (trace.hasSizes()) {
      requireSpace(trace);
    } else {
      requireSlots(trace.steps());
    }
  }

  private void requireSlots(Steps steps) {
    if (initial.size() > capacity) {
      throw new InputException(
          "initialCache holds %s blocks but the cache has %s slots; remove some, or raise k"
              .formatted(initial.size(), capacity));
    }
    for (int step = 0; steps.widest() > capacity; step++) {
      if (steps.end(step) - steps.start(step) == steps.widest()) {
        throw new InputException(
            "step %s needs %s blocks at once, but k is %s; the least cache size (%s) is %s"
                .formatted(step + 1, steps.widest(), capacity, field("cacheSize"), steps.widest()));
      }
    }
  }

  private void requireSpace(Trace trace) {
    long total = 0;
    for (String name : initial) {
      total = plus(total, trace.sizeOf(trace.blocks().idOf(name)));
    }
    if (total > capacity) {
      throw new InputException(
          "the blocks of initialCache have a size of %s together, but the cache size (%s) is %s; remove some, or raise it"
              .formatted(total, field("cacheSize"), capacity));
    }
    Steps steps = trace.steps();
    int largest = 0;
    long most = 0;
    for (int step = 0; step < steps.count(); step++) {
      long before = total;
      for (int position = steps.start(step); position < steps.end(step); position++) {
        total = plus(total, trace.sizeOf(trace.block(position)));
      }
      if (total - before > most) {
        most = total - before;
        largest = step;
      }
    }
    if (most > capacity) {
      throw tooLarge(trace, largest, most);
    }
  }

  private InputException tooLarge(Trace trace, int step, long size) {
    int first = trace.steps().start(step);
    int blocks = trace.steps().end(step) - first;
    String what =
        blocks == 1
            ? "block \"%s\" has a size of %s"
                .formatted(trace.blocks().name(trace.block(first)), size)
            : "step %s needs %s blocks at once, with a size of %s together"
                .formatted(step + 1, blocks, size);
    return new InputException(
        "%s, which is larger than the cache of %s; the least cache size (%s) is %s"
            .formatted(what, capacity, field("cacheSize"), size));
  }

  private static long plus(long total, long size) {
    if (total + size > Sizes.MAX) {
      throw new InputException(
          "the sizes overflow: those of all requests must add up to at most 2^60; use a larger unit or fewer requests");
    }
    return total + size;
  }
}
