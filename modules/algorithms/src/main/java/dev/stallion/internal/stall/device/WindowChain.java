package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.CertificateBuilder;
import dev.stallion.internal.core.Control;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A lower bound on the stall from windows: stretches of steps in which more must be fetched, or
 * written, than the cache can spare the links.
 *
 * <p>It goes through the steps in order, and gives each the earliest start that no window refutes.
 * The windows that decide the last step's start form a chain, which is the certificate; see
 * docs/research/device-certificates.md. It takes O(n log n) time for n requests.
 */
public final class WindowChain {
  /** Stands for a window's disk where it counts the blocks of all disks. */
  public static final int ALL_DISKS = -1;

  /** With more disks than this, each is too small a part of the load for windows of its own. */
  private static final int MOST_SEPARATE_DISKS = 8;

  /** The first search is exact up to so many steps, and then looks at every sixteenth. */
  private static final int QUICK_STEPS = 1 << 14;

  private static final int QUICK_SHIFT = 4;

  /** The best search opens at most 2^21 windows, which bounds its memory. */
  private static final int MOST_WINDOWS_LOG = 21;

  /**
   * From the end of one step, or from time 0 if that is −1, to the start of another.
   *
   * @param writes whether its volume must be written, rather than fetched
   * @param disk the disk whose blocks it counts, or {@link #ALL_DISKS}
   * @param stall by how much moving the volume outlasts the compute in the window
   */
  public record Window(boolean writes, int disk, int from, int to, long volume, long stall) {}

  private record Family(boolean writes, int disk, WindowTree tree) {}

  private final DeviceProblem problem;
  private final int shift;
  private final List<Family> families = new ArrayList<>();
  private final List<Window> windows = new ArrayList<>();
  private final long[] starts;
  private final int[] decidedFrom;
  private final long[] decidedVolume;

  /** For each step, 1 + the family that decides its start, −1 − the disk for a cold start, or 0. */
  private final int[] decidedBy;

  private long elapsed;

  private WindowChain(DeviceProblem problem, int shift) {
    this.problem = problem;
    this.shift = shift;
    starts = new long[problem.steps];
    decidedFrom = new int[problem.steps];
    decidedVolume = new long[problem.steps];
    decidedBy = new int[problem.steps];
    addFamilies(false, problem.reads);
    if (problem.writeBack) {
      addFamilies(true, problem.writes);
    }
  }

  /** Returns a chain in a small part of the time of {@link #best}. */
  public static WindowChain quick(DeviceProblem problem) {
    return of(
        problem,
        problem.steps <= QUICK_STEPS ? 0 : Math.max(QUICK_SHIFT, leastShift(problem)),
        Control.unlimited());
  }

  /** Returns the longest chain that it can find, or a shorter one if it is stopped. */
  public static WindowChain best(DeviceProblem problem, Control control) {
    return of(problem, leastShift(problem), control);
  }

  private static int leastShift(DeviceProblem problem) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(problem.steps >> MOST_WINDOWS_LOG);
  }

  /** Finds the chain among the windows that begin and end at every 2^shift-th step. */
  private static WindowChain of(DeviceProblem problem, int shift, Control control) {
    WindowChain chain = new WindowChain(problem, shift);
    chain.sweep(control);
    chain.traceBack();
    chain.families.clear();
    return chain;
  }

  /** Returns the chain, in order of time. */
  public List<Window> windows() {
    return Collections.unmodifiableList(windows);
  }

  /** Returns a time before which no schedule ends. */
  public long elapsed() {
    return elapsed;
  }

  public Bound bound() {
    CertificateBuilder certificate = new CertificateBuilder("windows", problem.instance);
    CertificateBuilder.Table table =
        certificate.table("windowWrites", "windowDisk", "windowFrom", "windowTo");
    windows.forEach(
        window -> table.add(window.writes ? 1 : 0, window.disk, window.from, window.to));
    return Bound.certified(elapsed - problem.totalCompute, certificate.build());
  }

  /** Returns for each step a time before which no schedule starts it. */
  long[] starts() {
    return starts;
  }

  private void traceBack() {
    for (int to = problem.steps - 1; to >= 0; ) {
      int by = decidedBy[to];
      int from = by == 0 ? to - 1 : decidedFrom[to];
      if (by != 0) {
        long stall =
            starts[to]
                - (from == NONE ? 0 : starts[from])
                - Arrays.stream(problem.compute, Math.max(0, from), to).sum();
        boolean writes = by > 0 && families.get(by - 1).writes;
        windows.add(
            new Window(
                writes,
                by > 0 ? families.get(by - 1).disk : -1 - by,
                from,
                to,
                decidedVolume[to],
                stall));
      }
      to = from;
    }
    Collections.reverse(windows);
  }

  private void addFamilies(boolean writes, Link[] links) {
    int count = (problem.steps >> shift) + 1;
    Link fastest = Arrays.stream(links).min(Comparator.comparingLong(Link::latency)).orElseThrow();
    families.add(
        new Family(
            writes,
            ALL_DISKS,
            new WindowTree(count, new TransferBound(problem, fastest, links.length))));
    for (int disk = 0;
        disk < links.length && links.length > 1 && links.length <= MOST_SEPARATE_DISKS;
        disk++) {
      families.add(
          new Family(
              writes, disk, new WindowTree(count, new TransferBound(problem, links[disk], 1))));
    }
  }

  private void sweep(Control control) {
    Family[] all = families.toArray(Family[]::new);
    TransferBound[] cold =
        Arrays.stream(problem.reads)
            .map(link -> new TransferBound(problem, link, 1))
            .toArray(TransferBound[]::new);
    long[] coldVolume = new long[problem.disks];
    long[] coldCount = new long[problem.disks];
    // For each block, the number of windows in which its last change lies, while it is live.
    int[] dirtyIn = new int[problem.writeBack ? problem.blocks : 0];
    for (int step = 0; step < problem.steps; step++) {
      if (step % QUICK_STEPS == QUICK_STEPS - 1 && control.stopped()) {
        all = new Family[0];
      }
      for (int request = problem.first[step]; request < problem.first[step + 1]; request++) {
        int block = problem.block[request];
        int disk = problem.disk[block];
        long size = problem.size[block];
        for (Family family : all) {
          if (family.disk != ALL_DISKS && family.disk != disk) {
            continue;
          }
          if (family.writes) {
            family.tree.addBefore(dirtyIn[block], -size);
          } else if (!problem.creates(request)) {
            family.tree.addFrom(windowsBefore(problem.idleFrom(request)), size);
          }
        }
        if (problem.isCold(request)) {
          coldVolume[disk] += size;
          coldCount[disk]++;
          delay(
              step,
              cold[disk].of(coldVolume[disk], coldCount[disk]),
              -1 - disk,
              NONE,
              coldVolume[disk]);
        }
      }
      boolean opens = (step & (1 << shift) - 1) == 0;
      for (int index = 0; index < all.length && (opens || step == problem.steps - 1); index++) {
        Family family = all[index];
        long end =
            family.tree.latestEnd(
                problem.capacity - (family.writes ? problem.width[step] : 0), elapsed);
        delay(step, end, index + 1, family.tree.found() << shift, family.tree.foundVolume());
      }
      starts[step] = elapsed;
      elapsed += problem.compute[step];
      for (int index = 0; index < all.length && opens; index++) {
        all[index].tree.open(elapsed, all[index].writes ? 0 : problem.width[step]);
      }
      if (problem.writeBack) {
        countDirty(step, all, dirtyIn);
      }
    }
  }

  /** Counts the step's blocks among those that later steps must hold or have written. */
  private void countDirty(int step, Family[] all, int[] dirtyIn) {
    for (int request = problem.first[step]; request < problem.first[step + 1]; request++) {
      int block = problem.block[request];
      if (problem.isDeadAfter(request)) {
        dirtyIn[block] = 0;
      } else if (problem.dirties(request)) {
        dirtyIn[block] = windowsBefore(step + 1);
      }
      for (Family family : all) {
        if (family.writes && (family.disk == ALL_DISKS || family.disk == problem.disk[block])) {
          family.tree.addBefore(dirtyIn[block], problem.size[block]);
        }
      }
    }
  }

  private int windowsBefore(int step) {
    return (step + (1 << shift) - 1) >> shift;
  }

  private void delay(int step, long start, int by, int from, long volume) {
    if (start > elapsed) {
      elapsed = start;
      decidedBy[step] = by;
      decidedFrom[step] = from;
      decidedVolume[step] = volume;
    }
  }
}
