package dev.stallion.internal.stall.online;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** A replacement rule as its paper words it, on plain lists whose first block is the oldest. */
abstract class Twin implements Evictor {
  static Twin of(ReplacementRule rule, Share share) {

    return switch (rule) {
      case LRU -> new Stamped(true, false);
      case FIFO -> new Stamped(false, false);
      case LFU -> new Stamped(true, true);
      case CLOCK -> new SecondChance(true);
      case SIEVE -> new SecondChance(false);
      case ARC -> share.isSized() ? new WeightedAdaptive(share) : new Adaptive(share.slots());
      case LIRS -> new Distances(share);
      case S3_FIFO -> new ThreeQueues(share);
      case GDSF -> new Priorities(share);
    };
  }

  static Integer first(List<Integer> list, IntPredicate pinned) {
    return list.stream().filter(block -> !pinned.test(block)).findFirst().orElse(null);
  }

  static long space(Share share, List<Integer> list) {
    return share.isSized() ? list.stream().mapToLong(share::sizeOf).sum() : list.size();
  }

  /** LRU, FIFO and LFU, which evict the least count and then the least time. */
  private static final class Stamped extends Twin {
    private final Map<Integer, Integer> time = new HashMap<>();
    private final Map<Integer, Integer> count = new HashMap<>();
    private final boolean renews;
    private final boolean counts;
    private int clock;

    Stamped(boolean renews, boolean counts) {
      this.renews = renews;
      this.counts = counts;
    }

    @Override
    public void hit(int block) {
      if (renews) {
        time.put(block, clock++);
      }
      count.merge(block, counts ? 1 : 0, Integer::sum);
    }

    @Override
    public void claimed(int block) {
      if (!counts) {
        hit(block);
      }
    }

    @Override
    public int evict(int incoming, IntPredicate pinned) {
      int victim =
          time.keySet().stream()
              .filter(block -> !pinned.test(block))
              .min(Comparator.<Integer, Integer>comparing(count::get).thenComparing(time::get))
              .orElseThrow();
      time.remove(victim);
      return victim;
    }

    @Override
    public void admit(int block) {
      time.put(block, clock++);
      count.put(block, 1);
    }
  }

  /** CLOCK, which moves a survivor to the end, and SIEVE, which moves its hand instead. */
  private static final class SecondChance extends Twin {
    private final List<Integer> queue = new ArrayList<>();
    private final Set<Integer> visited = new HashSet<>();
    private final boolean moves;
    private int hand;

    SecondChance(boolean moves) {
      this.moves = moves;
    }

    @Override
    public void hit(int block) {
      visited.add(block);
    }

    @Override
    public int evict(int incoming, IntPredicate pinned) {
      while (true) {
        Integer block = moves ? first(queue, pinned) : queue.get(hand);
        if (!pinned.test(block) && !visited.remove(block)) {
          queue.remove(block);
          hand = hand == queue.size() ? 0 : hand;
          return block;
        } else if (moves) {
          queue.remove(block);
          queue.add(block);
        } else {
          hand = (hand + 1) % queue.size();
        }
      }
    }

    @Override
    public void admit(int block) {
      queue.add(block);
    }
  }

  private static final class Adaptive extends Twin {
    private final List<Integer> t1 = new ArrayList<>();
    private final List<Integer> t2 = new ArrayList<>();
    private final List<Integer> b1 = new ArrayList<>();
    private final List<Integer> b2 = new ArrayList<>();
    private final int c;
    private double p;

    Adaptive(int c) {
      this.c = c;
    }

    @Override
    public void hit(int block) {
      t1.remove((Integer) block);
      t2.remove((Integer) block);
      t2.add(block);
    }

    @Override
    public int evict(int x, IntPredicate pinned) {
      if (b1.contains(x)) {
        p = Math.min(c, p + Math.max(1, (double) b2.size() / b1.size()));
      } else if (b2.contains(x)) {
        p = Math.max(0, p - Math.max(1, (double) b1.size() / b2.size()));
      } else if (t1.size() + b1.size() == c) {
        if (t1.size() == c) {
          return t1.remove(t1.indexOf(first(t1, pinned)));
        }
        b1.remove(0);
      } else if (t1.size() + t2.size() + b1.size() + b2.size() == 2 * c) {
        b2.remove(0);
      }
      boolean recent =
          first(t1, pinned) != null
              && (t1.size() > p || (b2.contains(x) && t1.size() == p) || first(t2, pinned) == null);
      Integer victim = first(recent ? t1 : t2, pinned);
      (recent ? t1 : t2).remove(victim);
      (recent ? b1 : b2).add(victim);
      return victim;
    }

    @Override
    public void admit(int block) {
      (b1.remove((Integer) block) || b2.remove((Integer) block) ? t2 : t1).add(block);
      assertTrue(t1.size() + b1.size() <= c && b1.size() + b2.size() <= c);
    }
  }

  /** ARC with sizes, which may evict any number of blocks for one miss. */
  private static final class WeightedAdaptive extends Twin {
    private final List<Integer> t1 = new ArrayList<>();
    private final List<Integer> t2 = new ArrayList<>();
    private final List<Integer> b1 = new ArrayList<>();
    private final List<Integer> b2 = new ArrayList<>();
    private final Share share;
    private double p;
    private boolean adapted;

    WeightedAdaptive(Share share) {
      this.share = share;
    }

    @Override
    public void hit(int block) {
      t1.remove((Integer) block);
      t2.remove((Integer) block);
      t2.add(block);
    }

    private void adapt(int x) {
      double one = space(share, b1);
      double two = space(share, b2);
      if (!adapted && b1.contains(x)) {
        p = Math.min((double) share.capacity(), p + Math.max(1, two / one) * share.sizeOf(x));
      } else if (!adapted && b2.contains(x)) {
        p = Math.max(0, p - Math.max(1, one / two) * share.sizeOf(x));
      }
      adapted = true;
    }

    @Override
    public int evict(int x, IntPredicate pinned) {
      adapt(x);
      long held = space(share, t1);
      boolean recent =
          first(t1, pinned) != null
              && (held > p || (b2.contains(x) && held == p) || first(t2, pinned) == null);
      Integer victim = first(recent ? t1 : t2, pinned);
      (recent ? t1 : t2).remove(victim);
      (recent ? b1 : b2).add(victim);
      return victim;
    }

    @Override
    public void admit(int block) {
      adapt(block);
      adapted = false;
      (b1.remove((Integer) block) || b2.remove((Integer) block) ? t2 : t1).add(block);
      while (space(share, t1) + space(share, b1) > share.capacity()) {
        b1.remove(0);
      }
      while (space(share, t1) + space(share, t2) + space(share, b1) + space(share, b2)
          > 2 * share.capacity()) {
        b2.remove(0);
      }
    }
  }

  /** LIRS by its definition, with the times of requests in place of a stack. */
  private static final class Distances extends Twin {
    private final Map<Integer, Integer> last = new HashMap<>();
    private final List<Integer> lir = new ArrayList<>();
    private final List<Integer> hir = new ArrayList<>();
    private final Share share;
    private final long mostLir;
    private long admitted;
    private int clock;

    Distances(Share share) {
      this.share = share;
      mostLir = share.capacity() - Math.max(2, share.capacity() / 100);
    }

    @Override
    public void repeated(int block) {}

    @Override
    public void hit(int block) {
      if (lir.remove((Integer) block)) {
        lir.add(block);
        last.put(block, clock++);
      } else {
        hir.remove((Integer) block);
        admit(block);
      }
    }

    @Override
    public int evict(int incoming, IntPredicate pinned) {
      Integer victim = first(hir, pinned);
      if (victim == null) {
        victim = first(lir, pinned);
        last.remove(victim);
      }
      hir.remove(victim);
      lir.remove(victim);
      return victim;
    }

    @Override
    public void admit(int block) {
      boolean closer = lir.isEmpty() || last.getOrDefault(block, -1) > last.get(lir.get(0));
      (admitted < mostLir || closer ? lir : hir).add(block);
      admitted = Math.max(admitted, space(share, lir));
      last.put(block, clock++);
      while (space(share, lir) > Math.max(0, mostLir)) {
        hir.add(lir.remove(0));
      }
    }
  }

  /** GDSF, on a list in order of recency. */
  private static final class Priorities extends Twin {
    private final List<Integer> cached = new ArrayList<>();
    private final Map<Integer, Integer> count = new HashMap<>();
    private final Map<Integer, Double> priority = new HashMap<>();
    private final Share share;
    private double age;

    Priorities(Share share) {
      this.share = share;
    }

    @Override
    public void hit(int block) {
      cached.remove((Integer) block);
      cached.add(block);
      priority.put(block, age + count.merge(block, 1, Integer::sum) / (double) share.sizeOf(block));
    }

    @Override
    public int evict(int incoming, IntPredicate pinned) {
      Integer victim =
          first(cached.stream().sorted(Comparator.comparing(priority::get)).toList(), pinned);
      cached.remove(victim);
      count.remove(victim);
      age = Math.max(age, priority.get(victim));
      return victim;
    }

    @Override
    public void admit(int block) {
      hit(block);
    }
  }

  private static final class ThreeQueues extends Twin {
    private final List<Integer> small = new ArrayList<>();
    private final List<Integer> main = new ArrayList<>();
    private final List<Integer> ghost = new ArrayList<>();
    private final Map<Integer, Integer> hits = new HashMap<>();
    private final Share share;
    private final long mainSlots;
    private final long ghostSlots;
    private boolean remembered;

    ThreeQueues(Share share) {
      this.share = share;
      long slots = share.capacity();
      mainSlots = slots - Math.max(1, slots / 10);
      ghostSlots = 9 * slots / 10;
    }

    @Override
    public void hit(int block) {
      hits.put(block, Math.min(3, hits.get(block) + 1));
    }

    @Override
    public int evict(int incoming, IntPredicate pinned) {
      remembered |= ghost.remove((Integer) incoming);
      boolean overfull = space(share, main) > mainSlots && first(main, pinned) != null;
      while (!overfull && first(small, pinned) != null) {
        Integer block = first(small, pinned);
        small.remove(block);
        if (hits.put(block, 0) > 1) {
          main.add(block);
        } else {
          ghost.add(block);
          while (space(share, ghost) > ghostSlots) {
            ghost.remove(0);
          }
          return block;
        }
      }
      while (true) {
        Integer block = first(main, pinned);
        main.remove(block);
        if (hits.merge(block, -1, Integer::sum) < 0) {
          return block;
        }
        main.add(block);
      }
    }

    @Override
    public void admit(int block) {
      (ghost.remove((Integer) block) || remembered ? main : small).add(block);
      remembered = false;
      hits.put(block, 0);
    }
  }
}
