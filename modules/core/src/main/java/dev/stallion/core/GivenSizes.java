package dev.stallion.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sizes that an instance's builder was given: one for all blocks, or some by name. */
record GivenSizes(@Nullable Sizes common, Map<String, Long> byName) {
  static final GivenSizes NONE = new GivenSizes(null, Map.of());

  /** Returns the sizes of a table that extends a trace's. The trace's own fill any gaps. */
  Sizes of(Blocks table, Trace trace) {
    Sizes own = trace.sizes();
    int known = trace.blocks().size();
    if (common != null) {
      return common;
    } else if (byName.isEmpty() && (table.size() == known || own.smallest == own.largest)) {
      return own;
    }
    return Sizes.of(
        table,
        block -> {
          Long size = byName.get(table.name(block));
          if (size == null && (block >= known || !own.areGiven())) {
            throw new InputException(
                "block \"%s\" has no size; list every block in sizes".formatted(table.name(block)));
          }
          return size == null ? own.get(block) : size;
        });
  }
}
