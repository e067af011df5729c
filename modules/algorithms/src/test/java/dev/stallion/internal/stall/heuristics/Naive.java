package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Blocks;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The rules as their definitions read: one time unit at a time, by name, with linear scans. */
final class Naive {
  private static final String FREE = "free slot ";

  private final Instance instance;
  private final int length;
  private final List<String> requests = new ArrayList<>();
  // In order of age, for the rules that evict the oldest.
  private final List<String> cache = new ArrayList<>();
  private final Map<String, Long> usableFrom = new HashMap<>();
  private final Map<String, Long> leftAt = new HashMap<>();
  private final long[] idleFrom;
  private final List<Fetch> fetches = new ArrayList<>();
  private long time;
  private int cursor;

  Naive(Instance instance) {
    this.instance = instance;
    length = instance.length();
    idleFrom = new long[instance.disks()];
    Arrays.stream(instance.trace().toArray()).forEach(b -> requests.add(instance.blocks().name(b)));
    for (int slot = instance.initialCache().length; slot < instance.cacheSize(); slot++) {
      cache.add(FREE + slot);
    }
    Arrays.stream(instance.initialCache()).forEach(b -> cache.add(instance.blocks().name(b)));
  }

  List<Fetch> aggressive(int horizon) {
    while (cursor < length) {
      for (int j = cursor; j < length && j - cursor <= horizon; j++) {
        String block = requests.get(j);
        String victim = furthest(cursor, complete());
        if (!cache.contains(block) && idle(block) && victim != null && next(victim, cursor) > j) {
          fetch(block, victim, block);
        }
      }
      tick();
    }
    return fetches;
  }

  /** Delay(d) on one disk. */
  List<Fetch> delay(int delay) {
    while (cursor < length) {
      int j = firstMissing();
      if (j < length && idle(requests.get(j)) && next(furthest(cursor, cache), cursor) > j) {
        String victim = furthest(cursor + Math.min(delay, j - cursor), cache);
        while (next(victim, cursor) < j) {
          tick();
        }
        fetch(requests.get(j), victim, requests.get(j));
      }
      tick();
    }
    return fetches;
  }

  /** Makes these replacements, each disk in order, as soon as each is possible. */
  List<Fetch> overlap(List<Fetch> serial) {
    List<Integer> neededAt = new ArrayList<>();
    Set<String> held = new HashSet<>(cache);
    for (int j = 0; j < length; j++) {
      if (held.add(requests.get(j))) {
        held.remove(serial.get(neededAt.size()).evict());
        neededAt.add(j);
      }
    }
    List<Integer> waiting = new ArrayList<>(IntStream.range(0, serial.size()).boxed().toList());
    while (cursor < length) {
      for (int i : List.copyOf(waiting)) {
        String block = serial.get(i).block();
        String victim = Objects.requireNonNullElse(serial.get(i).evict(), cache.get(0));
        boolean blocked =
            waiting.stream()
                .filter(earlier -> earlier < i)
                .map(serial::get)
                .anyMatch(f -> disk(f.block()) == disk(block) || block.equals(f.evict()));
        if (!blocked && idle(block) && next(victim, cursor) > neededAt.get(i)) {
          fetch(block, victim, block);
          waiting.remove((Integer) i);
        }
      }
      tick();
    }
    return fetches;
  }

  List<Fetch> reverseAggressive() {
    Collections.reverse(requests);
    cache.stream().filter(block -> !block.startsWith(FREE)).forEach(requests::add);
    cache.stream().filter(block -> block.startsWith(FREE)).forEach(requests::add);
    cache.clear();
    cache.addAll(requests.stream().distinct().limit(instance.cacheSize()).toList());
    while (cursor < length || firstMissing() < requests.size() || !cache.equals(complete())) {
      for (int j = firstMissing(); j < requests.size(); j = firstMissing()) {
        String victim = furthest(cursor, complete().stream().filter(this::idle).toList());
        if (victim == null || next(victim, cursor) <= (j < length ? j : requests.size() - 1)) {
          break;
        }
        fetch(requests.get(j), victim, victim);
      }
      tick();
    }
    List<Fetch> mirrored = new ArrayList<>();
    for (Fetch fetch : fetches) {
      long start = time - instance.fetchTime() - fetch.start();
      mirrored.add(0, new Fetch(fetch.evict(), start, blockOrNull(fetch.block())));
    }
    return mirrored;
  }

  /** FIFO, or LRU with so many blocks of read-ahead. */
  List<Fetch> paging(boolean lru, int depth) {
    int window = Math.min(depth, instance.cacheSize() - 1);
    long frontier = 0;
    Set<String> ahead = new HashSet<>();
    Set<String> pinned = new HashSet<>();
    for (int t = 0; t < length; t++) {
      String block = requests.get(t);
      if (lru && cache.remove(block)) {
        cache.add(block);
      }
      int before = t - 1;
      while (before >= 0 && requests.get(before).equals(block)) {
        before--;
      }
      long number = Long.parseLong(block);
      boolean inRun = before >= 0 && Long.parseLong(requests.get(before)) == number - 1;
      frontier = inRun ? Math.max(frontier, number) : number;
      // The request, and the run's blocks that were fetched ahead of it, may not be evicted.
      ahead.remove(block);
      pinned.removeIf(other -> !inRun || Long.parseLong(other) < number);
      pinned.add(block);
      long notBefore = cache.contains(block) ? time : fetchInPlaceOfOldest(block, time, pinned);
      while (cursor == t) {
        for (; inRun && frontier < number + window; frontier++) {
          String guess = "" + (frontier + 1);
          if (!cache.contains(guess)) {
            if (!idle(guess) || time < notBefore) {
              break;
            }
            notBefore = fetchInPlaceOfOldest(guess, time, pinned);
            ahead.add(guess);
          }
          if (ahead.contains(guess)) {
            pinned.add(guess);
          }
        }
        tick();
      }
    }
    fetches.sort(Comparator.comparingLong(Fetch::start));
    return fetches;
  }

  /** Returns when the fetch starts, which is once its disk is idle and its victim has arrived. */
  private long fetchInPlaceOfOldest(String block, long from, Set<String> pinned) {
    String victim = cache.stream().filter(old -> !pinned.contains(old)).findFirst().orElseThrow();
    long start =
        Math.max(from, Math.max(idleFrom[disk(block)], usableFrom.getOrDefault(victim, 0L)));
    start = Math.max(start, leftAt.getOrDefault(block, 0L));
    leftAt.put(victim, start);
    fetch(block, victim, block, start);
    return start;
  }

  private int firstMissing() {
    return first(cursor, j -> !cache.contains(requests.get(j)));
  }

  private int next(String block, int from) {
    return first(from, j -> requests.get(j).equals(block));
  }

  private int first(int from, IntPredicate test) {
    return IntStream.range(from, requests.size()).filter(test).findFirst().orElse(requests.size());
  }

  /** Of blocks that are never requested again, takes the one that fell free first. */
  private String furthest(int from, List<String> blocks) {
    return blocks.stream()
        .min(
            Comparator.<String>comparingInt(block -> -next(block, from))
                .thenComparingInt(requests::lastIndexOf))
        .orElse(null);
  }

  private List<String> complete() {
    return cache.stream().filter(block -> usableFrom.getOrDefault(block, 0L) <= time).toList();
  }

  private int disk(String block) {
    Blocks alone = Trace.of(List.of(block)).blocks();
    return block.startsWith(FREE) ? 0 : instance.layout().diskOf(alone, 0, instance.disks());
  }

  private boolean idle(String block) {
    return idleFrom[disk(block)] <= time;
  }

  private void fetch(String block, String victim, String onDiskOf) {
    fetch(block, victim, onDiskOf, time);
  }

  private void fetch(String block, String victim, String onDiskOf, long start) {
    cache.remove(victim);
    cache.add(block);
    usableFrom.put(block, start + instance.fetchTime());
    idleFrom[disk(onDiskOf)] = start + instance.fetchTime();
    fetches.add(new Fetch(block, start, blockOrNull(victim)));
  }

  private static String blockOrNull(String slot) {
    return slot.startsWith(FREE) ? null : slot;
  }

  private void tick() {
    if (cursor < length && complete().contains(requests.get(cursor))) {
      cursor++;
    }
    time++;
  }
}
