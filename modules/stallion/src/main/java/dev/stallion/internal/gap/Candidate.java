package dev.stallion.internal.gap;

import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import dev.stallion.gap.GapSearch;
import dev.stallion.internal.gap.enumeration.SmallInstance;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A small instance as plain numbers. Block b lies on disk b mod D.
 *
 * @param cached the initial cache
 */
public record Candidate(
    int cacheSize, int fetchTime, int disks, List<Integer> requests, List<Integer> cached)
    implements Serializable {

  /** Orders by n, then D, k and F, then distinct blocks, then initially cached blocks. */
  static final Comparator<Candidate> BY_SIZE =
      Comparator.<Candidate>comparingInt(candidate -> candidate.requests.size())
          .thenComparingInt(Candidate::disks)
          .thenComparingInt(Candidate::cacheSize)
          .thenComparingInt(Candidate::fetchTime)
          .thenComparingInt(candidate -> candidate.blocks().size())
          .thenComparingInt(candidate -> candidate.cached.size());

  public Candidate {
    requests = List.copyOf(requests);
    cached = List.copyOf(cached);
  }

  /** Sorts the initial cache, and drops from it what is never requested and what does not fit. */
  static Candidate tidy(
      int cacheSize, int fetchTime, int disks, List<Integer> requests, List<Integer> cached) {
    List<Integer> kept =
        cached.stream().filter(requests::contains).distinct().limit(cacheSize).sorted().toList();
    return new Candidate(cacheSize, fetchTime, disks, requests, kept);
  }

  /** Numbers an instance's blocks in order of appearance, each on its own disk. */
  public static Candidate of(Instance instance) {
    int[] used = new int[instance.disks()];
    Map<Integer, Integer> numbers = new HashMap<>();
    Function<Integer, Integer> next =
        id -> instance.diskOf(id) + instance.disks() * used[instance.diskOf(id)]++;
    List<Integer> requests = new ArrayList<>();
    for (int t = 0; t < instance.length(); t++) {
      requests.add(numbers.computeIfAbsent(instance.request(t), next));
    }
    List<Integer> cached =
        Arrays.stream(instance.initialCache())
            .mapToObj(id -> numbers.computeIfAbsent(id, next))
            .toList();
    return tidy(instance.cacheSize(), instance.fetchTime(), instance.disks(), requests, cached);
  }

  /** Copies the instance at which an enumeration stands. */
  public static Candidate of(SmallInstance at) {
    return new Candidate(
        at.cacheSize(),
        at.fetchTime(),
        at.disks(),
        Arrays.stream(at.requests()).boxed().toList(),
        Arrays.stream(at.cached()).boxed().toList());
  }

  public Instance instance() {
    return Instance.builder()
        .requests(Trace.of(requests.stream().mapToLong(block -> block).toArray()))
        .initialCache(cached.stream().map(String::valueOf).toList())
        .cacheSize(cacheSize)
        .fetchTime(fetchTime)
        .disks(disks)
        .build();
  }

  /** Returns its n, k, F and D. */
  public GapSearch.Limits limits() {
    return new GapSearch.Limits(requests.size(), cacheSize, fetchTime, disks);
  }

  boolean isWithin(GapSearch.Limits limits) {
    return requests.size() <= limits.requests()
        && cacheSize <= limits.cacheSize()
        && fetchTime <= limits.fetchTime()
        && disks <= limits.disks();
  }

  /** Returns the text of an instance file. */
  String json() {
    return "{\"requests\": %s, \"initialCache\": %s, \"cacheSize\": %s, \"fetchTime\": %s, \"disks\": %s}"
        .formatted(requests, cached, cacheSize, fetchTime, disks);
  }

  /** Returns the requested blocks in order of appearance. */
  List<Integer> blocks() {
    return requests.stream().distinct().toList();
  }

  Candidate withCacheSize(int slots) {
    return tidy(slots, fetchTime, disks, requests, cached);
  }

  Candidate withFetchTime(int time) {
    return tidy(cacheSize, time, disks, requests, cached);
  }

  /** Keeps each block's place on its disk. The last disk takes over from any that go. */
  Candidate withDisks(int count) {
    Candidate moved = renamed(block -> block / disks * count + Math.min(block % disks, count - 1));
    return tidy(cacheSize, fetchTime, count, moved.requests, moved.cached);
  }

  Candidate withRequests(Consumer<List<Integer>> edit) {
    List<Integer> edited = new ArrayList<>(requests);
    edit.accept(edited);
    return edited.isEmpty() ? this : tidy(cacheSize, fetchTime, disks, edited, cached);
  }

  Candidate prefix(int length) {
    return tidy(cacheSize, fetchTime, disks, requests.subList(0, length), cached);
  }

  /** Adds a last request, and leaves the initial cache just as it is. */
  Candidate followedBy(int block) {
    List<Integer> longer = new ArrayList<>(requests);
    longer.add(block);
    return new Candidate(cacheSize, fetchTime, disks, longer, cached);
  }

  /** Takes a block out of the initial cache, or puts it in, in place of another if need be. */
  Candidate toggling(Integer block) {
    List<Integer> edited = new ArrayList<>(cached);
    if (!edited.remove(block)) {
      edited.add(0, block);
    }
    return tidy(cacheSize, fetchTime, disks, requests, edited);
  }

  /** Calls one block by another's number, which merges the two if that is in use. */
  Candidate renaming(int from, int to) {
    return renamed(block -> block == from ? to : block);
  }

  private Candidate renamed(UnaryOperator<Integer> name) {
    return tidy(
        cacheSize,
        fetchTime,
        disks,
        requests.stream().map(name).toList(),
        cached.stream().map(name).toList());
  }
}
