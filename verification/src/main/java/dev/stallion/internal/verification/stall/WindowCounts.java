package dev.stallion.internal.verification.stall;

import dev.stallion.core.Instance;
import dev.stallion.core.LongColumn;
import dev.stallion.core.Steps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the different blocks in each of many windows of steps. A window counts only the disk of
 * its last request.
 *
 * <p>It walks through the requests, marking the latest request to each block. When it reaches a
 * window's end, the marks from the window's start on are its blocks. A request takes constant time,
 * and a window at most 128 + n/2^18 steps.
 */
public final class WindowCounts {
  /** The start of a window that counts the blocks from position 0 that are not initially cached. */
  static final int PREFIX = -1;

  private WindowCounts() {}

  /** Returns the count for each window, whose ends are steps and both included. */
  public static int[] count(Instance instance, long[] from, long[] to) {
    return count(instance, LongColumn.of(from), LongColumn.of(to));
  }

  /** Returns the count for the window from {@link #PREFIX} to a step. */
  public static int cold(Instance instance, long to) {
    return count(instance, LongColumn.of(PREFIX), LongColumn.of(to))[0];
  }

  /** Returns the count for each window of packed columns. */
  static int[] count(Instance instance, LongColumn from, LongColumn to) {
    RowOrder ending = new RowOrder(to);
    boolean[] cached = new boolean[instance.blocks().size()];
    for (int block : instance.initialCache()) {
      cached[block] = true;
    }
    Marks[] marks = Marks.perDisk(instance);
    int[] latest = new int[cached.length];
    Arrays.fill(latest, -1);
    int[] cold = new int[instance.disks()];
    int[] counts = new int[to.size()];
    Steps steps = instance.steps();
    for (int row = 0, position = 0, home = 0; row < counts.length; row++) {
      for (int end = steps.end(ending.nextGap()); position < end; position++) {
        int block = instance.request(position);
        home = instance.diskOf(block);
        if (latest[block] >= 0) {
          marks[home].unmark(latest[block]);
        } else if (!cached[block]) {
          cold[home]++;
        }
        latest[block] = marks[home].append(position);
      }
      int window = ending.next();
      int start = (int) from.get(window);
      counts[window] = start == PREFIX ? cold[home] : marks[home].since(steps.start(start));
    }
    return counts;
  }

  /** One disk's requests so far. The unmarked are counted in words of 64, pages and chapters. */
  private static final class Marks {
    private static final int FAN = 64;

    private final int @Nullable [] positions; // null if the disk has all requests
    private final long[] unmarked;
    private final int[] perPage;
    private final int[] perChapter;
    private int size;

    private Marks(int capacity, int requests) {
      positions = capacity == requests ? null : new int[capacity];
      unmarked = new long[capacity / Long.SIZE + 1];
      perPage = new int[unmarked.length / FAN + 1];
      perChapter = new int[perPage.length / FAN + 1];
    }

    static Marks[] perDisk(Instance instance) {
      if (instance.disks() == 1) {
        return new Marks[] {new Marks(instance.length(), instance.length())};
      }
      int[] load = new int[instance.disks()];
      for (int position = 0; position < instance.length(); position++) {
        load[instance.diskOf(instance.request(position))]++;
      }
      return Arrays.stream(load)
          .mapToObj(own -> new Marks(own, instance.length()))
          .toArray(Marks[]::new);
    }

    int append(int position) {
      if (positions != null) {
        positions[size] = position;
      }
      return size++;
    }

    void unmark(int index) {
      unmarked[index / Long.SIZE] |= 1L << index;
      perPage[index / (Long.SIZE * FAN)]++;
      perChapter[index / (Long.SIZE * FAN * FAN)]++;
    }

    int since(int position) {
      int found =
          positions == null
              ? Math.min(position, size)
              : Arrays.binarySearch(positions, 0, size, position);
      int index = found >= 0 ? found : -found - 1;
      int word = index / Long.SIZE;
      int lastWord = size / Long.SIZE;
      int gone = Long.bitCount(unmarked[word++] >>> index);
      while (word <= lastWord) {
        if (word % FAN != 0) {
          gone += Long.bitCount(unmarked[word++]);
        } else if (word % (FAN * FAN) != 0) {
          gone += perPage[word / FAN];
          word += FAN;
        } else {
          gone += perChapter[word / (FAN * FAN)];
          word += FAN * FAN;
        }
      }
      return size - index - gone;
    }
  }
}
