package dev.stallion.internal.lp;

import dev.stallion.core.Fraction;
import dev.stallion.internal.core.References;
import dev.stallion.lp.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Completes some fetches to a point of the {@link CompactRows}, in exact arithmetic. It is feasible
 * if they break no {@link WindowRow}.
 *
 * <p>Wherever a group is free for F requests, it adds a fetch that costs nothing. Then, from the
 * last fetch to the first, it gives each to the later request whose block has gone unused longest,
 * as Belady's rule does backwards. That holds the fewest slots at every request at once. A fetch
 * with no such request is dropped. It takes O((n + fetches)·(F + D log n)) operations at worst.
 */
final class PrimalCompletion {
  private final DiskGroups groups;
  private final int[] previous;
  private final int n;
  private final Fraction[][] busy;
  private final Fraction[][] done;
  private final Fraction[][] arrived;
  private final Fraction[] fetched;
  private final Fraction[] kept;

  /** For each group, no fetch is added across the settled positions. */
  PrimalCompletion(
      DiskGroups groups, int[] previous, List<FractionalFetch> given, List<BitSet> settled) {
    this.groups = groups;
    this.previous = previous;
    n = previous.length;
    busy = zeros(groups.count());
    done = zeros(groups.count());
    arrived = zeros(groups.usedDisks());
    fetched = zeros(1)[0];
    kept = zeros(1)[0];
    List<List<FractionalFetch>> filled =
        IntStream.range(0, groups.count())
            .mapToObj(group -> filled(group, given, settled.get(group)))
            .toList();
    for (int disk = 0; disk < groups.usedDisks(); disk++) {
      assign(disk, filled.get(groups.groupOf(disk)));
    }
    if (groups.isShared()) {
      filled.forEach(group -> group.forEach(fetch -> book(fetch, fetch.amount())));
    }
    for (int t = n - 1; t >= 0; t--) {
      if (previous[t] != References.COLD) {
        Fraction held = Fraction.ONE.minus(fetched[t]);
        kept[previous[t]] = kept[previous[t]].plus(held);
        kept[t] = kept[t].minus(held);
      }
    }
    Stream.of(busy, arrived, new Fraction[][] {kept})
        .flatMap(Arrays::stream)
        .forEach(PrimalCompletion::accumulate);
  }

  /** Returns the value of each of a program's variables. */
  List<Fraction> point(Program program) {
    Fraction[] point = new Fraction[program.matrix().columns()];
    BiConsumer<String, Fraction[]> put =
        (family, values) ->
            program
                .variable(family + "_0")
                .ifPresent(first -> System.arraycopy(values, 0, point, first.column(), n));
    for (int group = 0; group < groups.count(); group++) {
      put.accept(groups.ofGroup("busy", group), busy[group]);
      put.accept(groups.ofGroup("done", group), done[group]);
      put.accept(groups.ofGroup("total", group), accumulate(done[group].clone()));
    }
    IntStream.range(0, arrived.length)
        .forEach(disk -> put.accept(groups.ofDisk("arrived", disk), arrived[disk]));
    put.accept("z", fetched);
    put.accept("kept", kept);
    return List.of(point);
  }

  /** Returns a group's given fetches and all that fit between them, the last to end first. */
  private List<FractionalFetch> filled(int group, List<FractionalFetch> given, BitSet settled) {
    List<FractionalFetch> all =
        new ArrayList<>(given.stream().filter(fetch -> fetch.group() == group).toList());
    Fraction[] load = zeros(1)[0];
    all.forEach(fetch -> spread(load, fetch.from(), fetch.to(), fetch.amount()));
    accumulate(load);
    int fetchTime = groups.instance().fetchTime();
    for (int from = 0; from < n - fetchTime; ) {
      int blocked = settled.nextSetBit(from);
      if (blocked >= 0 && blocked < from + fetchTime) {
        from = blocked + 1;
        continue;
      }
      int fullest = from;
      for (int t = from; t < from + fetchTime; t++) {
        fullest = load[t].compareTo(load[fullest]) >= 0 ? t : fullest;
      }
      Fraction room = Fraction.ONE.minus(load[fullest]);
      if (room.signum() > 0) {
        all.add(new FractionalFetch(group, from, from + fetchTime, room));
        IntStream.range(from, from + fetchTime).forEach(t -> load[t] = load[t].plus(room));
      }
      from = fullest + 1;
    }
    all.sort(
        Comparator.comparingInt(FractionalFetch::to)
            .thenComparingInt(FractionalFetch::from)
            .reversed());
    return all;
  }

  /** Gives a disk's fetches to its requests, and books as much as a separate group uses. */
  private void assign(int disk, List<FractionalFetch> fetches) {
    PriorityQueue<Integer> waiting =
        new PriorityQueue<>(
            Comparator.<Integer>comparingInt(t -> previous[t]).thenComparing(t -> -t));
    int reached = n;
    for (FractionalFetch fetch : fetches) {
      while (reached > fetch.to()) {
        if (diskOf(--reached) == disk && previous[reached] != reached) {
          waiting.add(reached);
        }
      }
      // A shared group holds its slots whether or not a disk fetches, so a late eviction still
      // pays.
      int latest = groups.isShared() ? Math.max(fetch.from(), fetch.to() - 1) : fetch.from();
      Fraction left = fetch.amount();
      while (left.signum() > 0 && !waiting.isEmpty() && previous[waiting.element()] <= latest) {
        int request = waiting.element();
        Fraction wanted = Fraction.ONE.minus(fetched[request]);
        Fraction share = left.compareTo(wanted) < 0 ? left : wanted;
        fetched[request] = fetched[request].plus(share);
        spread(arrived[disk], fetch.to(), request, share);
        left = left.minus(share);
        if (share.equals(wanted)) {
          waiting.remove();
        }
      }
      if (!groups.isShared()) {
        book(fetch, fetch.amount().minus(left));
      }
    }
  }

  private void book(FractionalFetch fetch, Fraction amount) {
    spread(busy[fetch.group()], fetch.from(), fetch.to(), amount);
    done[fetch.group()][fetch.to()] = done[fetch.group()][fetch.to()].plus(amount);
  }

  private int diskOf(int t) {
    return groups.usedDiskOf(groups.instance().request(t));
  }

  private Fraction[][] zeros(int rows) {
    Fraction[][] zeros = new Fraction[rows][n];
    Arrays.stream(zeros).forEach(row -> Arrays.fill(row, Fraction.ZERO));
    return zeros;
  }

  /** Adds an amount to the positions from one up to another, in an array of differences. */
  private static void spread(Fraction[] differences, int from, int to, Fraction amount) {
    differences[from] = differences[from].plus(amount);
    differences[to] = differences[to].minus(amount);
  }

  private static Fraction[] accumulate(Fraction[] differences) {
    IntStream.range(1, differences.length)
        .forEach(t -> differences[t] = differences[t].plus(differences[t - 1]));
    return differences;
  }
}
