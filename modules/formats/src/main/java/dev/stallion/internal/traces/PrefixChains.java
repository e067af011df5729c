package dev.stallion.internal.traces;

import java.util.HashMap;
import java.util.Map;

/**
 * Names the blocks of a prefix cache, where a block is an id together with all those before it in
 * its list. Under the first prefix that it has, an id keeps its name; under the next it is, say,
 * {@code 7~2}.
 */
final class PrefixChains {
  /** An id, and the name of the block before it. */
  private record Link(String parent, String id) {}

  private final Map<Link, String> names = new HashMap<>();
  private final Map<String, Integer> prefixes = new HashMap<>();
  private String parent = "";

  /** Returns the name of the block that an id stands for at this rank of its list. */
  String next(String id, int rank) {
    parent =
        names.computeIfAbsent(
            new Link(rank == 0 ? "" : parent, id),
            link -> {
              int count = prefixes.merge(id, 1, Integer::sum);
              return count == 1 ? id : id + "~" + count;
            });
    return parent;
  }
}
