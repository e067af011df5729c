package dev.stallion.internal.verification.device;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Steps;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.verification.common.Entries;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenCustomHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Confirms a bound on a small instance by looking for a schedule that beats it. The search is
 * Dijkstra's, by stall, and exponential in the number of blocks. The page
 * docs/research/device-certificates.md says which schedules it may leave out.
 *
 * <p>A state is an array: a code for each block, then the number of steps that have started, and
 * the ticks until the last of them ends. A block in flight has its remaining ticks above the code.
 */
public final class SearchCheck {
  private static final int MOST_STATES = 2_000_000;
  private static final int MOST_BLOCKS = 32;
  private static final int MOST_STEPS = 1000;

  private static final int ABSENT = 0;
  private static final int CLEAN = 1;
  private static final int DIRTY = 2;
  private static final int FETCHING = 3;
  private static final int WRITING = 4;
  private static final int CODE_BITS = 3;
  private static final int CODE = (1 << CODE_BITS) - 1;

  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Visit(long[] state, long stall) {}

  private final Instance instance;
  private final Steps steps;
  private final int blocks;
  private final long claim;
  private final boolean durable;
  private final boolean shared;

  // For each step and block, the use in that step, and the first use from that step on.
  private final @Nullable Use[][] useIn;
  private final @Nullable Use[][] nextUse;

  private final Queue<Visit> queue = new PriorityQueue<>(Comparator.comparingLong(Visit::stall));
  private final Object2LongMap<long[]> least =
      new Object2LongOpenCustomHashMap<>(LongArrays.HASH_STRATEGY);

  private SearchCheck(Instance instance, long claim) {
    this.instance = instance;
    this.claim = claim;
    steps = instance.steps();
    blocks = instance.blocks().size();
    durable = instance.writeBack().map(WriteBack::isDurable).orElse(false);
    shared = instance.writeBack().map(WriteBack::isShared).orElse(false);
    least.defaultReturnValue(Long.MAX_VALUE);
    useIn = new Use[steps.count()][blocks];
    nextUse = new Use[steps.count() + 1][blocks];
    for (int step = steps.count() - 1; step >= 0; step--) {
      nextUse[step] = nextUse[step + 1].clone();
      for (int position = steps.start(step); position < steps.end(step); position++) {
        useIn[step][instance.request(position)] = instance.use(position);
        nextUse[step][instance.request(position)] = instance.use(position);
      }
    }
  }

  /** Checks a certificate of the kind "search". */
  public static long provedBound(Instance instance, Entries entries) {
    long claim = entries.number("stall", 0, Long.MAX_VALUE);
    long found =
        atMost(instance, claim, MOST_STATES)
            .orElseThrow(
                () ->
                    new LimitException(
                        "the search certificate cannot be checked: the checker's limits are %s blocks, %s steps and %s states"
                            .formatted(MOST_BLOCKS, MOST_STEPS, MOST_STATES)));
    if (found < claim) {
      throw entries.invalid("claims " + claim + ", but a schedule stalls " + found);
    }
    return claim;
  }

  /** Returns the lesser of a claim and the least stall, unless that takes too many states. */
  public static OptionalLong atMost(Instance instance, long claim, long states) {
    return instance.blocks().size() > MOST_BLOCKS || instance.steps().count() > MOST_STEPS
        ? OptionalLong.empty()
        : new SearchCheck(instance, claim).run(Math.min(states, MOST_STATES));
  }

  private OptionalLong run(long states) {
    long[] first = new long[blocks + 2];
    Arrays.stream(instance.initialCache()).forEach(block -> first[block] = CLEAN);
    reach(first, 0);
    for (Visit visit = queue.poll(); visit != null; visit = queue.poll()) {
      if (started(visit.state) == steps.count()) {
        return OptionalLong.of(visit.stall);
      } else if (least.size() > states) {
        return OptionalLong.empty();
      } else if (visit.stall == least.getLong(visit.state)) {
        act(visit.state, visit.stall);
        pass(visit.state, visit.stall);
      }
    }
    return OptionalLong.of(claim);
  }

  /** Tries each fetch, write and eviction, and the next step. */
  private void act(long[] state, long stall) {
    long free = instance.capacity();
    long largestMissing = 0;
    for (int block = 0; block < blocks; block++) {
      if (state[block] != ABSENT) {
        free -= instance.sizeOf(block);
      } else if (willBeRead(state, block)) {
        largestMissing = Math.max(largestMissing, instance.sizeOf(block));
      }
    }
    long created = startStep(state, stall, free);
    for (int block = 0; block < blocks; block++) {
      Use use = currentUse(state, block);
      if (state[block] == ABSENT && willBeRead(state, block) && instance.sizeOf(block) <= free) {
        enqueue(state, stall, block, FETCHING, instance.readTimes());
      } else if (state[block] == DIRTY
          && (use == null || use == Use.READ)
          && isLive(state, block)) {
        enqueue(state, stall, block, WRITING, instance.writeTimes());
      } else if (state[block] == CLEAN && use == null && Math.max(largestMissing, created) > free) {
        reach(with(state, block, ABSENT), stall);
      }
    }
  }

  /** Starts the next step if it can, and returns the space that it needs if only that lacks. */
  private long startStep(long[] state, long stall, long free) {
    int step = started(state);
    long[] after = with(with(state, blocks, step + 1L), blocks + 1, steps.compute(step));
    boolean ready = state[blocks + 1] == 0;
    long created = 0;
    for (int position = steps.start(step); position < steps.end(step); position++) {
      int block = instance.request(position);
      Use use = instance.use(position);
      long code = state[block] & CODE;
      ready &=
          code != FETCHING
              && (code != ABSENT || use == Use.CREATE)
              && (code != WRITING || use == Use.READ);
      created += code == ABSENT ? instance.sizeOf(block) : 0;
      if (use != Use.READ) {
        after[block] = instance.writeBack().isPresent() ? DIRTY : CLEAN;
      }
    }
    if (ready && created <= free) {
      reach(after, stall);
    }
    return ready ? created : 0;
  }

  private void enqueue(long[] state, long stall, int block, int code, TransferTimes times) {
    int disk = instance.diskOf(block);
    long begins = times.latency(disk);
    int places = instance.queueDepth();
    for (int other = 0; other < blocks; other++) {
      if (state[other] > CODE
          && instance.diskOf(other) == disk
          && (shared || (state[other] & CODE) == code)) {
        begins = Math.max(begins, state[other] >> CODE_BITS);
        places--;
      }
    }
    if (places > 0) {
      reach(
          with(state, block, Math.multiplyExact(begins + times.transfer(block), CODE + 1) + code),
          stall);
    }
  }

  /** Waits until the step or an operation ends. */
  private void pass(long[] state, long stall) {
    long computing = state[blocks + 1];
    long wait =
        Arrays.stream(state, 0, blocks)
            .map(code -> code >> CODE_BITS)
            .filter(left -> left > 0)
            .reduce(computing > 0 ? computing : Long.MAX_VALUE, Math::min);
    if (wait == Long.MAX_VALUE) {
      return;
    }
    long[] later = with(state, blocks + 1, Math.max(0, computing - wait));
    for (int block = 0; block < blocks; block++) {
      if (state[block] > CODE) {
        later[block] =
            state[block] >> CODE_BITS == wait ? CLEAN : state[block] - (wait << CODE_BITS);
      }
    }
    reach(later, computing > 0 ? stall : stall + wait);
  }

  private void reach(long[] state, long stall) {
    for (int block = 0; block < blocks; block++) {
      boolean wanted =
          state[block] == CLEAN
              ? willBeRead(state, block)
              : state[block] != DIRTY || isLive(state, block);
      if (!wanted && currentUse(state, block) == null) {
        state[block] = ABSENT;
      }
    }
    if (stall < least.getLong(state) && stall + forcedStall(state) < claim) {
      least.put(state, stall);
      queue.add(new Visit(state, stall));
    }
  }

  /** Returns the stall that the blocks which are not yet there force, in a cache without limit. */
  private long forcedStall(long[] state) {
    TransferTimes times = instance.readTimes();
    long[] onLink = new long[instance.disks()];
    long[] inQueue = new long[instance.disks()];
    long met = 0;
    long compute = state[blocks + 1];
    long forced = 0;
    for (int step = started(state); step < steps.count(); compute += steps.compute(step++)) {
      for (int position = steps.start(step); position < steps.end(step); position++) {
        int block = instance.request(position);
        int disk = instance.diskOf(block);
        long arrival = (state[block] & CODE) == FETCHING ? state[block] >> CODE_BITS : 0;
        if ((met >> block & 1) == 0 && state[block] == ABSENT && willBeRead(state, block)) {
          onLink[disk] += times.transfer(block);
          inQueue[disk] += times.latency(disk) + times.transfer(block);
          arrival =
              Math.max(times.latency(disk) + onLink[disk], inQueue[disk] / instance.queueDepth());
        }
        met |= 1L << block;
        forced = Math.max(forced, arrival - compute);
      }
    }
    return forced;
  }

  private int started(long[] state) {
    return (int) state[blocks];
  }

  private @Nullable Use currentUse(long[] state, int block) {
    return state[blocks + 1] > 0 ? useIn[started(state) - 1][block] : null;
  }

  private boolean willBeRead(long[] state, int block) {
    Use use = nextUse[started(state)][block];
    return use != null && use != Use.CREATE;
  }

  private boolean isLive(long[] state, int block) {
    return willBeRead(state, block) || (durable && nextUse[started(state)][block] == null);
  }

  private static long[] with(long[] state, int index, long value) {
    long[] copy = state.clone();
    copy[index] = value;
    return copy;
  }
}
