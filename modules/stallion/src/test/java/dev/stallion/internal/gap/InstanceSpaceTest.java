package dev.stallion.internal.gap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Gaps;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Symmetry;
import dev.stallion.internal.gap.enumeration.InstanceSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InstanceSpaceTest {
  @Test
  void itMeetsEveryClassOfANaiveEnumerationExactlyOnce() {
    for (GapSearch.Limits limits :
        List.of(
            new GapSearch.Limits(3, 1, 1, 2),
            new GapSearch.Limits(2, 2, 2, 2),
            new GapSearch.Limits(2, 1, 1, 3),
            new GapSearch.Limits(2, 3, 1, 1))) {
      List<Candidate> naive = naive(limits);
      for (int chosen = 0; chosen < 8; chosen++) {
        Set<Symmetry> symmetries = EnumSet.noneOf(Symmetry.class);
        for (int bit = 0; bit < 3; bit++) {
          if ((chosen >> bit & 1) != 0) {
            symmetries.add(List.of(Symmetry.values()).get(bit));
          }
        }
        Set<List<Integer>> classes = new HashSet<>();
        naive.forEach(each -> classes.add(classOf(each, symmetries)));
        InstanceSpace space = new InstanceSpace(limits, symmetries, false);
        for (Candidate met : all(space)) {
          assertTrue(
              classes.remove(classOf(met, symmetries)), "again or not at all: " + met + symmetries);
        }
        assertEquals(Set.of(), classes, limits + " " + symmetries);
      }
    }
  }

  @Test
  void theFormulaCountsWhatIsVisitedInAnyRanges() {
    for (InstanceSpace space :
        List.of(
            new InstanceSpace(new GapSearch.Limits(4, 3, 2, 3), Set.of(), false),
            new InstanceSpace(new GapSearch.Limits(6, 3, 2, 3), Set.of(Symmetry.values()), false),
            new InstanceSpace(new GapSearch.Limits(5, 2, 2, 4), Set.of(Symmetry.DISK_ORDER), false),
            new InstanceSpace(new GapSearch.Limits(7, 4, 5, 2), Set.of(Symmetry.values()), true))) {
      int n = space.limits().requests();
      long visited = 0;
      for (long from = 0; from < space.units(n); from += 7) {
        visited += space.visit(n, from, Math.min(space.units(n), from + 7), at -> true);
      }
      assertEquals(space.count(n).longValueExact(), visited, space.toString());
    }
    ExhaustiveSearch nine =
        ExhaustiveSearch.of(Objective.parse("gap:clock")).withLimits(9, 4, 4, 2);
    assertEquals(137, Math.round(Gaps.count(nine) / 1e6));
  }

  static List<Candidate> all(InstanceSpace space) {
    List<Candidate> all = new ArrayList<>();
    for (int n = 1; n <= space.limits().requests(); n++) {
      space.visit(n, 0, space.units(n), at -> all.add(Candidate.of(at)));
    }
    return all;
  }

  /** Draws requests and caches in every way from enough blocks that any may share a disk. */
  private static List<Candidate> naive(GapSearch.Limits limits) {
    List<Candidate> all = new ArrayList<>();
    for (int d = 1; d <= limits.disks(); d++) {
      int disks = d;
      int pool = disks * (limits.requests() + limits.cacheSize());
      List<List<Integer>> caches = new ArrayList<>();
      lists(List.of(), limits.cacheSize(), pool, caches::add);
      caches.removeIf(cache -> Set.copyOf(cache).size() < cache.size());
      lists(
          List.of(),
          limits.requests(),
          disks * limits.requests(),
          requests -> {
            for (List<Integer> cache : requests.isEmpty() ? List.<List<Integer>>of() : caches) {
              for (int k = Math.max(1, cache.size()); k <= limits.cacheSize(); k++) {
                for (int f = 1; f <= limits.fetchTime(); f++) {
                  all.add(new Candidate(k, f, disks, requests, cache));
                }
              }
            }
          });
    }
    return all;
  }

  private static void lists(
      List<Integer> start, int longest, int pool, Consumer<List<Integer>> visitor) {
    visitor.accept(start);
    for (int block = 0; start.size() < longest && block < pool; block++) {
      lists(Stream.concat(start.stream(), Stream.of(block)).toList(), longest, pool, visitor);
    }
  }

  /** Describes an instance so that two have the same description just if they are of one class. */
  static List<Integer> classOf(Candidate c, Set<Symmetry> symmetries) {
    List<Integer> cached = new ArrayList<>(c.cached());
    if (symmetries.contains(Symmetry.INITIAL_CACHE)) {
      cached.retainAll(c.requests());
      cached.sort(Comparator.comparing(c.requests()::indexOf));
    }
    List<Integer> blocks = new ArrayList<>(c.requests());
    blocks.addAll(cached);
    int[] disks = blocks.stream().mapToInt(block -> block % c.disks()).toArray();
    int[] used = Arrays.stream(disks).distinct().toArray();
    if (!symmetries.contains(Symmetry.DISK_ORDER)) {
      used =
          symmetries.contains(Symmetry.IDLE_DISKS)
              ? Arrays.stream(used).sorted().toArray()
              : IntStream.range(0, c.disks()).toArray();
    }
    List<Integer> order = Arrays.stream(used).boxed().toList();
    int count = symmetries.contains(Symmetry.IDLE_DISKS) ? order.size() : c.disks();
    List<Integer> description =
        new ArrayList<>(List.of(c.requests().size(), c.cacheSize(), c.fetchTime(), count));
    Map<Integer, Integer> names = new HashMap<>();
    for (int i = 0; i < disks.length; i++) {
      description.add(names.computeIfAbsent(blocks.get(i), block -> names.size()));
      description.add(order.indexOf(disks[i]));
    }
    return description;
  }
}
