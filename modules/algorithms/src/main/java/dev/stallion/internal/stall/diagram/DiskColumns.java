package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.core.PositionSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * One disk's function ψ in every state of a {@link Layer}. Here ψ(key) is the time by which the
 * disk has written its waiting blocks with keys up to that one, so it rises with the key.
 *
 * <p>Most waiting blocks add a whole fetch time in every state, which no split or merge changes.
 * Those are <em>shared</em>, and only counted. Each of the others has a <em>column</em>, which
 * holds for each state ψ at its key without the shared blocks, less an {@link #offset}. The first
 * column has the disk's spare key, and holds the time at which the disk is next free. So a release
 * changes no column, and only splits and merges visit them all.
 *
 * <p>Raising ψ to the clock is put off until {@link #advance}.
 */
final class DiskColumns {
  private final long fetchTime;
  private final Divisor divisor;
  private final PositionSet shared;
  private final Deque<Column> spare = new ArrayDeque<>();
  private int sharedCount;

  /** What is added to each column's own offset. */
  private long shift;

  /** The columns by key, in a ring: they come and go near the first, and expire from the last. */
  private Column[] ring = new Column[4];

  private int head;
  private int count = 1;

  private static final class Column {
    int key;
    long offset;
    long[] values;

    Column(int room) {
      values = new long[room];
    }
  }

  DiskColumns(int spareKey, long fetchTime, PositionSet shared, int room) {
    this.fetchTime = fetchTime;
    divisor = new Divisor(fetchTime);
    this.shared = shared;
    ring[0] = new Column(room);
    ring[0].key = spareKey;
  }

  long fetchTime() {
    return fetchTime;
  }

  /** Returns what divides by the fetch time. */
  Divisor divisor() {
    return divisor;
  }

  int count() {
    return count;
  }

  int key(int column) {
    return get(column).key;
  }

  long[] values(int column) {
    return get(column).values;
  }

  /** Returns what must be added to a column's values. */
  long offset(int column) {
    return get(column).offset + shift;
  }

  /** Returns the values that, plus {@link #tail}, are the end of each state's backlog. */
  long[] last() {
    return values(count - 1);
  }

  long tail() {
    return offset(count - 1) + fetchTime * sharedCount;
  }

  /** Makes room for so many states. */
  void resize(int room) {
    spare.clear();
    for (int column = 0; column < count; column++) {
      get(column).values = Arrays.copyOf(values(column), room);
    }
  }

  /** Forgets a block that is needed again. All higher keys must follow before ψ is read. */
  void withdraw(int key) {
    while (key(count - 1) >= key) {
      spare.push(get(--count));
    }
    if (shared.contains(key)) {
      shared.remove(key);
      sharedCount--;
    }
  }

  /** Forgets the blocks from one key up to another, the last of the disk. */
  void withdrawFrom(int first, int last) {
    while (key(count - 1) >= first) {
      count--;
    }
    for (int key = shared.floor(last); key >= first; key = shared.floor(key)) {
      withdraw(key);
    }
  }

  /** Raises ψ to each state's clock. */
  void advance(long[] clocks, int width) {
    // No shared key is below the column in hand, so its values and offset are ψ itself.
    for (int column = 0; column < count; column++) {
      long[] values = values(column);
      long offset = offset(column);
      long behind = 0;
      for (int s = 0; s < width; s++) {
        behind |= values[s] + offset - clocks[s];
      }
      if (behind >= 0) {
        return;
      }
      int next = sharedCount == 0 ? Integer.MAX_VALUE : shared.ceiling(key(column));
      if (next < (column + 1 < count ? key(column + 1) : Integer.MAX_VALUE)) {
        unshare(next, column, width);
      }
      for (int s = 0; s < width; s++) {
        long lead = values[s] + offset - clocks[s];
        values[s] -= lead & (lead >> 63);
      }
      if (column > 0 && rises(get(column - 1), get(column), 0, width)) {
        remove(column--);
      }
    }
  }

  /** Makes a block wait, after {@link #advance}. */
  void release(int key) {
    shared.add(key);
    sharedCount++;
  }

  /**
   * Returns the column that holds ψ at a key that does not wait, or −1 if a shared key is lower.
   */
  int columnBefore(int key) {
    if (sharedCount > 0 && shared.ceiling(key(0)) < key) {
      return -1;
    }
    int low = 0;
    for (int high = count; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (key(middle) < key) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Drops the columns that no state needs, and shares those that all states agree on. */
  void tidy(int width) {
    int kept = 1;
    long newlyShared = 0;
    for (int i = 1; i < count; i++) {
      Column column = get(i);
      column.offset -= newlyShared;
      if (rises(get(kept - 1), column, 0, width)) {
        spare.push(column);
      } else if (rises(get(kept - 1), column, fetchTime, width)) {
        release(column.key);
        newlyShared += fetchTime;
        spare.push(column);
      } else {
        set(kept++, column);
      }
    }
    count = kept;
  }

  /** Tells whether the block of a column adds this time in every state. */
  private static boolean rises(Column before, Column column, long time, int width) {
    long rise = time + before.offset - column.offset;
    for (int s = 0; s < width; s++) {
      if (column.values[s] - before.values[s] != rise) {
        return false;
      }
    }
    return true;
  }

  /** Gives the lowest shared key a column, after another. */
  private void unshare(int key, int after, int width) {
    if (count == ring.length) {
      Column[] larger = new Column[2 * count];
      Arrays.setAll(larger, this::get);
      ring = larger;
      head = 0;
    }
    Column before = get(after);
    Column column = spare.isEmpty() ? new Column(before.values.length) : spare.pop();
    System.arraycopy(before.values, 0, column.values, 0, width);
    column.key = key;
    column.offset = before.offset;
    shared.remove(key);
    sharedCount--;
    // The block now counts in its own column and all later ones.
    shift += fetchTime;
    head--;
    count++;
    for (int i = 0; i <= after; i++) {
      set(i, get(i + 1));
      get(i).offset -= fetchTime;
    }
    set(after + 1, column);
  }

  private void remove(int column) {
    spare.push(get(column));
    for (int i = column; i > 0; i--) {
      set(i, get(i - 1));
    }
    head++;
    count--;
  }

  private Column get(int column) {
    return ring[(head + column) & (ring.length - 1)];
  }

  private void set(int index, Column column) {
    ring[(head + index) & (ring.length - 1)] = column;
  }
}
