package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Roles;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Watches the ids of prompts' blocks. A prefix cache shares a block only if all before it are the
 * same, so an id that recurs after another prefix has two readings.
 */
final class PrefixCheck implements Consumer<Cells> {
  private static final int MOST_REMEMBERED_IDS = 1 << 22;

  private final int[] within;
  private final int id;
  private final int rank;
  // Blocks go by their fingerprints, which take far less room than names.
  private final Long2LongOpenHashMap parents = new Long2LongOpenHashMap();
  private long previous;

  PrefixCheck(Roles roles) {
    id = roles.of(Column.ID);
    rank = roles.columns().width() + Columns.RANK;
    within =
        IntStream.concat(IntStream.of(roles.scope()), IntStream.of(roles.all(Column.DEVICE)))
            .filter(column -> column >= 0)
            .toArray();
  }

  @Override
  public void accept(Cells row) {
    long parent = row.digits(rank) == 0 ? -1 : previous;
    long block = fingerprint(row, id, 1);
    for (int column : within) {
      block = fingerprint(row, column, block);
    }
    boolean room = parents.size() < MOST_REMEMBERED_IDS;
    long known = room ? parents.putIfAbsent(block, parent) : parents.get(block);
    if (known != 0 && known != parent) {
      throw row.error(
          spell(
              "the id %s recurs after another prefix, and a prefix cache shares a block only if its whole prefix is the same; add {chain=prefix}. If an id is one block after any prefix, add {chain=none}",
              MessageText.quoted(row.text(id))));
    }
    previous = block;
  }

  private static long fingerprint(Cells row, int cell, long seed) {
    long value = row.digits(cell);
    if (value < 0) {
      value =
          row.text(cell)
              .chars()
              .asLongStream()
              .reduce(-1, (sum, c) -> HashCommon.murmurHash3(sum ^ c));
    }
    return HashCommon.murmurHash3(HashCommon.murmurHash3(seed) + value);
  }
}
