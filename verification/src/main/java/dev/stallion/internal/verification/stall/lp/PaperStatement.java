package dev.stallion.internal.verification.stall.lp;

import static dev.stallion.internal.verification.stall.lp.LpCheck.Sense.AT_LEAST;
import static dev.stallion.internal.verification.stall.lp.LpCheck.Sense.AT_MOST;
import static dev.stallion.internal.verification.stall.lp.LpCheck.Sense.EQUAL;

import dev.stallion.core.Instance;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The published programs, in the order that docs/research/linear-programs.md gives. */
final class PaperStatement extends Statement {
  /** A fetch from one gap to another, with the waits that contain it. */
  private record Span(int from, int to, IntList waits) {}

  private final List<Span> spans = new ArrayList<>();
  private final int[] amounts;

  // The columns that fetch and that evict a block in each wait, and that take a free slot.
  private final Map<Integer, IntList> fetches = new TreeMap<>();
  private final Map<Integer, IntList> evictions = new TreeMap<>();
  private final IntList vacant = new IntArrayList();

  PaperStatement(LpCheck lp, Instance instance, boolean synchronised) {
    super(lp, instance, synchronised);
    listSpans();
    long free = slots - instance.initialCache().length;
    amounts = new int[lanes];
    Arrays.setAll(amounts, lane -> lane(lane, Math.min(free, n)));
    for (int t = 0; t < n; t++) {
      terms(1, fetches.getOrDefault(t, IntList.of()));
      terms(-1, evictions.getOrDefault(t, IntList.of())).row(EQUAL, isCold(t) ? 1 : 0);
    }
    evictions.values().forEach(columns -> terms(1, columns).row(AT_MOST, 1));
    terms(1, vacant).row(AT_MOST, free);
  }

  /** The objective of the interval and synchronized programs. */
  @Override
  void chargeFetches() {
    for (int x : amounts) {
      IntStream.range(0, spans.size()).forEach(i -> lp.cost(x + i, cost(spans.get(i))));
    }
  }

  /** The rest of the shared-stall program. */
  @Override
  void chargeStall() {
    long most = (long) n * fetchTime;
    int stall = lp.variables(n, most);
    IntStream.range(0, n).forEach(t -> lp.cost(stall + t, 1));
    for (int x : amounts) {
      List<IntList> inGap = lists(n);
      for (int i = 0; i < spans.size(); i++) {
        Span span = spans.get(i);
        for (int t = span.from(); t <= span.to(); t++) {
          int share = lp.variables(1, most);
          inGap.get(t).add(share);
          lp.term(1, share);
        }
        lp.term(-cost(span), x + i).row(AT_LEAST, 0);
      }
      IntStream.range(0, n)
          .forEach(t -> terms(1, inGap.get(t)).term(-1, stall + t).row(AT_MOST, 0));
    }
  }

  /** Wait t ends with request t, and wait n + i follows the last request to the block of rank i. */
  private void listSpans() {
    int[] blocks =
        IntStream.concat(
                IntStream.range(0, n).map(instance::request),
                Arrays.stream(instance.initialCache()))
            .distinct()
            .toArray();
    int[] wait = new int[instance.blocks().size()];
    IntStream.range(0, blocks.length).forEach(rank -> wait[blocks[rank]] = n + rank);
    for (int from = n - 1; from >= 0; from--) {
      wait[instance.request(from)] = from;
      for (int to = (int) Math.min(n - 1, (long) from + fetchTime); to >= from; to--) {
        int end = to;
        lp.spend(blocks.length);
        spans.add(
            new Span(
                from,
                to,
                IntList.of(
                    Arrays.stream(blocks)
                        .map(block -> wait[block])
                        .filter(w -> w >= end)
                        .toArray())));
      }
    }
    Collections.reverse(spans);
  }

  /** Writes one lane's variables and rows, and returns the column of its first x. */
  private int lane(int lane, long free) {
    int x =
        lp.variables(spans.size(), i -> 0, i -> spans.get(i).from() == spans.get(i).to() ? n : 1);
    IntPredicate fetchable = wait -> wait < n && laneOf(diskOf[wait]) == lane;
    List<Int2IntMap> fetched = moves(fetchable, fetches);
    List<Int2IntMap> evicted = moves(wait -> !isCold(wait), evictions);
    int vacancies = lp.variables(spans.size(), free);
    List<IntList> covering = lists(Math.max(0, n - 1));
    for (int i = 0; i < spans.size(); i++) {
      vacant.add(vacancies + i);
      lp.spend(spans.get(i).to() - spans.get(i).from());
      for (int t = spans.get(i).from(); t < spans.get(i).to(); t++) {
        covering.get(t).add(x + i);
      }
    }
    covering.forEach(columns -> terms(1, columns).row(AT_MOST, 1));
    for (int i = 0; i < spans.size(); i++) {
      terms(1, fetched.get(i).values());
      terms(-1, evicted.get(i).values()).term(-1, vacancies + i).row(EQUAL, 0);
    }
    for (int disk : IntStream.range(0, disks).filter(d -> laneOf(d) == lane).toArray()) {
      for (int i = 0; i < spans.size(); i++) {
        for (var move : fetched.get(i).int2IntEntrySet()) {
          if (diskOf[move.getIntKey()] == disk) {
            lp.term(1, move.getIntValue());
          }
        }
        lp.term(-1, x + i).row(AT_MOST, 0);
      }
    }
    return x;
  }

  /** Adds a variable for each span and chosen wait, and returns each span's columns by wait. */
  private List<Int2IntMap> moves(IntPredicate chosen, Map<Integer, IntList> byWait) {
    List<Int2IntMap> bySpan = new ArrayList<>();
    for (Span span : spans) {
      Int2IntMap columns = new Int2IntOpenHashMap(0);
      for (int wait : span.waits().intStream().filter(chosen).toArray()) {
        columns.put(wait, lp.variables(1, 1));
        byWait.computeIfAbsent(wait, absent -> new IntArrayList()).add(columns.get(wait));
      }
      bySpan.add(columns);
    }
    return bySpan;
  }

  private LpCheck terms(int coefficient, IntCollection columns) {
    columns.forEach(column -> lp.term(coefficient, column));
    return lp;
  }

  private long cost(Span span) {
    return (long) fetchTime - (span.to() - span.from());
  }

  private boolean isCold(int wait) {
    return wait < n && waitsFrom[wait] == COLD;
  }

  private static List<IntList> lists(int count) {
    return Stream.<IntList>generate(IntArrayList::new).limit(count).toList();
  }
}
