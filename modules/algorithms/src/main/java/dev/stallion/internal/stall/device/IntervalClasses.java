package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The choices to keep or to evict, as a set of marks sees them. An interval between two requests
 * for a block counts if it spans a mark. Intervals that span the same marks form one class. Those
 * between two changes of a block share one write, so they are classed together.
 */
public final class IntervalClasses {
  /** Stands for the end of an interval after which the block is not needed. */
  public static final int OPEN = -1;

  /** Blocks that have the same intervals, with their total size and the total work to move them. */
  public static final class Group {
    public final int disk;
    public final boolean dirty;

    /** If it is dirty, the first segment in which it can be written. */
    public final int changed;

    /** The number of its first interval among those of all groups. */
    public final int first;

    private final int[] key;
    public double size;
    public double fetch;
    public double write;

    private Group(int[] key, int first) {
      this.key = key;
      this.first = first;
      disk = key[DISK];
      dirty = key[DIRTY] == 1;
      changed = key[CHANGED];
    }

    public int intervals() {
      return (key.length - HEAD) / 2;
    }

    /** Returns the first mark that an interval spans. */
    public int from(int interval) {
      return key[HEAD + 2 * interval];
    }

    /** Returns the segment in which its block is needed again, or {@link #OPEN}. */
    public int to(int interval) {
      return key[HEAD + 2 * interval + 1];
    }
  }

  // A group's key has these fields, and then the two ends of each interval.
  private static final int DISK = 0;
  private static final int DIRTY = 1;
  private static final int CHANGED = 2;
  private static final int SHAPE = 3;
  private static final int HEAD = 4;

  /** Blocks share a class only if they take about the same work for each unit of size. */
  private static final double SHAPES_PER_DOUBLING = 4;

  public final Loads loads;
  public final Marks marks;
  public final List<Group> groups = new ArrayList<>();

  /** For each mark, the space in use if nothing is evicted but the dead, less the cache's. */
  public final double[] excess;

  /** For each disk and segment, the work of the first fetches that it needs. */
  public final double[][] cold;

  /** For each disk, the least size per work of a fetch, and of a write. */
  public final double[] leanestFetch;

  public final double[] leanestWrite;

  /** For each request, the interval that ends at it, or {@code NONE}. */
  final int[] intervalBefore;

  /** For each block, the interval after its last request, or {@code NONE}. */
  final int[] intervalAfter;

  private final Map<IntArrayList, Group> byKey = new HashMap<>();
  private final IntArrayList key = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private int intervals;

  public IntervalClasses(Loads loads, Marks marks) {
    this.loads = loads;
    this.marks = marks;
    DeviceProblem problem = loads.problem();
    excess = new double[marks.count() + 1];
    cold = new double[problem.disks][marks.count() + 1];
    leanestFetch = new double[problem.disks];
    leanestWrite = new double[problem.disks];
    intervalBefore = new int[problem.requests];
    intervalAfter = new int[problem.blocks];
    Arrays.fill(leanestFetch, (double) problem.capacity);
    Arrays.fill(leanestWrite, (double) problem.capacity);
    Arrays.fill(intervalBefore, NONE);
    Arrays.fill(intervalAfter, NONE);
    excess[0] = -problem.capacity;
    for (int request = 0; request < problem.requests; request++) {
      if (problem.previous[request] == NONE) {
        follow(request, problem);
      }
    }
    Arrays.parallelPrefix(excess, Double::sum);
  }

  public int intervals() {
    return intervals;
  }

  private void follow(int first, DeviceProblem problem) {
    int block = problem.block[first];
    int disk = problem.disk[block];
    long size = problem.size[block];
    leanestFetch[disk] = Math.min(leanestFetch[disk], (double) size / loads.fetch(block));
    leanestWrite[disk] = Math.min(leanestWrite[disk], (double) size / loads.write(block));
    double work = loads.fetch(block);
    key.size(HEAD);
    key.set(DISK, disk);
    key.set(DIRTY, 0);
    key.set(CHANGED, 0);
    key.set(SHAPE, (int) Math.round(SHAPES_PER_DOUBLING * Math.log(work / size) / Math.log(2)));
    int from = 0;
    for (int request = first; request != NONE; request = problem.next[request]) {
      int to = marks.before(problem.stepOf[request]);
      if (problem.isCold(request)) {
        cold[disk][to] += work;
      }
      if (problem.isCold(request) || problem.creates(request)) {
        from = to;
      }
      if (from < to) {
        add(from, to, request);
      }
      excess[from] += size;
      from = marks.before(problem.stepOf[request] + 1);
      excess[from] -= size;
      if (problem.dirties(request) || key.getInt(DIRTY) == 0) {
        flush(block);
        key.set(DIRTY, problem.dirties(request) ? 1 : 0);
        key.set(CHANGED, problem.dirties(request) ? from : 0);
      }
    }
    if (problem.durable && key.getInt(DIRTY) == 1 && from < marks.count()) {
      excess[from] += size;
      add(from, OPEN, NONE);
    }
    flush(block);
  }

  private void add(int from, int to, int request) {
    key.add(from);
    key.add(to);
    ends.add(request);
  }

  private void flush(int block) {
    if (ends.isEmpty()) {
      return;
    }
    Group group = byKey.get(key);
    if (group == null) {
      group = new Group(key.toIntArray(), intervals);
      intervals += group.intervals();
      groups.add(group);
      byKey.put(key.clone(), group);
    }
    group.size += loads.problem().size[block];
    group.fetch += loads.fetch(block);
    group.write += loads.write(block);
    for (int index = 0; index < ends.size(); index++) {
      if (ends.getInt(index) == NONE) {
        intervalAfter[block] = group.first + index;
      } else {
        intervalBefore[ends.getInt(index)] = group.first + index;
      }
    }
    ends.clear();
    key.size(HEAD);
  }
}
