package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import dev.stallion.core.Schedule;
import dev.stallion.internal.stall.schedule.PlanRunner;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives a plan its times: everything starts as soon as its turn, its space and its link allow.
 *
 * <p>An operation starts no sooner than its latency before its link is free, since waiting in the
 * queue would gain nothing. On a shared link the operation that an earlier step needs goes first.
 * Blocks that await their write can delay a fetch or a step, but every write ends, so a plan that
 * fits the cache cannot block. It takes O(n·D) time for n requests on D disks, and a logarithm more
 * for each write.
 */
final class PlanPlayer {
  private static final long NEVER = Long.MAX_VALUE;
  private static final int UNDER_WAY = -2;

  /**
   * How a plan went.
   *
   * @param starts the start of each step
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record Run(Plan plan, long stall, long[] starts) {
    /** Returns the run that stalls less, and this one in a tie. */
    Run orBetter(Run other) {
      return other.stall < stall ? other : this;
    }
  }

  private final DeviceProblem problem;
  private final Plan plan;
  private final Schedule.@Nullable Builder events;
  private final Writes writes;
  private final int[] deadlines;
  private final Device[] devices;

  /** For each place in the plan's order, the next place of the same disk. */
  private final int[] following;

  private final boolean[] present;

  /** For each block, the write that it awaits, {@link #UNDER_WAY}, or {@code NONE}. */
  private final int[] awaited;

  /** Whether a block would have left but for its write. */
  private final boolean[] departed;

  /** The requests whose fetch is not needed, because their block never left. */
  private final BitSet spared = new BitSet();

  /** The blocks that the next step changes while a write of them is under way. */
  private final BitSet changing = new BitSet();

  /** For each step, the number of its fetches that have not started. */
  private final int[] unstarted;

  private final long[] starts;
  private int step;
  private long stepEnd = NEVER;
  private long created;
  private long used;
  private long now;

  private static final class Device {
    final OperationQueue reads = new OperationQueue();
    final OperationQueue writes;
    final IntHeapPriorityQueue pending = new IntHeapPriorityQueue();
    int nextFetch = NONE;

    Device(boolean shared) {
      writes = shared ? reads : new OperationQueue();
    }
  }

  private PlanPlayer(DeviceProblem problem, Plan plan, Schedule.@Nullable Builder events) {
    this.problem = problem;
    this.plan = plan;
    this.events = events;
    writes = new Writes(problem, plan);
    deadlines = problem.sharedLink ? writes.deadlines() : new int[0];
    devices = new Device[problem.disks];
    Arrays.setAll(devices, disk -> new Device(problem.sharedLink));
    following = new int[plan.order().length];
    unstarted = new int[problem.steps];
    for (int place = following.length - 1; place >= 0; place--) {
      int request = plan.order()[place];
      Device device = devices[problem.disk[problem.block[request]]];
      following[place] = device.nextFetch;
      device.nextFetch = place;
      unstarted[problem.stepOf[request]]++;
    }
    present = new boolean[problem.blocks];
    awaited = new int[problem.blocks];
    Arrays.fill(awaited, NONE);
    departed = new boolean[problem.blocks];
    starts = new long[problem.steps];
  }

  static Run play(DeviceProblem problem, Plan plan) {
    return new PlanPlayer(problem, plan, null).run();
  }

  /** Plays a plan, and returns its schedule. */
  static PlanRunner.Run record(DeviceProblem problem, Plan plan) {
    Schedule.Builder events = Schedule.builder();
    long stall = new PlanPlayer(problem, plan, events).run().stall();
    return new PlanRunner.Run(events.build(problem.instance.blocks()), stall);
  }

  private Run run() {
    keepWarmBlocks();
    prepareStep();
    while (step < problem.steps) {
      for (Device device : devices) {
        finishOperations(device.reads);
        finishOperations(device.writes);
      }
      if (stepEnd == now) {
        endStep();
        if (step == problem.steps) {
          break;
        }
      }
      long wake = startStep();
      for (int disk = 0; disk < devices.length; disk++) {
        wake = Math.min(wake, startOperations(disk));
      }
      if (stepEnd == NEVER) {
        wake = Math.min(wake, startStep());
      }
      if (wake == NEVER) {
        throw new IllegalStateException("the plan does not fit the cache at step " + step);
      }
      now = wake;
    }
    return new Run(plan, now - problem.totalCompute, starts);
  }

  private void keepWarmBlocks() {
    for (int request = 0; request < problem.requests; request++) {
      if (problem.previous[request] == NONE
          && !plan.fetches(request)
          && !problem.creates(request)) {
        present[problem.block[request]] = true;
        used += problem.sizeAt(request);
      }
    }
    for (int block = 0; block < problem.blocks; block++) {
      if (problem.warm[block] && !present[block] && events != null) {
        events.evict(block, 0);
      }
    }
  }

  /** Starts the next step if it can, and returns when to look at it again. */
  private long startStep() {
    if (stepEnd != NEVER
        || unstarted[step] > 0
        || !changing.isEmpty()
        || used + created > problem.capacity) {
      return stepEnd;
    }
    if (starts[step] > now) {
      return starts[step];
    }
    for (int request = problem.first[step];
        created > 0 && request < problem.first[step + 1];
        request++) {
      if (!present[problem.block[request]]) {
        present[problem.block[request]] = true;
        if (events != null) {
          events.create(problem.block[request], now);
        }
      }
    }
    used += created;
    created = 0;
    starts[step] = now;
    stepEnd = now + problem.compute[step];
    return stepEnd;
  }

  private void endStep() {
    for (int request = problem.first[step]; request < problem.first[step + 1]; request++) {
      int block = problem.block[request];
      if (problem.writeBack && writes.releasedBy[request] != NONE) {
        awaited[block] = writes.releasedBy[request];
        devices[problem.disk[block]].pending.enqueue(writes.releasedBy[request]);
      }
      if (!plan.leavesAfter(problem, request)) {
        continue;
      }
      if (awaited[block] >= 0 && problem.isDeadAfter(request)) {
        awaited[block] = NONE;
      }
      if (awaited[block] != NONE) {
        departed[block] = true;
      } else {
        evict(block);
      }
    }
    stepEnd = NEVER;
    if (++step < problem.steps) {
      prepareStep();
    }
  }

  /** Finds what the next step waits for. It takes back blocks that have not yet left. */
  private void prepareStep() {
    for (int request = problem.first[step];
        step < problem.steps && request < problem.first[step + 1];
        request++) {
      int block = problem.block[request];
      if (departed[block]) {
        departed[block] = false;
        if (plan.fetches(request)) {
          spared.set(request);
          unstarted[step]--;
        }
      } else if (problem.creates(request)) {
        created += problem.size[block];
      }
      if (problem.dirties(request) && awaited[block] == UNDER_WAY) {
        changing.set(block);
      } else if (problem.dirties(request)) {
        awaited[block] = NONE;
      }
    }
  }

  /** Starts what a device can start now, and returns when to look at it again. */
  private long startOperations(int disk) {
    Device device = devices[disk];
    while (true) {
      dropCancelled(device);
      int request = readyFetch(device);
      long fetchAt = request == NONE ? NEVER : opening(device.reads, problem.reads[disk]);
      long writeAt =
          device.pending.isEmpty() ? NEVER : opening(device.writes, problem.writes[disk]);
      if (problem.sharedLink && fetchAt != NEVER && writeAt != NEVER) {
        if (deadlines[device.pending.firstInt()] <= problem.stepOf[request]) {
          fetchAt = NEVER;
        } else {
          writeAt = NEVER;
        }
      }
      if (fetchAt <= now) {
        fetch(device, request, problem.reads[disk]);
      } else if (writeAt <= now) {
        int block = problem.block[writes.leaving[device.pending.dequeueInt()]];
        enqueue(device.writes, block, problem.writes[disk], problem.writeTransfer[block]);
        awaited[block] = UNDER_WAY;
        if (events != null) {
          events.write(block, now);
        }
      } else {
        return Math.min(
            Math.min(fetchAt, writeAt), device.writes.size() == 0 ? NEVER : device.writes.time(0));
      }
    }
  }

  private void dropCancelled(Device device) {
    while (device.nextFetch != NONE && spared.get(plan.order()[device.nextFetch])) {
      device.nextFetch = following[device.nextFetch];
    }
    while (!device.pending.isEmpty()
        && awaited[problem.block[writes.leaving[device.pending.firstInt()]]]
            != device.pending.firstInt()) {
      device.pending.dequeueInt();
    }
  }

  /** Returns the request of the device's next fetch, if only its link could hold it up. */
  private int readyFetch(Device device) {
    if (device.nextFetch == NONE) {
      return NONE;
    }
    int request = plan.order()[device.nextFetch];
    int block = problem.block[request];
    // A step that waits for space to create its blocks goes before the fetches of later steps.
    long needed =
        problem.size[block]
            + (problem.stepOf[request] > step && unstarted[step] == 0 ? created : 0);
    return plan.release()[request] <= step && !present[block] && used + needed <= problem.capacity
        ? request
        : NONE;
  }

  private void fetch(Device device, int request, Link link) {
    int block = problem.block[request];
    int needing = problem.stepOf[request];
    device.nextFetch = following[device.nextFetch];
    present[block] = true;
    used += problem.size[block];
    unstarted[needing]--;
    starts[needing] =
        Math.max(starts[needing], enqueue(device.reads, NONE, link, problem.fetchTransfer[block]));
    if (events != null) {
      events.fetch(block, now);
    }
  }

  /** Returns the time from which an operation can start and lose no time in the queue. */
  private static long opening(OperationQueue queue, Link link) {
    if (queue.size() == 0) {
      return 0;
    }
    long linkFree = queue.time(queue.size() - 1) - link.latency();
    return queue.size() < link.depth() ? linkFree : Math.max(linkFree, queue.time(0));
  }

  private long enqueue(OperationQueue queue, int writtenBlock, Link link, long transfer) {
    long end = now + link.latency() + transfer;
    queue.add(writtenBlock, end);
    return end;
  }

  private void finishOperations(OperationQueue queue) {
    for (; queue.size() > 0 && queue.time(0) <= now; queue.remove(0)) {
      int block = queue.request(0);
      if (block == NONE) {
        continue;
      }
      awaited[block] = NONE;
      changing.clear(block);
      if (departed[block]) {
        departed[block] = false;
        evict(block);
      }
    }
  }

  private void evict(int block) {
    present[block] = false;
    used -= problem.size[block];
    if (events != null) {
      events.evict(block, now);
    }
  }
}
