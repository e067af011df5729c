import dev.stallion.policy.Replacement;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An eviction rule: segmented LRU, which protects blocks that have been hit, in up to half the slots.
 * Pair it with a prefetcher by name, as in --method Segmented+stride.
 */
public final class Segmented implements Replacement {
  private final Set<String> onTrial = new LinkedHashSet<>();
  private final Set<String> kept = new LinkedHashSet<>();
  private int mostKept;

  @Override
  public void start(int slots) {
    mostKept = slots / 2;
  }

  @Override
  public void admitted(String block) {
    onTrial.add(block);
  }

  @Override
  public void hit(String block) {
    forget(block);
    kept.add(block);
    if (kept.size() > mostKept) {
      onTrial.add(forget(kept.iterator().next()));
    }
  }

  @Override
  public String evict(String incoming, Predicate<String> pinned) {
    Stream<String> oldestFirst = Stream.concat(onTrial.stream(), kept.stream());
    return forget(oldestFirst.filter(pinned.negate()).findFirst().orElseThrow());
  }

  private String forget(String block) {
    onTrial.remove(block);
    kept.remove(block);
    return block;
  }
}
